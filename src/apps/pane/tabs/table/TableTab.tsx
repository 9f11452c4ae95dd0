import { Button, makeStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { columnLetters } from "../../../../cells";
import { fieldHeader, fieldHelp } from "../../../../hosts/excel";
import type { TableKind } from "../../../../model";
import { JOB_TABLE_FIELDS, MACHINE_TABLE_FIELDS, type Column } from "../../../../read";
import { headerOf, readColumnAs, setKind, type ReadAs } from "../../state/columns";
import { kindOf, optionText } from "../../state/requests";
import { anchorOf, score, scoreFormula } from "../../state/solve";
import type { Open } from "../../state/store";
import { useSession } from "../../state/use-session";
import { Choice, type Item } from "../../ui/Choice";
import { CellLink } from "../../ui/Findings";
import { Section, useLayout } from "../../ui/Layout";
import { Notice } from "../../ui/Notice";
import { InputRanges } from "./InputRanges";

const KINDS: readonly Item[] = [
  {
    value: "jobs",
    label: "Jobs",
    hint: "A row for each operation. Steps follow each other, and share machines and crews.",
  },
  {
    value: "machines",
    label: "Machines",
    hint: "A row for each machine, with one job a cycle. Links bind the next cycle.",
  },
];

const FIRST_FIELDS = [
  "machine",
  "order",
  "step",
  "runsOn",
  "duration",
  "windowEnd",
  "startsAfter",
] as const;

function readingsOf(kind: TableKind): Item[] {
  const fields =
    kind === "jobs" ? new Set([...FIRST_FIELDS, ...JOB_TABLE_FIELDS]) : MACHINE_TABLE_FIELDS;
  return [
    ...Array.from(fields, (field) => ({
      value: field,
      label: fieldHeader(kind, field),
      hint: fieldHelp(kind, field),
    })),
    { value: "ignored", label: "Ignored", hint: "OptD leaves this column alone." },
  ];
}

const CORRECTING: Readonly<Record<TableKind, string>> = {
  machines:
    "Correcting one renames its header in the sheet, so that formulas read it the same way.",
  jobs: "A correction is kept in the option columns, so an export's headers can stay as they are.",
};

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
      <Kind open={open} />
      <InputRanges open={open} />
      <Columns open={open} />
      {!open.request.routings && <OwnPlan open={open} />}
    </>
  );
}

function Kind({ open: { request, review } }: { open: Open }): ReactElement {
  const session = useSession();
  return (
    <Section title="Kind of table">
      <Choice
        aria-label="Kind of table"
        items={KINDS}
        value={kindOf(request, review.table)}
        onChoose={(kind) => setKind(session, kind as TableKind)}
      />
    </Section>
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
  const kind = kindOf(open.request, open.review.table);
  const readings = readingsOf(kind);
  return (
    <Section title="How each column was read" hint={CORRECTING[kind]}>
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
              items={readings}
              value={readAs === "result" ? "Result" : readAs}
              onChoose={(value) => readColumnAs(session, at, value as ReadAs)}
            />
          </li>
        ))}
      </ul>
      {optionText(open.request, "columns") && (
        <div>
          <Button size="small" onClick={() => session.setOptions({ columns: "" })}>
            Forget the corrections
          </Button>
        </div>
      )}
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
