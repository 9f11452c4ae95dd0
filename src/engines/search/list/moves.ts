import type { Instance, Schedule } from "../instance";
import type { Random } from "../random";
import type { Builder } from "./builder";
import { ANY_WAY, type Priorities } from "./decoder";
import type { Network } from "./network";

/** Small changes to priorities that follow a schedule. */
export class Moves {
  /** The scale of a move: an operation's length, and more where a Max wait ties several. */
  private readonly usualLength: number;
  private readonly instance: Instance;
  private readonly network: Network;
  private readonly priorities: Priorities;
  private readonly hasChangeovers: boolean;

  constructor(
    builder: Builder,
    private readonly random: Random,
  ) {
    this.instance = builder.instance;
    this.network = builder.decoder.board.network;
    this.priorities = builder.priorities;
    this.hasChangeovers = builder.campaigns !== undefined;
    const { groups } = this.network;
    this.usualLength =
      builder.usualLength * Math.sqrt(groups.items.length / (groups.first.length - 1) || 1);
  }

  /** One move at random. `culprit` is a row that costs too much, and `release` its least start. */
  change(schedule: Schedule, culprit: number, release: Float64Array): void {
    const { random } = this;
    const anyRow = random.pick(this.instance.operations);
    const row = random.below(2) ? anyRow : this.someFeeder(schedule, culprit);
    const kind = random.below(this.hasChangeovers ? 10 : 8);
    if (kind < 2) this.pull(row, this.distance(), false);
    else if (kind < 3) this.pull(random.below(2) ? culprit : anyRow, this.distance(), true);
    else if (kind < 5) this.push(anyRow, this.distance(), kind === 4);
    else if (kind < 7) this.shuffleAround(schedule.start[row]);
    else if (kind < 8) this.reassign(row);
    else this.joinFamily(schedule, row);
    this.retime(row, release);
    this.keepBeginning(schedule, row);
  }

  /** What comes before the first change is told where it was, which saves looking for its place. */
  private keepBeginning({ start, way }: Schedule, changed: number): void {
    const { key, notBefore } = this.priorities;
    let first = start[changed];
    for (let row = 0; row < key.length; row++) {
      if (key[row] === start[row] && this.priorities.way[row] === way[row]) continue;
      first = Math.min(first, key[row], start[row]);
    }
    const { groupOf } = this.network;
    for (let row = 0; row < key.length; row++) {
      const isKept = start[row] < first && groupOf[row] !== groupOf[changed];
      if (isKept && start[row] > notBefore[row]) notBefore[row] = start[row];
    }
  }

  /** Mostly a few operations' length, and now and then far more. */
  private distance(): number {
    let distance = 4 * this.usualLength * this.random.fraction();
    while (this.random.below(5) < 2) distance *= 2;
    return distance;
  }

  /** A row some way back along the chain of links that holds this one. */
  private someFeeder({ start }: Schedule, row: number): number {
    const { into, from } = this.network;
    let chosen = row;
    for (let count = 2; count < 40 && into.first[row] < into.first[row + 1]; count++) {
      let last = -1;
      for (let at = into.first[row]; at < into.first[row + 1]; at++) {
        const feeder = from[into.items[at]] >> 1;
        if (start[feeder] <= start[row] && (last < 0 || start[feeder] > start[last])) last = feeder;
      }
      if (last < 0) break;
      row = last;
      if (this.random.below(count) === 0) chosen = row;
    }
    return chosen;
  }

  /** Brings a row forward, and what it waits for: as far as they must, or all by as much. */
  private pull(row: number, distance: number, movesAll: boolean): void {
    const { into, from, groupOf } = this.network;
    const { key, way } = this.priorities;
    const moved = new Set([row]);
    key[row] -= distance;
    for (const next of moved) {
      way[next] = ANY_WAY;
      for (let at = into.first[next]; at < into.first[next + 1] && moved.size < 200; at++) {
        const feeder = from[into.items[at]] >> 1;
        const isTied = movesAll || groupOf[feeder] === groupOf[row];
        if (moved.has(feeder) || groupOf[feeder] < 0 || !(isTied || key[feeder] >= key[next]))
          continue;
        key[feeder] = isTied ? key[feeder] - distance : key[next] - this.usualLength;
        moved.add(feeder);
      }
    }
  }

  /** Puts a row back, alone or with all that waits for it. */
  private push(row: number, distance: number, movesAll: boolean): void {
    const { outOf, to, groupOf } = this.network;
    const moved = new Set([row]);
    for (const next of moved) {
      this.priorities.key[next] += distance;
      this.priorities.way[next] = ANY_WAY;
      for (let at = outOf.first[next]; at < outOf.first[next + 1] && moved.size < 200; at++) {
        const follower = to[outOf.items[at]] >> 1;
        if (movesAll || groupOf[follower] === groupOf[row]) moved.add(follower);
      }
    }
  }

  /** Loosens the order and the ways of a dozen or so rows that start near a time. */
  private shuffleAround(time: number): void {
    const { operations } = this.instance;
    const { key, way } = this.priorities;
    const reach = this.distance() / 2;
    const near: number[] = [];
    for (let at = 0; at < operations.length; at++) {
      if (Math.abs(key[operations[at]] - time) <= reach) near.push(operations[at]);
    }
    for (let count = Math.min(near.length, 2 + this.random.below(12)); count > 0; count--) {
      const row = this.random.pick(near);
      key[row] += 2 * reach * (this.random.fraction() - 0.5);
      way[row] = ANY_WAY;
    }
  }

  private reassign(row: number): void {
    const { length } = this.instance.ways[row];
    const { way } = this.priorities;
    if (length === 1) this.pull(row, this.distance(), false);
    else way[row] = (way[row] + 1 + this.random.below(length - 1)) % length;
  }

  /** Puts a row beside another of its family that uses one of its resources. */
  private joinFamily({ start, way }: Schedule, row: number): void {
    const { operations, ways, problem } = this.instance;
    const own = this.random.below(ways[row].length);
    const resource = ways[row][own].demands[0]?.resource;
    const wanted = start[row] + this.distance() * (this.random.below(2) ? 1 : -1);
    let kin = -1;
    for (const other of operations) {
      if (other === row || problem.family[other] !== problem.family[row]) continue;
      if (!ways[other][way[other]].demands.some((demand) => demand.resource === resource)) continue;
      if (kin < 0 || Math.abs(start[other] - wanted) < Math.abs(start[kin] - wanted)) kin = other;
    }
    if (kin < 0) return;
    this.pull(row, start[row] - start[kin] - 0.5, false);
    this.priorities.way[row] = own;
  }

  /** Lets a row with a Window start go as early as it may, wait for its window, or start between. */
  private retime(row: number, release: Float64Array): void {
    const wanted = Math.ceil(this.instance.windowStart[row]);
    if (!(wanted > release[row]) || this.random.below(2)) return;
    const share = Math.min(1, Math.max(0, 2 * this.random.fraction() - 0.5));
    this.priorities.notBefore[row] = release[row] + Math.round(share * (wanted - release[row]));
  }
}
