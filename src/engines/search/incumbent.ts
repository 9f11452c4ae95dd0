import type { Goal } from "../../model";
import { hasEarliness, type Instance, type Schedule } from "./instance";
import { costsOf, isWithin, justBelow, type Costs } from "./instance-windows";

/** A valid schedule and what it costs. */
export interface Found extends Costs {
  readonly schedule: Schedule;
}

/** What a search is lowering: the worst penalty, or the total without raising the worst. */
export type Aim = "worst" | "total";

/** A way to search that can be paused. The same calls always do the same. */
export interface Method {
  /**
   * Works for about that many milliseconds of counted work, and says how many it was; 0 if it has
   * nothing to offer for now. `progress` runs from 0 to 1 over the budget.
   */
  run(aim: Aim, work: number, progress: number): number;
}

export function foundOf(instance: Instance, schedule: Schedule): Found {
  return { schedule, ...costsOf(instance, schedule) };
}

/** The best plan so far and what is proven about it. A lane's methods share one. */
export class Incumbent {
  best?: Found;
  /** No plan's worst penalty is below this; Infinity if there is no plan. */
  bound = 0;
  isTotalProven = false;
  /** No schedule has a smaller worst penalty, though a plan between the ticks might. */
  isExhausted = false;

  /** `isWarm`: there is an earlier plan, which is not to be left for one that is no better. */
  constructor(
    private readonly goal: Goal,
    readonly isWarm: boolean,
  ) {}

  get isProven(): boolean {
    return isWithin(this.best?.worst ?? Infinity, this.bound);
  }

  isSettled(aim: Aim): boolean {
    if (aim === "worst") return this.isProven || this.isExhausted;
    const { best } = this;
    return this.isTotalProven || (best !== undefined && isWithin(best.total, best.worst));
  }

  isBeatenBy({ worst, total }: Costs): boolean {
    const { best } = this;
    if (!best || !isWithin(best.worst, worst)) return true;
    if (this.isWarm && this.goal === "minmax") return false;
    return isWithin(worst, best.worst) && !isWithin(best.total, total);
  }

  offer(found: Found): boolean {
    if (!this.isBeatenBy(found)) return false;
    this.best = found;
    return true;
  }
}

/**
 * The penalty level that a method tries to reach next. Late work can beat a level by any amount, but
 * early work starts just where the level lets it, so there the steps grow while they succeed.
 */
export class Target {
  readonly isStepped: boolean;
  /** The share of the gap to the bound. */
  private reach = 1 / 8;

  constructor(
    instance: Instance,
    private readonly incumbent: Incumbent,
  ) {
    this.isStepped = hasEarliness(instance);
  }

  level(aim: Aim): number {
    const { best, bound } = this.incumbent;
    if (!best || aim === "total") return best?.worst ?? Infinity;
    const step = this.isStepped && best.worst < Infinity ? this.reach * (best.worst - bound) : 0;
    return Math.max(0, justBelow(Math.min(Number.MAX_VALUE, best.worst - step)));
  }

  met(): void {
    this.reach = Math.min(1 / 2, Math.max(1 / 256, 2 * this.reach));
  }

  missed(): void {
    this.reach = this.reach > 1 / 256 ? this.reach / 4 : 0;
  }
}
