import { Button, Link, makeStyles, mergeClasses } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted, type Fix, type Note } from "../../../cells";
import type { TableKind } from "../../../model";
import type { ResultProblem } from "../../../report";
import { setKind } from "../state/columns";
import { applyFixes, changeOf } from "../state/fixes";
import type { Open } from "../state/store";
import { useSession } from "../state/use-session";
import { useLayout } from "./Layout";
import { Notice, type NoticeProps } from "./Notice";
import { VirtualList } from "./VirtualList";
import { withoutAddress } from "./text";

/** A longer list scrolls by itself and draws only what is in view. */
const SHORT_LIST = 12;
const MOST_CELLS = 8;

const useStyles = makeStyles({
  cell: { flex: "none", fontSize: "12px", minWidth: "24px", minHeight: "24px" },
  row: { paddingBottom: "8px" },
  fixes: { width: "100%" },
  fix: { textAlign: "left", overflowWrap: "anywhere" },
});

/** An address that selects its cells. */
export function CellLink({ cell }: { cell: string }): ReactElement {
  const [styles, { select }] = [useStyles(), useSession()];
  return (
    <Link inline className={styles.cell} aria-label={`Select ${cell}`} onClick={() => select(cell)}>
      {cell}
    </Link>
  );
}

export interface FindingsProps {
  label: string;
  intent: NoticeProps["intent"];
  findings: readonly (ResultProblem & Note)[];
  open: Open;
}

/** Faults, conflicts or notes, each with its cells and its fixes. */
export function Findings({ label, intent, findings, open }: FindingsProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const renderRow = (at: number): ReactElement => (
    <div className={styles.row}>
      <FindingRow intent={intent} finding={findings[at]} open={open} />
    </div>
  );
  if (findings.length > SHORT_LIST) {
    const count = findings.length;
    return <VirtualList {...{ label, count, renderRow }} rowHeight={110} maxHeight="55vh" />;
  }
  return (
    <ul aria-label={label} className={layout.list}>
      {findings.map((_, at) => (
        <li key={at}>{renderRow(at)}</li>
      ))}
    </ul>
  );
}

function FindingRow(
  props: Pick<FindingsProps, "intent" | "open"> & { finding: ResultProblem & Note },
): ReactElement {
  const [styles, layout, session] = [useStyles(), useLayout(), useSession()];
  const { cells, fix, otherSide = [], option } = props.finding;
  const button = (verb: string, fixes: readonly Fix[]): ReactElement => {
    const what = fixes.length > 1 ? counted(fixes.length, "cell") : fixes[0].cell;
    const to = fixes.length > 1 ? "" : ` to ${changeOf(props.open, fixes[0]).to}`;
    return (
      <Button size="small" className={styles.fix} onClick={() => applyFixes(session, fixes)}>
        {`${verb} ${what}${to}…`}
      </Button>
    );
  };
  const settle = ({ name, value }: NonNullable<Note["option"]>): Promise<void> =>
    name === "kind"
      ? setKind(session, value as TableKind)
      : session.setOptions({ [name]: String(value) });
  const hasButtons = fix || otherSide.length > 0 || option;
  const shown = [...new Set(cells)];
  // A click anywhere is a shortcut for the mouse; the keyboard has the links.
  const selectFirst = ({ target }: { target: EventTarget }): void => {
    if (shown.length > 0 && !(target as Element).closest("button")) session.select(shown[0]);
  };
  return (
    <div onClick={selectFirst}>
      <Notice intent={props.intent} text={withoutAddress(props.finding)}>
        {(shown.length > 0 || hasButtons) && (
          <>
            {shown.length > 0 && <span className={layout.hint}>Go to</span>}
            {shown.slice(0, MOST_CELLS).map((cell) => (
              <CellLink key={cell} cell={cell} />
            ))}
            {shown.length > MOST_CELLS && `and ${shown.length - MOST_CELLS} more`}
            {hasButtons && (
              <div className={mergeClasses(layout.wrap, styles.fixes)}>
                {option && (
                  <Button size="small" className={styles.fix} onClick={() => settle(option)}>
                    {option.label}
                  </Button>
                )}
                {fix && button("Change", [fix])}
                {otherSide.length > 0 && button(fix ? "Or change" : "Change", otherSide)}
              </div>
            )}
          </>
        )}
      </Notice>
    </div>
  );
}
