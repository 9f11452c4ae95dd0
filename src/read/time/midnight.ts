import { addressAt } from "../../cells";
import type { Problem } from "../../model";
import { spotOf, type TableCells } from "../table/locate";
import { clockText, wrapped } from "./converter";
import { contradictsItself, isCuredAcrossMidnight } from "./midnight-signs";
import { MOMENT_FIELDS } from "./time-columns";
import { SECONDS } from "./time-scale";

const DAY = SECONDS.d;
const LIMIT_FIELDS = MOMENT_FIELDS.filter((field) => !/^(fixed|actual)/.test(field));

/** The longest stretch of the clock face on which no time falls. */
interface Gap {
  readonly from: number;
  /** Before `from` where the gap holds midnight. */
  readonly to: number;
}

interface Day {
  readonly dayStarts: number;
  readonly countsOn?: boolean;
}

function longestGap(columns: readonly Float64Array[]): Gap | undefined {
  const faces = new Set<number>();
  for (const times of columns) {
    for (const time of times) if (time >= 0 && time < Infinity) faces.add(time % DAY);
  }
  const sorted = Float64Array.from(faces).sort();
  if (sorted.length === 0) return undefined;
  let gap = { from: sorted[sorted.length - 1], to: sorted[0] };
  let longest = gap.to + DAY - gap.from;
  for (let at = 1; at < sorted.length; at++) {
    // A tie goes against the gap at midnight, so that 18:00 to 06:00 is a night.
    if (sorted[at] - sorted[at - 1] < longest) continue;
    gap = { from: sorted[at - 1], to: sorted[at] };
    longest = gap.to - gap.from;
  }
  return gap;
}

/**
 * Anywhere in the gap reads the table alike. Its middle also suits `now` and a planner's own starts,
 * which may lie a little outside the table's times on either side.
 */
function middleOf({ from, to }: Gap): number {
  const middle = (from + to) / 2;
  const hour = Math.round(middle / 3600) * 3600;
  return hour > from && hour <= to ? hour : middle;
}

function hasTime(columns: readonly Float64Array[], from: number, to: number): boolean {
  return columns.some((times) => times.some((time) => time >= from && time < to));
}

/** Where the table's own times keep to one day, `now` may still be nearest to them across midnight. */
function gapBesideNow({ from: last, to: first }: Gap, now: number): Gap | undefined {
  if (now >= 0 && now < first && now + DAY - last < first - now) return { from: now, to: first };
  if (now > last && now < DAY && first + DAY - now < now - last) return { from: last, to: now };
  return undefined;
}

interface WorkedOut extends Day {
  readonly gap: Gap;
  /** The times could well be one day's, too. */
  readonly isDoubtful?: boolean;
}

/** When the day starts, if the table runs across midnight. */
function workOutDay(problem: Problem, sheet: TableCells): WorkedOut | undefined {
  const all = MOMENT_FIELDS.map((field) => problem[field]);
  const limits = LIMIT_FIELDS.map((field) => problem[field]);
  const own = longestGap(all);
  const gap = own && (own.from < own.to ? own : gapBesideNow(own, problem.now));
  if (gap) {
    const dayStarts = middleOf(gap);
    // Limits written as 25:30 already say that the small hours are tomorrow's.
    const countsOn = hasTime(limits, DAY, 2 * DAY) && !hasTime(limits, 0, dayStarts);
    if (gap === own && countsOn) return { dayStarts, countsOn, gap };
    if (gap === own && contradictsItself(problem)) return { dayStarts, gap };
    const isDoubtful = gap.to - gap.from <= DAY / 2;
    if (isCuredAcrossMidnight(problem, dayStarts)) return { dayStarts, gap, isDoubtful };
  }
  const wide = longestGap([...all, Float64Array.of(problem.now)]);
  if (wide && wide.to - wide.from > DAY / 2 && !hasTime(limits, DAY, Infinity)) {
    const value = clockText(middleOf(wide));
    sheet.findings.warn(
      `All times are read as one day, so ${clockText(wide.from)} comes before ${clockText(wide.to)}. ` +
        `If the table runs across midnight, set dayStarts=${value}.`,
      [],
      { name: "dayStarts", value, label: "Read across midnight" },
    );
  }
  return undefined;
}

function noteDay({ findings }: TableCells, dayStarts: number, found?: WorkedOut): void {
  const rule = `Times before ${clockText(dayStarts)} are read as the next day`;
  if (!found) return findings.note(`${rule}.`);
  const { from, to } = found.gap;
  const message =
    "The table runs across midnight, and the day starts after the longest gap between its times, " +
    `${clockText(from)} to ${clockText(to)}. ${rule}; the option dayStarts changes that.`;
  if (!found.isDoubtful) return findings.note(message);
  findings.warn(message, [], { name: "dayStarts", value: "00:00", label: "Read as one day" });
}

/** A window of 18:00 to 08:00 is a long night or a slip, and the gaps cannot tell which. */
function refuseBackwardWindows(problem: Problem, sheet: TableCells): void {
  problem.windowEnd.forEach((end, row) => {
    if (!(problem.windowStart[row] > end)) return;
    const start = spotOf(sheet, "windowStart", row);
    const message =
      `This window ends before its start in ${addressAt(start)}. Correct one of them or, if it ` +
      "runs across midnight, set dayStarts or write the end like 26:00.";
    sheet.findings.fault(spotOf(sheet, "windowEnd", row), message, undefined, start);
  });
}

/** Moves the clock times that belong to the next day. Returns when the day starts, if not at 00:00. */
export function wrapMidnight(
  problem: Problem,
  given: number | undefined,
  sheet: TableCells,
): Day | undefined {
  const found = given === undefined ? workOutDay(problem, sheet) : undefined;
  const dayStarts = given ?? found?.dayStarts ?? 0;
  if (dayStarts > 0) {
    const columns = MOMENT_FIELDS.map((field) => problem[field]);
    if (hasTime([...columns, Float64Array.of(problem.now)], 0, dayStarts)) {
      noteDay(sheet, dayStarts, found);
    }
    for (const times of columns)
      times.forEach((time, row) => (times[row] = wrapped(time, dayStarts)));
  }
  if (given === undefined) refuseBackwardWindows(problem, sheet);
  if (dayStarts === 0) return undefined;
  return found?.countsOn ? { dayStarts, countsOn: true } : { dayStarts };
}
