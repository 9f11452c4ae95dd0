import { countText } from "../../cells";
import { pinnedStart, releaseOf, type Interval, type Problem } from "../../model";
import { HEADERS } from "../table/fields";
import { isWeekly } from "./hours";
import { SHOP_LIMITS } from "./limits";
import type { Timetable } from "./timetable";
import type { Work } from "./work";

/** The times that can hold work back. Upper limits never call for a later plan. */
const HOLDING_BACK = [
  "earliestStart",
  "windowStart",
  "nextEarliest",
  "fixedStart",
  "actualStart",
  "actualFinish",
] as const;

export const TEN_YEARS = "the limit of ten years of working hours";

/** The first time at which any row can start. */
export function beginningOf(problem: Problem): number {
  let first = Infinity;
  for (let row = 0; row < problem.rowCount; row++) {
    const pinned = pinnedStart(problem, row);
    const start = Number.isNaN(pinned) ? releaseOf(problem, row) : pinned;
    if (start < first && start > -Infinity) first = start;
  }
  // Beyond this, days can no longer be counted one by one.
  return Math.abs(first) < 1e14 ? first : 0;
}

/**
 * How far weekly hours must be laid out. Once the last dated row and lower limit have passed, every
 * week is like the next, so a week in which nothing runs or waits out a lag can be cut from a plan at
 * no cost. If there is a plan, a best one therefore ends within `weeks` of then, which the caller
 * sums over the operations, and the lags.
 */
export function reachOf(work: Work, timetable: Timetable, begins: number, weeks: number): Interval {
  const { problem, findings } = work;
  const { almanac, rows } = timetable;
  const limit = begins + SHOP_LIMITS.days * almanac.day;
  if (!rows.some(({ period }) => isWeekly(period))) return [begins, limit];
  let last = Math.max(begins, problem.now);
  for (const field of HOLDING_BACK) {
    problem[field].forEach((time, row) => {
      if (time > last) last = time;
      const spot = time > limit && findings.isNew(TEN_YEARS) && work.spotAt(field, row);
      const why = `which is past ${TEN_YEARS}, counted from the first start.`;
      if (spot) findings.refuse(spot, HEADERS[field], { why });
    });
  }
  for (const { period } of rows) last = Math.max(last, almanac.endOf(period));
  for (const { lag } of [problem.precedences, problem.links]) {
    for (const length of lag) last += Math.abs(length);
  }
  const week = 7 * almanac.day;
  // Starts on a grid repeat only when both the grid and the week do.
  const isWeeklyGrid =
    problem.step === 0 || Math.abs(week / problem.step - Math.round(week / problem.step)) < 1e-9;
  const end = isWeeklyGrid ? Math.min(limit, last + (weeks + 1) * week) : limit;
  const mostWeeks = Math.max(4, Math.floor(SHOP_LIMITS.intervals / timetable.stretchesPerWeek()));
  if (end <= begins + mostWeeks * week) return [begins, end];
  findings.warn(
    `So many resources have hours of their own that these are laid out for ${countText(mostWeeks)} weeks only, and no plan runs past them.`,
  );
  return [begins, begins + mostWeeks * week];
}
