import {
  FIRST_DATE,
  isBlank,
  isDate,
  meansNothing,
  tidy,
  UNIX_EPOCH,
  type Cell,
  type Refusal,
} from "../../cells";
import { parseDate, parseHalfDay, parseHours } from "./date-text";
import type { Notation } from "./notation";
import { parseNumber } from "./number-text";
import { SECONDS, type Unit } from "./time-scale";
import { unitOf } from "./units";

/** How a time or a length of time was written. One bit each, so that a column can sum them up. */
export const Form = {
  blank: 0,
  /** A number and nothing else. Every other form is held in seconds. */
  bare: 1,
  /** A number that its format shows as a time. A formula sees it bare. */
  formatted: 2,
  /** 1:30, a time of day or a length of time. */
  hours: 4,
  /** 1:30 PM. */
  timeOfDay: 8,
  date: 16,
  s: 32,
  min: 64,
  h: 128,
  d: 256,
  /** ∞, which only a limit may be. */
  endless: 512,
  faulty: 1024,
} as const;

export const WITH_UNIT = Form.s | Form.min | Form.h | Form.d;

/** A cell as written, before the table's kind of time is known. */
export interface Written {
  readonly form: number;
  readonly value: number;
  /** How many days were written as days, which working hours make shorter than 24 hours. */
  readonly days?: number;
}

/** Far limits such as 1E+99 are fine, but sums and products of anything larger could overflow. */
export const LARGEST = 1e100;

const BLANK: Written = { form: Form.blank, value: NaN };
const ENDLESS: Written = { form: Form.endless, value: NaN };
const LONGEST_TEXT = 80;

function fromSerial(days: number): Written {
  return { form: days < FIRST_DATE ? Form.formatted : Form.date, value: days * SECONDS.d };
}

/** `90 min`, `1.5h`, `1 h 30 min`. Its form is that of its last, smallest unit. */
function parseWithUnits(text: string, notation: Notation): Written | Refusal | undefined {
  const term = /([\d.,][\d.,' ]*?) ?(\p{L}+)\.?,? ?/uy;
  const start = /^[-+] ?/.exec(text)?.[0] ?? "";
  let seconds = 0;
  let days = 0;
  let unit: Unit | undefined;
  for (term.lastIndex = start.length; term.lastIndex < text.length;) {
    const match = term.exec(text);
    const next = match ? unitOf(match[2]) : undefined;
    if (!match || !next || (unit && SECONDS[next] >= SECONDS[unit])) return undefined;
    const count = parseNumber(match[1], notation);
    if (typeof count !== "number") return count;
    unit = next;
    // Project writes elapsed days as "edays".
    if (unit === "d" && match[2][0] !== "e") days = count;
    seconds += count * SECONDS[unit];
  }
  return unit && { form: Form[unit], value: start[0] === "-" ? -seconds : seconds, days };
}

/** `2 wks`, as days. Project writes elapsed weeks, which have seven, as "ewks". */
function parseWeeks(text: string, notation: Notation): Written | Refusal | undefined {
  const [, count, elapsed] = /^([-+]?[\d.,]+) ?(e?)(?:w|wks?|weeks?)$/.exec(text) ?? [];
  if (count === undefined) return undefined;
  const each = elapsed ? 7 : notation.given.daysPerWeek;
  if (each === undefined)
    return { why: "but a week could be 5 days or 7. Set the option daysPerWeek, or write days." };
  const asDays = parseWithUnits(`${count} ${elapsed}days`, notation);
  if (!asDays || "why" in asDays) return asDays;
  return { ...asDays, value: asDays.value * each, days: (asDays.days ?? 0) * each };
}

function parseText(cell: string, notation: Notation): Written | Refusal | undefined {
  // Our own CSV files guard a negative time with an apostrophe.
  const text = tidy(cell).toLowerCase().replace(/^'-/, "-");
  if (text.length > LONGEST_TEXT) return undefined;
  const number = parseNumber(text, notation);
  if (number !== undefined) {
    return typeof number === "number" ? { form: Form.bare, value: number } : number;
  }
  const hours = parseHours(text);
  if (hours !== undefined) return { form: Form.hours, value: hours };
  const nextDay = /^(.+?) ?\(?\+1d?\)?$/.exec(text)?.[1] ?? "";
  const tomorrow = parseHours(nextDay) ?? parseHalfDay(nextDay);
  if (tomorrow !== undefined) return { form: Form.timeOfDay, value: tomorrow + SECONDS.d };
  if (meansNothing(text)) return BLANK;
  if (/^[-+]?(∞|inf|infinity)$/.test(text)) return ENDLESS;
  const timeOfDay = parseHalfDay(text);
  if (timeOfDay !== undefined) return { form: Form.timeOfDay, value: timeOfDay };
  const date = parseDate(text, notation);
  // Project marks an estimate with "?", and programs write ISO 8601's PT1H30M.
  const span = text.replace(/\?$/, "").replace(/^p(\d+d)?(?:t(?=\d)|$)/, "$1");
  if (/^[-+]?[\d.,]+ ?(mons?|months?)$/.test(span))
    return { why: "but a month has no fixed length. Write it in days." };
  if (date === undefined) return parseWeeks(span, notation) ?? parseWithUnits(span, notation);
  return typeof date === "number" ? { form: Form.date, value: date } : date;
}

function parseCell(cell: Cell, isTime: boolean, notation: Notation): Written | Refusal | undefined {
  if (cell === Infinity || cell === -Infinity) return ENDLESS;
  if (typeof cell === "number") return isTime ? fromSerial(cell) : { form: Form.bare, value: cell };
  if (isBlank(cell)) return BLANK;
  if (typeof cell === "string") {
    const written = parseText(cell, notation);
    if (written || !notation.inEnglish || cell.length > LONGEST_TEXT) return written;
    return parseText(notation.inEnglish(tidy(cell).toLowerCase()), notation);
  }
  return isDate(cell) ? fromSerial(cell.getTime() / 1000 / SECONDS.d + UNIX_EPOCH) : undefined;
}

/** Reads a cell that should hold a number or a time; undefined where it holds neither. */
export function readWritten(
  cell: Cell,
  isTime: boolean,
  notation: Notation,
): Written | Refusal | undefined {
  const written = parseCell(cell, isTime, notation);
  if (!written || "why" in written || written === BLANK || written === ENDLESS) {
    return written;
  }
  if (Number.isNaN(written.value)) return undefined;
  if (Math.abs(written.value) <= LARGEST) return written;
  return { why: "which is too large to work with. For no limit, leave it blank." };
}
