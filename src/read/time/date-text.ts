import { UNIX_EPOCH, type Refusal } from "../../cells";
import type { Notation } from "./notation";
import { SECONDS } from "./time-scale";

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME = "(?:(?:t|,? (?:at )?)(\\d.*))?$";
const YEAR_FIRST = new RegExp(`^(\\d{4})[-/.年] ?(\\d\\d?)[-/.月] ?(\\d\\d?)[.日]?${TIME}`);
const YEAR_LAST = new RegExp(`^(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)${TIME}`);
const DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?";
const MONTH = "(?<month>[a-z]{3,9})\\.?";
const WORDED = [`${DAY}[-/ ]?${MONTH}`, `${MONTH}[-/ ]${DAY}`].map(
  (start) => new RegExp(`^${start},?[-/ ](\\d{4}|\\d\\d)${TIME}`),
);
const ZONE = / ?(z|utc|gmt|[-+]\d\d:?\d\d)$/;

/** Seconds in `6:30`, `25:43:00` or `6h30`, which may be a time of day or a length of time. */
export function parseHours(text: string): number | undefined {
  const match =
    /^([-+]?)(\d{1,6})(?::| ?h ?)([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?(?:h|hrs?|uhr))?$/.exec(
      text,
    );
  if (!match) return undefined;
  const [, sign, hours, minutes, seconds = "0"] = match;
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds.replace(",", "."));
  return sign === "-" ? -total : total;
}

/** Seconds after midnight in `6:30 pm` or `6pm`. */
export function parseHalfDay(text: string): number | undefined {
  if (text === "noon") return 12 * 3600;
  const match = /^(0?\d|1[0-2])(?:[:.]([0-5]\d)(?::([0-5]\d))?)? ?([ap])\.? ?m\.?$/.exec(text);
  if (!match) return undefined;
  const [, hours, minutes = 0, seconds = 0, half] = match;
  const hour = (Number(hours) % 12) + (half === "p" ? 12 : 0);
  return hour * 3600 + Number(minutes) * 60 + Number(seconds);
}

interface DateParts {
  year: string;
  month: number;
  day: number;
  time?: string;
}

function numericParts(match: RegExpExecArray, notation: Notation): DateParts | Refusal {
  const [, first, separator, second, year, time] = match;
  let order = Number(first) === Number(second) ? "dmy" : notation.dateOrder();
  if (!order && separator === ".") {
    notation.notes.set(
      "order",
      "Dates with full stops are read day first. Set dateOrder=mdy if not.",
    );
    order = "dmy";
  }
  if (!order && Number(first) <= 12) {
    return { why: "which could be day first or month first. Set dateOrder=dmy or dateOrder=mdy." };
  }
  const [day, month] = (order === "mdy" ? [second, first] : [first, second]).map(Number);
  if (month > 12 && day <= 12) {
    const expected = order === "mdy" ? "month" : "day";
    return {
      why: `but dates here are read ${expected} first. Write all one way, or set dateOrder.`,
    };
  }
  return { year, month, day, time };
}

function partsOf(text: string, notation: Notation): DateParts | Refusal | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return { year: iso[1], month: Number(iso[2]), day: Number(iso[3]), time: iso[4] };
  const numeric = YEAR_LAST.exec(text);
  if (numeric) return numericParts(numeric, notation);
  const worded = WORDED[0].exec(text) ?? WORDED[1].exec(text);
  if (!worded?.groups) return undefined;
  const { day, month } = worded.groups;
  const index = MONTHS.findIndex((name) => name.startsWith(month));
  if (index < 0) return undefined;
  return { year: worded[3], month: index + 1, day: Number(day), time: worded[4] };
}

/** Times are taken as the wall clock shows them, which is sound only within one zone. */
function zoneRefusal(written: string, notation: Notation): Refusal | undefined {
  const zone = /[1-9]/.test(written) ? written.replace(":", "") : "UTC";
  notation.zone ??= zone;
  notation.notes.set("zone", `Times are read as written, in their own zone (${notation.zone}).`);
  if (zone === notation.zone) return undefined;
  return { why: `but other times are in the zone ${notation.zone}. Write all in one zone.` };
}

/** Reads tidy lower-case text as seconds from Excel's day 0; undefined where it is no date. */
export function parseDate(text: string, notation: Notation): number | Refusal | undefined {
  const parts = partsOf(text.replace(WEEKDAY, ""), notation);
  if (!parts || "why" in parts) return parts;
  const { month, day, time = "0:00" } = parts;
  // Two-digit years run from 1970 to 2069.
  const short = Number(parts.year);
  const year = parts.year.length > 2 ? short : short + (short < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, month - 1, day));
  if (year < 1901) return { why: "but OptD reads only dates from 1901 on." };
  if (date.getUTCMonth() !== month - 1) {
    return { why: "but Excel's calendar has no such day." };
  }
  const clock = time.replace(ZONE, "");
  const seconds = parseHours(clock) ?? parseHalfDay(clock);
  if (seconds === undefined) return { why: "but its time of day is not like 06:30 or 6:30 PM." };
  const refusal =
    clock === time ? undefined : zoneRefusal(time.slice(clock.length).trim(), notation);
  return refusal ?? date.getTime() / 1000 + UNIX_EPOCH * SECONDS.d + seconds;
}
