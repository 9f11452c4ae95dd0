import { afterWork } from "../../../model";
import {
  changeoverBetween,
  finishIn,
  firstStart,
  startToFinishBy,
  type Instance,
  type Schedule,
} from "../instance";
import type { Network } from "../list/network";
import type { Random } from "../random";
import { tiesOf, type Ties } from "./ties";
import type { Units } from "./units";

export const NONE = -1;

/** Rows that still push each other on after so many rounds are taken never to settle. */
const MOST_LAPS = 30;
const MOST_PASSES = 50;

/**
 * A partial order schedule (Policella and others, 2004): each unit of a resource passes along a chain
 * of rows, and a row starts as soon as its links and chains let it. Chains follow one list of all the
 * rows, so they close no loop. A row's seats, from `row * seats` on, are its places in chains.
 */
export class PartialOrder {
  readonly seats: number;
  readonly list: Int32Array;
  readonly place: Int32Array;
  /** Work that has started leads the list, and stays there. */
  readonly factCount: number;
  readonly way: Int32Array;
  readonly release: Float64Array;
  readonly ties: Ties;
  readonly hasTies: boolean;
  /** By point of the network. */
  readonly time: Float64Array;
  /** By seat. A row's seats in use come first. */
  readonly unit: Int32Array;
  readonly before: Int32Array;
  readonly after: Int32Array;
  /** The row that held up the one last timed, and whether by a resource. */
  cause = NONE;
  isQueued = false;
  /** Rows that were timed, as a measure of work. */
  visits = 0;
  /** By row, the one of its group whose own wait made it as late as it is. */
  private readonly pusher: Int32Array;
  /** By row, the finish with which it meets a Next earliest. */
  private readonly leastFinish: Float64Array;
  private readonly chains: number[][];
  private readonly hasChangeovers: boolean;
  /** By row, the interval of its calendar in which it last started. */
  private readonly shift: Int32Array;

  constructor(
    readonly instance: Instance,
    readonly network: Network,
    private readonly units: Units,
    private readonly random: Random,
  ) {
    const { rowCount, operations, hasStarted, resources } = instance;
    this.seats = units.seats;
    this.list = operations.slice();
    this.place = new Int32Array(rowCount);
    this.factCount = operations.filter((row) => hasStarted[row]).length;
    this.way = new Int32Array(rowCount);
    this.release = new Float64Array(rowCount);
    this.leastFinish = new Float64Array(rowCount);
    this.ties = tiesOf(instance, network);
    this.hasTies = operations.some((row) => this.isTied(row));
    this.pusher = new Int32Array(rowCount);
    this.time = new Float64Array(2 * rowCount);
    this.unit = new Int32Array(rowCount * this.seats);
    this.before = this.unit.slice();
    this.after = this.unit.slice();
    this.chains = units.resourceOf.map(() => []);
    this.hasChangeovers = resources.some(({ changeovers }) => changeovers);
    this.shift = new Int32Array(rowCount);
  }

  private isTied(row: number): boolean {
    return this.ties.end[row] - this.ties.first[row] > 1;
  }

  schedule(): Schedule {
    const start = new Float64Array(this.way.length);
    for (let row = 0; row < start.length; row++) start[row] = this.time[2 * row];
    return { start, way: this.way.slice() };
  }

  /** Lists the rows by start, as far as their links allow, and chains them afresh. False if no times fit that. */
  load({ start, way }: Schedule): boolean {
    const { list, place, instance, time } = this;
    const { groups, groupOf, into, from } = this.network;
    const key = start.slice();
    // Of facts that overlap, the one that ends last must be last in its chain.
    for (const row of list) {
      if (instance.hasStarted[row])
        key[row] = start[row] + instance.ways[row][way[row]].duration - 2 ** 32;
    }
    for (const row of groups.items) {
      for (let at = into.first[row]; at < into.first[row + 1]; at++) {
        const feeder = from[into.items[at]] >> 1;
        if (groupOf[feeder] !== groupOf[row]) key[row] = Math.max(key[row], key[feeder] + 1 / 1024);
      }
    }
    list.sort((one, other) => key[one] - key[other] || one - other);
    for (const chain of this.chains) chain.length = 0;
    this.unit.fill(NONE);
    time.fill(-Infinity);
    this.keepCovers({ start, way });
    for (let at = 0; at < list.length; at++) {
      const row = list[at];
      place[row] = at;
      this.seat(row, way[row], start[row]);
      if (this.isTied(row)) this.setTimes(row, start[row]);
      else this.retime(row);
    }
    this.visits += 9 * list.length;
    return !this.hasTies || this.retimeAll();
  }

