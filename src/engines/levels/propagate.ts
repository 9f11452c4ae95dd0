import { hasHours, pinnedStart, roundUp, type Pricing } from "../../model";
import { spanOf } from "../span";
import { lapAlone } from "./laps";
import { networkOf, type Ends, type Network } from "./network";
import { StartRules } from "./start-rules";

/** Starts that keep every arc, each with the arc that set it; -1 where its own limit did. */
export interface Propagated {
  readonly start: Float64Array;
  readonly setBy: Int32Array;
  /** Arcs that lead round to a later time, in order. The starts then mean nothing. */
  readonly loop?: number[];
  /** How much later, at the least. */
  readonly gain?: number;
  /** A start passed its far limit before the others had settled. */
  readonly isCutShort?: boolean;
}

/** Sweeps after which a loop that is still moving is lapped alone. */
const PATIENCE = 8;

/** A pinned start is off the step, which can hide the loop that gains. After so many, its own is blamed. */
const PATIENCE_WITH_PINS = 1000;

/** The loops among the arcs that set each start, in order. `near` is the end that does the setting. */
function loopsIn(setBy: Int32Array, near: Ends): number[][] {
  const loops: number[][] = [];
  const walk = new Int32Array(setBy.length).fill(-1);
  for (let root = 0; root < setBy.length; root++) {
    let row = root;
    for (; walk[row] < 0 && setBy[row] >= 0; row = near.row[setBy[row]]) walk[row] = root;
    if (walk[row] !== root) continue;
    const loop = [setBy[row]];
    for (let at = near.row[setBy[row]]; at !== row; at = near.row[setBy[at]]) loop.push(setBy[at]);
    loops.push(loop.reverse());
  }
  return loops;
}

/**
 * Longest paths by Bellman and Ford's method, sweeping down the order of the links and back as Yen
 * does. Links with no loop take one sweep.
 */
export class Propagator {
  readonly network: Network;
  readonly rules: StartRules;
  private horizon?: number;

  constructor(readonly pricing: Pricing) {
    this.network = networkOf(pricing.problem);
    this.rules = new StartRules(pricing);
  }

  /** The earliest plan that starts nothing before `from`. It may give up once one passes `until`. */
  earliest(from: Float64Array, until?: Float64Array): Propagated {
    return this.run(1, from, until);
  }

  /** The latest plan that starts nothing after `until`, given that there is one. */
  latest(until: Float64Array): Propagated {
    const { problem } = this.pricing;
    if (!hasHours(problem)) return this.run(-1, until);
    // A loop may hold only across a pause, so it cannot be taken to hold however late it is.
    const horizon = (this.horizon ??= spanOf(problem)[1]);
    return this.run(
      -1,
      until.map((last, row) => (last === Infinity ? this.rules.lastUpTo(row, horizon) : last)),
    );
  }

  private run(way: 1 | -1, limits: Float64Array, until?: Float64Array): Propagated {
    const { rules, network } = this;
    const { lag, order } = network;
    const { tolerance, step, problem } = this.pricing;
    const [near, far] = way > 0 ? [network.tails, network.heads] : [network.heads, network.tails];
    const start = limits.slice();
    const setBy = new Int32Array(start.length).fill(-1);
    const isDue = new Uint8Array(start.length).fill(1);
    let due = order.length;
    let isPast = false;
    for (let sweep = 0; due > 0; sweep++) {
      const isDown = (sweep % 2 === 0) === way > 0;
      for (let at = 0; at < order.length; at++) {
        const row = order[isDown ? at : order.length - 1 - at];
        if (!isDue[row]) continue;
        isDue[row] = 0;
        due--;
        if (until && start[row] > until[row] + tolerance) isPast = true;
        if (!Number.isFinite(start[row])) continue;
        const begins = start[row];
        const ends = rules.finish(row, begins);
        for (let place = near.first[row]; place < near.first[row + 1]; place++) {
          const arc = near.arc[place];
          const other = far.row[arc];
          const time = (near.atFinish[arc] ? ends : begins) + way * lag[arc];
          if (!rules.push(start, other, far.atFinish[arc], time, way)) continue;
          setBy[other] = arc;
          if (!isDue[other]) due++;
          isDue[other] = 1;
        }
      }
      if (due === 0 || sweep % 2 === 0) continue;
      const loops = way > 0 || sweep > PATIENCE ? loopsIn(setBy, near) : [];
      for (const loop of way > 0 ? loops : []) {
        const gain = this.gainOf(loop, start);
        if (gain > tolerance) return { start, setBy, loop, gain };
        if (sweep > PATIENCE_WITH_PINS && !loop.every((arc) => this.isFree(near.row[arc])))
          return { start, setBy, loop, gain: step || problem.penaltyUnit };
      }
      if (isPast) return { start, setBy, isCutShort: true };
      for (const loop of sweep > PATIENCE ? loops : []) {
        const gain = lapAlone(this, loop, start, way);
        if (gain > 0 && way > 0) return { start, setBy, loop, gain };
        for (const arc of loop) {
          if (!isDue[far.row[arc]]) due++;
          isDue[far.row[arc]] = 1;
        }
      }
    }
    return { start, setBy };
  }

  private isFree(row: number): boolean {
    return Number.isNaN(pinnedStart(this.pricing.problem, row));
  }

  /** How much later a loop of arcs comes round from these starts on, at the least. */
  private gainOf(loop: readonly number[], start: Float64Array): number {
    const { heads, tails, lag } = this.network;
    const { problem } = this.pricing;
    const mayPause = (row: number): boolean => {
      const calendar = problem.canPause[row] ? this.rules.calendar(row) : undefined;
      return (
        calendar !== undefined &&
        !(calendar.closes.at(-1) === Infinity && start[row] >= calendar.opens.at(-1)!)
      );
    };
    const isOnGrid = loop.every(
      (arc) => this.isFree(heads.row[arc]) && !(heads.atFinish[arc] && mayPause(heads.row[arc])),
    );
    return loop.reduce((gain, arc, at) => {
      const row = heads.row[arc];
      if (isOnGrid) {
        const lead =
          tails.atFinish[arc] * problem.duration[tails.row[arc]] -
          heads.atFinish[arc] * problem.duration[row];
        return gain + roundUp(this.pricing, lead + lag[arc]);
      }
      const through = tails.atFinish[loop[(at + 1) % loop.length]] - heads.atFinish[arc];
      // A pause can put any time between a start and its finish.
      return (
        gain +
        lag[arc] +
        (through < 0 && mayPause(row) ? -Infinity : through * problem.duration[row])
      );
    }, 0);
  }
}
