import type { Goal } from "../../model";
import { Annealing } from "./annealing/annealing";
import { Incumbent, type Aim, type Found, type Method } from "./incumbent";
import type { Instance } from "./instance";
import { LargeNeighbourhoods } from "./large-neighbourhoods";
import { Builder } from "./list/builder";
import { ListSearch } from "./list/list-search";
import { Random } from "./random";
import { NextWorst } from "./shop/next-worst";
import { shopOf } from "./shop/shop";
import { ShopModel } from "./shop/shop-model";
import { ShopSearch } from "./shop/shop-search";

/** Enough to make a lane, as plain data. */
export interface LaneSetup {
  readonly instance: Instance;
  readonly seed: number;
  readonly goal: Goal;
  readonly isWarm: boolean;
}

/** What a lane does between two exchanges. */
export interface Round {
  readonly aim: Aim;
  /** Milliseconds of counted work or, if `isTimed`, on the clock. */
  readonly length: number;
  readonly isTimed: boolean;
  /** How much of the time for this aim is gone, from 0 to 1, at the round's start and its end. */
  readonly progress: readonly [number, number];
  readonly bound: number;
  readonly best?: Found;
}

/** How much of a lane's work a method gets for each aim, against its other methods. */
export type Shares = Readonly<Record<Aim, number>>;

interface Entry {
  readonly method: Method;
  readonly share: Shares;
  /** The work that it has had for its share. The lowest goes next. */
  used: number;
}

/** No method runs for longer at a time, so that its thread can answer. */
const SLICE_MS = 12;
/** Work that finds a better plan counts for only this much of itself. */
const SUCCESS_DISCOUNT = 0.2;

/** One line of search: several methods that take turns on one best plan. */
export class Lane {
  readonly incumbent: Incumbent;
  readonly builder: Builder;
  private readonly random: Random;
  private readonly entries: Entry[] = [];
  private aim?: Aim;
  private slice = 1;
  /** The counted work by which the last round ran over, and which the next one makes up. */
  private overrun = 0;

  constructor({ instance, seed, goal, isWarm }: LaneSetup) {
    this.incumbent = new Incumbent(goal, isWarm);
    this.builder = new Builder(instance);
    this.random = new Random(seed);
  }

  /** Left to the first round, since a first plan needs none of them. */
  private addLocalSearches(): void {
    const { builder, incumbent, random } = this;
    const shop = shopOf(builder.instance, builder.decoder.board.network);
    const annealing = Annealing.of(builder, incumbent, random);
    this.add(new ListSearch(builder, incumbent, random), {
      worst: shop ? 0.04 : 1,
      total: annealing ? 0.2 : 1,
    });
    if (annealing) this.add(annealing, { worst: shop ? 0 : 2, total: 1 });
    if (!shop) {
      const neighbourhoods = new LargeNeighbourhoods(builder.instance, incumbent, random);
      return this.add(neighbourhoods, neighbourhoods.shares);
    }
    // One for each aim, so they never need the graph at the same time.
    const model = new ShopModel(shop, builder);
    this.add(new ShopSearch(model, incumbent, random), { worst: 1, total: 0 });
    this.add(new NextWorst(model, incumbent, random), {
      worst: 0,
      total: 0.4,
    });
  }

  add(method: Method, share: Shares): void {
    this.entries.push({ method, share, used: 0 });
  }

  /** Yields after each slice of work. */
  *run({ aim, length, isTimed, progress, bound, best }: Round): Generator<void> {
    const { incumbent, entries } = this;
    incumbent.bound = Math.max(incumbent.bound, bound);
    if (best) incumbent.offer(best);
    if (!this.aim) this.addLocalSearches();
    // A method that had nothing to offer is asked again in each round.
    const least = Math.min(
      ...entries.filter(({ share }) => share[aim] > 0).map(({ used }) => used),
    );
    for (const entry of entries) {
      if (aim !== this.aim) entry.used = 0;
      else if (entry.used === Infinity) entry.used = least;
    }
    this.aim = aim;
    const began = performance.now();
    let done = isTimed ? 0 : this.overrun;
    while (done < length && !incumbent.isSettled(aim)) {
      const next = entries
        .filter(({ share }) => share[aim] > 0)
        .reduce((one, other) => (other.used < one.used ? other : one));
      const before = incumbent.best;
      const gone = progress[0] + (done / length) * (progress[1] - progress[0]);
      const work = next.method.run(aim, Math.min(this.slice, length - done), gone);
      const counted = incumbent.best === before ? work : SUCCESS_DISCOUNT * work;
      next.used += work > 0 ? counted / next.share[aim] : Infinity;
      done = isTimed ? performance.now() - began : done + Math.max(work, 0.01);
      // Short turns at first, so that a small table is soon in the hands of the right method.
      this.slice = Math.min(SLICE_MS, 1.2 * this.slice);
      yield;
    }
    this.overrun = Math.max(0, done - length);
  }
}
