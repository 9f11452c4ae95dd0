import { curveAt, type Curve } from "./curve";
import { precisionOf, type Precision } from "./precision";
import { finishOf, type Problem } from "./problem";

export type Side = "early" | "late";

/** What it takes to price a start. */
export interface Pricing extends Precision {
  readonly problem: Problem;
}

export function pricingOf(problem: Problem): Pricing {
  return { problem, ...precisionOf(problem) };
}

/** A curve that stays under a level this far out is taken never to pass it. */
const FAR = 1e30;

function weighted(weight: number, curve: Curve | undefined, units: number): number {
  if (weight === 0 || !(units > 0)) return 0;
  if (curve === undefined) return weight * units;
  const cost = weight * curveAt(curve, units);
  return Number.isNaN(cost) ? Infinity : cost;
}

/** What a machine pays for starting this long before its window. Infinity on overflow. */
export function earlyCost(problem: Problem, machine: number, amount: number): number {
  return weighted(
    problem.earlyWeight[machine],
    problem.earlyCurve[machine],
    amount / problem.penaltyUnit,
  );
}

/** What a machine pays for finishing this long after its window. Infinity on overflow. */
export function lateCost(problem: Problem, machine: number, amount: number): number {
  return weighted(
    problem.lateWeight[machine],
    problem.lateCurve[machine],
    amount / problem.penaltyUnit,
  );
}

/** How long before its Window start a machine starts, or 0. */
export function earlyBy({ problem, tolerance }: Pricing, machine: number, start: number): number {
  const amount = problem.windowStart[machine] - start;
  return amount > tolerance ? amount : 0;
}

/** How long after its Window end a machine finishes, or 0. */
export function lateBy(pricing: Pricing, machine: number, start: number, mode = 0): number {
  const { problem, tolerance } = pricing;
  const amount = finishOf(problem, machine, start, mode) - problem.windowEnd[machine];
  return amount > tolerance ? amount : 0;
}

/** The dearer of a machine's two sides. */
export function costOf(problem: Problem, machine: number, early: number, late: number): number {
  return Math.max(
    early > 0 ? earlyCost(problem, machine, early) : 0,
    late > 0 ? lateCost(problem, machine, late) : 0,
  );
}

/** What a row pays for this start (φ). */
export function penaltyAt(pricing: Pricing, machine: number, start: number, mode = 0): number {
  const early = earlyBy(pricing, machine, start);
  return costOf(pricing.problem, machine, early, lateBy(pricing, machine, start, mode));
}

/** The penalty with rounding taken for the worse (1) or the better (-1). Overlapping ranges tie. */
export function penaltyBound(
  pricing: Pricing,
  machine: number,
  start: number,
  direction: 1 | -1,
): number {
  const blur = direction * pricing.tolerance;
  const early = earlyBy(pricing, machine, start);
  const late = lateBy(pricing, machine, start);
  return costOf(pricing.problem, machine, early && early + blur, late && late + blur);
}

/** The last point from `low` to `high` at which a test holds, given that it holds up to there. */
export function lastWhere(holds: (at: number) => boolean, low: number, high: number): number {
  for (let round = 0; round < 60; round++) {
    const middle = low + (high - low) / 2;
    if (middle === low || middle === high) break;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** The longest that a machine can be early or late while paying no more than `level`. */
export function allowance(problem: Problem, side: Side, machine: number, level: number): number {
  const weight = (side === "early" ? problem.earlyWeight : problem.lateWeight)[machine];
  if (weight === 0) return Infinity;
  const curve = (side === "early" ? problem.earlyCurve : problem.lateCurve)[machine];
  if (!curve) return (level / weight) * problem.penaltyUnit;

  // A flat stretch at exactly this level must count, however the level was rounded.
  const ceiling = level * (1 + 4 * Number.EPSILON);
  const isAllowed = (amount: number): boolean =>
    weighted(weight, curve, amount / problem.penaltyUnit) <= ceiling;
  let low = 0;
  let high = problem.penaltyUnit;
  while (isAllowed(high)) {
    if (high > FAR) return Infinity;
    low = high;
    high *= 8;
  }
  return lastWhere(isAllowed, low, high);
}

export function worstPenaltyOf(pricing: Pricing, starts: Float64Array): number {
  let worst = 0;
  for (let row = 0; row < starts.length; row++)
    worst = Math.max(worst, penaltyAt(pricing, row, starts[row]));
  return worst;
}
