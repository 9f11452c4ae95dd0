import { meansNothing, quoted, type Cell } from "../../cells";
import { rowKeysOf } from "../../edit";
import {
  Form,
  HEADERS,
  Notation,
  readWritten,
  SECONDS,
  WITH_UNIT,
  type Request,
  type Table,
} from "../../read";
import { ACTUAL_FIELDS, isSameTime, type ActualField, type Entry } from "./entries";

/** An entry, set against the table as it is now. */
export interface Actual {
  readonly entry: Entry;
  /** Undefined where the table no longer has its operation. */
  readonly row?: number;
  /** As the plan's times are held. Undefined where what was typed is no time. */
  readonly time?: number;
  /** Only a time of day was typed. */
  readonly isDayInferred: boolean;
  /** What the table holds for it. */
  readonly held?: number;
}

/** A time of day in a cell of a date's format is read this far on, if dates count from 1904. */
const DAYS_TO_1904 = 1_462;

/** No plan is published for a date before 1927, so a smaller number is a slip, such as 930. */
const LEAST_DATE = 10_000;

function readTime(
  cell: Cell,
  near: number,
  { scale, dateOrder }: Table,
): Pick<Actual, "time" | "isDayInferred"> {
  const isNumber = scale.kind === "number";
  const written = readWritten(cell, !isNumber, new Notation(undefined, { dateOrder }));
  const unread = { isDayInferred: false };
  if (!written || "why" in written || !Number.isFinite(written.value)) return unread;
  const { form, value } = written;
  if (isNumber) {
    if (form === Form.bare) return { ...unread, time: value };
    const hasUnit = scale.unit && form & WITH_UNIT;
    return hasUnit ? { ...unread, time: value / SECONDS[scale.unit] } : unread;
  }
  if (form === Form.bare || form & WITH_UNIT) return unread;
  const days = Math.round(value) / SECONDS.d;
  const isDate = days >= LEAST_DATE;
  if (scale.kind === "date" && isDate) return { ...unread, time: days };
  if (!isDate && Math.floor(days) !== 0 && Math.floor(days) !== DAYS_TO_1904) {
    // A clock may count on, as 25:30 does, but an 8 is a slip for 8:00.
    const countsOn = scale.kind === "clock" && Math.abs(days - near) < 1;
    return countsOn ? { ...unread, time: days } : unread;
  }
  const face = (Math.round(value) % SECONDS.d) / SECONDS.d;
  const day = Math.max(Math.round(near - face), Math.min(0, Math.floor(near)));
  return { time: day + face, isDayInferred: scale.kind === "date" };
}

/** What the table holds for one of a row's actuals, read as a time near the one given. */
export function heldIn(
  request: Request,
  table: Table,
  row: number,
  field: ActualField,
  near: number,
): number | undefined {
  const { gridRow, columnOf } = table.layout;
  if (request.routings) return undefined;
  return readTime(request.table.cells[gridRow[row]][columnOf[field] ?? -1], near, table).time;
}

/** The entries that the table does not hold yet, each once. Starts come before finishes. */
export function newActuals(request: Request, table: Table, entries: readonly Entry[]): Actual[] {
  const keys = rowKeysOf(request, table);
  const starts = new Map<string, number>();
  const seen = new Set<string>();
  const actuals: Actual[] = [];
  for (const [index, field] of ACTUAL_FIELDS.entries()) {
    for (const entry of entries) {
      const { tag, typed } = entry;
      if (entry.field !== field || (typeof typed === "string" && meansNothing(typed))) continue;
      const row = keys.rowOf(tag.key);
      const start = starts.get(tag.key);
      const near = tag.planned[index] + (index > 0 && start ? start - tag.planned[0] : 0);
      const read = readTime(typed, near, table);
      if (index === 0 && read.time !== undefined) starts.set(tag.key, read.time);
      const held = row === undefined ? undefined : heldIn(request, table, row, field, near);
      const same = JSON.stringify([row ?? tag.key, field, read.time ?? typed]);
      if (seen.has(same) || (held !== undefined && isSameTime(read.time, held))) continue;
      seen.add(same);
      actuals.push({ entry, row, ...read, held });
    }
  }
  return actuals;
}

const TIME_ADVICE = {
  number: "a number",
  clock: "a clock time such as 06:30",
  date: "a date and time, or a time such as 06:30",
};

/** Why an actual has no place in the table, whatever else was typed. Undefined if it has one. */
export function misfit(request: Request, table: Table, actual: Actual): string | undefined {
  const { field, typed } = actual.entry;
  if (actual.row === undefined) return "It is no longer in the table, or has been renamed.";
  if (request.routings) return "Its step comes from the routings, so it has no row of its own.";
  if (field === "actualFinish" && !table.jobs) return `A machine table has no ${HEADERS[field]}.`;
  if (actual.time !== undefined) return undefined;
  const text = typeof typed === "string" ? quoted(typed) : typed;
  return `${text} is not ${TIME_ADVICE[table.scale.kind]}.`;
}
