import {
  afterWork,
  beforeWork,
  bookingsOf,
  changeoverTime,
  earlyBy,
  lowerLimitOf,
  pinOf,
  tidy,
  waitersOf,
  withModes,
  type Booking,
  type Limit,
  type Plan,
  type Pricing,
  type Waiters,
} from "../../model";
import { OwnLimits, type Starts } from "./limits";
import { LINK, MAX_WAIT } from "./network";
import { Propagator } from "./propagate";

/** Something that keeps a row from starting before `until`. */
export type Hold = { readonly until: number } & (
  | { readonly kind: "limit"; readonly limit: Limit }
  | { readonly kind: "link" | "maxWait" | "every"; readonly link: number; readonly other: number }
  /** `other` has the resource until it finishes, and any changeover then lasts to `until`. */
  | {
      readonly kind: "resource";
      readonly resource: number;
      readonly other: number;
      readonly changeover: number;
    }
);

/** The last item for which a test holds, given that it holds up to there; -1 for none. */
function lastIndexWhere<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  let [low, high] = [-1, items.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (holds(items[middle])) low = middle;
    else high = middle;
  }
  return low;
}

/** What holds each row of a plan where it is, with the other rows left as they are. */
export class Holds {
  /** By resource, in order of start. */
  readonly bookings: Booking[][];
  readonly propagator: Propagator;
  private readonly byFinish: Booking[][];
  private readonly waiters: Waiters;
  private readonly pricing: Pricing;
  private atWorst?: Starts;

  constructor(
    pricing: Pricing,
    private readonly plan: Plan,
  ) {
    this.bookings = bookingsOf(pricing, plan);
    this.byFinish = this.bookings.map((list) =>
      [...list].sort((a, b) => plan.finish[a.row] - plan.finish[b.row]),
    );
    this.pricing = { ...pricing, problem: withModes(pricing.problem, plan) };
    this.propagator = new Propagator(this.pricing);
    this.waiters = waitersOf(pricing.problem);
  }

  /** The last of a row's own limits and links to let it start; if `isOnward`, not those of later work. */
  ready(row: number, isOnward = false): Hold {
    const { problem } = this.pricing;
    const { network, rules } = this.propagator;
    const { tails, heads } = network;
    const limit = lowerLimitOf(this.pricing, row);
    const own = limit.field === "now" ? problem.now : problem[limit.field][row];
    let last: Hold = { kind: "limit", limit, until: own > -Infinity ? own : problem.planStart };
    for (let place = heads.first[row]; place < heads.first[row + 1]; place++) {
      const arc = heads.arc[place];
      if (isOnward && network.kind[arc] !== LINK) continue;
      const other = tails.row[arc];
      const time =
        (tails.atFinish[arc] ? this.plan.finish : this.plan.start)[other] + network.lag[arc];
      const until = heads.atFinish[arc] ? rules.firstFinishingFrom(row, time) : time;
      const kind =
        network.kind[arc] === LINK ? "link" : network.kind[arc] === MAX_WAIT ? "maxWait" : "every";
      // A Max wait or a repeat that only ties is an effect of this start more than its cause.
      const lead = kind === "link" ? -this.pricing.tolerance : this.pricing.tolerance;
      if (other !== row && until > last.until + lead)
        last = { kind, link: network.link[arc], other, until };
    }
    return last;
  }

  /** The one that decides its start; undefined if it could as well start sooner. */
  deciding(row: number): Hold | undefined {
    const { problem, tolerance } = this.pricing;
    const start = this.plan.start[row];
    const ready = this.ready(row);
    if (pinOf(problem, row))
      return { kind: "limit", limit: lowerLimitOf(this.pricing, row), until: start };
    if (ready.until >= start) return ready;
    const opens = problem.earlyWeight[row] > 0 ? problem.windowStart[row] : -Infinity;
    const window: Hold = { kind: "limit", limit: { field: "windowStart", row }, until: opens };
    const last = [...this.resourceHolds(row), ...this.nextEarliestHolds(row), window].reduce(
      (best, hold) =>
        hold.until > best.until + tolerance && hold.until <= start + tolerance ? hold : best,
      ready,
    );
    const isTight = this.propagator.rules.firstFrom(row, last.until) >= start - 4 * tolerance;
    if (isTight) return last;
    return earlyBy(this.pricing, row, start) > 0 ? window : undefined;
  }

