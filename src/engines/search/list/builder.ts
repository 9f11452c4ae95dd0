import { foundOf, type Found } from "../incumbent";
import type { Instance, Schedule } from "../instance";
import type { Windows } from "../instance-windows";
import type { Random } from "../random";
import { Campaigns } from "./campaigns";
import { ANY_WAY, blankPriorities, Decoder, type Priorities } from "./decoder";
import { mirrorOf } from "./mirror";

/** Counted work: a millisecond is this many steps along a timeline, and a row costs some besides. */
const STEPS_PER_MS = 280_000;
const STEPS_PER_ROW = 30;

/** Makes plans: its caller sets `priorities`, by hand or with the methods here, and then builds. */
export class Builder {
  readonly priorities: Priorities;
  readonly decoder: Decoder;
  readonly campaigns?: Campaigns;
  /** The mean length of an operation. */
  readonly usualLength: number;
  /** Milliseconds of counted work so far. */
  work = 0;
  private backward?: { readonly decoder: Decoder; readonly priorities: Priorities };

  constructor(readonly instance: Instance) {
    this.priorities = blankPriorities(instance);
    this.decoder = new Decoder(instance);
    this.campaigns = Campaigns.of(instance);
    const length = instance.operations.reduce(
      (sum, row) => sum + instance.ways[row][0].duration,
      0,
    );
    this.usualLength = Math.max(1, length / instance.operations.length);
  }

  build(): void {
    this.decode(this.decoder, this.priorities);
  }

  /** The plan last built, valid or not. */
  schedule(): Schedule {
    const { time, way } = this.decoder.board;
    const start = new Float64Array(way.length);
    const { operations } = this.instance;
    for (let at = 0; at < operations.length; at++) start[operations[at]] = time[2 * operations[at]];
    return { start, way: way.slice() };
  }

  /** The plan last built, if it is valid. */
  found(): Found | undefined {
    const { instance, decoder } = this;
    const isBroken = (row: number): boolean =>
      decoder.breach[row] > 0 || decoder.board.time[2 * row + 1] > instance.finishBy[row];
    this.work += (instance.rowCount * STEPS_PER_ROW) / STEPS_PER_MS;
    return instance.operations.some(isBroken) ? undefined : foundOf(instance, this.schedule());
  }

  /** Takes a schedule's order and ways, with nothing starting before `release`. */
  follow({ start, way }: Schedule, release: Float64Array): void {
    this.priorities.key.set(start);
    this.priorities.way.set(way);
    this.priorities.notBefore.set(release);
  }

  /** Lets no row start earlier than `start` says, where that would be before its Window start. */
  keepWindows(start: Float64Array): void {
    const { operations, windowStart } = this.instance;
    const { notBefore } = this.priorities;
    for (let at = 0; at < operations.length; at++) {
      const row = operations[at];
      if (!(windowStart[row] > notBefore[row])) continue;
      notBefore[row] = Math.max(notBefore[row], Math.min(start[row], Math.ceil(windowStart[row])));
    }
  }

  /**
   * A priority rule: the latest start that meets the deadlines, if each step takes `stretch` times its
   * length. Near 0 that plans whole orders by due date, and above 1 it allows for queues.
   */
  rankByDeadline({ release, deadline }: Windows, stretch: number): void {
    const { ways, latestStart, isPinned } = this.instance;
    const { groups, outOf, to, lag } = this.decoder.board.network;
    const { key, way, notBefore } = this.priorities;
    way.fill(ANY_WAY);
    notBefore.set(release);
    key.set(latestStart);
    for (const row of groups.items.slice().reverse()) {
      const length = stretch * Math.min(...ways[row].map(({ duration }) => duration));
      let last = deadline[row];
      for (let at = outOf.first[row]; at < outOf.first[row + 1]; at++) {
        const arc = outOf.items[at];
        const follower = to[arc] >> 1;
        if (lag[arc] >= 0 || isPinned[follower]) last = Math.min(last, key[follower] - lag[arc]);
      }
      key[row] = Math.min(key[row], last - length);
    }
    this.work += (5 * key.length * STEPS_PER_ROW) / STEPS_PER_MS;
  }

  /** That rule with chance mixed in, for a fresh start. */
  rankAtRandom(windows: Windows, random: Random): void {
    this.rankByDeadline(windows, 0.5 + 3 * random.fraction());
    const { key } = this.priorities;
    const noise = 8 * this.usualLength * random.fraction();
    for (let row = 0; row < key.length; row++) key[row] += noise * random.fraction();
    this.campaigns?.gather(key, this.usualLength * 2 ** random.below(8));
  }

  /**
   * Justification (Valls, Ballestín and Quintanilla, 2005): packs the plan last built as late as
   * `lastFinish` allows, last finish first, and takes the starts of that as keys.
   */
  justify(lastFinish: (row: number, finish: number) => number, freesWays: boolean): void {
    const { operations } = this.instance;
    const { time, way } = this.decoder.board;
    if (!this.backward) {
      const mirror = mirrorOf(this.instance);
      this.backward = { decoder: new Decoder(mirror), priorities: blankPriorities(mirror) };
    }
    const { decoder, priorities } = this.backward;
    let end = 0;
    for (let at = 0; at < operations.length; at++)
      end = Math.max(end, time[2 * operations[at] + 1]);
    for (let at = 0; at < operations.length; at++) {
      const row = operations[at];
      priorities.key[row] = -time[2 * row + 1];
      priorities.notBefore[row] = -Math.min(2 * end, lastFinish(row, time[2 * row + 1]));
      priorities.way[row] = freesWays ? ANY_WAY : way[row];
    }
    this.decode(decoder, priorities);
    for (let at = 0; at < operations.length; at++) {
      const row = operations[at];
      this.priorities.key[row] = -decoder.board.time[2 * row + 1];
      this.priorities.way[row] = freesWays ? ANY_WAY : way[row];
    }
  }

  private decode(decoder: Decoder, priorities: Priorities): void {
    decoder.decode(priorities);
    const steps = decoder.board.takeSteps() + STEPS_PER_ROW * (this.instance.rowCount + 10);
    this.work += steps / STEPS_PER_MS;
  }
}
