import { isRefusal, quoted, slips, tidy, type Cell, type Refusal } from "../../cells";
import { Notation } from "../time/notation";
import { SECONDS } from "../time/time-scale";
import { Form, readWritten } from "../time/written";
import { SHOP_LIMITS } from "./limits";
import { means, plainKey, separator, SHOP_WORDS } from "./words";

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

const LANGUAGES = SHOP_WORDS.map(({ weekdays, and, until, headers }) => ({
  names: weekdays.map((names) => names.map(plainKey)),
  and: separator(and),
  until: separator(until),
  headers: new Set(Object.values(headers).flat().map(plainKey)),
}));
const [ENGLISH] = LANGUAGES;

type Language = typeof ENGLISH;

const SHORT_NAMES = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** Monday is 0. */
export function weekdayOf(serial: number): number {
  return (((serial - 2) % 7) + 7) % 7;
}

function dayNamed(key: string, names: readonly string[][]): number {
  const exact = names.findIndex((day) => day.some((name) => key === name || key === `${name}s`));
  const fits = names.flatMap((day, at) => (day.some((name) => name.startsWith(key)) ? at : []));
  return exact >= 0 ? exact : fits.length === 1 ? fits[0] : -1;
}

/** The column of each weekday from Monday, or -1, where a header row has those of a working week. */
export function weekdayColumns(headers: readonly string[]): number[] | undefined {
  if (headers.length < 5 || headers.length > 50) return undefined;
  const keys = headers.map(plainKey);
  return LANGUAGES.map(({ names }) => {
    const days = keys.map((key) => dayNamed(key, names));
    return names.map((_, day) => days.lastIndexOf(day));
  }).find((columns) => !columns.slice(0, 5).includes(-1));
}

function weekdaysIn(items: readonly string[], names: readonly string[][]): number | undefined {
  const dayOf = (word: string): number => dayNamed(plainKey(word), names);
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
  return Math.floor(serial + 1e-8);
}

/** A date, or a run of them. */
function datesOf(text: string, notation: Notation): [number, number] | Refusal | undefined {
  const ends = text.replace(/([/.]\d{4}|\d{4}-\d\d-\d\d)-/, "$1 - ").split(/ - |\.\./);
  const [first, last = first] = ends.slice(0, 2).map((end) => dateOf(end, notation));
  if (ends.length > 2 || typeof first !== "number") return isRefusal(first) ? first : undefined;
  if (typeof last !== "number") return last;
  return last < first ? { why: "which ends before it starts." } : [first, last];
}

function misspelt(text: string): Refusal {
  let meant = false;
  const fix = text.replace(/\p{L}{3,}/gu, (word) => {
    const key = plainKey(word);
    if (ENGLISH.names.some(([name]) => name.startsWith(key))) return word;
    const near = SHORT_NAMES.filter((short, day) =>
      [plainKey(short), ENGLISH.names[day][0]].some((name) => slips(key, name) === 1),
    );
    meant ||= near.length === 1;
    return near.length === 1 ? near[0] : word;
  });
  return meant && weekdaysIn(fix.split(/ ?[,;] ?/), ENGLISH.names)
    ? { why: `which names no days. Did you mean ${quoted(fix)}?`, fix }
    : NOT_DAYS;
}

function daysIn(cell: string, language: Language, notation: Notation): Days | Refusal | undefined {
  if (cell.length > SHOP_LIMITS.textLength) return undefined;
  const runs = tidy(cell)
    .replace(/-feira/gi, "")
    .replace(/~/g, " - ")
    .split(language.until);
  const dates: [number, number][] = [];
  const words: string[] = [];
  // A comma may stand within a date, as in "March 7, 2026".
  const items = runs
    .join(" - ")
    .split(language.and)
    .flatMap((part) => part.split(/[;、&+]/))
    .flatMap((item) => (datesOf(item.trim(), notation) ? item : item.split(",")));
  for (const item of items.map((it) => it.trim()).filter(Boolean)) {
    const run = datesOf(item, notation);
    if (isRefusal(run)) return run;
    if (run) dates.push(run);
    else words.push(...item.split(/ ?\/ ?/));
  }
  const weekdays = weekdaysIn(words, language.names);
  return weekdays !== undefined && weekdays + dates.length > 0 ? { weekdays, dates } : undefined;
}

/**
 * A reader for the Days cells of a range that are not blank. "So" is Sunday in German and Saturday in
 * Czech, so it prefers the language that explains the most of the range's cells and headers.
 */
export function daysReader(
  cells: readonly Cell[],
  headers: readonly string[],
  notation: Notation,
): (cell: Cell) => Days | Refusal {
  const sample = [...new Set(cells)].filter((cell) => typeof cell === "string").slice(0, 50);
  const fit = (language: Language): number =>
    sample.filter((text) => daysIn(text, language, new Notation())).length +
    headers.filter((header) => language.headers.has(plainKey(header))).length;
  const languages = LANGUAGES.map((language) => ({ language, fit: fit(language) }));
  languages.sort((one, other) => other.fit - one.fit);
  return (cell) => {
    if (typeof cell !== "string") {
      const date = dateOf(cell, notation) ?? NOT_DAYS;
      return isRefusal(date) ? date : { weekdays: 0, dates: [[date, date]] };
    }
    for (const { language } of languages) {
      const days = daysIn(cell, language, notation);
      if (days) return days;
    }
    return misspelt(tidy(cell).slice(0, 200));
  };
}
