import type { Area } from "../../../cells/area";
import type { Cell } from "../../../cells/grid";
import { rangeOf } from "../range-of";
import type { Snapshot } from "../read/snapshot";
import { writeCells } from "../write/write-cells";
import { isProtected, partName } from "./catalog";
import { recordArea } from "./options-sheet";
import { checkSum, STALE, statusFormula, type Watched } from "./stale-mark";

// Solve's record is one row of cells: the status, a check sum for each of the table, the links and
// the options, their total when the plan was written, and then a mark for each row written.
const SUMS = ["table", "links", "options"] as const;
const TOTAL = 1 + SUMS.length;
const MARKS = TOTAL + 1;

const MARK_LENGTH = 5;
const MARKS_IN_A_CELL = 6000;

/** A short hash of a row of results. It travels with the row when the table is sorted. */
export function markOf(results: readonly Cell[]): string {
  // Excel may keep only 15 digits.
  const text = results
    .map((cell) => (typeof cell === "number" ? cell.toPrecision(15) : String(cell ?? "")))
    .join("|");
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return ((hash >>> 0) % 36 ** MARK_LENGTH).toString(36).padStart(MARK_LENGTH, "0");
}

/** The marks of the rows that Solve wrote. */
export function marksIn(record: readonly Cell[]): Set<string> {
  const marks = new Set<string>();
  for (const cell of record.slice(MARKS)) {
    if (typeof cell !== "string") continue;
    for (let at = 0; at < cell.length; at += MARK_LENGTH)
      marks.add(cell.slice(at, at + MARK_LENGTH));
  }
  return marks;
}

/** Whether the sheet's own formulas say that an input has changed since Solve. */
export function isMarkedStale(record: readonly Cell[]): boolean {
  return record[0] === STALE;
}

async function writeMarks(
  context: Excel.RequestContext,
  status: Area,
  marks: readonly string[],
): Promise<void> {
  const distinct = [...new Set(marks)];
  const cells = Array.from({ length: recordArea(status).columns - MARKS }, (_, at) =>
    distinct.slice(at * MARKS_IN_A_CELL, (at + 1) * MARKS_IN_A_CELL).join(""),
  );
  await writeCells(context, { ...status, left: status.left + MARKS }, [cells]);
}

/**
 * Queues the record of a plan that is about to be written. Until it is closed the plan reads as
 * stale and the earlier marks stand, so a write that stops halfway is seen, and can be repeated.
 */
export async function openRecord(
  context: Excel.RequestContext,
  status: Area,
  marks: readonly string[],
): Promise<void> {
  const { columns } = recordArea(status);
  const workings = { ...status, left: status.left + 1, columns: columns - 1 };
  rangeOf(context, workings).numberFormat = [new Array<string>(columns - 1).fill(";;;")];
  await writeCells(context, status, [[STALE]]);
  await writeMarks(context, status, marks);
}

/** Queues the check sum of one input. */
export function writeSum(
  context: Excel.RequestContext,
  status: Area,
  input: (typeof SUMS)[number],
  watched: Watched | undefined,
): Promise<void> {
  const cell = { ...status, left: status.left + 1 + SUMS.indexOf(input) };
  return writeCells(context, cell, [[watched ? { formula: checkSum(watched) } : 0]]);
}

/** Queues marking Solve's values as stale, for a change of ranges that no check sum can see. */
export function outdate(
  context: Excel.RequestContext,
  { catalog, remembered }: Pick<Snapshot, "catalog" | "remembered">,
): void {
  const { status } = remembered.parts;
  if (!status || isProtected(catalog, status.sheet)) return;
  const name = context.workbook.names.getItem(partName(remembered.id, "status"));
  name.getRange().getOffsetRange(0, TOTAL).clear("Contents");
}

/** Queues reading the check sums. After the next sync, the result queues the rest of the record. */
export function queueClosing(
  context: Excel.RequestContext,
  status: Area,
): (marks: readonly string[]) => Promise<void> {
  const sums = { ...status, left: status.left + 1, columns: SUMS.length };
  const total = { ...status, left: status.left + TOTAL };
  const range = rangeOf(context, sums).load("values");
  return async (marks) => {
    const sum = range.values[0].reduce((all: number, value) => all + Number(value), 0);
    const isWatched = Number.isFinite(sum);
    await writeCells(context, total, [[isWatched ? sum : null]]);
    const verdict = isWatched ? { formula: statusFormula(sums, total) } : "Not watched";
    await writeCells(context, status, [[verdict]]);
    await writeMarks(context, status, marks);
  };
}
