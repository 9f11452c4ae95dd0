import { isBlank } from "../../cells";
import type { Edit } from "../../edit";
import { HEADERS, type Request, type Table } from "../../read";
import { timeText } from "../../report";
import { entryAddress, isSameTime, type Entry } from "./entries";
import { heldIn, misfit, newActuals, type Actual } from "./match";
import { rowEdits, type RowValues } from "./row-edits";

/** What bringing actuals into a table would do. */
export interface ActualsPreview {
  readonly edits: Edit[];
  /** A line for each time that the edits write. */
  readonly changes: string[];
  /** A line for each entry that cannot be brought in, with its cell and the cause. */
  readonly leftOut: string[];
  /** What the option `now` must become, since nothing after it counts as a fact. */
  readonly now?: string;
}

type Placed = Actual & { readonly row: number; readonly time: number };

/** Why an actual clashes with the others of its operation. Starts are settled first. */
function clash(actual: Placed, others: Placed[], start: number | undefined): string | undefined {
  const { field } = actual.entry;
  const rival = others.find((other) => other !== actual && other.entry.field === field);
  if (rival) return `${entryAddress(rival.entry)} gives another ${HEADERS[field]}.`;
  return field === "actualFinish" && start !== undefined && actual.time < start
    ? "It would finish before it starts."
    : undefined;
}

/** Work that could have run elsewhere is fixed on the resources whose list it was reported on. */
function fixedOn(
  { table: { cells } }: Request,
  { layout }: Table,
  actual: Placed,
): string | undefined {
  const held = cells[layout.gridRow[actual.row]][layout.columnOf.fixedOn ?? -1];
  return isBlank(held) ? actual.entry.tag.runsOn : undefined;
}

function changeLine(
  { scale }: Table,
  { entry, time, held, isDayInferred }: Placed,
  on?: string,
): string {
  return (
    `${entry.tag.label}: ${HEADERS[entry.field]} ${timeText(scale, time)}` +
    (isDayInferred ? " (the day nearest to the plan)" : "") +
    (on ? ` on ${on}` : "") +
    (held === undefined ? "" : `, in place of ${timeText(scale, held)}`)
  );
}

/** Sets what staff have typed against the table, whose rows may have moved since it was published. */
export function previewActuals(
  request: Request,
  table: Table,
  entries: readonly Entry[],
): ActualsPreview {
  const leftOut: string[] = [];
  const keeps = ({ entry }: Actual, cause: string | undefined): boolean => {
    if (cause) leftOut.push(`${entryAddress(entry)}, ${entry.tag.label}: ${cause}`);
    return !cause;
  };
  const byRow = new Map<number, Placed[]>();
  for (const actual of newActuals(request, table, entries) as Placed[]) {
    if (keeps(actual, misfit(request, table, actual)))
      byRow.set(actual.row, [...(byRow.get(actual.row) ?? []), actual]);
  }
  const [changes, rows]: [string[], [number, RowValues][]] = [[], []];
  let latest = -Infinity;
  for (const [row, own] of [...byRow].sort(([a], [b]) => a - b)) {
    let start = heldIn(request, table, row, "actualStart", own[0].entry.tag.planned[0]);
    const values: RowValues = {};
    let on: string | undefined;
    for (const actual of own) {
      if (!keeps(actual, clash(actual, own, start))) continue;
      if (actual.entry.field === "actualStart") start = actual.time;
      on = fixedOn(request, table, actual);
      values[actual.entry.field] = actual.time;
      changes.push(changeLine(table, actual, on));
      latest = Math.max(latest, actual.time);
    }
    rows.push([row, { ...values, fixedOn: on }]);
  }
  const isBehind = table.now !== undefined && table.now < latest && !isSameTime(table.now, latest);
  const now = isBehind ? timeText(table.scale, latest) : undefined;
  return { edits: rowEdits(table, rows), changes, leftOut, now };
}
