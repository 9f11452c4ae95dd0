import { penaltyAt, type Limit, type Pricing } from "../../model";
import type { Rules } from "../engine";
import { OwnLimits, type Starts } from "./limits";
import { EVERY, LINK, MAX_WAIT } from "./network";
import { Propagator, type Propagated } from "./propagate";

/** A plan within some ranges of starts, or the rules that forbid one. */
export type Reached =
  | {
      /** The earliest plan, once feeders are chosen for each Next earliest. */
      readonly start: Float64Array;
      /** Whether any feeder had to be chosen. */
      readonly hasChosen: boolean;
    }
  | { readonly start?: undefined; rules(): Rules };

/** Indices in the order of their first mention. A set would be slow for a chain of 100,000. */
function distinct(indices: readonly number[]): number[] {
  const isSeen = new Uint8Array(indices.reduce((most, index) => Math.max(most, index + 1), 0));
  const firsts: number[] = [];
  for (const index of indices) {
    if (!isSeen[index]) firsts.push(index);
    isSeen[index] = 1;
  }
  return firsts;
}

/**
 * Tells whether a plan fits given ranges of starts. Every rule but Next earliest says "if this one is
 * late, that one must be too", so there is an earliest plan and a latest. One exists if the earliest
 * keeps the upper limits and the latest meets every Next earliest.
 */
export class Reach {
  readonly propagator: Propagator;
  readonly limits: OwnLimits;
  private readonly waiting: number[] = [];

  constructor(readonly pricing: Pricing) {
    this.propagator = new Propagator(pricing);
    this.limits = new OwnLimits(this.propagator);
    pricing.problem.nextEarliest.forEach(
      (limit, row) => limit > -Infinity && this.waiting.push(row),
    );
  }

  within(range: Starts): Reached {
    const earliest = this.propagator.earliest(range.from, range.until);
    const { loop } = earliest;
    if (loop) return { rules: () => this.rulesOf(loop, []) };
    const late = this.propagator.network.order.find((row) =>
      this.isPast(earliest.start, range, row),
    );
    if (late !== undefined) return { rules: () => this.chainTo(earliest, range, late) };

    const unmet = this.waiting.filter((row) => !this.meets(row, earliest.start));
    if (unmet.length === 0) return { start: earliest.start, hasChosen: false };
    const latest = this.propagator.latest(range.until);
    const missed = unmet.find((row) => !this.canMeet(row, latest.start));
    if (missed !== undefined) return { rules: () => this.chainsFrom(latest, range, missed) };
    const from = earliest.start;
    for (const row of unmet)
      if (!this.meets(row, from)) this.holdBackFeeder(row, from, latest.start);
    return { start: this.propagator.earliest(from).start, hasChosen: true };
  }

  isPast(start: Float64Array, { until }: Starts, row: number): boolean {
    return start[row] === Infinity || start[row] > until[row] + this.pricing.tolerance;
  }

  /** When a row's next cycle could start. */
  nextStart(row: number, start: Float64Array): number {
    const { first, feeder, lag } = this.pricing.problem.links;
    let next = -Infinity;
    for (let link = first[row]; link < first[row + 1]; link++) {
      next = Math.max(
        next,
        this.propagator.rules.finish(feeder[link], start[feeder[link]]) + lag[link],
      );
    }
    return next;
  }

  meets(row: number, start: Float64Array): boolean {
    return (
      this.nextStart(row, start) >= this.pricing.problem.nextEarliest[row] - this.pricing.tolerance
    );
  }

  /** The first start at which the feeder on a link meets a row's Next earliest, if the latest plan allows it. */
  private startToMeet(row: number, link: number, latest: Float64Array): number | undefined {
    const { links, nextEarliest } = this.pricing.problem;
    const last = latest[links.feeder[link]];
    const start = this.propagator.rules.firstFinishingFrom(
      links.feeder[link],
      nextEarliest[row] - links.lag[link],
    );
    return start < Infinity && start <= last + 2 * this.pricing.tolerance
      ? Math.min(start, last)
      : undefined;
  }

  canMeet(row: number, latest: Float64Array): boolean {
    const { first } = this.pricing.problem.links;
    for (let link = first[row]; link < first[row + 1]; link++) {
      if (this.startToMeet(row, link, latest) !== undefined) return true;
    }
    return false;
  }

  /** Delays the feeder that meets a row's Next earliest most cheaply, and then the least. */
  private holdBackFeeder(row: number, from: Float64Array, latest: Float64Array): void {
    const { pricing } = this;
    const { first, feeder } = pricing.problem.links;
    let best = { feeder: -1, start: NaN, cost: Infinity, delay: Infinity };
    for (let link = first[row]; link < first[row + 1]; link++) {
      const other = feeder[link];
      const start = this.startToMeet(row, link, latest);
      if (start === undefined) continue;
      const cost =
        Math.max(0, penaltyAt(pricing, other, start) - penaltyAt(pricing, other, from[other])) || 0;
      const delay = start - from[other];
      if (best.feeder < 0 || cost < best.cost || (cost === best.cost && delay < best.delay))
        best = { feeder: other, start, cost, delay };
    }
    from[best.feeder] = Math.max(from[best.feeder], best.start);
  }

  /** The arcs that set a row's start, from that row on, and the row whose own limit began them. */
  private trace({ setBy }: Propagated, row: number, way: "tails" | "heads"): [number[], number] {
    const arcs: number[] = [];
    for (
      ;
      setBy[row] >= 0 && arcs.length < setBy.length;
      row = this.propagator.network[way].row[setBy[row]]
    ) {
      arcs.push(setBy[row]);
    }
    return [arcs, row];
  }

  /** Why a row cannot start early enough for an upper limit. */
  chainTo(
    earliest: Propagated,
    range: Starts,
    row: number,
    upper = this.limits.upperLimit(range, row),
  ): Rules {
    const [arcs, root] = this.trace(earliest, row, "tails");
    const lower = this.limits.lowerLimit(range, root);
    return this.rulesOf(arcs.reverse(), upper ? [lower, upper] : [lower], [root]);
  }

  /** Why no feeder can finish late enough for a row's Next earliest. */
  chainsFrom(latest: Propagated, range: Starts, row: number): Rules {
    const { first, feeder } = this.pricing.problem.links;
    const feeders = Array.from(feeder.subarray(first[row], first[row + 1]));
    const traces = feeders.map((one) => this.trace(latest, one, "heads"));
    const uppers = traces.flatMap(([, root]) => this.limits.upperLimit(range, root) ?? []);
    return this.rulesOf(
      traces.flatMap(([arcs]) => arcs),
      [{ field: "nextEarliest", row }, ...uppers],
      feeders,
    );
  }

  rulesOf(arcs: readonly number[], limits: Limit[], firstRows: number[] = []): Rules {
    const { kind, link, heads } = this.propagator.network;
    const linksOf = (wanted: number): number[] =>
      distinct(arcs.filter((arc) => kind[arc] === wanted).map((arc) => link[arc]));
    const repeating = arcs.filter((arc) => kind[arc] === EVERY).map((arc) => heads.row[arc]);
    const rows = distinct(firstRows.concat(arcs.map((arc) => heads.row[arc])));
    return {
      limits,
      links: linksOf(LINK),
      maxWaits: linksOf(MAX_WAIT),
      repeating,
      resources: [],
      rows,
    };
  }
}
