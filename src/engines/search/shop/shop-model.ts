import type { Found } from "../incumbent";
import type { Instance, Schedule } from "../instance";
import type { Windows } from "../instance-windows";
import type { Builder } from "../list/builder";
import { Graph, type Sequencing } from "./graph";
import { FAR, type Shop } from "./shop";

/** Counted work: a millisecond is this many visits to an operation. */
const VISITS_PER_MS = 170_000;

/** A shop's graph, and the way to it from the instance's limits and schedules, and back. */
export class ShopModel {
  readonly instance: Instance;
  readonly graph: Graph;
  private release: Float64Array;

  constructor(
    readonly shop: Shop,
    readonly builder: Builder,
  ) {
    this.instance = builder.instance;
    this.graph = new Graph(shop);
    this.release = this.instance.release;
  }

  /** Milliseconds of counted work so far. */
  get work(): number {
    return this.graph.visits / VISITS_PER_MS + this.builder.work;
  }

  /** Sets the graph's releases and deadlines, for the next sequencing that it loads. */
  aimAt({ release, deadline }: Windows): void {
    const { shop, graph, instance } = this;
    const { clock } = shop;
    this.release = release;
    shop.row.forEach((row, op) => {
      const finish = Math.min(shop.lastFinish[op], deadline[row]);
      let end = finish < instance.horizon ? clock.reading(finish) : FAR;
      if (shop.lastStart[op] < instance.horizon) {
        const last = clock.reading(shop.lastStart[op]) + shop.optionDuration[shop.firstOption[op]];
        end = instance.isPinned[row] ? last : Math.min(end, last);
      }
      const start = clock.reading(Math.max(shop.leastStart[op], release[row]));
      graph.release[op] = Math.min(FAR, Math.max(0, start));
      graph.deadline[op] = Math.max(-FAR / 4, end);
    });
    graph.visits += 20 * shop.size;
  }

  /** The graph as it stands as a plan, if the decoder can make a valid one of it. */
  found(): Found | undefined {
    const { builder, shop, graph } = this;
    const { key, way, notBefore } = builder.priorities;
    notBefore.set(this.release);
    shop.row.forEach((row, op) => {
      key[row] = shop.clock.timeAt(graph.startOf(op));
      way[row] = shop.optionWay[graph.option[op]];
      // Work that slipped into an earlier gap could add a changeover.
      if (shop.hasChangeovers && key[row] < FAR)
        notBefore[row] = Math.max(notBefore[row], key[row]);
    });
    builder.build();
    return builder.found();
  }

  /** A schedule of the instance on the shop's machines. Of twins, the one free longest is taken. */
  sequencingFrom(schedule: Schedule): Sequencing {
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

  /** Here starts are by operation, and a way is an option. */
  sequencingOf({ start, way }: Schedule): Sequencing {
    const order = way
      .map((_, op) => op)
      .sort((one, other) => start[one] - start[other] || one - other);
    this.graph.visits += 40 * order.length;
    return { order, option: way };
  }
}