  /** A resource that comes free just as the row starts, whatever else does too. */
  tightResource(row: number): Hold | undefined {
    const last = this.plan.start[row] - 4 * this.pricing.tolerance;
    return this.resourceHolds(row).find(
      ({ until }) => this.propagator.rules.firstFrom(row, until) >= last,
    );
  }

  private resourceHolds(row: number): Hold[] {
    const { problem, tolerance } = this.pricing;
    const { start, finish } = this.plan;
    if (!(finish[row] > start[row])) return [];
    return (problem.modes[row]?.[0].demands ?? []).flatMap(({ resource }): Hold | [] => {
      const done = this.byFinish[resource];
      const other =
        done[lastIndexWhere(done, (one) => finish[one.row] <= start[row] + 4 * tolerance)]?.row;
      if (other === undefined) return [];
      const changeover = changeoverTime(
        problem.resources[resource],
        problem.family[other],
        problem.family[row],
      );
      const until = afterWork(problem.resources[resource].calendar, finish[other], changeover);
      return { kind: "resource", resource, other, changeover, until };
    });
  }

  /** The Next earliests that only this row meets. */
  private nextEarliestHolds(row: number): Hold[] {
    const { problem, tolerance } = this.pricing;
    const { first, feeder, lag } = problem.links;
    const holds: Hold[] = [];
    for (let at = this.waiters.first[row]; at < this.waiters.first[row + 1]; at++) {
      const waiter = this.waiters.row[at];
      const limit = problem.nextEarliest[waiter];
      let isAlone = limit > -Infinity;
      for (let link = first[waiter]; isAlone && link < first[waiter + 1]; link++) {
        isAlone =
          feeder[link] === row || this.plan.finish[feeder[link]] + lag[link] < limit - tolerance;
      }
      if (!isAlone) continue;
      const until = this.propagator.rules.firstFinishingFrom(
        row,
        limit - lag[this.waiters.link[at]],
      );
      holds.push({ kind: "limit", limit: { field: "nextEarliest", row: waiter }, until });
    }
    return holds;
  }

  /** How far a start can move without breaking a rule or raising the worst penalty. */
  slack(row: number): { from: number; to: number } {
    const { problem, tolerance } = this.pricing;
    const { network, rules } = this.propagator;
    const { tails, heads } = network;
    const { start, finish, worstPenalty } = this.plan;
    const own = (this.atWorst ??= new OwnLimits(this.propagator).atLevel(worstPenalty));
    const holds = [this.ready(row), ...this.resourceHolds(row), ...this.nextEarliestHolds(row)];
    const from = rules.firstFrom(
      row,
      holds.reduce((last, { until }) => Math.max(last, until), own.from[row]),
    );

    let to = own.until[row];
    for (let place = tails.first[row]; place < tails.first[row + 1]; place++) {
      const arc = tails.arc[place];
      if (heads.row[arc] === row) continue;
      const time = (heads.atFinish[arc] ? finish : start)[heads.row[arc]] - network.lag[arc];
      to = Math.min(
        to,
        tails.atFinish[arc] ? rules.lastFinishingBy(row, time) : rules.lastUpTo(row, time),
      );
    }
    for (const { resource } of finish[row] > start[row]
      ? (problem.modes[row]?.[0].demands ?? [])
      : []) {
      const booked = this.bookings[resource];
      const next =
        booked[lastIndexWhere(booked, (one) => start[one.row] < finish[row] - 4 * tolerance) + 1]
          ?.row;
      if (next === undefined) continue;
      const changeover = changeoverTime(
        problem.resources[resource],
        problem.family[row],
        problem.family[next],
      );
      to = Math.min(
        to,
        rules.lastFinishingBy(
          row,
          beforeWork(problem.resources[resource].calendar, start[next], changeover),
        ),
      );
    }
    return {
      from: from < start[row] - tolerance ? tidy(this.pricing, from) : start[row],
      to: to > start[row] + tolerance ? tidy(this.pricing, to) : start[row],
    };
  }
}
