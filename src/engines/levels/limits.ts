import {
  allowance,
  isMachine,
  lowerLimitOf,
  pinnedStart,
  pinOf,
  releaseOf,
  type Curve,
  type Limit,
  type Problem,
  type Side,
} from "../../model";
import { earliestNamedTime } from "../paper/ideal";
import type { Propagator } from "./propagate";

/** The first and the last start of each row by its own limits, links aside. */
export interface Starts {
  readonly from: Float64Array;
  readonly until: Float64Array;
}

/** Stands in for the start of a machine table's plan: so early that it holds nothing back. */
function distantPast(problem: Problem): number {
  const first = Math.min(0, earliestNamedTime(problem));
  const work = problem.duration.reduce((sum, duration) => sum + (duration || 0) + problem.step, 0);
  return first - 2 * problem.links.lag.reduce((sum, lag) => sum + Math.abs(lag), work);
}

/** A table's hard limits as ranges of starts, and the ranges that a penalty level leaves of them. */
export class OwnLimits {
  readonly hard: Starts;
  /** The row whose Next latest is the tightest on each row's finish; -1 where Finish by is. */
  private readonly cappedBy: Int32Array;
  private readonly lastFinish: Float64Array;

  constructor(private readonly propagator: Propagator) {
    const { rules, pricing } = propagator;
    const { problem } = pricing;
    const { first, feeder, lag } = problem.links;
    this.lastFinish = problem.finishBy.slice();
    this.cappedBy = new Int32Array(problem.rowCount).fill(-1);
    for (let row = 0; row < problem.rowCount; row++) {
      for (let link = first[row]; link < first[row + 1]; link++) {
        if (problem.nextLatest[row] - lag[link] >= this.lastFinish[feeder[link]]) continue;
        this.lastFinish[feeder[link]] = problem.nextLatest[row] - lag[link];
        this.cappedBy[feeder[link]] = row;
      }
    }
    const past = problem.kind === "machines" ? distantPast(problem) : -Infinity;
    const [from, until] = [0, 0].map(() => new Float64Array(problem.rowCount).fill(NaN));
    for (let row = 0; row < problem.rowCount; row++) {
      if (!isMachine(problem, row)) continue;
      const pinned = pinnedStart(problem, row);
      const isFree = Number.isNaN(pinned);
      from[row] = rules.firstFrom(row, isFree ? Math.max(past, releaseOf(problem, row)) : pinned);
      until[row] = Math.min(
        isFree ? rules.lastUpTo(row, problem.latestStart[row]) : pinned,
        rules.lastFinishingBy(row, this.lastFinish[row]),
      );
    }
    this.hard = { from, until };
  }

  /** The starts that cost no more than a level, which may differ by row, less a margin of time. */
  atLevel(level: number | Float64Array, margin = 0): Starts {
    const { rules, network, pricing } = this.propagator;
    const { problem } = pricing;
    const known = new Map<Curve, Map<number, number>>();
    const allowed = (side: Side, row: number): number => {
      if (typeof level !== "number") return allowance(problem, side, row, level[row]);
      const curve = (side === "early" ? problem.earlyCurve : problem.lateCurve)[row];
      if (!curve) return Math.max(0, allowance(problem, side, row, level) - margin);
      const weight = (side === "early" ? problem.earlyWeight : problem.lateWeight)[row];
      const byWeight = known.get(curve) ?? known.set(curve, new Map()).get(curve)!;
      if (!byWeight.has(weight)) byWeight.set(weight, allowance(problem, side, row, level));
      return Math.max(0, byWeight.get(weight)! - margin);
    };
    const [from, until] = [this.hard.from.slice(), this.hard.until.slice()];
    for (const row of network.order) {
      if (problem.windowStart[row] > from[row]) {
        const first = problem.windowStart[row] - allowed("early", row);
        if (first > from[row] + pricing.tolerance) from[row] = rules.firstFrom(row, first);
      }
      if (problem.windowEnd[row] < Infinity) {
        const last = rules.lastFinishingBy(row, problem.windowEnd[row] + allowed("late", row));
        if (last < until[row]) until[row] = last;
      }
    }
    return { from, until };
  }

  /** The limit that sets a row's first start in a range. */
  lowerLimit(range: Starts, row: number): Limit {
    const isWindow = range.from[row] > this.hard.from[row];
    return isWindow ? { field: "windowStart", row } : lowerLimitOf(this.propagator.pricing, row);
  }

  /** The limit that sets its last start; undefined where only its working hours do. */
  upperLimit(range: Starts, row: number): Limit | undefined {
    const { rules, pricing } = this.propagator;
    if (range.until[row] < this.hard.until[row]) return { field: "windowEnd", row };
    if (
      this.lastFinish[row] < Infinity &&
      rules.lastFinishingBy(row, this.lastFinish[row]) <= range.until[row]
    ) {
      return this.cappedBy[row] < 0
        ? { field: "finishBy", row }
        : { field: "nextLatest", row: this.cappedBy[row] };
    }
    const hasLatest = pricing.problem.latestStart[row] < Infinity;
    return pinOf(pricing.problem, row) ?? (hasLatest ? { field: "latestStart", row } : undefined);
  }
}
