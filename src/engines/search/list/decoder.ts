import { finishIn, type Instance } from "../instance";
import { Board } from "./board";
import { Heap } from "./heap";

/** What the decoder makes a plan from, by row. */
export interface Priorities {
  /** Of the rows whose predecessors are placed, that with the least key goes next. */
  readonly key: Float64Array;
  /** Finite, and no earlier than the row's release. */
  readonly notBefore: Float64Array;
  /** `ANY_WAY` lets the decoder take the one that finishes first. */
  readonly way: Int32Array;
}

export const ANY_WAY = -1;

export function blankPriorities({ rowCount, release }: Instance): Priorities {
  const way = new Int32Array(rowCount).fill(ANY_WAY);
  return { key: new Float64Array(rowCount), notBefore: release.slice(), way };
}

/** After sliding this often, a group skips the gaps that so many groups before it have all passed over. */
const PATIENT_SLIDES = 10;
const RECENT_GROUPS = 32;

/** A group is left as it falls once this many of its rows have been taken off again. */
const mostLifts = (size: number): number => 30 * size + 500 * Math.min(size, 20);

/**
 * The serial schedule generation scheme (Kelley, 1963): each row in turn takes the first place that
 * its links, hours and resources allow. Where that breaks a Max wait, the earlier row is taken off
 * and held back (the unscheduling step of Franck, Neumann and Schwindt, 2001).
 */
export class Decoder {
  readonly board: Board;
  /** By row, how many ticks it is from keeping the rules that are not limits on its finish. */
  readonly breach: Float64Array;
  private readonly pinned: number[];
  private readonly groupKey: Float64Array;
  private readonly heap: Heap;
  private readonly leaders: Int32Array;
  private readonly waiting: Int32Array;
  /** By point: the time to which unscheduling has held it back. */
  private readonly floor: Float64Array;
  private readonly recentStarts = new Float64Array(RECENT_GROUPS);
  private groupsPlaced = 0;

  constructor(private readonly instance: Instance) {
    const { rowCount, operations, isPinned, hasStarted, release } = instance;
    this.board = new Board(instance);
    this.breach = new Float64Array(rowCount);
    this.floor = new Float64Array(2 * rowCount);
    this.pinned = [...operations.filter((row) => isPinned[row])].sort(
      (one, other) => hasStarted[other] - hasStarted[one] || release[one] - release[other],
    );
    const { groups, followers } = this.board.network;
    this.groupKey = new Float64Array(groups.first.length - 1);
    this.heap = new Heap(this.groupKey);
    this.leaders = new Int32Array(this.groupKey.length);
    for (const group of followers.items) this.leaders[group]++;
    this.waiting = this.leaders.slice();
  }

  /** Leaves the plan on the board. Every row has times there, even one with a breach. */
  decode(priorities: Priorities): void {
    const { board, heap, groupKey, waiting } = this;
    const { groups, followers } = board.network;
    board.clear();
    this.breach.fill(0);
    this.floor.fill(-Infinity);
    this.recentStarts.fill(-Infinity);
    this.groupsPlaced = 0;
    for (const row of this.pinned) this.placePinned(row, priorities);
    waiting.set(this.leaders);
    for (let group = 0; group < groupKey.length; group++) {
      let key = Infinity;
      for (let at = groups.first[group]; at < groups.first[group + 1]; at++) {
        if (priorities.key[groups.items[at]] < key) key = priorities.key[groups.items[at]];
      }
      groupKey[group] = key;
      if (waiting[group] === 0) heap.push(group);
    }
    while (heap.size > 0) {
      const group = heap.pop();
      const first = groups.first[group];
      const end = groups.first[group + 1];
      if (end - first > 1)
        this.placeGroup(Array.from(groups.items.subarray(first, end)), priorities);
      else this.place(groups.items[first], priorities);
      for (let at = followers.first[group]; at < followers.first[group + 1]; at++) {
        if (--waiting[followers.items[at]] === 0) heap.push(followers.items[at]);
      }
    }
    this.findBreaches();
  }

