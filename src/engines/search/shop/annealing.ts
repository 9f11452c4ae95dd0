import type { Aim, Found, Incumbent, Method } from "../incumbent";
import { lateCostAt, windowsAt } from "../instance-windows";
import type { Random } from "../random";
import type { Graph, Sequencing } from "./graph";
import { FAR } from "./shop";
import type { ShopModel } from "./shop-model";

/** The first temperature, as a share of what it costs to delay a late order by one operation. */
const HEAT = 3;
/** How many moves are drawn from one critical path. */
const MOVES_PER_PATH = 6;
/** At first, another method's plan must be this much better than its own best to be taken over. */
const LOYALTY = 0.03;

/**
 * Lowers a shop's total lateness by simulated annealing (van Laarhoven, Aarts and Lenstra, 1992). A
 * move swaps or reassigns work on the critical path of a late order, and is priced exactly by passing
 * on only the finishes that change. No move takes an order past the worst penalty.
 */
export class Annealing implements Method {
  private readonly graph: Graph;
  private known?: Found;
  /** By operation: the last finish that costs nothing, and what its present one costs. */
  private readonly freeUntil: Int32Array;
  private readonly cost: Float64Array;
  private priced: number[] = [];
  private total = 0;
  private leastTotal = 0;
  private unpublished?: Sequencing;
  private costOfDelay = 0;
  private readonly path: Int32Array;
  private readonly isStale: Uint8Array;
  /** What the move on trial has overwritten: an operation, its ready time, finish and cost. */
  private readonly journal: Float64Array;
  private journalled = 0;

  constructor(
    private readonly model: ShopModel,
    private readonly incumbent: Incumbent,
    private readonly random: Random,
  ) {
    const { size } = model.shop;
    this.graph = model.graph;
    this.freeUntil = new Int32Array(size);
    this.cost = new Float64Array(size);
    this.path = new Int32Array(size);
    this.isStale = new Uint8Array(size + 1);
    this.journal = new Float64Array(4 * size);
  }

  run(_: Aim, work: number, progress: number): number {
    const { model, graph, random, path } = this;
    const began = model.work;
    const best = this.incumbent.best as Found;
    const lead = (this.known?.total ?? Infinity) - best.total;
    const isBehind = lead > LOYALTY * (1 - progress) * (best.total - best.worst);
    if (isBehind || best.worst !== this.known?.worst) this.begin(best);
    const temperature = HEAT * this.costOfDelay * (1 - progress) ** 2;
    while (model.work - began < work && this.priced.length > 0 && this.leastTotal > 0) {
      const late = random.pick(this.priced);
      graph.visits += 3;
      if (this.cost[late] === 0) continue;
      const length = graph.tracePath(late, path, random);
      for (let moves = 0; moves < MOVES_PER_PATH; moves++) {
        // The nearer an operation is to the order's end, the likelier that moving it helps.
        const at = random.below(1 + random.below(length));
        this.tryMoving(path[at], -temperature * Math.log(1 - random.fraction()));
      }
    }
    this.publish();
    return model.work - began;
  }

  private begin(found: Found): void {
    const { model, graph } = this;
    const { instance, shop, builder } = model;
    const { release, deadline } = windowsAt(instance, found.worst);
    // Earliness is not priced here, so none is added.
    builder.follow(found.schedule, release);
    builder.keepWindows(found.schedule.start);
    model.aimAt({ release: builder.priorities.notBefore.slice(), deadline });
    graph.load(model.sequencingFrom(found.schedule));
    this.known = found;
    this.priced = [];
    let [total, delays] = [0, 0];
    shop.row.forEach((row, op) => {
      const isPriced = instance.windowEnd[row] < instance.horizon && !instance.isPinned[row];
      this.freeUntil[op] = isPriced
        ? Math.max(-1, shop.clock.reading(instance.windowEnd[row]) - 1)
        : FAR;
      total += this.cost[op] = this.costOf(op);
      if (!isPriced) return;
      this.priced.push(op);
      const from = Math.max(instance.windowEnd[row], shop.clock.timeAt(graph.finish[op]));
      delays +=
        lateCostAt(instance, row, from + builder.usualLength) - lateCostAt(instance, row, from);
    });
    this.total = this.leastTotal = total;
    this.costOfDelay = delays / this.priced.length;
  }

