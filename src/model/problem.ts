import type { Curve } from "./curve";

/**
 * The precedence sets (N), row by row. Row i waits for `feeder[l]`, plus `lag[l]`, for each l from
 * `first[i]` up to `first[i + 1]`. A row names a feeder once, in any order, and a feeder is a machine.
 */
export interface Links {
  readonly first: Int32Array;
  readonly feeder: Int32Array;
  readonly lag: Float64Array;
}

/**
 * A machine table as numbers: each array has an entry per row. All times share one unit. A missing
 * lower limit is -Infinity and a missing upper limit is Infinity.
 */
export interface Problem {
  readonly rowCount: number;
  /** t. NaN for a row that only waits. */
  readonly duration: Float64Array;
  /** k */
  readonly earliestStart: Float64Array;
  /** K */
  readonly latestStart: Float64Array;
  /** a */
  readonly windowStart: Float64Array;
  /** b */
  readonly windowEnd: Float64Array;
  /** d1. Finite only on a row that waits for something. */
  readonly nextEarliest: Float64Array;
  /** d2 */
  readonly nextLatest: Float64Array;
  /** NaN where the start is free. Replaces Earliest and Latest start. */
  readonly fixedStart: Float64Array;
  /** NaN where the machine has not started. Replaces Fixed start too. */
  readonly actualStart: Float64Array;
  readonly earlyWeight: Float64Array;
  readonly lateWeight: Float64Array;
  /** ψ1 by row; a row with no entry is linear. Empty when the whole table is linear. */
  readonly earlyCurve: readonly (Curve | undefined)[];
  /** ψ2, likewise. */
  readonly lateCurve: readonly (Curve | undefined)[];
  readonly links: Links;
  /** The length of time that penalties count as 1: 60 for minutes when times are in seconds. */
  readonly penaltyUnit: number;
  /** Free starts fall on multiples of this; 0 for no grid. */
  readonly step: number;
  /** No free start comes before this; -Infinity when unset. */
  readonly now: number;
}

/** `minmax` is the paper's plan; the others keep its worst penalty and waste less. */
export type Goal = "minmax" | "efficient" | "total";

/** False for a row that only waits, such as a truck. */
export function isMachine(problem: Problem, row: number): boolean {
  return !Number.isNaN(problem.duration[row]);
}

/** A problem with every cell blank, for the caller to fill. */
export function blankProblem(rowCount: number, links: Links): Problem {
  const column = (blank: number): Float64Array => new Float64Array(rowCount).fill(blank);
  return {
    rowCount,
    duration: column(NaN),
    earliestStart: column(-Infinity),
    latestStart: column(Infinity),
    windowStart: column(-Infinity),
    windowEnd: column(Infinity),
    nextEarliest: column(-Infinity),
    nextLatest: column(Infinity),
    fixedStart: column(NaN),
    actualStart: column(NaN),
    earlyWeight: column(1),
    lateWeight: column(1),
    earlyCurve: [],
    lateCurve: [],
    links,
    penaltyUnit: 1,
    step: 0,
    now: -Infinity,
  };
}

export function hasStarted(problem: Problem, machine: number): boolean {
  return !Number.isNaN(problem.actualStart[machine]);
}

/** A machine's actual or else fixed start; NaN where it is free. */
export function pinnedStart(problem: Problem, machine: number): number {
  return hasStarted(problem, machine) ? problem.actualStart[machine] : problem.fixedStart[machine];
}

/** How long after a feeder's start the row on this link is ready: t + lag. */
export function leadTime({ duration, links }: Problem, link: number): number {
  return duration[links.feeder[link]] + links.lag[link];
}
