import { afterWork, beforeWork, changeoverTime, firstOpening, lastOpening } from "../../../model";
import type { Random } from "../random";
import { FAR, type Shop } from "./shop";

/** Which option each operation runs in, and an order of all that keeps every link. */
export interface Sequencing {
  readonly order: Int32Array;
  readonly option: Int32Array;
}

/** Without a branch, which the processor would guess wrong half the time. */
export function larger(one: number, other: number): number {
  const gap = (one - other) | 0;
  return (one - (gap & (gap >> 31))) | 0;
}

export function smaller(one: number, other: number): number {
  const gap = (one - other) | 0;
  return (other + (gap & (gap >> 31))) | 0;
}

/**
 * The disjunctive graph of Roy and Sussmann (1964) with every machine's sequence chosen. Heads are
 * kept as earliest finishes and tails as latest starts. The index `shop.size` stands for no
 * operation.
 */
export class Graph {
  readonly none: number;
  readonly option: Int32Array;
  readonly machine: Int32Array;
  readonly duration: Int32Array;
  /** Each machine's operations in sequence, and each operation's neighbours there. */
  readonly lines: number[][];
  readonly previous: Int32Array;
  readonly next: Int32Array;
  /** What the plan aims at. */
  readonly release: Int32Array;
  readonly deadline: Int32Array;
  /** The first start and last finish that links and those limits allow, its machine aside. */
  readonly ready: Int32Array;
  readonly due: Int32Array;
  readonly finish: Int32Array;
  readonly latest: Int32Array;
  /** Operations that were visited, as a measure of work. */
  visits = 0;
  private readonly isPlain: boolean;
  /** A topological order, and each operation's place in it. */
  private readonly order: Int32Array;
  private readonly place: Int32Array;
  private readonly isCarried: Uint8Array;
  private readonly carried: Int32Array;

  constructor(readonly shop: Shop) {
    const column = (): Int32Array => new Int32Array(shop.size + 1);
    this.none = shop.size;
    this.isPlain = !shop.hasHours && !shop.hasChangeovers;
    this.option = column();
    this.machine = column();
    this.duration = column();
    this.lines = shop.machines.map(() => []);
    this.previous = column();
    this.next = column();
    this.release = column();
    this.deadline = column();
    this.ready = column();
    this.due = column();
    this.finish = column().fill(-1);
    this.latest = column().fill(2 * FAR);
    this.order = new Int32Array(shop.size);
    this.place = column();
    this.isCarried = new Uint8Array(shop.size + 1);
    this.carried = column();
  }

  save(): Sequencing {
    this.visits += 100 + (this.none >> 3);
    return { order: this.order.slice(), option: this.option.slice() };
  }

  load({ order, option }: Sequencing): void {
    for (const line of this.lines) line.length = 0;
    this.order.set(order);
    for (let at = 0; at < order.length; at++) {
      const op = order[at];
      const machine = this.shop.optionMachine[option[op]];
      this.place[op] = at;
      this.link(op, option[op], machine < 0 ? 0 : this.lines[machine].length);
    }
    this.visits += 4 * this.none;
    this.retime();
  }

  /** Works out every head and tail, as after a change to `release` or `deadline`. */
  retime(): void {
    this.updateHeads(0);
    this.updateTails(this.none - 1);
  }

  /** When an operation finishes in that option if it follows `before`, which finishes at `free`. */
  finishAfter(op: number, option: number, before: number, free: number): number {
    const { shop } = this;
    if (this.isPlain) return larger(this.ready[op], free) + shop.optionDuration[option];
    const start = larger(this.ready[op], this.changedOver(option, before, op, free));
    const hours = shop.optionHours[option];
    const duration = shop.optionDuration[option];
    if (!hours) return start + duration;
    const opening = firstOpening(hours, start, shop.canPause[op] ? 0 : duration);
    return opening < FAR ? Math.min(FAR, afterWork(hours, opening, duration)) | 0 : FAR;
  }

  /** When an option's machine can take `after`, once `before` has left it at `free`. */
  changedOver(option: number, before: number, after: number, free: number): number {
    const { hasChangeovers, machines, optionMachine, family } = this.shop;
    if (!hasChangeovers || before === this.none || after === this.none) return free;
    const machine = machines[optionMachine[option]];
    const time = changeoverTime(machine, family[before], family[after]);
    return Math.min(FAR, afterWork(machine.calendar, free, time)) | 0;
  }

  startOf(op: number): number {
    const hours = this.shop.optionHours[this.option[op]];
    return beforeWork(hours, this.finish[op], this.duration[op]);
  }

  /** Reseats an operation, and works out the heads and tails that this can change. */
  move(op: number, option: number, index: number): boolean {
    const { place, none } = this;
    const before = this.previous[op];
    const after = this.next[op];
    if (!this.reseat(op, option, index)) return false;
    this.updateHeads(after === none ? place[op] : Math.min(place[op], place[after]));
    this.updateTails(before === none ? place[op] : Math.max(place[op], place[before]));
    return true;
  }

  /**
   * Takes an operation off its machine, and puts it in that option at that index of the machine's
   * other operations. False, with nothing changed, if it would wait for itself.
   */
  private reseat(op: number, option: number, index: number): boolean {
    const { place, none } = this;
    const oldOption = this.option[op];
    const oldIndex = this.unlink(op);
    this.link(op, option, index);
    const before = this.previous[op];
    const after = this.next[op];
    let reach = place[op];
    if (before !== none && place[before] > reach) reach = place[before];
    else if (after !== none && place[after] < reach) reach = place[after];
    if (reach === place[op] || this.carry(op, reach)) return true;
    this.unlink(op);
    this.link(op, oldOption, oldIndex);
    return false;
  }

