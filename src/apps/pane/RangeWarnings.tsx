import { Button } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { areaAddress, columnLetters, listed, overlaps, rightOf, type Area } from "../../cells";
import {
  callsBehind,
  dropInput,
  findInputs,
  RANGE_NAMES,
  rangeTitle,
  stretchCalls,
  stretchTo,
  takeFoundInputs,
  type Behind,
  type RangeName,
} from "../../hosts/excel";
import { fieldOf, headerOf, INPUT_NAMES } from "../../read";
import type { Open } from "./state/store";
import { usePane, useSession } from "./state/use-session";
import { Notice } from "./ui/Notice";

/** Cells past a gap that may be more of a range. */
interface Remainder {
  readonly target: RangeName;
  readonly beyond: Area;
  readonly text: string;
}

function rowsBelow({ snapshot }: Open, target: RangeName): Remainder[] {
  const site = snapshot[target];
  if (!site?.mayGoOn || site.nextRow === undefined) return [];
  const text = `The ${rangeTitle(target)} ends at a blank row, so the rows from ${site.nextRow + 1} on are not read.`;
  return [{ target, beyond: { ...site.area, top: site.nextRow, rows: 1 }, text }];
}

/** A header that the table already has would be the start of another table. */
function columnsBeside({ snapshot: { table }, review }: Open): Remainder[] {
  const layout = review.table?.layout;
  if (!layout) return [];
  const headers = table.margin?.[layout.headerRow] ?? [];
  const at = headers.findIndex((header) => header !== "");
  const field = at < 0 ? undefined : fieldOf(headerOf(headers[at]));
  if (!field || layout.columnOf[field] !== undefined) return [];
  const left = rightOf(table.area) + at;
  const text = `The table ends at a blank column, so the columns from ${columnLetters(left)} on are not read.`;
  return [{ target: "table", beyond: { ...table.area, left, columns: 1 }, text }];
}

function remaindersOf(open: Open): Remainder[] {
  const { catalog } = open.snapshot;
  const others = [
    ...catalog.remembered.flatMap(({ parts }) => Object.values(parts)),
    ...catalog.excelTables.map(({ area }) => area),
  ];
  return [...columnsBeside(open), ...RANGE_NAMES.flatMap((name) => rowsBelow(open, name))].filter(
    ({ beyond }) => !others.some((area) => area && overlaps(area, beyond)),
  );
}

/** The user's own formulas that miss some of the open table's inputs. */
export function useBehind({ snapshot, review: { table } }: Open): Behind[] {
  const calls = usePane("calls");
  return useMemo(
    () => (table && calls ? callsBehind(snapshot, table.layout, calls) : []),
    [snapshot, table, calls],
  );
}

function FormulasBehind({ open }: { open: Open }): ReactElement | null {
  const [session, behind] = [useSession(), useBehind(open)];
  if (behind.length === 0) return null;
  const cells = listed(behind.map(({ cell }) => areaAddress(cell, open.snapshot.table.area.sheet)));
  const subject =
    behind.length > 1 ? `The formulas in ${cells} read` : `The formula in ${cells} reads`;
  const mendable = behind.filter(({ stretched }) => stretched);
  const stretch = (): Promise<void> =>
    session.act("Stretching", (now) => stretchCalls(now, mendable));
  return (
    <Notice
      intent="warning"
      text={`${subject} only part of these inputs, and may show another plan.`}
    >
      {mendable.length > 0 && (
        <Button size="small" onClick={stretch}>
          Stretch {behind.length > 1 ? "them" : "it"}
        </Button>
      )}
    </Notice>
  );
}

/** A table that cannot be read may be a list of orders that lacks its routings. */
function FoundInputs({ open: { snapshot, review } }: { open: Open }): ReactElement | null {
  const [session, [isDismissed, setDismissed]] = [useSession(), useState(false)];
  const found = findInputs(snapshot).filter(({ isTaken }) => !isTaken);
  const mayBeJobs = review.table?.kind === "jobs" || review.status === "invalid";
  if (found.length === 0 || !mayBeJobs || isDismissed) return null;
  const text = `This plan does not use the workbook’s ${listed(
    found.map(({ name }) => name),
    "or",
    6,
  )}.`;
  return (
    <Notice intent="warning" text={text} onDismiss={() => setDismissed(true)}>
      <Button
        size="small"
        onClick={() => session.act("Reading", (now) => takeFoundInputs(now, found))}
      >
        Use {found.length > 1 ? "them" : "it"}
      </Button>
    </Notice>
  );
}

/** Ways in which the ranges being read may not be those that the user has in mind. */
export function RangeWarnings({ open }: { open: Open }): ReactElement {
  const session = useSession();
  const deleted = INPUT_NAMES.filter((input) => open.snapshot.remembered.parts[input] === null);
  return (
    <>
      {deleted.map((input) => (
        <Notice
          key={input}
          intent="error"
          text={`The ${rangeTitle(input)} has been deleted, so the plan below is without it. Undo in Excel brings it back.`}
        >
          <Button
            size="small"
            onClick={() => session.act("Dropping it", (now) => dropInput(now, input))}
          >
            Plan without it
          </Button>
        </Notice>
      ))}
      <FoundInputs open={open} />
      <FormulasBehind open={open} />
      {remaindersOf(open).map(({ target, beyond, text }) => (
        <Notice key={text} intent="info" text={text}>
          <Button
            size="small"
            onClick={() => session.act("Reading", (now) => stretchTo(now, target, beyond))}
          >
            Include them
          </Button>
        </Notice>
      ))}
    </>
  );
}
