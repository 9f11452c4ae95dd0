import { widthOf } from "../../cells/grid";
import type { Edit } from "../../edit/edit";
import { HEADERS } from "../../read/table/fields";
import type { Request, Table } from "../../read/table/table";
import { SECONDS, wrapsUntil } from "../../read/time/time-scale";
import { isTimeFormat } from "../../read/time/written";
import { timeFormat } from "../../report/formats";
import { timeText } from "../../report/words";
import { ACTUAL_FIELDS, entryAddress, type Entry } from "./entries";
import { heldIn, misfit, newActuals, type Actual } from "./match";

/** What bringing actuals into a table would do. */
export interface ActualsPreview {
  readonly edits: Edit[];
  /** A line for each time that the edits write. */
  readonly changes: string[];
  /** A line for each entry that cannot be brought in, with its cell and the cause. */
  readonly leftOut: string[];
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

function editsOf({ table: source }: Request, { layout, scale }: Table, actuals: Placed[]): Edit[] {
  const width = widthOf(source.cells);
  const missing = ACTUAL_FIELDS.filter(
    (field) => !(field in layout.columnOf) && actuals.some(({ entry }) => entry.field === field),
  );
  const set = { kind: "set", target: "table" } as const;
  const edits = missing.map((field, at): Edit => {
    return { ...set, row: layout.headerRow, column: width + at, value: HEADERS[field] };
  });
  if (missing.length > 0)
    edits.unshift({ kind: "appendColumns", target: "table", count: missing.length });
  for (const { entry, time, ...actual } of actuals) {
    const row = layout.gridRow[actual.row];
    const column = layout.columnOf[entry.field] ?? width + missing.indexOf(entry.field);
    // The small hours are written as the table writes them: 00:45, or counted on as 24:45.
    const seconds = Math.round((time - 1) * SECONDS.d);
    const value = seconds >= 0 && seconds < wrapsUntil(scale) ? seconds / SECONDS.d : time;
    const countsOn = scale.kind === "clock" && value >= 1;
    const isShown =
      scale.kind === "number" || (isTimeFormat(source.formats?.[row]?.[column]) && !countsOn);
    const format = isShown ? undefined : timeFormat(scale, countsOn ? [0, value] : [value]);
    edits.push({ ...set, row, column, value, format });
  }
  return edits;
}

function changeLine({ scale }: Table, { entry, time, held, isDayInferred }: Placed): string {
  return (
    `${entry.tag.label}: ${HEADERS[entry.field]} ${timeText(scale, time)}` +
    (isDayInferred ? " (the day nearest to the plan)" : "") +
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
  const taken: Placed[] = [];
  for (const [row, own] of [...byRow].sort(([a], [b]) => a - b)) {
    let start = heldIn(request, table, row, "actualStart", own[0].entry.tag.planned[0]);
    for (const actual of own) {
      if (!keeps(actual, clash(actual, own, start))) continue;
      if (actual.entry.field === "actualStart") start = actual.time;
      taken.push(actual);
    }
  }
  return {
    edits: editsOf(request, table, taken),
    changes: taken.map((actual) => changeLine(table, actual)),
    leftOut,
  };
}
