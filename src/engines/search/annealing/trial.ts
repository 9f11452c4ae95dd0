import { NONE, type PartialOrder } from "./partial-order";

/** Moves a row in a partial order, prices that by passing on only the times that change, and can undo it. */
export class Trial {
  /** By row, what its present finish costs. */
  readonly cost: Float64Array;
  /** Rows that were timed, as a measure of work. */
  visits = 0;
  private readonly isStale: Uint8Array;
  private firstStale = 0;
  private lastStale = 0;
  /** What the move has overwritten: a row, its start, finish and cost. */
  private readonly journal: Float64Array;
  private written = 0;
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
    this.lastStale = Math.min(list.length - 1, this.lastStale + 1);
    this.visits += 12 * seats + (Math.abs(target - was.place) >> 2);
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
    if (place < this.firstStale) return;
    this.isStale[row] = 1;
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

  private passOn(): number {
    const { order, isStale, journal, cost } = this;
    const { list, time } = order;
    const first = this.firstStale;
    let change = 0;
    let written = 0;
    for (let at = first; at <= this.lastStale; at++) {
      const row = list[at];
      if (isStale[row] === 0) continue;
      isStale[row] = 0;
      if (change === Infinity) continue;
      const start = time[2 * row];
      const finish = time[2 * row + 1];
      journal[written++] = row;
      journal[written++] = start;
      journal[written++] = finish;
      journal[written++] = cost[row];
      if (!order.retime(row)) change = Infinity;
      if (time[2 * row] === start && time[2 * row + 1] === finish) continue;
      const price = this.price(row, time[2 * row + 1]);
      change += price - cost[row];
      cost[row] = price;
      this.firstStale = at + 1;
      this.markFollowers(row);
    }
    this.written = written;
    this.visits += (written >> 2) + ((this.lastStale - first) >> 5);
    return change;
  }
}
