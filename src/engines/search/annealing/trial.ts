import { NONE, type PartialOrder } from "./partial-order";

/** Moves a row in a partial order, prices that by passing on only the times that change, and can undo it. */
export class Trial {
  /** By row, what its present finish costs. */
  readonly cost: Float64Array;
  private readonly isStale: Uint8Array;
  private firstStale = 0;
  private lastStale = 0;
  /** What the move has overwritten: a row, its start, finish and cost. */
  private readonly journal: Float64Array;
  private written = 0;
  /** The times of the rows in hand, before they are timed again. */
  private readonly held: Float64Array;
  /** By row, how often this move has timed it. */
  private readonly timings: Int32Array;
  private readonly was = { row: 0, way: 0, place: 0 };
  private readonly oldUnits: Int32Array;

  /** `price` gives what a row's finish costs; Infinity if it may not finish then. */
  constructor(
    private readonly order: PartialOrder,
    private readonly price: (row: number, finish: number) => number,
  ) {
    const { rowCount } = order.instance;
    this.cost = new Float64Array(rowCount);
    this.isStale = new Uint8Array(rowCount);
    this.journal = new Float64Array(4 * rowCount);
    this.timings = new Int32Array(rowCount);
    this.held = new Float64Array(2 * rowCount);
    this.oldUnits = new Int32Array(order.seats);
  }

  /** Gives the change in cost. The row is put as near to that place in the list as its links allow. */
  move(row: number, way: number, wantedPlace: number): number {
    const { order, was } = this;
    const { place, list, time, seats } = order;
    const { into, outOf, from, to } = order.network;
    let target = Math.max(order.factCount, Math.min(list.length - 1, wantedPlace));
    let ready = order.release[row];
    for (let at = into.first[row]; at < into.first[row + 1]; at++) {
      const point = from[into.items[at]];
      if (place[point >> 1] < place[row]) target = Math.max(target, place[point >> 1] + 1);
      ready = Math.max(ready, time[point]);
    }
    for (let at = outOf.first[row]; at < outOf.first[row + 1]; at++) {
      const follower = place[to[outOf.items[at]] >> 1];
      if (follower > place[row]) target = Math.min(target, follower - 1);
    }
    was.row = row;
    was.way = order.way[row];
    was.place = place[row];
    for (let seat = 0; seat < seats; seat++) this.oldUnits[seat] = order.unit[row * seats + seat];
    this.firstStale = this.lastStale = Math.min(target, was.place);
    this.markFollowers(row);
    order.unseat(row, target);
    order.seat(row, way, ready);
    this.markFollowers(row);
    this.mark(row);
    // Marks from before the move may have shifted by a place.
    this.firstStale = Math.max(0, this.firstStale - 1);
    this.lastStale = Math.min(list.length - 1, this.lastStale + 1);
    order.visits += 12 * seats + (Math.abs(target - was.place) >> 2);
    return this.passOn();
  }

  undo(): void {
    const { order, journal, oldUnits } = this;
    const { row, way, place } = this.was;
    order.unseat(row, place);
    order.way[row] = way;
    for (let seat = 0; seat < order.seats && oldUnits[seat] !== NONE; seat++) {
      order.join(row * order.seats + seat, row, oldUnits[seat]);
    }
    for (let at = 0; at < this.written; at += 4) {
      const changed = journal[at];
      order.time[2 * changed] = journal[at + 1];
      order.time[2 * changed + 1] = journal[at + 2];
      this.cost[changed] = journal[at + 3];
    }
  }

  private mark(row: number): void {
    const place = this.order.place[row];
    this.isStale[row] = 1;
    if (place < this.firstStale) this.firstStale = place;
    if (place > this.lastStale) this.lastStale = place;
  }

  private markFollowers(row: number): void {
    const { unit, after, seats, network } = this.order;
    const { outOf, to } = network;
    for (let seat = row * seats, end = seat + seats; seat < end && unit[seat] !== NONE; seat++) {
      if (after[seat] !== NONE) this.mark(after[seat]);
    }
    for (let at = outOf.first[row]; at < outOf.first[row + 1]; at++)
      this.mark(to[outOf.items[at]] >> 1);
  }

  /** Works down the list, and back up it wherever a Max wait has pushed an earlier row on. */
  private passOn(): number {
    const { order, isStale, journal, timings } = this;
    const { list } = order;
    let change = 0;
    let passed = 0;
    this.written = 0;
    for (let at = this.firstStale; at <= this.lastStale; at++, passed++) {
      const row = list[at];
      if (isStale[row] === 0) continue;
      this.firstStale = at + 1;
      if (change < Infinity) change += this.retime(row);
      isStale[row] = 0;
      at = this.firstStale - 1;
    }
    for (let at = 0; at < this.written; at += 4) timings[journal[at]] = 0;
    order.visits += passed >> 5;
    return change;
  }

  /** Times a row and those tied to it, marks what that moves, and gives the change in cost. */
  private retime(stale: number): number {
    const { order, journal, cost, timings, held } = this;
    const { time, ties } = order;
    const first = ties.first[stale];
    const end = ties.end[stale];
    for (let at = first; at < end; at++) {
      const row = ties.rows[at];
      held[2 * (at - first)] = time[2 * row];
      held[2 * (at - first) + 1] = time[2 * row + 1];
      if (timings[row]++ > 0) continue;
      journal[this.written++] = row;
      journal[this.written++] = time[2 * row];
      journal[this.written++] = time[2 * row + 1];
      journal[this.written++] = cost[row];
    }
    // Rows that come round more often lie on a loop, which seldom settles.
    if (timings[stale] > 1 + end - first || !order.retime(stale)) return Infinity;
    let change = 0;
    for (let at = first; at < end; at++) {
      const row = ties.rows[at];
      const finish = time[2 * row + 1];
      if (time[2 * row] === held[2 * (at - first)] && finish === held[2 * (at - first) + 1])
        continue;
      const price = this.price(row, finish);
      change += price - cost[row];
      cost[row] = price;
      this.markFollowers(row);
    }
    for (let at = first; at < end; at++) this.isStale[ties.rows[at]] = 0;
    return change;
  }
}