  /** The first index on a machine whose operation finishes after a time. */
  indexAfter(machine: number, time: number): number {
    const line = this.lines[machine];
    let low = 0;
    for (let high = line.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.finish[line[middle]] > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Fills `path` with a critical path, from `last` backwards, and gives its length. */
  tracePath(last: number, path: Int32Array, random: Random): number {
    const { previous, finish, ready, release, none } = this;
    const { first, other, lag } = this.shop.before;
    let length = 0;
    for (let op = last; op !== none;) {
      path[length++] = op;
      const before = previous[op];
      const free = this.changedOver(this.option[op], before, op, finish[before]);
      const winsTie = free === ready[op] && (ready[op] === release[op] || random.below(2) === 0);
      let cause = none;
      if (free > ready[op] || winsTie) cause = before;
      else {
        for (let arc = first[op]; arc < first[op + 1]; arc++) {
          if (finish[other[arc]] + lag[arc] !== ready[op]) continue;
          if (cause === none || random.below(2) === 0) cause = other[arc];
        }
      }
      op = cause;
    }
    this.visits += 4 * length;
    return length;
  }

  private unlink(op: number): number {
    if (this.machine[op] < 0) return 0;
    const line = this.lines[this.machine[op]];
    const index = line.indexOf(op);
    for (let at = index + 1; at < line.length; at++) line[at - 1] = line[at];
    line.pop();
    this.next[this.previous[op]] = this.next[op];
    this.previous[this.next[op]] = this.previous[op];
    return index;
  }

  private link(op: number, option: number, index: number): void {
    const { shop, none } = this;
    this.option[op] = option;
    this.machine[op] = shop.optionMachine[option];
    this.duration[op] = shop.optionDuration[option];
    this.previous[op] = this.next[op] = none;
    if (this.machine[op] < 0) return;
    const line = this.lines[this.machine[op]];
    if (index > 0) this.next[(this.previous[op] = line[index - 1])] = op;
    if (index < line.length) this.previous[(this.next[op] = line[index])] = op;
    line.push(op);
    for (let at = line.length - 1; at > index; at--) line[at] = line[at - 1];
    line[index] = op;
  }

  /**
   * Mends the topological order by taking an operation, and all that must stay beyond it, past the
   * place `reach` (Marchetti-Spaccamela, Nanni and Rohnert, 1996). False if that closes a loop.
   */
  private carry(op: number, reach: number): boolean {
    const { order, place, isCarried, carried } = this;
    const from = place[op];
    const step = reach > from ? 1 : -1;
    const { first, other } = step > 0 ? this.shop.before : this.shop.after;
    const neighbour = step > 0 ? this.previous : this.next;
    let count = 0;
    isCarried[(carried[count++] = op)] = 1;
    for (let at = from + step; at !== reach + step; at += step) {
      const passed = order[at];
      let follows = isCarried[neighbour[passed]];
      for (let arc = first[passed]; arc < first[passed + 1]; arc++)
        follows |= isCarried[other[arc]];
      if (follows) isCarried[(carried[count++] = passed)] = 1;
    }
    const isLoop = isCarried[order[reach]] === 1;
    let to = from;
    for (let at = from; !isLoop && at !== reach + step; at += step) {
      if (isCarried[order[at]]) continue;
      place[(order[to] = order[at])] = to;
      to += step;
    }
    for (let at = 0; at < count; at++, to += step) {
      isCarried[carried[at]] = 0;
      if (!isLoop) place[(order[to] = carried[at])] = to;
    }
    this.visits += 2 * Math.abs(reach - from);
    return !isLoop;
  }

  private updateHeads(from: number): void {
    const { order, previous, release, ready, finish, duration, none, isPlain } = this;
    const { first, other, lag, only } = this.shop.before;
    for (let at = from; at < none; at++) {
      const op = order[at];
      let start = release[op];
      if (only[op] >= 0) start = larger(start, finish[only[op]]);
      else {
        for (let arc = first[op]; arc < first[op + 1]; arc++) {
          start = larger(start, finish[other[arc]] + lag[arc]);
        }
      }
      ready[op] = start;
      finish[op] = isPlain
        ? larger(start, finish[previous[op]]) + duration[op]
        : this.finishAfter(op, this.option[op], previous[op], finish[previous[op]]);
    }
    this.visits += (none - from) * this.shop.visitCost;
  }

  private updateTails(from: number): void {
    const { order, next, deadline, due, latest, duration, isPlain } = this;
    const { first, other, lag, only } = this.shop.after;
    for (let at = from; at >= 0; at--) {
      const op = order[at];
      let end = deadline[op];
      if (only[op] >= 0) end = smaller(end, latest[only[op]]);
      else {
        for (let arc = first[op]; arc < first[op + 1]; arc++) {
          end = smaller(end, latest[other[arc]] - lag[arc]);
        }
      }
      due[op] = end;
      latest[op] = isPlain ? smaller(end, latest[next[op]]) - duration[op] : this.latestStart(op);
    }
    this.visits += from * this.shop.visitCost;
  }

  private latestStart(op: number): number {
    const { shop } = this;
    const after = this.next[op];
    const duration = this.duration[op];
    let end = this.latest[after];
    if (shop.hasChangeovers && after !== this.none) {
      const machine = shop.machines[this.machine[op]];
      const time = changeoverTime(machine, shop.family[op], shop.family[after]);
      end = Math.max(-FAR, beforeWork(machine.calendar, end, time)) | 0;
    }
    end = smaller(end, this.due[op]);
    const hours = shop.optionHours[this.option[op]];
    if (!hours) return end - duration;
    const start = shop.canPause[op]
      ? beforeWork(hours, end, duration)
      : lastOpening(hours, end - duration, duration);
    return Math.max(-FAR, start) | 0;
  }
}
