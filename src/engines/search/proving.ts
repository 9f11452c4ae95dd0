import type { Goal, Placement } from "../../model";
import { foundOf, type Aim, type Found, type Incumbent, type Method } from "./incumbent";
import type { Instance } from "./instance";
import { isWithin } from "./instance-windows";
import type { Shares } from "./lane";
import { Prover, WORK_PER_MS } from "./prover";

/** The prover as one of a lane's methods. It is given each better plan, and raises the bound. */
export class Proving implements Method {
  /** The prover's best plan, if that has starts between the ticks. */
  betweenTicks?: Placement;
  private readonly prover: Prover;
  private known?: Found;
  private isWorstProven = false;

  constructor(
    private readonly instance: Instance,
    goal: Goal,
    private readonly incumbent: Incumbent,
  ) {
    this.prover = new Prover(instance, goal, incumbent.bound);
  }

  /** A proof is worth trying for where it may be had. Elsewhere the prover only lifts the bound. */
  get shares(): Shares {
    const size = this.instance.operations.length;
    return { worst: size <= 160 ? 4 : size <= 250 ? 0.5 : 0.06, total: size <= 30 ? 2 : 0.5 };
  }

  run(aim: Aim, work: number): number {
    const { incumbent, prover } = this;
    const isStillOnWorst = !this.isWorstProven && !incumbent.isProven;
    if (incumbent.isExhausted || (aim === "total" && isStillOnWorst)) return 0;
    if (incumbent.best && incumbent.best !== this.known) prover.offer(incumbent.best.schedule);
    const progress = prover.run(work * WORK_PER_MS);
    if (progress.schedule) {
      const found = foundOf(this.instance, progress.schedule);
      // Its last plan costs the same, but has work as early as can be.
      const isEarlier =
        progress.done && !incumbent.isWarm && isWithin(found.total, incumbent.best?.total ?? 0);
      if (!incumbent.offer(found) && isEarlier) incumbent.best = found;
    }
    this.known = incumbent.best;
    this.betweenTicks = progress.placement ?? this.betweenTicks;
    this.isWorstProven = progress.worstProven;
    incumbent.bound = progress.impossible ? Infinity : Math.max(incumbent.bound, progress.bound);
    incumbent.isTotalProven = progress.totalProven;
    incumbent.isExhausted = progress.done;
    return work;
  }
}
