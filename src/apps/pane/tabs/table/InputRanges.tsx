import {
  Button,
  Menu,
  MenuButton,
  MenuItem,
  MenuList,
  MenuPopover,
  MenuTrigger,
  makeStyles,
  mergeClasses,
} from "@fluentui/react-components";
import type { ReactElement } from "react";
import { areaAddress } from "../../../../cells";
import {
  chooseSelectedInput,
  dropInput,
  findInputs,
  INPUT_HELP,
  insertInput,
  takeFoundInputs,
  type Snapshot,
} from "../../../../hosts/excel";
import { INPUT_NAMES, INPUTS, type InputName } from "../../../../read";
import { writeExpanded } from "../../state/expand";
import { kindOf } from "../../state/requests";
import type { Open } from "../../state/store";
import { useSession } from "../../state/use-session";
import { CellLink } from "../../ui/Findings";
import { Section, useLayout } from "../../ui/Layout";

const useStyles = makeStyles({
  row: { alignItems: "flex-start" },
  about: { minWidth: 0, overflow: "hidden" },
  where: { columnGap: "8px", rowGap: 0 },
  menu: { flex: "none" },
});

/** The ranges that may come with a table of its kind. */
export function InputRanges({ open }: { open: Open }): ReactElement {
  const [layout, session] = [useLayout(), useSession()];
  const { snapshot, request, review } = open;
  const isJobs = kindOf(request, review.table) === "jobs";
  const inputs = INPUT_NAMES.filter(
    (input) => isJobs || !INPUTS[input].isForJobs || snapshot[input],
  );
  return (
    <Section title="Other ranges" hint="To use a range that you have, click a cell of it first.">
      <ul className={mergeClasses(layout.list, layout.stack)}>
        {inputs.map((input) => (
          <InputRange key={input} open={open} input={input} />
        ))}
      </ul>
      {snapshot.routings && (
        <>
          <div>
            <Button size="small" onClick={() => writeExpanded(session)}>
              Write the expanded table
            </Button>
          </div>
          <p className={layout.hint}>
            A copy with a row for each step of each order, which can take values, pins and actual
            times.
          </p>
        </>
      )}
    </Section>
  );
}

function InputRange({
  open: { snapshot, review },
  input,
}: {
  open: Open;
  input: InputName;
}): ReactElement {
  const [styles, layout, session] = [useStyles(), useLayout(), useSession()];
  const [site, { title }] = [snapshot[input], INPUTS[input]];
  const found = findInputs(snapshot).find((one) => one.input === input);
  const shape =
    input === "links" &&
    site &&
    review.table &&
    (review.table.linksLayout?.kind ?? "not understood");
  const item = (label: string, work: (now: Snapshot) => Promise<Snapshot>): ReactElement => (
    <MenuItem onClick={() => session.act(`Changing the ${title.toLowerCase()}`, work)}>
      {label}
    </MenuItem>
  );
  const verb = site ? "Change" : "Add";
  return (
    <li className={mergeClasses(layout.spread, styles.row)}>
      <div className={styles.about}>
        <div className={mergeClasses(layout.wrap, styles.where)}>
          {shape ? `${title} (${shape})` : title}
          {site && <CellLink cell={areaAddress(site.area, snapshot.table.area.sheet)} />}
        </div>
        {!site && <p className={layout.hint}>{INPUT_HELP[input].purpose}</p>}
      </div>
      <Menu inline positioning={{ position: "below", align: "end", strategy: "fixed" }}>
        <MenuTrigger disableButtonEnhancement>
          <MenuButton
            size="small"
            className={styles.menu}
            aria-label={`${verb} ${title.toLowerCase()}`}
          >
            {verb}
          </MenuButton>
        </MenuTrigger>
        <MenuPopover>
          <MenuList>
            {found &&
              item(`Use the ${found.isSheet ? "sheet" : "table"} ${found.name}`, (now) =>
                takeFoundInputs(now, [found]),
              )}
            {item("Use the selection", (now) => chooseSelectedInput(now, input))}
            {!site && item("Insert an empty one", (now) => insertInput(now, input))}
            {site && item("Stop using it", (now) => dropInput(now, input))}
          </MenuList>
        </MenuPopover>
      </Menu>
    </li>
  );
}
