import type { Instance, Schedule } from "../instance";
import { costsOf, isWithin, justBelow, levelAbove, windowsAt } from "../instance-windows";
import { Encoding, type Meter, type Steps } from "./encoding";
import { YES } from "./formula";
import type { Outcome } from "./solver";

const PROBES = 1000;
const FIRST_STEP = 1 / 32;
const FIRST_PROBE_WORK = 300_000;

/** For each unit of work that a probe wastes, so many go into beating the best schedule. */
const DESCENT_SHARE = 8;

/**
 * The least worst penalty on an instance's ticks. It asks for any schedule that beats the best, and in
 * between probes a lower level, which halves the gap where that is easy and raises the bound.
 */
export class LeastWorst {
  private encoding: Encoding | undefined;
  /** Where in the gap the next probe for the bound lies. */
  private share = 0.5;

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
    const encoding = (this.encoding = new Encoding(instance, windows, this.meter, {
      assumptionCount: PROBES,
    }));
    if (guide) encoding.follow(guide);
    else encoding.followLimits();
    for (let patience = FIRST_PROBE_WORK; this.isOpen(); patience *= 1.25) {
      yield* this.descend(encoding, DESCENT_SHARE * patience);
      let outcome: Outcome = "refuted";
      while (outcome !== "paused" && this.isOpen())
        outcome = yield* this.probe(encoding, this.share, patience);
      this.share /= 2;
    }
    this.encoding = undefined;
  }

  /** Beats the best schedule again and again, by ever more while that is easy. */
  private *descend(encoding: Encoding, work: number): Steps<void> {
    const { trail } = encoding.solver;
    const end = trail.work + work;
    while (this.isOpen() && trail.work < end) {
      if ((yield* this.seek(encoding, undefined, end - trail.work)) !== "found") return;
      for (let step = FIRST_STEP; this.isOpen(); step = Math.min(0.5, 2 * step)) {
        if ((yield* this.probe(encoding, 1 - step, FIRST_PROBE_WORK)) === "paused") break;
      }
    }
  }

  /** Tries the level that lies a share of the way from the bound to the best schedule. */
  private *probe(encoding: Encoding, share: number, work: number): Steps<Outcome> {
    const { instance } = this;
    const level = this.bound + share * (this.worst - this.bound);
    const assumption = level < Infinity ? encoding.assume(windowsAt(instance, level)) : undefined;
    if (assumption === undefined) return "paused";
    const outcome = yield* this.seek(encoding, assumption, work);
    encoding.solver.require([[assumption ^ 1, YES]]);
    if (outcome === "refuted") this.bound = Math.min(this.worst, levelAbove(instance, level));
    return outcome;
  }
}
