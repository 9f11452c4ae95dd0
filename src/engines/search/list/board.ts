import { finishIn, firstStart, startToFinishBy, type Instance, type Way } from "../instance";
import { listsOf, networkOf, type Lists, type Network } from "./network";
import { Profile, Sequence, type Timeline } from "./timeline";

/** A plan in the making: some rows are placed, and hold their resources. */
export class Board {
  readonly network: Network;
  /** By point of the network; -Infinity while its row is not placed. */
  readonly time: Float64Array;
  readonly way: Int32Array;
  private steps = 0;
  private readonly timelines: Timeline[];
  /** By row, the Next earliests that it can meet. */
  private readonly covers: Lists;

  constructor(readonly instance: Instance) {
    const { rowCount, operations, ways, resources, covers } = instance;
    this.network = networkOf(instance);
    this.time = new Float64Array(2 * rowCount);
    this.way = new Int32Array(rowCount);
    const users = new Int32Array(resources.length);
    for (const row of operations) {
      for (const way of ways[row]) for (const { resource } of way.demands) users[resource]++;
    }
    this.timelines = resources.map((resource, at) => {
      const most = Math.min(users[at], rowCount);
      return resource.changeovers ? new Sequence(resource, most) : new Profile(resource, most);
    });
    this.covers = listsOf(
      rowCount,
      covers.flatMap(({ feeders }) => feeders),
      covers.flatMap(({ feeders }, at) => feeders.map(() => at)),
    );
  }

  /** The work done since the last call, in steps along a timeline. */
  takeSteps(): number {
    let { steps } = this;
    for (const timeline of this.timelines) {
      steps += timeline.steps;
      timeline.steps = 0;
    }
    this.steps = 0;
    return steps;
  }

  clear(): void {
    this.time.fill(-Infinity);
    for (const timeline of this.timelines) timeline.clear();
  }

  put(row: number, way: number, start: number): void {
    const { ways, problem } = this.instance;
    const { demands } = ways[row][way];
    const finish = finishIn(ways[row][way], start);
    this.way[row] = way;
    this.time[2 * row] = start;
    this.time[2 * row + 1] = finish;
    for (let at = 0; at < demands.length; at++) {
      const { resource, amount } = demands[at];
      this.timelines[resource].take(start, finish, amount, problem.family[row]);
    }
    this.steps += 20 + 10 * demands.length;
  }

  /** False if the work on either side of it is now too close for its changeover. */
  lift(row: number): boolean {
    const { time } = this;
    let isSound = true;
    for (const { resource, amount } of this.instance.ways[row][this.way[row]].demands) {
      if (!this.timelines[resource].giveBack(time[2 * row], time[2 * row + 1], amount))
        isSound = false;
    }
    time[2 * row] = time[2 * row + 1] = -Infinity;
    this.steps += 30;
    return isSound;
  }

  /** The first start that links from placed rows allow, or the first finish. */
  linkedTime(point: number): number {
    const { from, to, lag, into } = this.network;
    const row = point >> 1;
    let least = -Infinity;
    for (let at = into.first[row]; at < into.first[row + 1]; at++) {
      const arc = into.items[at];
      const time = this.time[from[arc]] + lag[arc];
      if (time > least && to[arc] === point) least = time;
    }
    return least;
  }

  /** The first finish that meets each Next earliest which no other row has met or still can. */
  coveringFinish(row: number): number {
    const { first, items } = this.covers;
    let least = -Infinity;
    for (let at = first[row]; at < first[row + 1]; at++) {
      const { feeders, finishFrom } = this.instance.covers[items[at]];
      const isLeft = feeders.every((feeder, index) => {
        const finish = this.time[2 * feeder + 1];
        return feeder === row || (finish > -Infinity && finish < finishFrom[index]);
      });
      if (isLeft) least = Math.max(least, finishFrom[feeders.indexOf(row)]);
      this.steps += feeders.length;
    }
    return least;
  }

  /** An arc from a placed row that another placed row is too early for; -1 if there is none. */
  brokenArc(row: number): number {
    const { from, to, lag, outOf } = this.network;
    for (let at = outOf.first[row]; at < outOf.first[row + 1]; at++) {
      const arc = outOf.items[at];
      const time = this.time[to[arc]];
      if (time > -Infinity && time < this.time[from[arc]] + lag[arc]) return arc;
    }
    return -1;
  }

  /** The first start that keeps two lower limits and finds room; Infinity if the hours run out. */
  firstFit(row: number, way: Way, start: number, leastFinish: number): number {
    const { instance, timelines } = this;
    const { demands, duration, calendar } = way;
    const family = instance.problem.family[row];
    if (leastFinish > start) start = Math.max(start, startToFinishBy(way, leastFinish - 1) + 1);
    for (let fitting = 0, at = 0; ;) {
      start = firstStart(instance, row, way, start);
      const finish = start < Infinity ? finishIn(way, start) : start;
      if (finish === Infinity) return Infinity;
      this.steps += calendar ? 30 : 4;
      let fit = start;
      for (fitting = 0; fitting < demands.length && fit === start; fitting++) {
        const { resource, amount } = demands[at];
        fit = timelines[resource].nextFit(start, finish, duration, amount, family);
        if (++at === demands.length) at = 0;
      }
      this.steps += 8 * fitting;
      if (fit === start) return start;
      // Where nothing else can object, the one resource has given the answer.
      if (demands.length === 1 && !calendar && instance.stride === 1) return fit;
      start = fit;
    }
  }
}
