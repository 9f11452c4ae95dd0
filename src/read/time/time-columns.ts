import { isRefusal, isTimeFormat, type Refusal } from "../../cells";
import { HEADERS, WORK_FIELDS, type Field } from "../table/fields";
import { headerOf } from "../table/headers";
import { holderOf, spotOf, type TableCells } from "../table/locate";
import type { Notation } from "./notation";
import type { Unit } from "./time-scale";
import { Form, LARGEST, readWritten, type Written } from "./written";

/** The columns that hold a moment rather than a length of time. */
export const TIME_FIELDS = [
  "earliestStart",
  "latestStart",
  "windowStart",
  "windowEnd",
  "nextEarliest",
  "nextLatest",
  "fixedStart",
  "actualStart",
] as const;

export type TimeField = (typeof TIME_FIELDS)[number];

/** Those, and the two that only a job table has. */
export const MOMENT_FIELDS = [...TIME_FIELDS, "finishBy", "actualFinish"] as const;

/** A column of times or durations as written. */
export interface TimeColumn {
  readonly field: Field;
  /** The unit that its header names. */
  readonly unit?: Unit;
  /** Written values, until they are converted in place. */
  readonly values: Float64Array;
  readonly forms: Uint16Array;
  /** Every form in the column. A length of 0 has none, as it is the same in any unit. */
  readonly seen: number;
  /** By row, how many days were written as days. Only where some were. */
  readonly days?: Float64Array;
}

export const NOT_A_TIME: Refusal = {
  why: "which is not a time. Write a number, a clock time such as 6:30, or a date such as 2026-03-04 06:30.",
};

export const NOT_A_SPAN: Refusal = {
  why: "which is not a length of time. Write a number, 1:30, 90 min or 1.5h.",
};

/** Sheets repeat a few formats and clock times many times over. */
function remembering<Key, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = work(key);
      if (known.size < 10_000) known.set(key, value);
    }
    return value;
  };
}

/** Undefined where the table has no such column. */
export function scanColumn(
  sheet: TableCells,
  field: Field,
  values: Float64Array,
  notation: Notation,
  useFormats: boolean,
): TimeColumn | undefined {
  const { range, layout } = holderOf(sheet, field);
  const { gridRow, columnOf, columns } = layout;
  const column = columnOf[field];
  if (column === undefined) return undefined;
  const { cells } = range;
  const formats = useFormats ? range.formats : undefined;
  const showsTime = remembering(isTimeFormat);
  const readText = remembering((text: string) => readWritten(text, false, notation));
  const isInMinutes = /^m+:ss$/i.test(headerOf(columns[column].header).aside);
  const isLength = WORK_FIELDS.includes(field);
  let days: Float64Array | undefined;
  const forms = new Uint16Array(gridRow.length);
  let seen = 0;
  for (let row = 0; row < gridRow.length; row++) {
    const cell = cells[gridRow[row]][column];
    if (cell === null || cell === undefined || cell === "") continue;
    const isTime = formats !== undefined && showsTime(formats[gridRow[row]]?.[column]);
    if (typeof cell === "number" && !isTime && Math.abs(cell) <= LARGEST) {
      values[row] = cell;
      forms[row] = Form.bare;
      if (cell !== 0 || !isLength) seen |= Form.bare;
      continue;
    }
    const read = typeof cell === "string" ? readText(cell) : readWritten(cell, isTime, notation);
    const written = accepted(isLength, read);
    if (isRefusal(written)) {
      sheet.findings.refuse(spotOf(sheet, field, row), HEADERS[field], written);
      seen |= forms[row] = Form.faulty;
    } else if (written.form !== Form.blank && written.form !== Form.endless) {
      const isShort = isInMinutes && written.form === Form.hours && !/:.*:/.test(cell as string);
      values[row] = isShort ? written.value / 60 : written.value;
      forms[row] = written.form;
      if (written.value !== 0 || written.form !== Form.bare || !isLength) seen |= written.form;
      if (written.days) (days ??= new Float64Array(gridRow.length))[row] = written.days;
    }
  }
  return { field, unit: columns[column].unit, values, forms, seen, days };
}

function accepted(isLength: boolean, read?: Written | Refusal): Written | Refusal {
  if (!isLength) return read ?? NOT_A_TIME;
  return !read || (!isRefusal(read) && read.form === Form.endless) ? NOT_A_SPAN : read;
}

/** The text in a table's columns of numbers and times, from which its notation is worked out. */
export function* numericTexts(sheet: TableCells): Iterable<string> {
  const fields = [
    ...MOMENT_FIELDS,
    ...WORK_FIELDS,
    "earlyWeight",
    "lateWeight",
    "quantity",
  ] as const;
  for (const field of fields) {
    const { range, layout } = holderOf(sheet, field);
    const column = layout.columnOf[field];
    if (column === undefined) continue;
    for (const row of layout.gridRow) {
      const cell = range.cells[row][column];
      if (typeof cell === "string") yield cell;
    }
  }
}
