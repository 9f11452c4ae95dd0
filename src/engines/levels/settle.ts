import { penaltyAt } from "../../model";
import { idealOnGrid, idealStart, wantedStarts } from "../paper/ideal";
import { isConvex, leastTotal } from "./least-total";
import type { Starts } from "./limits";
import type { Reach } from "./reach";

/** Picks, among the plans within some ranges of starts, one that wastes little. */
export class Settler {
  constructor(
    private readonly reach: Reach,
    private readonly range: Starts,
  ) {}

  /** A plan that starts nothing sooner than `earliest`, and whether no such plan has a smaller sum. */
  settle(earliest: Float64Array, effort: number): { start: Float64Array; isLeast: boolean } {
    const { pricing, propagator } = this.reach;
    const { problem } = pricing;
    const isEarly = (row: number): boolean =>
      problem.earlyWeight[row] > 0 && earliest[row] < problem.windowStart[row] - pricing.tolerance;
    let start: Float64Array | undefined = earliest;
    if (propagator.network.order.some(isEarly)) {
      start = isConvex(pricing) ? leastTotal(propagator, this.range, earliest, effort) : undefined;
    }
    const isLeast = start !== undefined;
    if (!start) {
      const pushed = this.towards(this.cheapestStarts(), earliest, this.range.until);
      const eased = this.forFree(this.cheapestStarts(), earliest, earliest);
      start =
        this.totalOf(pushed) < this.totalOf(eased)
          ? this.forFree(this.cheapestStarts(), pushed, earliest)
          : eased;
    }
    const wanted = problem.kind === "machines" ? wantedStarts(problem) : earliest;
    return { start: start === wanted ? start : this.forFree(wanted, start, earliest), isLeast };
  }

  /** Where each row would pay least if it were alone. */
  private cheapestStarts(): Float64Array {
    const { pricing } = this.reach;
    return pricing.problem.windowStart.map((opens, row) =>
      opens > -Infinity ? idealOnGrid(pricing, row, idealStart(pricing, row, opens)) : opens,
    );
  }

  /** The earliest plan from `from` on that has each row at its target, or as near as `until` allows. */
  private towards(targets: Float64Array, from: Float64Array, until: Float64Array): Float64Array {
    const { propagator } = this.reach;
    const latest = propagator.latest(until).start;
    const aims = from.map((first, row) =>
      targets[row] > first
        ? Math.max(first, Math.min(propagator.rules.firstFrom(row, targets[row]), latest[row]))
        : first,
    );
    return propagator.earliest(aims).start;
  }

  /** Moves a plan towards targets as far as no row pays more for it. */
  private forFree(
    targets: Float64Array,
    start: Float64Array,
    earliest: Float64Array,
  ): Float64Array {
    const { pricing, limits } = this.reach;
    const { from, until } = limits.atLevel(start.map((time, row) => penaltyAt(pricing, row, time)));
    return this.towards(
      targets,
      from.map((first, row) =>
        Math.max(earliest[row], first < start[row] - pricing.tolerance ? first : start[row]),
      ),
      until.map((last, row) => Math.max(start[row], Math.min(last, this.range.until[row]))),
    );
  }

  private totalOf(start: Float64Array): number {
    return start.reduce((sum, time, row) => sum + penaltyAt(this.reach.pricing, row, time), 0);
  }
}
