import { addressAt } from "../../cells/range";
import type { Problem } from "../../model/problem";
import { spotOf, type TableCells } from "../table/locate";
import { clockText, wrapped } from "./converter";
import { TIME_FIELDS } from "./time-columns";
import { SECONDS } from "./time-scale";

const DAY = SECONDS.d;
const LIMIT_FIELDS = TIME_FIELDS.filter(
  (field) => field !== "fixedStart" && field !== "actualStart",
);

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

function contradictsItself(problem: Problem): boolean {
  const { earliestStart, fixedStart, actualStart, nextLatest, links } = problem;
  for (let row = 0; row < problem.rowCount; row++) {
    if (earliestStart[row] > problem.latestStart[row]) return true;
    if (problem.windowStart[row] > problem.windowEnd[row]) return true;
    if (problem.nextEarliest[row] > nextLatest[row]) return true;
    if (nextLatest[row] === Infinity) continue;
    for (let link = links.first[row]; link < links.first[row + 1]; link++) {
      const feeder = links.feeder[link];
      const pinned = Number.isNaN(actualStart[feeder]) ? fixedStart[feeder] : actualStart[feeder];
      if (earliestStart[feeder] > nextLatest[row] || pinned > nextLatest[row]) return true;
    }
  }
  return false;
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

/** When the day starts, if the table runs across midnight, and the reason to give. */
function workOutDay(problem: Problem, sheet: TableCells): (Day & { why: string }) | undefined {
  const all = TIME_FIELDS.map((field) => problem[field]);
  const limits = LIMIT_FIELDS.map((field) => problem[field]);
  const gap = longestGap(all);
  if (gap && gap.from < gap.to) {
    const dayStarts = middleOf(gap);
    const why = `the day starts after the longest gap between its times, ${clockText(gap.from)} to ${clockText(gap.to)}`;
    // Limits written as 25:30 already say that the small hours are tomorrow's.
    const countsOn = hasTime(limits, DAY, 2 * DAY) && !hasTime(limits, 0, dayStarts);
    if (countsOn) return { dayStarts, countsOn, why };
    if (contradictsItself(problem)) return { dayStarts, why };
  }
  const wide = longestGap([...all, Float64Array.of(problem.now)]);
  if (wide && wide.to - wide.from > DAY / 2 && !hasTime(limits, DAY, Infinity)) {
    sheet.findings.note(
      `All times are read as one day, so ${clockText(wide.from)} comes before ${clockText(wide.to)}. ` +
        `If the table runs across midnight, set dayStarts=${clockText(middleOf(wide))}.`,
    );
  }
  return undefined;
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
  const found = given === undefined ? workOutDay(problem, sheet) : { dayStarts: given, why: "" };
  const { why, ...day } = found ?? { dayStarts: 0, why: "" };
  const { dayStarts } = day;
  if (dayStarts > 0) {
    const columns = TIME_FIELDS.map((field) => problem[field]);
    if (hasTime([...columns, Float64Array.of(problem.now)], 0, dayStarts)) {
      const rule = `Times before ${clockText(dayStarts)} are read as the next day`;
      sheet.findings.note(
        why
          ? `The table runs across midnight, and ${why}. ${rule}; the option dayStarts changes that.`
          : `${rule}.`,
      );
    }
    for (const times of columns)
      times.forEach((time, row) => (times[row] = wrapped(time, dayStarts)));
  }
  if (given === undefined) refuseBackwardWindows(problem, sheet);
  return dayStarts > 0 ? day : undefined;
}
