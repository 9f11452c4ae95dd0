import { pinnedStart, roundUp, type Pricing } from "../../model";
import { networkOf, type Network } from "./network";
import { StartRules } from "./start-rules";

/** Starts that keep every arc, each with the arc that set it; -1 where its own limit did. */
export interface Propagated {
  readonly start: Float64Array;
  readonly setBy: Int32Array;
  /** Arcs that lead round to a later time, in order. The starts then mean nothing. */
  readonly loop?: number[];
  /** A start passed its far limit before the others had settled. */
  readonly isCutShort?: boolean;
}

/** Under working hours a loop can creep along the calendar for longer than anyone would wait. */
export class TooSlow extends Error {}

/** Sweeps after which a loop that keeps moving a pinned start is blamed for it. */
const PATIENCE = 1000;

/** Rows looked at before that is given up. */
const MOST_WORK = 3e8;

/**
 * Longest paths by Bellman and Ford's method, sweeping down the order of the links and back as Yen
 * does. Links with no loop take one sweep.
 */
export class Propagator {
  readonly network: Network;
  readonly rules: StartRules;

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
    return this.run(-1, until);
  }

  private run(way: 1 | -1, limits: Float64Array, until?: Float64Array): Propagated {
    const { rules, network } = this;
    const { lag, order } = network;
    const { tolerance } = this.pricing;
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
        const [begins, ends] = [start[row], rules.finish(row, start[row])];
        for (let place = near.first[row]; place < near.first[row + 1]; place++) {
          const arc = near.arc[place];
          const other = far.row[arc];
          const time = (near.atFinish[arc] ? ends : begins) + way * lag[arc];
          const held = far.atFinish[arc] ? rules.finish(other, start[other]) : start[other];
          if (!(way * (time - held) > tolerance)) continue;
          if (way > 0) {
            start[other] = far.atFinish[arc]
              ? rules.firstFinishingFrom(other, time)
              : rules.firstFrom(other, time);
          } else {
            start[other] = far.atFinish[arc]
              ? rules.lastFinishingBy(other, time)
              : rules.lastUpTo(other, time);
          }
          setBy[other] = arc;
          if (!isDue[other]) due++;
          isDue[other] = 1;
        }
      }
      if (due === 0 || sweep % 2 === 0) continue;
      const loop = way > 0 ? this.loopIn(setBy, start, sweep > PATIENCE) : undefined;
      if (loop) return { start, setBy, loop };
      if (isPast) return { start, setBy, isCutShort: true };
      if (sweep * (order.length + 200) > MOST_WORK) throw new TooSlow();
    }
    return { start, setBy };
  }

  /** How much later a loop of arcs comes round from these starts on, at the least. */
  gainOf(loop: readonly number[], start: Float64Array): number {
    const { heads, tails, lag } = this.network;
    const { problem } = this.pricing;
    const mayPause = (row: number): boolean => {
      const calendar = problem.canPause[row] ? this.rules.calendar(row) : undefined;
      return (
        calendar !== undefined &&
        !(calendar.closes.at(-1) === Infinity && start[row] >= calendar.opens.at(-1)!)
      );
    };
    const isFree = (row: number): boolean => Number.isNaN(pinnedStart(problem, row));
    const isOnGrid = loop.every(
      (arc) => isFree(heads.row[arc]) && !(heads.atFinish[arc] && mayPause(heads.row[arc])),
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

  private loopIn(
    setBy: Int32Array,
    start: Float64Array,
    blamesPins: boolean,
  ): number[] | undefined {
    const { tails } = this.network;
    const walk = new Int32Array(setBy.length).fill(-1);
    for (let root = 0; root < setBy.length; root++) {
      let row = root;
      for (; walk[row] < 0 && setBy[row] >= 0; row = tails.row[setBy[row]]) walk[row] = root;
      if (walk[row] !== root) continue;
      const loop = [setBy[row]];
      for (let at = tails.row[setBy[row]]; at !== row; at = tails.row[setBy[at]])
        loop.push(setBy[at]);
      loop.reverse();
      if (this.gainOf(loop, start) > this.pricing.tolerance) return loop;
      const isPinned = (arc: number): boolean =>
        !Number.isNaN(pinnedStart(this.pricing.problem, tails.row[arc]));
      if (blamesPins && loop.some(isPinned)) return loop;
    }
    return undefined;
  }
}
