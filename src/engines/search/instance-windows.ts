import { earlyCost, lateCost } from "../../model";
import { finishIn, type Instance, type Schedule } from "./instance";

/** What a row pays for starting at this tick. */
export function earlyCostAt(
  { problem, clock, windowStart }: Instance,
  row: number,
  start: number,
): number {
  const ticks = windowStart[row] - start;
  return ticks > 0 ? earlyCost(problem, row, ticks * clock.length) : 0;
}

/** What a row pays for finishing at this tick. */
export function lateCostAt(
  { problem, clock, windowEnd }: Instance,
  row: number,
  finish: number,
): number {
  const ticks = finish - windowEnd[row];
  return ticks > 0 ? lateCost(problem, row, ticks * clock.length) : 0;
}

export function costAt(instance: Instance, row: number, start: number, finish: number): number {
  return Math.max(earlyCostAt(instance, row, start), lateCostAt(instance, row, finish));
}

export interface Costs {
  readonly worst: number;
  readonly total: number;
}

export function costsOf(instance: Instance, { start, way }: Schedule): Costs {
  let [worst, total] = [0, 0];
  for (const row of instance.operations) {
    const cost = costAt(
      instance,
      row,
      start[row],
      finishIn(instance.ways[row][way[row]], start[row]),
    );
    worst = Math.max(worst, cost);
    total += cost;
  }
  return { worst, total };
}

/** Penalties that differ by less than this share are equal. */
const SAME = 1e-11;

/** The level to ask for in order to beat this one. Negative for 0, which nothing beats. */
export function justBelow(level: number): number {
  return level > 0 ? level * (1 - 4 * SAME) : -1;
}

/** Whether a cost keeps within a level, rounding errors aside. */
export function isWithin(cost: number, level: number): boolean {
  return cost <= level * (1 + SAME);
}

/** The last whole number from `low` to `high` that passes a test, which `low` is taken to pass. */
function lastPassing(passes: (at: number) => boolean, low: number, high: number): number {
  if (passes(high)) return high;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** The first start, from its release on, at which a row's earliness costs no more than `level`. */
export function releaseAt(instance: Instance, row: number, level: number): number {
  const { problem, clock } = instance;
  const [release, wanted] = [instance.release[row], instance.windowStart[row]];
  if (!(wanted > release)) return release;
  if (problem.earlyCurve[row]) {
    const passes = (negated: number): boolean =>
      isWithin(earlyCostAt(instance, row, -negated), level);
    return 0 - lastPassing(passes, -Math.ceil(wanted), -release);
  }
  const allowed =
    (level * (1 + SAME) * problem.penaltyUnit) / problem.earlyWeight[row] / clock.length;
  const whole = Math.ceil(wanted);
  return Math.max(release, whole - Math.floor(whole - wanted + allowed));
}

/** The last finish, up to its hard limit and the horizon, at which its lateness costs no more. */
export function deadlineAt(instance: Instance, row: number, level: number): number {
  const { problem, clock } = instance;
  const [limit, due] = [
    Math.min(instance.finishBy[row], instance.horizon),
    instance.windowEnd[row],
  ];
  if (!(due < limit)) return limit;
  const whole = Math.floor(due);
  if (problem.lateCurve[row]) {
    return lastPassing(
      (finish) => isWithin(lateCostAt(instance, row, finish), level),
      whole,
      limit,
    );
  }
  const allowed =
    (level * (1 + SAME) * problem.penaltyUnit) / problem.lateWeight[row] / clock.length;
  return Math.min(limit, whole + Math.floor(due - whole + allowed));
}

/** By row: the first start and the last finish. `latestStart` binds beside them. */
export interface Windows {
  readonly release: Float64Array;
  readonly deadline: Float64Array;
}

/** The limits within which no row pays more than `level`, which is 0 or more; Infinity for the hard ones. */
export function windowsAt(instance: Instance, level: number): Windows {
  const release = new Float64Array(instance.rowCount);
  const deadline = new Float64Array(instance.rowCount);
  for (const row of instance.operations) {
    release[row] = releaseAt(instance, row, level);
    deadline[row] = deadlineAt(instance, row, level);
  }
  return { release, deadline };
}

/** The least worst penalty on ticks that is above a level; Infinity if the hard limits allow none. */
export function levelAbove(instance: Instance, level: number): number {
  let least = Infinity;
  for (const row of instance.operations) {
    const [release, deadline] = [releaseAt(instance, row, level), deadlineAt(instance, row, level)];
    if (release > instance.release[row])
      least = Math.min(least, earlyCostAt(instance, row, release - 1));
    if (deadline < Math.min(instance.finishBy[row], instance.horizon)) {
      least = Math.min(least, lateCostAt(instance, row, deadline + 1));
    }
  }
  return least;
}
