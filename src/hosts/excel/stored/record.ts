import type { Area, Cell } from "../../../cells";
import { ActionRefused } from "../failure";
import { rangeOf } from "../range-of";
import type { Snapshot } from "../read/snapshot";
import { keepCells } from "../write/keep";
import { writeCells } from "../write/write-cells";
import { isProtected } from "./catalog";
import { RECORD, RECORD_VERSION, recordArea, recordPart } from "./record-layout";
import { STALE, statusFormula } from "./stale-mark";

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
  for (const cell of record.slice(RECORD.marks.at, RECORD.marks.at + RECORD.marks.cells)) {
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
  const cells = Array.from({ length: RECORD.marks.cells }, (_, at) =>
    distinct.slice(at * MARKS_IN_A_CELL, (at + 1) * MARKS_IN_A_CELL).join(""),
  );
  await writeCells(context, recordPart(status, "marks"), [cells]);
}

/** Throws if a later OptD wrote the record. One of version 1 is brought up to date when written. */
export function checkVersion(record: readonly Cell[]): void {
  const version = /^Version (\d+)$/.exec(String(record[RECORD.version.at]))?.[1] ?? 1;
  if (Number(version) <= RECORD_VERSION) return;
  throw new ActionRefused(
    "A later version of OptD wrote this table's plan, so nothing was written. Update the add-in.",
  );
}

/**
 * Queues the record of a plan that is about to be written, whose cells the caller has kept. Until it is closed the plan reads as
 * stale and the earlier marks stand, so a write that stops halfway is seen even if it cannot be
 * taken back, and can be repeated.
 */
export async function openRecord(
  context: Excel.RequestContext,
  status: Area,
  marks: readonly string[],
): Promise<void> {
  const { columns } = recordArea(status);
  const workings = { ...status, left: status.left + 1, columns: columns - 1 };
  rangeOf(context, workings).numberFormat = [new Array<string>(columns - 1).fill(";;;")];
  await writeCells(context, status, [[STALE, `Version ${RECORD_VERSION}`, null, null]]);
  await writeMarks(context, status, marks);
}

/** Queues marking Solve's values as stale, for a change of ranges that no check sum can see. */
export async function outdate(
  context: Excel.RequestContext,
  { catalog, remembered }: Pick<Snapshot, "catalog" | "remembered">,
): Promise<void> {
  const { status } = remembered.parts;
  if (!status || isProtected(catalog, status.sheet)) return;
  const total = recordPart(status, "total");
  await keepCells(context, [total]);
  await writeCells(context, total, [[null]]);
}

/** Writes the check sums, and queues their total and the status that compares the two. */
export async function closeRecord(
  context: Excel.RequestContext,
  status: Area,
  checkSums: readonly string[],
  marks: readonly string[],
): Promise<void> {
  const [sums, total] = [recordPart(status, "sums"), recordPart(status, "total")];
  const cells = Array.from({ length: sums.columns }, (_, at) =>
    at < checkSums.length ? { formula: checkSums[at] } : null,
  );
  await writeCells(context, sums, [cells]);
  const range = rangeOf(context, sums);
  // Calculation may be manual.
  range.calculate();
  range.load("values");
  await context.sync();
  const sum = range.values[0].reduce((all: number, value) => all + Number(value), 0);
  const isWatched = Number.isFinite(sum);
  await writeCells(context, total, [[isWatched ? sum : null]]);
  await writeMarks(context, status, marks);
  const verdict = isWatched ? { formula: statusFormula(sums, total) } : "Not watched";
  await writeCells(context, status, [[verdict]]);
}
