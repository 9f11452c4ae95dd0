import { pinnedStart, type Problem } from "./problem";

/** How times are compared and rounded in one problem. */
export interface Precision {
  /** Times this close are equal. */
  readonly tolerance: number;
  /** The power of ten by which `tidy` rounds. */
  readonly decimals: number;
  /** The grid of free starts; 0 for none. */
  readonly step: number;
}

/** About 45 rounding errors of a double: 40 microseconds on a date. */
const RELATIVE_TOLERANCE = 1e-14;

/** A time this many times the rest of the table stands for "whenever" or "never". */
const FAR = 1e9;

/**
 * The size of the times that can decide a start. A far limit, such as 1E+99 written for "whenever",
 * must not blur the rest of the table. Times are far only beside others that are near.
 */
function largestTime(problem: Problem, wanted: ArrayLike<number>): number {
  let largest = 0;
  for (let row = 0; row < problem.rowCount; row++)
    largest = Math.max(largest, problem.duration[row] || 0);
  const { lag } = problem.links;
  for (let link = 0; link < lag.length; link++) largest = Math.max(largest, Math.abs(lag[link]));

  for (let far = FAR * largest || Infinity; ; far = FAR * largest) {
    // The size of a lower limit counts only above 0, and that of an upper limit only below.
    let leastFar = problem.now >= far ? problem.now : Infinity;
    let isAnyNear = Math.abs(problem.now) < far;
    if (isAnyNear) largest = Math.max(largest, problem.now);
    for (let row = 0; row < problem.rowCount; row++) {
      const lower = Math.max(
        problem.earliestStart[row],
        problem.windowStart[row],
        problem.nextEarliest[row],
      );
      const upper = Math.min(
        problem.latestStart[row],
        problem.windowEnd[row],
        problem.nextLatest[row],
      );
      const pin = Math.abs(pinnedStart(problem, row));
      isAnyNear ||= Math.abs(lower) < far || Math.abs(upper) < far || pin < far;
      const size = Math.max(lower, -upper, pin || 0);
      if (size >= far) leastFar = Math.min(leastFar, size);
      else if (size > largest) largest = size;
    }
    if (!isAnyNear && leastFar < Infinity) largest = leastFar;
    else if (leastFar >= FAR * largest) break;
  }
  const far = FAR * largest || Infinity;
  for (let row = 0; row < wanted.length; row++) {
    const finish = problem.duration[row] + Math.abs(wanted[row]);
    if (finish > largest && finish < far) largest = finish;
  }
  return largest;
}

/** A row ends at most all the work, and all its lags, after the times that the table names. */
function lengthOfWork({ rowCount, duration, precedences, planStart }: Problem): number {
  let length = Math.abs(planStart) < Infinity ? Math.abs(planStart) : 0;
  for (let row = 0; row < rowCount; row++) length += duration[row] || 0;
  return precedences.lag.reduce((sum, lag) => sum + Math.max(0, lag), length);
}

/** `wanted` is where each machine would start, for an engine that aims at no lower limit. */
export function precisionOf(problem: Problem, wanted?: Float64Array): Precision {
  const size = wanted
    ? largestTime(problem, wanted)
    : largestTime(problem, []) + lengthOfWork(problem);
  const tolerance = RELATIVE_TOLERANCE * (size + Math.abs(problem.offset));
  const digits = Math.floor(-Math.log10(tolerance * 100));
  return {
    tolerance,
    decimals: Number(`1e${Math.min(22, Math.max(0, digits))}`),
    step: problem.step > tolerance ? problem.step : 0,
  };
}

/** Takes the rounding error off a computed time: 0.30000000000000004 becomes 0.3, and a third stays a third. */
export function tidy({ tolerance, decimals }: Precision, time: number): number {
  const round = Math.round(time * decimals) / decimals;
  // Adding 0 turns -0 into 0.
  return (Math.abs(round - time) <= tolerance / 4 ? round : time) + 0;
}

/** The first point of the grid at or after a time. */
export function roundUp({ tolerance, step }: Precision, time: number): number {
  return step === 0 ? time : Math.ceil((time - tolerance) / step) * step;
}

/** The last point of the grid at or before a time. */
export function roundDown({ tolerance, step }: Precision, time: number): number {
  return step === 0 ? time : Math.floor((time + tolerance) / step) * step;
}
