import { ElitePool, type Elite } from "../elite-pool";
import { Target, type Aim, type Found, type Incumbent, type Method } from "../incumbent";
import type { Instance, Schedule } from "../instance";
import { deadlineAt, justBelow, lateCostAt, releaseAt, windowsAt } from "../instance-windows";
import type { Builder } from "../list/builder";
import type { Random } from "../random";
import { T } from "../tune";
import { Graph, type Sequencing } from "./graph";
import { FAR, type Shop } from "./shop";
import { TabuSearch } from "./tabu-search";

/** Counted work: a millisecond is this many visits to an operation. */
const VISITS_PER_MS = 200_000;
const POOL = T("P", 6),
  PATIENCE = T("I", 3000),
  PER_OP = T("IO", 5);
/** Once the target is met, the search runs on for this many idle steps before it sets a new one. */
const FOLLOW_THROUGH = 15;
/** How many idle steps it takes to give up on one order while lowering the total. */
const PATIENCE_PER_ORDER = 400;

/**
 * The fast search for flexible job shops. A penalty level turns windows into releases and deadlines,
 * and tabu search looks for a plan that is late for none. For the total, it gives up on the orders
 * that it cannot help, one by one, and lowers the level for the rest.
 */
export class ShopSearch implements Method {
  private readonly instance: Instance;
  private readonly graph: Graph;
  private readonly tabu: TabuSearch;
  private readonly pool: ElitePool;
  private readonly target: Target;
  private aim?: Aim;
  private level = NaN;
  private known?: Found;
  /** The lateness at which the best plan last went to the decoder. */
  private published = Infinity;
  /** By operation, the deadline that it keeps once given up on; else NaN. */
  private readonly kept: Float64Array;
  private isSpent = false;

  constructor(
    private readonly shop: Shop,
    private readonly builder: Builder,
    private readonly incumbent: Incumbent,
    private readonly random: Random,
  ) {
    this.instance = builder.instance;
    this.graph = new Graph(shop);
    this.tabu = new TabuSearch(this.graph, random);
    this.pool = new ElitePool(POOL, random);
    this.target = new Target(this.instance, incumbent);
    this.kept = new Float64Array(shop.size).fill(NaN);
  }

  private get work(): number {
    return this.graph.visits / VISITS_PER_MS + this.builder.work;
  }

  run(aim: Aim, work: number, progress: number): number {
    const { tabu, incumbent } = this;
    const began = this.work;
    if (aim !== this.aim) this.start(aim);
    else if (aim === "worst" && incumbent.best !== this.known) this.catchUp(progress);
    const patience = aim === "worst" ? PATIENCE + PER_OP * this.shop.size : PATIENCE_PER_ORDER;
    while (this.work - began < work && !this.isSpent && !incumbent.isSettled(aim)) {
      const isStuck = !tabu.step() && this.random.below(8) === 0;
      if (isStuck || tabu.idleSteps >= FOLLOW_THROUGH) this.publish();
      if (!isStuck && tabu.idleSteps < patience) continue;
      if (aim === "worst") this.restart(progress);
      else this.giveUpOnWorst();
    }
    this.publish();
    return this.work - began;
  }

  private start(aim: Aim): void {
    this.aim = aim;
    this.known = this.incumbent.best;
    this.isSpent = false;
    this.kept.fill(NaN);
    this.aimAt(this.target.level("worst"));
    this.begin(this.known ? this.sequencingFrom(this.known.schedule) : this.byRule());
  }

  private begin(sequencing: Sequencing): void {
    this.graph.load(sequencing);
    this.tabu.begin();
    this.published = Infinity;
  }

  /** Takes in a plan that another method found. */
  private catchUp(progress: number): void {
    this.known = this.incumbent.best as Found;
    const own = this.tabu.best;
    const theirs = this.sequencingFrom(this.known.schedule);
    this.retarget();
    // Until the first descent ends, all lanes push the same plan on.
    if (this.pool.members.length === 0) return this.begin(theirs);
    const { idleSteps } = this.tabu;
    if (this.pool.isFull) this.pool.add(this.eliteOf(theirs), progress);
    this.begin(own);
    this.tabu.idleSteps = idleSteps;
  }

  private restart(progress: number): void {
    const { pool } = this;
    pool.add(this.eliteOf(this.tabu.best), progress);
    this.target.missed();
    this.retarget();
    this.begin(pool.isFull ? this.sequencingOf(pool.blend()) : this.byRule());
  }

  /** Leaves the graph in no particular state. */
  private retarget(): void {
    const level = this.target.level("worst");
    if (level === this.level) return;
    this.aimAt(level);
    this.pool.members = this.pool.members.map((elite) => this.eliteOf(this.sequencingOf(elite)));
  }