  private placePinned(row: number, priorities: Priorities): void {
    const { board, instance } = this;
    const [start, ways] = [instance.release[row], instance.ways[row]];
    const wanted = Math.max(0, priorities.way[row]);
    for (let tried = 0; tried < ways.length; tried++) {
      const way = (wanted + tried) % ways.length;
      const fits = board.firstFit(row, ways[way], start, -Infinity) === start;
      if (fits || (instance.hasStarted[row] && tried === 0 && ways.length === 1)) {
        return board.put(row, way, start);
      }
    }
    if (instance.hasStarted[row]) board.put(row, wanted, start);
    else this.leaveOff(row, wanted, start);
  }

  /** Gives a row times but no resources. */
  private leaveOff(row: number, way: number, start: number): void {
    const { duration } = this.instance.ways[row][way];
    this.board.way[row] = way;
    this.board.time[2 * row] = start;
    this.board.time[2 * row + 1] = start + duration;
    this.breach[row] += duration + 1;
  }

  /** False if it had to be left off. */
  private place(row: number, priorities: Priorities): boolean {
    const { board, floor } = this;
    const ways = this.instance.ways[row];
    const start = Math.max(priorities.notBefore[row], floor[2 * row], board.linkedTime(2 * row));
    const finish = Math.max(
      floor[2 * row + 1],
      board.linkedTime(2 * row + 1),
      board.coveringFinish(row),
    );
    let best = ways.length === 1 ? 0 : priorities.way[row];
    let bestStart = best === ANY_WAY ? Infinity : board.firstFit(row, ways[best], start, finish);
    if (bestStart === Infinity) {
      best = 0;
      for (let at = 0, least = Infinity; at < ways.length; at++) {
        // A slower way must finish well ahead, since it takes more of what others need.
        const toll = ways[at].duration / 2;
        if (start + ways[at].duration + toll >= least) continue;
        const fit = board.firstFit(row, ways[at], start, finish);
        const end = fit < Infinity ? finishIn(ways[at], fit) + toll : fit;
        if (end >= least) continue;
        least = end;
        best = at;
        bestStart = fit;
      }
    }
    if (bestStart < Infinity) board.put(row, best, bestStart);
    else this.leaveOff(row, best, start);
    return bestStart < Infinity;
  }

  private placeGroup(rows: number[], priorities: Priorities): void {
    const { board, floor } = this;
    const { from, to, lag } = board.network;
    rows.sort((one, other) => priorities.key[one] - priorities.key[other] || one - other);
    let liftsLeft = mostLifts(rows.length);
    for (let at = 0, slides = 0; at < rows.length; at++) {
      if (!this.place(rows[at], priorities)) liftsLeft = 0;
      const arc = liftsLeft > 0 ? board.brokenArc(rows[at]) : -1;
      const back = arc < 0 ? -1 : rows.lastIndexOf(to[arc] >> 1, at);
      if (back < 0) continue;
      floor[to[arc]] = board.time[from[arc]] + lag[arc];
      if (back === 0 && ++slides === PATIENT_SLIDES) {
        floor[2 * rows[0]] = Math.max(floor[2 * rows[0]], Math.min(...this.recentStarts));
      }
      for (; at >= back; at--, liftsLeft--) board.lift(rows[at]);
    }
    this.recentStarts[this.groupsPlaced++ % RECENT_GROUPS] = board.time[2 * rows[0]];
  }

  private findBreaches(): void {
    const { breach, instance } = this;
    const { time, network } = this.board;
    const { from, to, lag } = network;
    for (let arc = 0; arc < from.length; arc++) {
      const by = time[from[arc]] + lag[arc] - time[to[arc]];
      if (by > 0) breach[from[arc] >> 1] += by;
    }
    for (let at = 0; at < instance.operations.length; at++) {
      const row = instance.operations[at];
      const by = time[2 * row] - instance.latestStart[row];
      if (by > 0) breach[row] += by;
    }
    for (const { feeders, finishFrom } of instance.covers) {
      if (feeders.every((row, at) => time[2 * row + 1] < finishFrom[at])) breach[feeders[0]]++;
    }
  }
}
