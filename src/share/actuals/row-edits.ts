import type { Edit } from "../../edit";
import { SECONDS, titleOf, wrapsUntil, type Table, type TimeScale } from "../../read";
import { timeFormat, timeText } from "../../report";

/** New values for some of a row's cells. A number is a time, as a plan holds it. Null clears. */
export type RowValues = Partial<Record<(typeof WRITTEN)[number], number | string | null>>;

/** A time as someone would type it: in the small hours of a night shift, the clock alone. */
export function timeCell(
  scale: TimeScale,
  time: number,
): { value: number | string; format?: string } {
  if (scale.kind === "number") return { value: time };
  if (time < 0) return { value: timeText(scale, time) };
  const seconds = Math.round(time * SECONDS.d);
  const wraps = seconds >= SECONDS.d && seconds - SECONDS.d < wrapsUntil(scale);
  const value = (seconds - (wraps ? SECONDS.d : 0)) / SECONDS.d;
  const format = timeFormat(scale, [value]);
  return { value, format: value < 1 ? format : format.replace(/^hh/, "[h]") };
}

/** New columns come in this order, whichever row first needs one. */
const WRITTEN = ["actualStart", "actualFinish", "fixedStart", "fixedOn"] as const;

/** Sets cells of some rows, adding the columns that the table lacks. */
export function rowEdits(table: Table, rows: readonly (readonly [number, RowValues])[]): Edit[] {
  const { kind, layout, scale } = table;
  const sets: Edit[] = [];
  let width = layout.columns.length;
  const set = { kind: "set", target: "table" } as const;
  for (const field of WRITTEN) {
    let column = layout.columnOf[field];
    for (const [row, { [field]: value }] of rows) {
      if (value === undefined || (value === null && column === undefined)) continue;
      if (column === undefined) {
        column = width++;
        sets.push({ ...set, row: layout.headerRow, column, value: titleOf(kind, field) });
      }
      const cell = typeof value === "number" ? timeCell(scale, value) : { value };
      sets.push({ ...set, row: layout.gridRow[row], column, ...cell });
    }
  }
  const count = width - layout.columns.length;
  return count > 0 ? [{ kind: "appendColumns", target: "table", count }, ...sets] : sets;
}