  /** Leaves each Next earliest to the feeder that meets it by the most. */
  private keepCovers({ start, way }: Schedule): void {
    const { leastFinish, instance } = this;
    leastFinish.fill(-Infinity);
    for (const { feeders, finishFrom } of instance.covers) {
      const spare = feeders.map(
        (row, at) => finishIn(instance.ways[row][way[row]], start[row]) - finishFrom[at],
      );
      const at = spare.reduce((best, time, other) => (time > spare[best] ? other : best), 0);
      leastFinish[feeders[at]] = Math.max(leastFinish[feeders[at]], finishFrom[at]);
    }
  }

  /** From the earliest times up, since rows that hold each other back would stay where they are. */
  private retimeAll(): boolean {
    const { list, time, ties } = this;
    time.fill(-Infinity);
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const before = time.slice();
      for (const row of list) {
        if (ties.rows[ties.first[row]] === row && !this.retime(row) && this.isTied(row))
          return false;
      }
      if (time.every((now, point) => now === before[point])) return true;
    }
    return false;
  }

  /** Works out the times of a row, and of those tied to it, from the others. False if that breaks a rule. */
  retime(row: number): boolean {
    const { instance } = this;
    if (this.isTied(row)) return this.retimeTied(row);
    const start = this.leastStart(row);
    const isPinned = instance.isPinned[row] === 1;
    this.setTimes(row, isPinned ? instance.release[row] : start);
    return (
      instance.hasStarted[row] === 1 ||
      (isPinned ? start : this.time[2 * row]) <= instance.latestStart[row]
    );
  }

  /** Each of the rows starts as if alone, and then they push each other on until all their links hold. */
  private retimeTied(row: number): boolean {
    const { time, pusher, instance, ties } = this;
    const first = ties.first[row];
    const count = ties.end[row] - first;
    for (let at = first; at < first + count; at++)
      time[2 * ties.rows[at]] = time[2 * ties.rows[at] + 1] = -Infinity;
    let cause = NONE;
    let isQueued = false;
    for (let turn = 0, settled = 0; settled < count; turn++, settled++) {
      if (turn > MOST_LAPS * count) return false;
      const own = ties.rows[first + (turn % count)];
      const start = this.leastStart(own);
      this.visits += 2;
      if (start <= time[2 * own]) continue;
      this.setTimes(own, start);
      if (time[2 * own + 1] === Infinity || time[2 * own] > instance.latestStart[own]) return false;
      settled = 0;
      const isPushed = this.cause !== NONE && ties.first[this.cause] === first;
      pusher[own] = isPushed ? pusher[this.cause] : own;
      if (own !== row || isPushed) continue;
      cause = this.cause;
      isQueued = this.isQueued;
    }
    this.cause = pusher[row] === row ? cause : pusher[row];
    this.isQueued = pusher[row] === row && isQueued;
    return true;
  }

  private leastStart(row: number): number {
    const { time, instance, unit, before } = this;
    const { into, from, to, lag } = this.network;
    const way = instance.ways[row][this.way[row]];
    let start = this.release[row];
    let cause = NONE;
    this.visits++;
    if (this.leastFinish[row] > start)
      start = Math.max(start, startToFinishBy(way, this.leastFinish[row] - 1) + 1);
    for (let at = into.first[row]; at < into.first[row + 1]; at++) {
      const arc = into.items[at];
      let least = time[from[arc]] + lag[arc];
      if (to[arc] & 1 && least > start) least = startToFinishBy(way, least - 1) + 1;
      if (least < start) continue;
      start = least;
      cause = from[arc] >> 1;
    }
    this.isQueued = false;
    for (
      let seat = row * this.seats, end = seat + this.seats;
      seat < end && unit[seat] !== NONE;
      seat++
    ) {
      if (before[seat] === NONE) continue;
      const free = this.freeAfter(unit[seat], before[seat], row);
      if (free <= start) continue;
      start = free;
      cause = before[seat];
      this.isQueued = true;
    }
    this.cause = cause;
    return start;
  }

  private setTimes(row: number, start: number): void {
    const { instance, time } = this;
    const way = instance.ways[row][this.way[row]];
    let isOpen = instance.stride === 1;
    if (way.calendar && isOpen) {
      const { opens, closes } = way.calendar;
      let shift = Math.min(this.shift[row], closes.length - 1);
      while (shift < closes.length - 1 && closes[shift] <= start) shift++;
      while (shift > 0 && closes[shift - 1] > start) shift--;
      this.shift[row] = shift;
      if (opens[shift] > start) start = opens[shift];
      isOpen = start + way.duration <= closes[shift];
    }
    time[2 * row] = isOpen ? start : (start = firstStart(instance, row, way, start));
    time[2 * row + 1] = isOpen || start === Infinity ? start + way.duration : finishIn(way, start);
  }

  private freeAfter(unit: number, earlier: number, row: number): number {
    const finish = this.time[2 * earlier + 1];
    if (!this.hasChangeovers) return finish;
    const resource = this.units.resourceOf[unit];
    const changeover = changeoverBetween(this.instance, resource, earlier, row);
    return afterWork(this.instance.resources[resource].calendar, finish, changeover);
  }

  /** Takes a row out of its chains, and moves it to another place in the list. */
  unseat(row: number, to: number): void {
    const { list, place, unit } = this;
    for (
      let seat = row * this.seats, end = seat + this.seats;
      seat < end && unit[seat] !== NONE;
      seat++
    ) {
      const chain = this.chains[unit[seat]];
      for (let at = this.indexIn(chain, row) + 1; at < chain.length; at++)
        chain[at - 1] = chain[at];
      chain.pop();
      this.connect(unit[seat], this.before[seat], this.after[seat]);
      unit[seat] = NONE;
    }
    const step = to > place[row] ? 1 : -1;
    for (let at = place[row]; at !== to; at += step) place[(list[at] = list[at + step])] = at;
    place[(list[to] = row)] = to;
  }

  /** Gives a row, in that way, the units on which a start at `wanted` would delay the least. */
  seat(row: number, way: number, wanted: number): void {
    const { duration } = this.instance.ways[row][way];
    const needs = this.units.needs[row][way];
    this.way[row] = way;
    let seat = row * this.seats;
    for (let need = 0; need < needs.length; need++) {
      const { first, count, amount } = needs[need];
      for (let taken = 0; taken < amount; taken++) {
        let best = first;
        for (let unit = first, least = Infinity; count > 1 && unit < first + count; unit++) {
          const chain = this.chains[unit];
          const index = this.indexIn(chain, row);
          if (index < chain.length && chain[index] === row) continue;
          const free = index > 0 ? this.time[2 * chain[index - 1] + 1] : -1;
          const start = Math.max(wanted, free);
          const pushed =
            index < chain.length ? Math.max(0, start + duration - this.time[2 * chain[index]]) : 0;
          // Of units that delay nothing, the one that was busy last leaves the others free for longer.
          const delay = start - wanted + pushed + this.random.fraction() / (2 + Math.max(0, free));
          if (!(delay < least)) continue;
          least = delay;
          best = unit;
        }
        this.join(seat++, row, best);
      }
    }
  }

  join(seat: number, row: number, unit: number): void {
    const chain = this.chains[unit];
    const index = this.indexIn(chain, row);
    this.unit[seat] = unit;
    this.connect(unit, index > 0 ? chain[index - 1] : NONE, row);
    this.connect(unit, row, index < chain.length ? chain[index] : NONE);
    chain.push(row);
    for (let at = chain.length - 1; at > index; at--) chain[at] = chain[at - 1];
    chain[index] = row;
  }

  private connect(unit: number, earlier: number, later: number): void {
    if (earlier !== NONE) this.after[this.seatOn(earlier, unit)] = later;
    if (later !== NONE) this.before[this.seatOn(later, unit)] = earlier;
  }

  private seatOn(row: number, unit: number): number {
    let seat = row * this.seats;
    while (this.unit[seat] !== unit) seat++;
    return seat;
  }

  /** How many of a chain's rows come before this one in the list. */
  private indexIn(chain: number[], row: number): number {
    let low = 0;
    for (let high = chain.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.place[chain[middle]] < this.place[row]) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
