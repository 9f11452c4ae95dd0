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
import type { Units } from "./units";

export const NONE = -1;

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
  /** By point of the network. */
  readonly time: Float64Array;
  /** By seat. A row's seats in use come first. */
  readonly unit: Int32Array;
  readonly before: Int32Array;
  readonly after: Int32Array;
  /** The row that held up the one last timed, and whether by a resource. */
  cause = NONE;
  isQueued = false;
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
    this.time = new Float64Array(2 * rowCount);
    this.unit = new Int32Array(rowCount * this.seats);
    this.before = this.unit.slice();
    this.after = this.unit.slice();
    this.chains = units.resourceOf.map(() => []);
    this.hasChangeovers = resources.some(({ changeovers }) => changeovers);
    this.shift = new Int32Array(rowCount);
  }

  schedule(): Schedule {
    const start = new Float64Array(this.way.length);
    for (let row = 0; row < start.length; row++) start[row] = this.time[2 * row];
    return { start, way: this.way.slice() };
  }

  /** Lists the rows by start, as far as their links allow, and chains them afresh. */
  load({ start, way }: Schedule): void {
    const { list, place, instance, time } = this;
    const { groups, into, from } = this.network;
    const key = start.slice();
    // Of facts that overlap, the one that ends last must be last in its chain.
    for (const row of list) {
      if (instance.hasStarted[row])
        key[row] = start[row] + instance.ways[row][way[row]].duration - 2 ** 32;
    }
    for (const row of groups.items) {
      for (let at = into.first[row]; at < into.first[row + 1]; at++) {
        key[row] = Math.max(key[row], key[from[into.items[at]] >> 1] + 1 / 1024);
      }
    }
    list.sort((one, other) => key[one] - key[other] || one - other);
    for (const chain of this.chains) chain.length = 0;
    this.unit.fill(NONE);
    time.fill(-Infinity);
    for (let at = 0; at < list.length; at++) {
      const row = list[at];
      place[row] = at;
      this.seat(row, way[row], start[row]);
      this.retime(row);
    }
  }

  /** Works out a row's times from those before it. False if it misses its Latest or Fixed start. */
  retime(row: number): boolean {
    const { time, instance, unit, before } = this;
    const { into, from, to, lag } = this.network;
    const way = instance.ways[row][this.way[row]];
    let start = this.release[row];
    let cause = NONE;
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
    const isPinned = instance.isPinned[row] === 1;
    this.setTimes(row, isPinned ? instance.release[row] : start);
    return (
      instance.hasStarted[row] === 1 ||
      (isPinned ? start : time[2 * row]) <= instance.latestStart[row]
    );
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
