import type { Instance, Schedule } from "../instance";
import { costsOf, isWithin, justBelow, levelAbove, windowsAt } from "../instance-windows";
import { Encoding, type Meter, type Steps } from "./encoding";
import { YES } from "./formula";
import type { Outcome } from "./solver";

const PROBES = 300;
const FIRST_PROBE_WORK = 300_000;

/** For each unit of work that a probe wastes, so many go into beating the best schedule. */
const DESCENT_SHARE = 8;

/**
 * The least worst penalty on an instance's ticks. It asks for any schedule that beats the best, and in
 * between probes a lower level, which halves the gap where that is easy and raises the bound.
 */
export class LeastWorst {
  private encoding: Encoding | undefined;

  /** Only schedules below `worst` are sought, and none is below `bound`. */
  constructor(
    private readonly instance: Instance,
    private readonly meter: Meter,
    public bound: number,
    public worst: number,
    private readonly onFind: (schedule: Schedule) => void,
  ) {}

  offer(schedule: Schedule): void {
    const { worst } = costsOf(this.instance, schedule);
    if (!isWithin(worst, this.worst)) return;
    if (worst < this.worst && worst > this.bound)
      this.encoding?.restrict(windowsAt(this.instance, justBelow(worst)));
    this.worst = worst;
    if (this.isOpen()) this.encoding?.follow(schedule);
    else this.encoding?.solver.require([]);
  }

  private isOpen(): boolean {
    return !isWithin(this.worst, this.bound);
  }

  private *seek(encoding: Encoding, assumption?: number, most?: number): Steps<Outcome> {
    const outcome = yield* encoding.search(assumption, most);
    if (outcome === "found") {
      const schedule = encoding.schedule();
      this.offer(schedule);
      this.onFind(schedule);
    }
    if (encoding.solver.isRefuted) this.bound = this.worst;
    return outcome;
  }

  *run(guide?: Schedule): Steps<void> {
    const { instance } = this;
    if (!this.isOpen()) return;
    const windows = windowsAt(instance, justBelow(this.worst));
    const encoding = (this.encoding = new Encoding(instance, windows, this.meter, PROBES));
    if (guide) encoding.follow(guide);
    let [share, patience] = [0.5, FIRST_PROBE_WORK];
    while (this.isOpen()) {
      const level = this.bound + share * (this.worst - this.bound);
      const probe = level < Infinity ? encoding.assume(windowsAt(instance, level)) : undefined;
      if (probe !== undefined) {
        const outcome = yield* this.seek(encoding, probe, patience);
        encoding.solver.require([[probe ^ 1, YES]]);
        if (outcome === "refuted") this.bound = Math.min(this.worst, levelAbove(instance, level));
        if (outcome !== "paused") continue;
        share /= 2;
      }
      if (this.isOpen()) yield* this.seek(encoding, undefined, DESCENT_SHARE * patience);
      patience *= 1.25;
    }
    this.encoding = undefined;
  }
}
