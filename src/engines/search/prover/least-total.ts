import type { Instance, Schedule } from "../instance";
import { costsOf, isWithin, windowsAt } from "../instance-windows";
import { Encoding, type Meter, type Steps } from "./encoding";
import { Total } from "./total";

/** Sums that differ by less than this share are equal. */
const SAME = 1e-9;

/** The least sum of penalties on an instance's ticks, among the schedules within a worst penalty. */
export class LeastTotal {
  private readonly encoding: Encoding;
  private readonly rule: Total;

  /** Only schedules below `total` are sought. */
  constructor(
    private readonly instance: Instance,
    meter: Meter,
    private readonly worst: number,
    total: number,
    private readonly onFind: (schedule: Schedule) => void,
  ) {
    const { solver, operations } = (this.encoding = new Encoding(
      instance,
      windowsAt(instance, worst),
      meter,
    ));
    this.rule = new Total(instance, operations);
    this.rule.limit = total * (1 - SAME);
    solver.addPropagator(this.rule);
    operations.forEach(({ start }, row) => {
      if (!(instance.windowStart[row] > instance.release[row])) return;
      solver.decideAlso(start.variable);
      solver.guide[start.variable >> 1] = Math.ceil(instance.windowStart[row]);
    });
  }

  offer(schedule: Schedule): void {
    const { worst, total } = costsOf(this.instance, schedule);
    if (!isWithin(worst, this.worst) || total * (1 - 2 * SAME) > this.rule.limit) return;
    this.rule.limit = Math.min(this.rule.limit, total * (1 - SAME));
    this.encoding.solver.wakeAll();
    this.encoding.follow(schedule);
  }

  /** Whether the least was proven within so much work. */
  *run(guide: Schedule | undefined, most: number): Steps<boolean> {
    const { encoding } = this;
    const { trail } = encoding.solver;
    if (guide) encoding.follow(guide);
    while (this.rule.limit > 0) {
      const outcome = yield* encoding.search(undefined, most - trail.work);
      if (outcome !== "found") return outcome === "refuted";
      const schedule = encoding.schedule();
      this.offer(schedule);
      this.onFind(schedule);
    }
    return true;
  }
}
