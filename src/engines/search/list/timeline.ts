import { afterWork, changeoverTime, type Resource } from "../../../model";

/** When a resource is taken. */
export interface Timeline {
  /** Entries that were looked at, as a measure of work. */
  steps: number;
  clear(): void;
  /**
   * `start` if work can hold the resource from then to `finish`. Otherwise a later time, before which
   * no work of at least that length can start.
   */
  nextFit(start: number, finish: number, length: number, amount: number, family: number): number;
  take(start: number, finish: number, amount: number, family: number): void;
  /** False if what is left breaks a changeover. */
  giveBack(start: number, finish: number, amount: number): boolean;
}

/** The last index up to `last` whose time is at most `time`. Most are near the end. */
function lastUpTo(times: Float64Array, last: number, time: number): number {
  let low = last;
  let high = last + 1;
  for (let stride = 1; times[low] > time; stride *= 2) {
    high = low;
    low = low > stride ? low - stride : 0;
  }
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] > time) high = middle;
    else low = middle;
  }
  return low;
}

/** A resource profile: `used[k]` is taken from `times[k]` up to `times[k + 1]`. */
export class Profile implements Timeline {
  steps = 0;
  private count = 0;
  private readonly times: Float64Array;
  private readonly used: Float64Array;
  private readonly capacity: number;

  constructor({ capacity }: Resource, mostBookings: number) {
    this.capacity = capacity * (1 + 1e-10);
    this.times = new Float64Array(2 * mostBookings + 4);
    this.used = new Float64Array(2 * mostBookings + 4);
    this.clear();
  }

  clear(): void {
    this.count = 1;
    this.times[0] = -Infinity;
    this.times[1] = Infinity;
  }

  nextFit(start: number, finish: number, length: number, amount: number): number {
    const { times, used } = this;
    const room = this.capacity - amount;
    const first = lastUpTo(times, this.count - 1, start);
    let at = first;
    for (; times[at] < finish; at++) {
      if (used[at] > room) finish = (start = times[at + 1]) + length;
    }
    this.steps += at - first;
    return start;
  }

  take(start: number, finish: number, amount: number): void {
    const { times, used } = this;
    let from = lastUpTo(times, this.count - 1, start);
    if (times[from] < start) this.split(from++, start);
    let to = from;
    for (; times[to] < finish; to++) {
      if (times[to + 1] > finish) this.split(to, finish);
      used[to] += amount;
    }
    if (Math.abs(used[to] - used[to - 1]) < 1e-12) this.join(to);
    if (Math.abs(used[from] - used[from - 1]) < 1e-12) this.join(from);
  }

  giveBack(start: number, finish: number, amount: number): boolean {
    this.take(start, finish, -amount);
    return true;
  }

  private split(at: number, time: number): void {
    const { times, used } = this;
    this.steps += this.count - at;
    for (let from = this.count++; from >= at; from--) {
      times[from + 1] = times[from];
      used[from + 1] = used[from];
    }
    times[at + 1] = time;
  }

  private join(at: number): void {
    const { times, used } = this;
    this.steps += this.count - at;
    for (const last = this.count--; at < last; at++) {
      times[at] = times[at + 1];
      used[at] = used[at + 1];
    }
  }
}

/** The work on a resource with changeovers, one after another between two empty entries. */
export class Sequence implements Timeline {
  steps = 0;
  private count = 0;
  private readonly starts: Float64Array;
  private readonly finishes: Float64Array;
  /** These differ only where facts overlap, and so make one entry. */
  private readonly firstFamily: Float64Array;
  private readonly lastFamily: Float64Array;

  constructor(
    private readonly resource: Resource,
    mostBookings: number,
  ) {
    const column = (): Float64Array => new Float64Array(mostBookings + 2);
    this.starts = column();
    this.finishes = column();
    this.firstFamily = column();
    this.lastFamily = column();
    this.clear();
  }

  clear(): void {
    this.count = 1;
    this.write(0, -Infinity, -Infinity, -1);
    this.write(1, Infinity, Infinity, -1);
  }

  nextFit(start: number, finish: number, length: number, _: number, family: number): number {
    const { starts, finishes } = this;
    for (let at = lastUpTo(starts, this.count - 1, start); ; at++) {
      this.steps++;
      if (starts[at + 1] - finishes[at] < length) continue;
      this.steps += 8;
      const from = Math.max(start, this.changedOver(finishes[at], this.lastFamily[at], family));
      const to = from === start ? finish : from + length;
      if (this.changedOver(to, family, this.firstFamily[at + 1]) <= starts[at + 1]) return from;
    }
  }

  take(start: number, finish: number, _: number, family: number): void {
    const at = lastUpTo(this.starts, this.count - 1, start);
    if (start >= this.finishes[at]) {
      for (let from = this.count++; from > at; from--) this.copy(from, from + 1);
      this.write(at + 1, start, finish, family);
    } else if (finish >= this.finishes[at]) {
      this.finishes[at] = finish;
      this.lastFamily[at] = family;
    }
  }

  giveBack(start: number): boolean {
    const at = lastUpTo(this.starts, this.count - 1, start);
    for (let to = at, last = this.count--; to < last; to++) this.copy(to + 1, to);
    const free = this.finishes[at - 1];
    return this.changedOver(free, this.lastFamily[at - 1], this.firstFamily[at]) <= this.starts[at];
  }

  private changedOver(free: number, from: number, to: number): number {
    return afterWork(this.resource.calendar, free, changeoverTime(this.resource, from, to));
  }

  private write(at: number, start: number, finish: number, family: number): void {
    this.starts[at] = start;
    this.finishes[at] = finish;
    this.firstFamily[at] = this.lastFamily[at] = family;
  }

  private copy(from: number, to: number): void {
    this.steps += 2;
    this.write(to, this.starts[from], this.finishes[from], this.firstFamily[from]);
    this.lastFamily[to] = this.lastFamily[from];
  }
}
