import { quoted, tidy } from "../../cells/cell-text";
import { isRefusal, type Refusal } from "../../cells/findings";
import type { Cell } from "../../cells/grid";
import { slips } from "../../cells/spelling";
import type { Notation } from "../time/notation";
import { SECONDS } from "../time/time-scale";
import { Form, readWritten } from "../time/written";
import { SHOP_LIMITS } from "./limits";
import { means, plainKey, separator, WEEKDAYS } from "./words";

/** The days on which a shift starts. */
export interface Days {
  /** A bit for each weekday, from Monday. */
  readonly weekdays: number;
  /** Runs of Excel serials, each with its last day. */
  readonly dates: readonly (readonly [first: number, last: number])[];
}

export const EVERY_DAY: Days = { weekdays: 127, dates: [] };

const NOT_DAYS: Refusal = {
  why: "which names no days. Write Mon-Fri, Sat, a date such as 2026-03-07, or leave it blank for every day.",
};

const AND = separator("and");
const UNTIL = separator("until");
const SHORT_NAMES = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** Monday is 0. */
export function weekdayOf(serial: number): number {
  return (((serial - 2) % 7) + 7) % 7;
}

/** One language must explain the whole cell, since "Di" is Tuesday in one and Sunday in another. */
function weekdaysIn(items: readonly string[], names: readonly string[][]): number | undefined {
  const dayOf = (word: string): number => {
    const key = plainKey(word);
    const exact = names.findIndex((day) => day.some((name) => key === name || key === `${name}s`));
    const fits = names.flatMap((day, at) => (day.some((name) => name.startsWith(key)) ? at : []));
    return exact >= 0 ? exact : fits.length === 1 ? fits[0] : -1;
  };
  let weekdays = 0;
  for (const item of items) {
    const named = namedDays(item);
    weekdays |= named;
    if (named) continue;
    const runs = dayOf(item) >= 0 ? [item] : item.replace(/ ?- ?/g, "-").split(" ");
    for (const run of runs) {
      const days = run.split("-").map(dayOf);
      if (days.includes(-1)) return undefined;
      for (const day of days) weekdays |= 1 << day;
      // Mon-Wed-Fri is a list.
      if (days.length !== 2) continue;
      for (let day = days[0]; day !== days[1]; day = (day + 1) % 7) weekdays |= 1 << day;
    }
  }
  return weekdays;
}

function namedDays(text: string): number {
  if (means(text, "everyDay") || means(text, "all")) return 127;
  return means(text, "workdays") ? 31 : means(text, "weekend") ? 96 : 0;
}

function dateOf(cell: Cell, notation: Notation): number | Refusal | undefined {
  const written = readWritten(cell, false, notation);
  if (!written || isRefusal(written)) return written;
  const serial = written.form === Form.bare ? written.value : written.value / SECONDS.d;
  const isDate = written.form === Form.date || (written.form === Form.bare && serial >= 20_000);
  if (!isDate || serial > 3e6) return undefined;
  return Math.abs(serial - Math.round(serial)) < 1e-8
    ? Math.round(serial)
    : { why: "which has a time of day. Write the date alone, and the hours under From and To." };
}

/** A date, or a run of them. */
function datesOf(text: string, notation: Notation): [number, number] | Refusal | undefined {
  const ends = text.split(/ - |\.\.|(?<=[/.]\d{4}|\d{4}-\d\d-\d\d)-/);
  const [first, last = first] = ends.slice(0, 2).map((end) => dateOf(end, notation));
  if (ends.length > 2 || typeof first !== "number") return isRefusal(first) ? first : undefined;
  if (typeof last !== "number") return last;
  return last < first ? { why: "which ends before it starts." } : [first, last];
}

function misspelt(text: string): Refusal {
  let meant = false;
  const fix = text.replace(/\p{L}{3,}/gu, (word) => {
    const key = plainKey(word);
    if (WEEKDAYS[0].some(([name]) => name.startsWith(key))) return word;
    const near = SHORT_NAMES.filter((short, day) =>
      [plainKey(short), WEEKDAYS[0][day][0]].some((name) => slips(key, name) === 1),
    );
    meant ||= near.length === 1;
    return near.length === 1 ? near[0] : word;
  });
  return meant && weekdaysIn(fix.split(/ ?[,;] ?/), WEEKDAYS[0])
    ? { why: `which names no days. Did you mean ${quoted(fix)}?`, fix }
    : NOT_DAYS;
}

/** Reads a Days cell that is not blank. */
export function readDays(cell: Cell, notation: Notation): Days | Refusal {
  if (typeof cell !== "string") {
    const date = dateOf(cell, notation) ?? NOT_DAYS;
    return isRefusal(date) ? date : { weekdays: 0, dates: [[date, date]] };
  }
  if (cell.length > SHOP_LIMITS.textLength) return NOT_DAYS;
  const text = tidy(cell).split(UNTIL).join(" - ").replace(/~/g, " - ").split(AND).join(";");
  const dates: [number, number][] = [];
  const words: string[] = [];
  // A comma may stand within a date, as in "March 7, 2026".
  const items = text
    .split(/[;、&+]/)
    .flatMap((item) => (datesOf(item.trim(), notation) ? item : item.split(",")));
  for (const item of items.map((it) => tidy(it)).filter(Boolean)) {
    const run = datesOf(item, notation);
    if (isRefusal(run)) return run;
    if (run) dates.push(run);
    else words.push(...item.split(/ ?\/ ?/));
  }
  for (const names of WEEKDAYS) {
    const weekdays = weekdaysIn(words, names);
    if (weekdays !== undefined && weekdays + dates.length > 0) return { weekdays, dates };
  }
  return misspelt(tidy(cell));
}
