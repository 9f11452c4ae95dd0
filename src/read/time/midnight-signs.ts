import { pinnedStart, type Problem } from "../../model";
import { SECONDS } from "./time-scale";

const HALF_DAY = SECONDS.d / 2;

/** Whether some limits cannot hold while all times are read as one day. */
export function contradictsItself(problem: Problem): boolean {
  const { earliestStart, nextLatest, links } = problem;
  for (let row = 0; row < problem.rowCount; row++) {
    if (earliestStart[row] > problem.latestStart[row]) return true;
    if (problem.windowStart[row] > problem.windowEnd[row]) return true;
    if (problem.nextEarliest[row] > nextLatest[row]) return true;
    if (nextLatest[row] === Infinity) continue;
    for (let link = links.first[row]; link < links.first[row + 1]; link++) {
      const feeder = links.feeder[link];
      const pinned = pinnedStart(problem, feeder);
      if (earliestStart[feeder] > nextLatest[row] || pinned > nextLatest[row]) return true;
    }
  }
  return false;
}

/** By row, the first time by which it, or anything that follows it within the cycle, is wanted. */
function wantedBy(problem: Problem): Float64Array {
  const { precedences, windowEnd, latestStart, finishBy } = problem;
  const own = windowEnd.map((end, row) => {
    const pinned = pinnedStart(problem, row);
    return Math.min(end, finishBy[row], Number.isNaN(pinned) ? latestStart[row] : pinned);
  });
  const wanted = new Float64Array(own.length).fill(Infinity);
  for (const source of [...own.keys()].sort((one, other) => own[one] - own[other] || 0)) {
    const open = [source];
    for (let row = open.pop(); row !== undefined; row = open.pop()) {
      if (wanted[row] <= own[source]) continue;
      wanted[row] = own[source];
      for (let link = precedences.first[row]; link < precedences.first[row + 1]; link++) {
        open.push(precedences.feeder[link]);
      }
    }
  }
  return wanted;
}

/** Where a job table with no `now` begins. */
function firstStart({ kind, now, earliestStart, windowStart, actualStart }: Problem): number {
  if (kind === "machines" || now > -Infinity) return -Infinity;
  let first = Infinity;
  for (const times of [earliestStart, windowStart, actualStart]) {
    for (const time of times) if (time > -Infinity && time < first) first = time;
  }
  return first < Infinity ? first : -Infinity;
}

/**
 * Whether reading all as one day puts a fact in the future, a row past its limit, or a row half a
 * day out, in a way that starting the day at `dayStarts` cures. Live sheets use the same signs.
 */
export function isCuredAcrossMidnight(problem: Problem, dayStarts: number): boolean {
  const { now, earliestStart, latestStart, windowStart, actualStart, links } = problem;
  /** The first should come before the second, and does once the second is tomorrow's. */
  const crosses = (first: number, second: number, margin = 0): boolean =>
    second >= 0 && second < dayStarts && dayStarts <= first && first - second > margin;
  const planStart = firstStart(problem);
  const startsFrom = earliestStart.map((earliest, row) => {
    const pinned = pinnedStart(problem, row);
    if (!Number.isNaN(pinned)) return pinned;
    return Math.max(now, earliest > -Infinity ? earliest : planStart);
  });
  const wanted = problem.kind === "jobs" ? wantedBy(problem) : undefined;
  return startsFrom.some((from, row) => {
    const pinned = pinnedStart(problem, row);
    const isFree = Number.isNaN(pinned);
    const finished = problem.actualFinish[row];
    for (let link = links.first[row]; link < links.first[row + 1]; link++) {
      const feeder = links.feeder[link];
      const opens = Math.max(startsFrom[feeder], windowStart[feeder]);
      if (crosses(startsFrom[feeder], problem.nextLatest[row])) return true;
      if (crosses(opens, problem.nextLatest[row], HALF_DAY)) return true;
      if (crosses(opens, problem.nextEarliest[row], HALF_DAY)) return true;
    }
    return (
      crosses(actualStart[row], now) ||
      crosses(finished, now) ||
      crosses(actualStart[row], finished) ||
      (isFree && crosses(from, latestStart[row])) ||
      crosses(from, problem.finishBy[row]) ||
      crosses(from, problem.windowEnd[row], HALF_DAY - (problem.duration[row] || 0)) ||
      crosses(windowStart[row], isFree ? latestStart[row] : pinned, HALF_DAY) ||
      crosses(earliestStart[row], pinned, HALF_DAY) ||
      (wanted !== undefined && crosses(Math.max(from, windowStart[row]), wanted[row], HALF_DAY))
    );
  });
}