  private aimAt(level: number): void {
    const { shop, graph, instance } = this;
    const { clock } = shop;
    const ceiling = this.aim === "total" ? (this.incumbent.best as Found).worst : level;
    this.level = level;
    shop.row.forEach((row, op) => {
      const start = Math.max(shop.leastStart[op], releaseAt(instance, row, ceiling));
      const finish = Math.min(shop.lastFinish[op], deadlineAt(instance, row, level));
      let deadline = finish < instance.horizon ? clock.reading(finish) : FAR;
      if (shop.lastStart[op] < instance.horizon) {
        const duration = shop.optionDuration[shop.firstOption[op]];
        const last = clock.reading(shop.lastStart[op]) + duration;
        deadline = instance.isPinned[row] ? last : Math.min(deadline, last);
      }
      graph.release[op] = Math.min(FAR, Math.max(0, clock.reading(start)));
      graph.deadline[op] = Number.isNaN(this.kept[op])
        ? Math.max(-FAR / 4, deadline)
        : this.kept[op];
    });
    graph.visits += 20 * shop.size;
    this.tabu.watchDeadlines();
  }

  /** Offers the best plan if it meets the target, and then aims lower. */
  private publish(): void {
    const { tabu, builder, shop, graph, instance } = this;
    if (tabu.leastLateness > 0 || tabu.leastLateness >= this.published) return;
    const { best, leastLateness } = tabu;
    graph.load(best);
    const { key, way, notBefore } = builder.priorities;
    const ceiling = this.aim === "total" ? (this.incumbent.best as Found).worst : this.level;
    notBefore.set(windowsAt(instance, ceiling).release);
    shop.row.forEach((row, op) => {
      key[row] = shop.clock.timeAt(graph.startOf(op));
      way[row] = shop.optionWay[graph.option[op]];
      // Work that slipped into an earlier gap could add a changeover.
      if (shop.hasChangeovers && key[row] < FAR)
        notBefore[row] = Math.max(notBefore[row], key[row]);
    });
    builder.build();
    const found = builder.found();
    const isBetter = found !== undefined && this.incumbent.offer(found);
    if (this.aim === "total") return this.lowerTheRest(best);
    if (isBetter) {
      this.known = found;
      this.target.met();
      this.retarget();
    }
    this.begin(best);
    if (!isBetter) this.published = leastLateness;
  }

  /** The operation that is dearest as the graph stands, of those not given up on, and its cost. */
  private dearest(): [op: number, cost: number] {
    const { shop, graph, instance } = this;
    let [dearest, most] = [-1, 0];
    shop.row.forEach((row, op) => {
      if (instance.windowEnd[row] === Infinity || !Number.isNaN(this.kept[op])) return;
      const cost = lateCostAt(instance, row, shop.clock.timeAt(graph.finish[op]));
      if (cost > most && !instance.isPinned[row]) [dearest, most] = [op, cost];
    });
    return [dearest, most];
  }

  private lowerTheRest(met: Sequencing): void {
    const [, cost] = this.dearest();
    this.lastMet = met;
    this.isSpent = cost === 0;
    this.aimAt(Math.max(0, justBelow(cost)));
    this.begin(met);
    this.published = this.tabu.leastLateness;
  }

  private lastMet?: Sequencing;

  private giveUpOnWorst(): void {
    const met = this.lastMet ?? this.sequencingFrom((this.known as Found).schedule);
    this.graph.load(met);
    const [op] = this.dearest();
    if (op >= 0) this.kept[op] = this.graph.finish[op];
    this.lowerTheRest(met);
  }

  private byRule(): Sequencing {
    const { builder, random, instance } = this;
    const windows = windowsAt(instance, this.level);
    builder.rankByDeadline(windows, 0.5 + 3 * random.fraction());
    const { key } = builder.priorities;
    const noise =
      (5 * this.shop.optionDuration.reduce((sum, length) => sum + length)) /
      this.shop.optionWay.length;
    for (let row = 0; row < key.length; row++) key[row] += noise * random.fraction();
    builder.build();
    builder.justify((row) => windows.deadline[row], true);
    builder.build();
    return this.sequencingFrom(builder.schedule());
  }

  /** A schedule of the instance on the shop's machines. */
  private sequencingFrom(schedule: Schedule): Sequencing {
    const { row, firstOption, optionWay, optionMachine, optionDuration, clock, machines } =
      this.shop;
    const start = Float64Array.from(row, (at) => schedule.start[at]);
    const { order, option } = this.sequencingOf({ start, way: firstOption.slice(0, -1) });
    const freeAt = new Float64Array(machines.length);
    for (const op of order) {
      let best = -1;
      for (let at = firstOption[op]; at < firstOption[op + 1]; at++) {
        if (optionWay[at] !== schedule.way[row[op]]) continue;
        if (best < 0 || freeAt[optionMachine[at]] < freeAt[optionMachine[best]]) best = at;
      }
      option[op] = best;
      if (optionMachine[best] >= 0)
        freeAt[optionMachine[best]] = clock.reading(start[op]) + optionDuration[best];
    }
    return { order, option };
  }

  /** In the pool, starts are by operation and a way is an option. */
  private sequencingOf({ start, way }: Schedule): Sequencing {
    const order = way
      .map((_, op) => op)
      .sort((one, other) => start[one] - start[other] || one - other);
    this.graph.visits += 40 * order.length;
    return { order, option: way };
  }

  private eliteOf(sequencing: Sequencing): Elite {
    const { graph } = this;
    graph.load(sequencing);
    const start = new Float64Array(graph.none).map((_, op) => graph.startOf(op));
    return { start, way: sequencing.option.slice(0, graph.none), energy: this.tabu.lateness() };
  }
}
