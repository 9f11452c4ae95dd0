import type { Aim, Found, Incumbent, Method } from "../incumbent";
import { justBelow, lateCostAt, windowsAt } from "../instance-windows";
import type { Random } from "../random";
import type { Sequencing } from "./graph";
import type { ShopModel } from "./shop-model";
import { FOLLOW_THROUGH, TabuSearch } from "./tabu-search";

/** The idle steps after which an order is given up on. */
const PATIENCE = 2000;

/**
 * Lowers a shop's total lateness by lexicographic minimax: an order that tabu search cannot help keeps
 * its finish, and the level is lowered for the rest. This suits a shop where only a few need be late.
 */
export class NextWorst implements Method {
  private readonly tabu: TabuSearch;
  /** By operation, the finish that it keeps once given up on. */
  private readonly kept = new Map<number, number>();
  private worst = NaN;
  /** The last plan that met its level, and its dearest operation that is not given up on. */
  private met!: Sequencing;
  private dearest = -1;
  private firstLateness = 0;

  constructor(
    private readonly model: ShopModel,
    private readonly incumbent: Incumbent,
    random: Random,
  ) {
    this.tabu = new TabuSearch(model.graph, random);
  }

  run(aim: Aim, work: number): number {
    const { model, tabu, incumbent } = this;
    const began = model.work;
    const { worst, schedule } = incumbent.best as Found;
    if (worst !== this.worst) {
      this.worst = worst;
      this.kept.clear();
      model.aimAt(windowsAt(model.instance, worst));
      this.lowerFrom(model.sequencingFrom(schedule));
    }
    while (model.work - began < work && this.dearest >= 0 && !incumbent.isSettled(aim)) {
      const isStuck = !tabu.step();
      if (!isStuck && tabu.idleSteps < FOLLOW_THROUGH) continue;
      if (tabu.leastLateness <= 0 && tabu.leastLateness < this.firstLateness) {
        model.graph.load(tabu.best);
        const found = model.found();
        if (found) incumbent.offer(found);
        this.lowerFrom(tabu.best);
      } else if (isStuck || tabu.idleSteps > PATIENCE) {
        model.graph.load(this.met);
        this.kept.set(this.dearest, model.graph.finish[this.dearest]);
        this.lowerFrom(this.met);
      }
    }
    return model.work - began;
  }

  private lowerFrom(met: Sequencing): void {
    const { model, tabu, kept } = this;
    const { shop, graph, instance } = model;
    graph.load((this.met = met));
    let most = 0;
    this.dearest = -1;
    shop.row.forEach((row, op) => {
      if (instance.windowEnd[row] === Infinity || instance.isPinned[row] || kept.has(op)) return;
      const cost = lateCostAt(instance, row, shop.clock.timeAt(graph.finish[op]));
      if (cost > most) [this.dearest, most] = [op, cost];
    });
    const { release } = windowsAt(instance, this.worst);
    model.aimAt({ release, deadline: windowsAt(instance, Math.max(0, justBelow(most))).deadline });
    for (const [op, finish] of kept) graph.deadline[op] = finish;
    graph.retime();
    tabu.watchDeadlines();
    tabu.begin();
    this.firstLateness = tabu.leastLateness;
  }
}
