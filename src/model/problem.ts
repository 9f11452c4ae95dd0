import { afterWork } from "./calendar";
import type { Curve } from "./curve";
import { noPrecedences, type Links, type Precedences } from "./links";
import type { Mode, Resource } from "./resources";

export type TableKind = "machines" | "jobs";

/**
 * A table as plain data, which is never changed once read: each array has an entry per row. All
 * times share one unit. A missing lower limit is -Infinity and a missing upper limit is Infinity.
 */
export interface Problem {
  readonly kind: TableKind;
  readonly rowCount: number;
  /** How long the work takes (t); the least of its modes'. NaN for a row that only waits. */
  readonly duration: Float64Array;
  /** Hard limits on the start (k and K). */
  readonly earliestStart: Float64Array;
  readonly latestStart: Float64Array;
  /** Starting before the one or finishing after the other costs a penalty (a and b). */
  readonly windowStart: Float64Array;
  readonly windowEnd: Float64Array;
  /** Hard limits on the next start (d1 and d2). The first is finite only on a row that waits. */
  readonly nextEarliest: Float64Array;
  readonly nextLatest: Float64Array;
  /** A hard limit on the finish. */
  readonly finishBy: Float64Array;
  /** NaN where the start is free. Replaces Earliest and Latest start. */
  readonly fixedStart: Float64Array;
  /** NaN where the work has not started. Replaces Fixed start too. */
  readonly actualStart: Float64Array;
  /** NaN where it has not finished. A row that has one has an actual start. */
  readonly actualFinish: Float64Array;
  readonly earlyWeight: Float64Array;
  readonly lateWeight: Float64Array;
  /** The curves of the penalties (ψ1 and ψ2); a row with no entry is linear. Empty if all are. */
  readonly earlyCurve: readonly (Curve | undefined)[];
  readonly lateCurve: readonly (Curve | undefined)[];
  /** What each row's next cycle waits for (N). A row names a feeder once, and a feeder has work. */
  readonly links: Links;
  /** What each row waits for within its cycle: the step before it, and Starts after. */
  readonly precedences: Precedences;
  readonly resources: readonly Resource[];
  /**
   * The ways to run each row, of which a plan picks one; rows may share a list. Empty where no row
   * has resources or working hours, and otherwise each row with work has at least one.
   */
  readonly modes: readonly (readonly Mode[])[];
  /** The number of the row's order, and of its family for changeovers; -1 for none. */
  readonly order: Int32Array;
  readonly family: Int32Array;
  /** 0 where the work must fit between an opening and a closing time. */
  readonly canPause: Uint8Array;
  /** The length of time that penalties count as 1: 60 for minutes when times are in seconds. */
  readonly penaltyUnit: number;
  /** What was taken off every time in reading, so the cells were rounded at that size. */
  readonly offset: number;
  /** Free starts fall on multiples of this; 0 for no grid. */
  readonly step: number;
  /** No free start comes before this; -Infinity when unset. */
  readonly now: number;
  /** No row without an Earliest start begins before this. Finite in a job table, and only there. */
  readonly planStart: number;
  /** Each row's finish and next start are at most its start plus this; Infinity when unset. */
  readonly every: number;
  /** The finest difference in time that matters: a second, or 0 for plain numbers with no unit. */
  readonly second: number;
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
    kind: "machines",
    rowCount,
    duration: column(NaN),
    earliestStart: column(-Infinity),
    latestStart: column(Infinity),
    windowStart: column(-Infinity),
    windowEnd: column(Infinity),
    nextEarliest: column(-Infinity),
    nextLatest: column(Infinity),
    finishBy: column(Infinity),
    actualFinish: column(NaN),
    fixedStart: column(NaN),
    actualStart: column(NaN),
    earlyWeight: column(1),
    lateWeight: column(1),
    earlyCurve: [],
    lateCurve: [],
    links,
    precedences: noPrecedences(rowCount),
    resources: [],
    modes: [],
    order: new Int32Array(rowCount).fill(-1),
    family: new Int32Array(rowCount).fill(-1),
    canPause: new Uint8Array(rowCount).fill(1),
    penaltyUnit: 1,
    offset: 0,
    step: 0,
    now: -Infinity,
    planStart: -Infinity,
    every: Infinity,
    second: 0,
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

/** The first start that a free row's own limits allow, steps and working hours aside. */
export function releaseOf({ earliestStart, planStart, now }: Problem, row: number): number {
  return Math.max(now, earliestStart[row] > -Infinity ? earliestStart[row] : planStart);
}

/**
 * When a row finishes if it starts then and runs that way; Infinity if its working hours run out.
 * An operation that has started and not finished ends no sooner than `now`.
 */
export function finishOf(problem: Problem, row: number, start: number, mode = 0): number {
  if (problem.kind === "machines") return start + problem.duration[row];
  if (!Number.isNaN(problem.actualFinish[row])) return problem.actualFinish[row];
  const way: Mode | undefined = problem.modes[row]?.[mode];
  const finish = way ? afterWork(way.calendar, start, way.duration) : start + problem.duration[row];
  return hasStarted(problem, row) ? Math.max(finish, problem.now) : finish;
}

/** Whether a plan has more to settle than times: a choice of modes, or a resource in demand. */
export function isShared({ modes, resources }: Problem): boolean {
  const demanded = new Float64Array(resources.length);
  return modes.some(
    (ways) =>
      ways.length > 1 ||
      ways[0]?.demands.some(
        ({ resource, amount }) => (demanded[resource] += amount) > resources[resource].capacity,
      ),
  );
}

/** Later cycles are known only where nothing is shared and no work has to keep to hours. */
export function canRepeat(problem: Problem): boolean {
  return !isShared(problem) && !hasHours(problem);
}

export function hasHours({ modes }: Problem): boolean {
  return modes.some((ways) => ways.some(({ calendar }) => calendar));
}
