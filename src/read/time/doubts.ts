import { addressAt } from "../../cells";
import { WORK_FIELDS } from "../table/fields";
import { spotOf, type TableCells } from "../table/locate";
import type { TimeColumn } from "./time-columns";
import type { Unit } from "./time-scale";
import { UNIT_NAMES } from "./units";
import { Form } from "./written";

/** 830 and 1015 could be minutes, but rarely do many of them all avoid 60 to 99. */
function looksLikeClock(times: readonly TimeColumn[]): boolean {
  let count = 0;
  for (const { forms, values } of times) {
    for (let row = 0; row < forms.length; row++) {
      if (forms[row] === Form.blank) continue;
      const time = values[row];
      if (!(Number.isInteger(time) && time >= 400 && time <= 2400 && time % 100 < 60)) return false;
      count++;
    }
  }
  return count > 1;
}

/** The first row with a window, if every window is far too short for its work. */
function crampedRow(columns: readonly TimeColumn[]): number | undefined {
  const [duration, start, end] = ["duration", "windowStart", "windowEnd"].map(
    (name) => columns.find(({ field }) => field === name)?.values ?? [],
  );
  let first: number | undefined;
  for (let row = 0; row < duration.length; row++) {
    const width = end[row] - start[row];
    if (!(width > 0 && width < Infinity)) continue;
    if (!(duration[row] >= 5 * width)) return undefined;
    first ??= row;
  }
  return first;
}

/** Times with no unit of their own take the durations'. Says so where that looks mistaken. */
export function noteBorrowedUnit(
  sheet: TableCells,
  columns: readonly TimeColumn[],
  unit: Unit,
): void {
  const times = columns.filter(({ field }) => !WORK_FIELDS.includes(field));
  if (times.some((column) => column.unit)) return;
  const row = crampedRow(columns);
  if (row !== undefined) {
    const spot = spotOf(sheet, "windowEnd", row);
    sheet.findings.note(
      `In ${UNIT_NAMES[unit]}, every window is far shorter than its work, as in ${addressAt(spot)}. ` +
        'If times are in another unit, name it in their headers, like "(h)"; write clock times like 8:30.',
      [spot],
    );
  } else if (looksLikeClock(times)) {
    sheet.findings.note(
      `A time such as 830 is read as 830 ${UNIT_NAMES[unit]}. If it means 8:30, write it so.`,
    );
  }
}
