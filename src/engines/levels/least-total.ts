import { hasHours, penaltyAt, roundDown, roundUp, type Pricing } from "../../model";
import { ClosureGraph } from "./closure";
import type { Starts } from "./limits";
import type { Propagator } from "./propagate";

/** Arcs and rows looked at, for each unit of effort, before the descent settles for what it has. */
const WORK = 2e7;

/** Whether every penalty is convex in the start, and every arc a difference between two starts. */
export function isConvex({ problem }: Pricing): boolean {
  return (
    !hasHours(problem) && !problem.earlyCurve.some(Boolean) && !problem.lateCurve.some(Boolean)
  );
}

/** How fast a row's penalty changes as its start moves later, and for how long that rate holds. */
function slopeOf(pricing: Pricing, row: number, start: number): { slope: number; reach: number } {
  const { problem, tolerance, step } = pricing;
  const [opens, onTime] = [
    problem.windowStart[row],
    problem.windowEnd[row] - problem.duration[row],
  ];
  const [early, late] = [problem.earlyWeight[row], problem.lateWeight[row]];
  const balance =
    opens > onTime && early + late > 0 ? (early * opens + late * onTime) / (early + late) : NaN;
  const [fallsUntil, risesFrom] = Number.isNaN(balance) ? [opens, onTime] : [balance, balance];
  const [slope, end] =
    start < fallsUntil - tolerance
      ? [-early, fallsUntil]
      : start < risesFrom - tolerance
        ? [0, risesFrom]
        : [late, Infinity];
  const reach = roundDown(pricing, end) - start;
  if (reach > tolerance || step === 0) return { slope, reach };
  const change = penaltyAt(pricing, row, start + step) - penaltyAt(pricing, row, start);
  return { slope: (change * problem.penaltyUnit) / step, reach: step };
}

/**
 * The least sum of convex penalties within ranges of starts, by steepest descent from the earliest
 * plan (Murota, Discrete Convex Analysis). Each move delays the smallest set of rows that gains
 * most, so no start ends up later than it need be. Undefined if the work runs out.
 */
export function leastTotal(
  propagator: Propagator,
  range: Starts,
  earliest: Float64Array,
  effort: number,
): Float64Array | undefined {
  const { pricing, network, rules } = propagator;
  const { tails, heads, lag, order } = network;
  const { tolerance } = pricing;
  const start = earliest.slice();
  const slackOf = (arc: number): number => {
    const [from, to] = [tails.row[arc], heads.row[arc]];
    const tail = tails.atFinish[arc] ? rules.finish(from, start[from]) : start[from];
    const head = heads.atFinish[arc] ? rules.finish(to, start[to]) : start[to];
    return roundDown(pricing, head - tail - lag[arc]);
  };
  for (let left = WORK * effort; left > 0;) {
    const reach = new Float64Array(start.length);
    const graph = new ClosureGraph(start.length);
    for (const row of order) {
      const rate = slopeOf(pricing, row, start[row]);
      reach[row] = Math.min(rate.reach, range.until[row] - start[row]);
      graph.setCost(row, reach[row] > tolerance ? rate.slope : Infinity);
    }
    const slacks = Float64Array.from(tails.row, (_, arc) => slackOf(arc));
    slacks.forEach(
      (slack, arc) => slack <= 2 * tolerance && graph.require(tails.row[arc], heads.row[arc]),
    );
    const moves = graph.cheapestClosure(left);
    left -= graph.work + 4 * (order.length + slacks.length);
    if (!moves) return undefined;
    let length = Infinity;
    for (const row of order) if (moves[row]) length = Math.min(length, reach[row]);
    if (length === Infinity) return start;
    slacks.forEach((slack, arc) => {
      if (moves[tails.row[arc]] && !moves[heads.row[arc]]) length = Math.min(length, slack);
    });
    for (const row of order) if (moves[row]) start[row] = roundUp(pricing, start[row] + length);
  }
  return undefined;
}
