import { Button, makeStyles, mergeClasses } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { columnLetters } from "../../../../cells/address";
import { areaAddress } from "../../../../cells/area";
import { chooseSelectedInput, dropInput } from "../../../../hosts/excel/read/selection";
import { fieldHelp } from "../../../../hosts/excel/write/header-help";
import { HEADERS, MACHINE_TABLE_FIELDS, type Field } from "../../../../read/table/fields";
import type { Column } from "../../../../read/table/table";
import { headerOf, rereadAs } from "../../state/columns";
import { anchorOf, score, scoreFormula } from "../../state/solve";
import type { Open } from "../../state/store";
import { useSession } from "../../state/use-session";
import { Choice, type Item } from "../../ui/Choice";
import { CellLink } from "../../ui/Findings";
import { Section, useLayout } from "../../ui/Layout";
import { Notice } from "../../ui/Notice";

const READINGS: readonly Item[] = [
  ...MACHINE_TABLE_FIELDS.map((field) => ({
    value: field,
    label: HEADERS[field],
    hint: fieldHelp("machines", field),
  })),
  { value: "ignored", label: "Ignored", hint: "OptD leaves this column alone." },
];

const SCORE_BEHIND = "Its formula has other ranges or options. Choose the column again.";

const useStyles = makeStyles({
  column: {
    display: "grid",
    gridTemplateColumns: "24px minmax(0, 1fr) minmax(0, 1fr)",
    alignItems: "center",
    gap: "6px",
    padding: "2px 0",
  },
});

export function TableTab({ open }: { open: Open }): ReactElement {
  return (
    <>
      <Columns open={open} />
      <LinksRange open={open} />
      <OwnPlan open={open} />
    </>
  );
}

function Columns({ open }: { open: Open }): ReactElement {
  const [styles, layout, session] = [useStyles(), useLayout(), useSession()];
  const header = headerOf(open);
  if (!header) {
    const hint = "The table has no header row. Insert one above it, with at least Duration in it.";
    return <Section title="How each column was read" hint={hint} />;
  }
  const { left } = open.snapshot.table.area;
  const correct = (column: number, readAs: string): Promise<void> =>
    session.store.perform("Renaming the header", () =>
      session.edit(rereadAs(header, column, readAs as Field | "ignored"), open.request),
    );
  return (
    <Section
      title="How each column was read"
      hint="Correcting one renames its header in the sheet, so that formulas read it the same way."
    >
      <ul className={layout.list}>
        {header.columns.map(({ header: text, readAs }, at) => (
          <li key={at} className={styles.column}>
            <span className={layout.hint}>{columnLetters(left + at)}</span>
            <span className={layout.clipped} title={text}>
              {text || "(no header)"}
            </span>
            <Choice
              size="small"
              aria-label={`Read column ${columnLetters(left + at)}, ${text}, as`}
              items={READINGS}
              value={readAs === "result" ? "Result" : readAs}
              onChoose={(value) => correct(at, value)}
            />
          </li>
        ))}
      </ul>
    </Section>
  );
}

function LinksRange({ open: { snapshot, review } }: { open: Open }): ReactElement {
  const [layout, session] = [useLayout(), useSession()];
  const { links, table } = snapshot;
  const kind = review.table?.linksLayout?.kind;
  return (
    <Section
      title="Links range"
      hint={
        "Links can also be kept apart: in a list with the headers From, To and Lag, or in a " +
        "matrix where each row waits for its marked columns. Click a cell of it first."
      }
    >
      {links && (
        <div className={mergeClasses(layout.wrap, layout.text)}>
          {kind ? `A ${kind} at` : "Not understood:"}
          <CellLink cell={areaAddress(links.area, table.area.sheet)} />
        </div>
      )}
      <div className={layout.wrap}>
        <Button
          size="small"
          onClick={() =>
            session.act("Reading the links", (now) => chooseSelectedInput(now, "links"))
          }
        >
          Use the selection as links
        </Button>
        {links && (
          <Button
            size="small"
            onClick={() => session.act("Dropping the links", (now) => dropInput(now, "links"))}
          >
            Stop using it
          </Button>
        )}
      </div>
    </Section>
  );
}

function OwnPlan({ open }: { open: Open }): ReactElement {
  const [layout, session] = [useLayout(), useSession()];
  const columns: readonly Column[] = open.review.table?.layout.columns ?? [];
  const items = columns.flatMap(({ header, readAs }, at) =>
    readAs === "ignored" || (readAs === "result" && /^\s*start/i.test(header))
      ? [{ value: String(at), label: header || columnLetters(open.snapshot.table.area.left + at) }]
      : [],
  );
  const { snapshot, review } = open;
  const { table } = review;
  const formula = snapshot.formulas.score;
  const where = formula && anchorOf(snapshot, "score");
  const isBehind = table && !columns.some((_, at) => scoreFormula(snapshot, table, at) === formula);
  return (
    <Section
      title="Judge a plan of your own"
      hint={
        "Type your starts into a spare column of the table and choose it here. A formula beside " +
        "the table then shows what each costs against the best plan, and any limit that it breaks."
      }
    >
      {items.length > 0 && (
        <Choice
          size="small"
          aria-label="Column of starts to judge"
          placeholder="Choose the column of starts"
          items={items}
          value=""
          onChoose={(column) => score(session, Number(column))}
        />
      )}
      {where && (
        <div className={layout.wrap}>
          The verdict is at <CellLink cell={where} />
        </div>
      )}
      {where && isBehind && <Notice intent="warning" text={SCORE_BEHIND} />}
    </Section>
  );
}
