import { addressAt } from "../../cells";
import type { TableKind } from "../../model";
import { cellsIn, spotOf, type TableCells } from "../table/locate";
import type { Table } from "../table/table";
import { clockText } from "./converter";
import type { TimeColumn } from "./time-columns";
import { SECONDS } from "./time-scale";

/**
 * Moves the due dates of a column with no time of day to the time at which they fall due, and says how
 * such dates are read, since planners take them both ways.
 */
export function readWholeDays(
  sheet: TableCells,
  columns: readonly TimeColumn[],
  kind: TableKind,
  given: number | undefined,
): Table["dueAt"] {
  let dueAt: Table["dueAt"];
  for (const { field, values } of columns) {
    const isDue = field === "windowEnd" || field === "finishBy";
    if (!isDue && field !== "latestStart" && field !== "nextLatest") continue;
    const row = values.findIndex(Number.isFinite);
    if (row < 0 || values.some((time) => Number.isFinite(time) && time % SECONDS.d !== 0)) continue;
    const shift = isDue ? (given ?? (kind === "jobs" ? SECONDS.d : 0)) : 0;
    if (shift > 0) {
      if (cellsIn(sheet, field).some((cell) => typeof cell === "string" && /\d:\d/.test(cell)))
        continue;
      values.forEach((time, at) => (values[at] = time + shift));
      dueAt = { ...dueAt, [field]: shift };
    }
    if (!sheet.findings.isNew(`whole days ${shift}`)) continue;
    const spot = spotOf(sheet, field, row);
    const time =
      shift === SECONDS.d
        ? "the end of that day. The option dueAt names another time"
        : `${clockText(shift)} ${shift === 0 ? "at the start of" : "on"} that day`;
    sheet.findings.note(`A date with no time, as in ${addressAt(spot)}, is read as ${time}.`, [
      spot,
    ]);
  }
  return dueAt;
}