  private publish(): void {
    const { graph, unpublished } = this;
    if (!unpublished) return;
    const current = graph.save();
    graph.load(unpublished);
    const found = this.model.found();
    if (found) this.incumbent.offer((this.known = found));
    graph.load(current);
    this.unpublished = undefined;
  }

  private costOf(op: number): number {
    const { instance, shop } = this.model;
    const finish = this.graph.finish[op];
    if (finish <= this.freeUntil[op]) return 0;
    this.graph.visits += 6;
    return lateCostAt(instance, shop.row[op], shop.clock.timeAt(finish));
  }

  /** Takes an operation to another machine, ahead of those that hold it up, or puts one behind it. */
  private tryMoving(op: number, allowance: number): void {
    const { graph, random } = this;
    const { firstOption, optionMachine } = graph.shop;
    const before = graph.previous[op];
    const count = firstOption[op + 1] - firstOption[op];
    const isHeld = before !== graph.none && graph.startOf(op) > graph.ready[op];
    graph.visits += 15;
    if (count > 1 && (!isHeld || random.below(3) === 0)) {
      const option =
        firstOption[op] +
        ((graph.option[op] - firstOption[op] + 1 + random.below(count - 1)) % count);
      const machine = optionMachine[option];
      if (machine === graph.machine[op]) return;
      const time = graph.ready[op] + random.fraction() * (graph.finish[op] - graph.ready[op]);
      this.tryMove(op, option, machine < 0 ? 0 : graph.indexAfter(machine, time), allowance);
    } else if (isHeld) {
      const line = graph.lines[graph.machine[op]];
      const index = graph.indexAfter(graph.machine[op], graph.finish[op] - 1);
      let jump = 1;
      while (random.below(3) === 0) jump++;
      if (random.below(2) === 0)
        this.tryMove(op, graph.option[op], Math.max(0, index - jump), allowance);
      else
        this.tryMove(
          before,
          graph.option[before],
          Math.min(line.length - 1, index - 1 + jump),
          allowance,
        );
    }
  }

  private tryMove(op: number, option: number, index: number, allowance: number): void {
    const { graph, journal } = this;
    const oldOption = graph.option[op];
    const oldAfter = graph.next[op];
    const oldIndex = graph.reseat(op, option, index);
    graph.visits += 40;
    if (oldIndex < 0) return;
    const change = this.passOn(op, oldAfter, graph.next[op]);
    if (change <= allowance) {
      this.total += change;
      if (this.total >= this.leastTotal * (1 - 1e-9)) return;
      this.leastTotal = this.total > 1e-9 * this.costOfDelay ? this.total : 0;
      this.unpublished = graph.save();
      return;
    }
    graph.reseat(op, oldOption, oldIndex);
    for (let at = 0; at < this.journalled; at += 4) {
      const changed = journal[at];
      graph.ready[changed] = journal[at + 1];
      graph.finish[changed] = journal[at + 2];
      this.cost[changed] = journal[at + 3];
    }
  }

  /** Retimes three operations and all that they hold up. Gives the change in cost, or Infinity. */
  private passOn(moved: number, one: number, another: number): number {
    const { graph, isStale, journal, cost } = this;
    const { order, place, next, ready, finish, deadline, none } = graph;
    const { first, other } = graph.shop.after;
    let from = place[moved];
    let to = from;
    const mark = (op: number): void => {
      if (op === none) return;
      isStale[op] = 1;
      if (place[op] < from) from = place[op];
      if (place[op] > to) to = place[op];
    };
    mark(moved);
    mark(one);
    mark(another);
    let change = 0;
    let written = 0;
    for (let at = from; at <= to; at++) {
      const op = order[at];
      if (isStale[op] === 0) continue;
      isStale[op] = 0;
      if (change === Infinity) continue;
      const was = finish[op];
      journal[written++] = op;
      journal[written++] = ready[op];
      journal[written++] = was;
      journal[written++] = cost[op];
      graph.updateHeads(at, at + 1);
      if (finish[op] === was) continue;
      change -= cost[op] - (cost[op] = this.costOf(op));
      if (finish[op] > was && finish[op] > deadline[op]) change = Infinity;
      mark(next[op]);
      for (let arc = first[op]; arc < first[op + 1]; arc++) mark(other[arc]);
    }
    this.journalled = written;
    graph.visits += written + ((to - from) >> 1);
    return change;
  }
}
