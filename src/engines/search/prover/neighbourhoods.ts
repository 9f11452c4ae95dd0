import type { Instance, Schedule } from "../instance";
import { costsOf, justBelow, windowsAt } from "../instance-windows";
import type { Random } from "../random";
import { Encoding, finishesOf, WORK_PER_MS, type Meter, type Steps } from "./encoding";

const WORK_PER_TRY = 25 * WORK_PER_MS;
const FIRST_SIZE = 20;
const GROWTH = 1.06;

/**
 * Large-neighbourhood search (Shaw, 1998): some operations are set free, the rest keep their ways and
 * their order, and the solver looks for a smaller worst penalty. A neighbourhood that it exhausts is
 * made larger next time, and one that it cannot, smaller.
 */
export class Neighbourhoods {
  private readonly meter: Meter = { left: 0 };
  private readonly steps = this.walk();
  /** By kind of neighbourhood, how many operations it frees. */
  private readonly sizes = [FIRST_SIZE, FIRST_SIZE];
  private worst: number;
  private found: Schedule | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly random: Random,
    private current: Schedule,
  ) {
    this.worst = costsOf(instance, current).worst;
  }

  /** Goes on from a valid schedule, if it is no worse than its own. */
  offer(schedule: Schedule): void {
    const { worst } = costsOf(this.instance, schedule);
    if (worst <= this.worst) [this.current, this.worst] = [schedule, worst];
  }

  /** A schedule with a smaller worst penalty, if so much work finds one. */
  run(work: number): Schedule | undefined {
    this.found = undefined;
    if ((this.meter.left += work) > 0) this.steps.next();
    return this.found;
  }

  private *walk(): Steps<void> {
    const { instance, sizes, random } = this;
    while (this.worst > 0) {
      const kind = random.below(sizes.length);
      const size = Math.round(sizes[kind]);
      const { current, worst } = this;
      const free = kind === 0 ? this.stretchOfTime(size) : this.anyRows(size);
      const isKept = new Uint8Array(instance.rowCount).fill(1);
      for (const row of free) isKept[row] = 0;
      const ways = instance.ways.map((own, row) =>
        isKept[row] && own.length > 1 ? [own[current.way[row]]] : own,
      );
      const kept = { isKept, start: current.start, finish: finishesOf(instance, current) };
      const encoding = new Encoding({ ...instance, ways }, windowsAt(instance, worst), this.meter, {
        kept,
      });
      const take = (): Schedule => {
        const { start, way } = encoding.schedule();
        return { start, way: way.map((own, row) => (isKept[row] ? current.way[row] : own)) };
      };

      // First a step sideways, to a schedule that is as good but has the free operations elsewhere.
      const way = current.way.map((own, row) => (isKept[row] ? 0 : own));
      const start = current.start.slice();
      for (const row of free) start[row] = current.start[free[random.below(free.length)]];
      encoding.follow({ start, way });
      if ((yield* encoding.search(undefined, WORK_PER_TRY / 4)) === "found") this.offer(take());
      encoding.follow({ start: current.start, way });
      let outcome = "found";
      for (let level = this.worst; outcome === "found" && level > 0; level = this.worst) {
        encoding.restrict(windowsAt(instance, justBelow(level)));
        outcome = yield* encoding.search(undefined, WORK_PER_TRY);
        if (outcome === "found") this.offer(take());
      }
      if (this.worst < worst) this.found = this.current;
      const next = outcome === "paused" ? sizes[kind] / GROWTH : sizes[kind] * GROWTH;
      sizes[kind] = Math.min(instance.operations.length, Math.max(2, next));
      if (this.meter.left <= 0) yield;
    }
  }

  private stretchOfTime(size: number): Int32Array {
    const { start } = this.current;
    const rows = this.instance.operations.slice().sort((one, other) => start[one] - start[other]);
    const middle = this.random.below(rows.length);
    const first = Math.max(0, Math.min(rows.length - size, middle - (size >> 1)));
    return rows.subarray(first, first + size);
  }

  private anyRows(size: number): Int32Array {
    const rows = this.instance.operations.slice();
    for (let at = 0; at < Math.min(size, rows.length); at++) {
      const other = at + this.random.below(rows.length - at);
      [rows[at], rows[other]] = [rows[other], rows[at]];
    }
    return rows.subarray(0, size);
  }
}
