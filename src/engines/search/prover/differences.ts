import { ALWAYS, YES, type Delay, type Edge } from "./formula";
import { BY_BROKEN_EDGE, BY_EDGE, type Bounds, type Trail } from "./trail";

/** The same rule, read from the upper bound of its target back to that of its source. */
function mirrored({ guard, from, to, weight, delay }: Edge): Edge {
  return {
    guard,
    from: to ^ 1,
    to: from ^ 1,
    weight,
    delay: delay && {
      after: (time) => -delay.before(-time),
      before: (time) => -delay.after(-time),
    },
  };
}

/** A variable that rises this often in one propagation may lie on a loop. */
const SUSPECT = 8;
/** At a time, so that the search can still pause. */
const MOST_LAPS = 5000;

/**
 * Difference constraints that Booleans switch on, propagated on bounds and explained on demand (Feydy,
 * Schutt and Stuckey, "Global difference constraint propagation for finite domain solvers", 2008).
 */
export class Differences {
  /** An edge is listed under its source and under its guard. */
  private readonly first: Int32Array;
  private readonly guard: Int32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly weight: Float64Array;
  private readonly hasDelay: Uint8Array;
  private readonly delays = new Map<number, Delay>();
  private readonly rises: Int32Array;
  private readonly roundOf: Int32Array;
  /** By variable, the last search for a loop that passed it. */
  private readonly walkOf: Int32Array;
  private walks = 0;
  /** Counts the propagations. */
  round = 0;

  constructor(
    private readonly trail: Trail,
    edges: readonly Edge[],
  ) {
    const count = trail.low.length;
    const first = (this.first = new Int32Array(count + 2));
    for (const { guard, from, to } of edges) {
      first[from + 2]++;
      first[(to ^ 1) + 2]++;
      if (guard !== ALWAYS) first[guard + 2] += 2;
    }
    for (let at = 2; at < first.length; at++) first[at] += first[at - 1];
    const size = first[count + 1];
    this.guard = new Int32Array(size);
    this.from = new Int32Array(size);
    this.to = new Int32Array(size);
    this.weight = new Float64Array(size);
    this.hasDelay = new Uint8Array(size);
    this.rises = new Int32Array(count);
    this.roundOf = new Int32Array(count);
    this.walkOf = new Int32Array(count);
    for (const edge of edges) {
      this.list(edge);
      this.list(mirrored(edge));
    }
  }

  private list(edge: Edge, under = edge.from): void {
    const at = this.first[under + 1]++;
    this.guard[at] = edge.guard;
    this.from[at] = edge.from;
    this.to[at] = edge.to;
    this.weight[at] = edge.weight;
    if (edge.delay) {
      this.hasDelay[at] = 1;
      this.delays.set(at, edge.delay);
    }
    if (under === edge.from && edge.guard !== ALWAYS) this.list(edge, edge.guard);
  }

  private delayOf(edge: number): Delay {
    this.trail.work += 20;
    return this.delays.get(edge) as Delay;
  }

  /** Follows the edges that a variable feeds or switches on. False on a conflict. */
  propagate(risen: number): boolean {
    const { trail, guard, from, to, weight, hasDelay } = this;
    const { low } = trail;
    const end = this.first[risen + 1];
    trail.work += end - this.first[risen];
    for (let edge = this.first[risen]; edge < end; edge++) {
      const on = guard[edge];
      if (low[on ^ 1] > 0) continue;
      const source = low[from[edge]];
      const target = to[edge];
      const reach = hasDelay[edge] ? this.delayOf(edge).after(source) : source + weight[edge];
      if (reach <= low[target]) continue;
      if (low[on] > 0) {
        if (!trail.set(target, reach, edge * 4 + BY_EDGE)) return false;
        if (this.roundOf[target] !== this.round) {
          this.roundOf[target] = this.round;
          this.rises[target] = 0;
        } else if (++this.rises[target] % SUSPECT === 0 && !this.checkLoop(target)) return false;
      } else if (reach + low[target ^ 1] > 0) {
        trail.set(on ^ 1, YES, edge * 4 + BY_BROKEN_EDGE);
        trail.detail[trail.size - 1] = source;
      }
    }
    return true;
  }

  private reachOf(edge: number, source: number): number {
    return this.hasDelay[edge] ? this.delayOf(edge).after(source) : source + this.weight[edge];
  }

  /** The edges, last first, by which a variable has raised itself; undefined if it has not. */
  private loopTo(start: number): number[] | undefined {
    const { trail, from, to, walkOf } = this;
    const loop: number[] = [];
    const walk = ++this.walks;
    for (let entry = trail.latest[start]; entry >= 0;) {
      if (trail.reason[entry] < 0 || (trail.reason[entry] & 3) !== BY_EDGE) break;
      const edge = trail.reason[entry] >> 2;
      // An edge from a variable to itself rounds it, to a step or to open hours.
      if (from[edge] !== to[edge]) {
        if (walkOf[to[edge]] === walk) break;
        walkOf[to[edge]] = walk;
      }
      loop.push(edge);
      trail.work += 4;
      const later = entry;
      entry = trail.latest[from[edge]];
      while (entry >= later) entry = trail.oldEntry[entry];
    }
    return walkOf[start] === walk && from[loop[loop.length - 1]] === start ? loop : undefined;
  }

  /**
   * Bounds would creep round a loop, as far as the horizon. If its length is positive, its guards are
   * a conflict. If it gains only by steps and pauses, it is lapped here, apart from all that it feeds.
   */
  private checkLoop(start: number): boolean {
    const { trail } = this;
    const loop = this.loopTo(start);
    if (!loop) return true;
    const reason = trail.beginReason();
    for (const edge of loop) trail.because(this.guard[edge], YES);
    if (loop.reduce((length, edge) => length + this.weight[edge], 0) > 0) return trail.fail(reason);
    const beyond = trail.high(start) + 1;
    let time = trail.low[start];
    trail.because(start, time);
    for (let lap = 0; lap < MOST_LAPS && time < beyond; lap++) {
      const next = loop.reduceRight((source, edge) => this.reachOf(edge, source), time);
      if (next <= time) break;
      time = Math.min(next, beyond);
    }
    return trail.conclude(start, time, reason);
  }

  /** The weakest bounds under which an edge gives its target this value. */
  explain(edge: number, value: number, into: Bounds): void {
    into.push(this.guard[edge], YES);
    const source = this.hasDelay[edge]
      ? this.delayOf(edge).before(value - 1) + 1
      : value - this.weight[edge];
    into.push(this.from[edge], source);
  }

  /** Why an edge cannot be switched on, given the bound that its source had. */
  explainBroken(edge: number, source: number, into: Bounds): void {
    into.push(this.from[edge], source);
    into.push(this.to[edge] ^ 1, 1 - this.reachOf(edge, source));
  }
}
