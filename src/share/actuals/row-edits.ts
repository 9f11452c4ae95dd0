import type { Edit } from "../../edit";
import { SECONDS, titleOf, wrapsUntil, type Field, type Table, type TimeScale } from "../../read";
import { timeFormat, timeText } from "../../report";

/** New values for some of a row's cells. A number is a time, as a plan holds it. Null clears. */
export type RowValues = Partial<Record<Field, number | string | null>>;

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

/** Sets cells of some rows, adding the columns that the table lacks. */
export function rowEdits(table: Table, rows: Iterable<readonly [number, RowValues]>): Edit[] {
  const { kind, layout, scale } = table;
  const columnOf = { ...layout.columnOf };
  const sets: Edit[] = [];
  let width = layout.columns.length;
  const set = { kind: "set", target: "table" } as const;
  for (const [row, values] of rows) {
    for (const [field, value] of Object.entries(values) as [Field, RowValues[Field]][]) {
      if (value === undefined || (value === null && columnOf[field] === undefined)) continue;
      if (columnOf[field] === undefined) {
        sets.push({ ...set, row: layout.headerRow, column: width, value: titleOf(kind, field) });
        columnOf[field] = width++;
      }
      const cell = typeof value === "number" ? timeCell(scale, value) : { value };
      sets.push({ ...set, row: layout.gridRow[row], column: columnOf[field], ...cell });
    }
  }
  const count = width - layout.columns.length;
  return count > 0 ? [{ kind: "appendColumns", target: "table", count }, ...sets] : sets;
}
