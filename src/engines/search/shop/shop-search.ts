import { ElitePool, type Elite } from "../elite-pool";
import { Target, type Aim, type Found, type Incumbent, type Method } from "../incumbent";
import { windowsAt } from "../instance-windows";
import type { Random } from "../random";
import type { Sequencing } from "./graph";
import type { ShopModel } from "./shop-model";
import { FOLLOW_THROUGH, TabuSearch } from "./tabu-search";

const POOL_SIZE = 6;
/** A run ends after this many idle steps, and some more for each operation. */
const PATIENCE = 3000;
const PATIENCE_PER_OPERATION = 5;

/**
 * Lowers a shop's worst penalty. A penalty level turns windows into releases and deadlines, and tabu
 * search looks for a plan that is late for none. When it stalls, it starts from a blend of good plans.
 */
export class ShopSearch implements Method {
  private readonly tabu: TabuSearch;
  private readonly pool: ElitePool;
  private readonly target: Target;
  private level = NaN;
  private known?: Found;
  /** The lateness at which the decoder last made nothing better of the best plan. */
  private refusedAt = Infinity;

  constructor(
    private readonly model: ShopModel,
    private readonly incumbent: Incumbent,
    private readonly random: Random,
  ) {
    this.tabu = new TabuSearch(model.graph, random);
    this.pool = new ElitePool(POOL_SIZE, random);
    this.target = new Target(model.instance, incumbent);
  }

  run(aim: Aim, work: number, progress: number): number {
    const { model, tabu, incumbent } = this;
    const began = model.work;
    if (incumbent.best !== this.known || Number.isNaN(this.level)) this.catchUp(progress);
    const patience = PATIENCE + PATIENCE_PER_OPERATION * model.shop.size;
    while (model.work - began < work && !incumbent.isSettled(aim)) {
      // Another critical path may offer a move where this one does not.
      const isStuck = !tabu.step() && this.random.below(8) === 0;
      if (isStuck || tabu.idleSteps >= FOLLOW_THROUGH) this.publish();
      if (isStuck || tabu.idleSteps > patience) this.restart(progress);
    }
    // A plan that falls short of a bold target may still be the best so far.
    this.publish(this.target.isStepped ? Infinity : 0);
    return model.work - began;
  }

  private begin(sequencing: Sequencing): void {
    this.model.graph.load(sequencing);
    this.tabu.begin();
    this.refusedAt = Infinity;
  }

  /** Takes in a plan that another method found. */
  private catchUp(progress: number): void {
    const { pool, tabu } = this;
    this.known = this.incumbent.best;
    this.retarget();
    const theirs = this.known ? this.model.sequencingFrom(this.known.schedule) : this.byRule();
    // Until the first descent ends, all lanes push the same plan on.
    if (pool.members.length === 0) return this.begin(theirs);
    const { best, idleSteps } = tabu;
    if (pool.isFull) pool.add(this.eliteOf(theirs), progress);
    this.begin(best);
    tabu.idleSteps = idleSteps;
  }

  private restart(progress: number): void {
    const { pool } = this;
    pool.add(this.eliteOf(this.tabu.best), progress);
    this.target.missed();
    this.retarget();
    this.begin(pool.isFull ? this.model.sequencingOf(pool.blend()) : this.byRule());
  }

  /** Leaves the graph in no particular state. */
  private retarget(): void {
    const { model, pool } = this;
    const level = this.target.level("worst");
    if (level === this.level) return;
    this.level = level;
    model.aimAt(windowsAt(model.instance, level));
    this.tabu.watchDeadlines();
    pool.members = pool.members.map((elite) => this.eliteOf(model.sequencingOf(elite)));
  }

  /** Offers the best plan if it is no later than that for the target, and then aims lower. */
  private publish(allowed = 0): void {
    const { best, leastLateness } = this.tabu;
    if (leastLateness > allowed || leastLateness >= this.refusedAt) return;
    this.model.graph.load(best);
    const found = this.model.found();
    const isBetter = found !== undefined && this.incumbent.offer(found);
    if (isBetter) {
      this.known = found;
      if (leastLateness <= 0) this.target.met();
      this.retarget();
    }
    this.begin(best);
    if (!isBetter || leastLateness > 0) this.refusedAt = this.tabu.leastLateness;
  }

  private byRule(): Sequencing {
    const { builder, instance } = this.model;
    const windows = windowsAt(instance, this.level);
    builder.rankAtRandom(windows, this.random);
    builder.build();
    builder.justify((row) => windows.deadline[row], true);
    builder.build();
    return this.model.sequencingFrom(builder.schedule());
  }

  private eliteOf(sequencing: Sequencing): Elite {
    const { graph } = this.model;
    graph.load(sequencing);
    const start = new Float64Array(graph.none).map((_, op) => graph.startOf(op));
    return { start, way: sequencing.option.slice(0, graph.none), energy: this.tabu.lateness() };
  }
}
