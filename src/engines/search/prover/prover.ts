import { planOf, pricingOf, verify, type Goal, type Placement } from "../../../model";
import { isExact, placementOf, scheduleOf, type Instance, type Schedule } from "../instance";
import { costsOf, isWithin, justBelow, type Costs } from "../instance-windows";
import { exactForTotal, isFinest, refinements, rulesOut } from "./between-ticks";
import { earliest } from "./earliest";
import { sizeOf, WORK_PER_MS, type Meter, type Steps } from "./encoding";
import { LeastTotal } from "./least-total";
import { LeastWorst } from "./least-worst";

/** An encoding of this size takes about a fifth of a second to build. */
const LARGEST = 120_000;

/** The least total is sought for so many operations, and given up after so much work. */
const MOST_FOR_TOTAL = 60;
const WORK_FOR_TOTAL = 1000 * WORK_PER_MS;
const WORK_FOR_EARLIEST = 20 * WORK_PER_MS;

/** Where the optimum lies on no tick, a bound is tried at these shares below the best plan. */
const MARGINS = [1e-5, 1e-3, 0.03];

export function canProve(instance: Instance): boolean {
  return sizeOf(instance) <= LARGEST;
}

/** All of it is true of every plan, whether its starts are on ticks or not. */
export interface Progress {
  /** Found in this call: a smaller worst penalty, or else a total that is no larger. */
  readonly schedule?: Schedule;
  /** Likewise, but on finer ticks than the instance's. */
  readonly placement?: Placement;
  readonly bound: number;
  readonly worstProven: boolean;
  readonly totalProven: boolean;
  readonly impossible: boolean;
  /** More work would change nothing. */
  readonly done: boolean;
}

interface Best extends Costs {
  readonly instance: Instance;
  readonly schedule: Schedule;
  /** The plan's own worst penalty, where rounding may leave that a hair from `worst`. */
  readonly realWorst?: number;
}

/** Proves the least worst penalty on ticks, then between them, and then the least total. */
export class Prover {
  private readonly meter: Meter = { left: 0 };
  private readonly steps = this.prove();
  private best: Best | undefined;
  private isBestNew = false;
  private totalProven = false;
  private done = false;
  /** The search under way, if it takes schedules of the instance. */
  private search: LeastWorst | LeastTotal | undefined;

  /** No plan has a worst penalty below `bound`. */
  constructor(
    private readonly instance: Instance,
    private readonly goal: Goal,
    private bound = 0,
  ) {}

  /** Takes a valid schedule, to beat it and to search near it. */
  offer({ start, way }: Schedule): void {
    const schedule = { start: start.slice(), way: way.slice() };
    if (!this.keep(this.instance, schedule)) return;
    this.isBestNew = false;
    this.search?.offer(schedule);
  }

  run(work: number): Progress {
    this.meter.left += work;
    if (this.meter.left > 0) this.done ||= this.steps.next().done === true;
    const { best, search, done, totalProven } = this;
    if (search instanceof LeastWorst && isExact(this.instance)) this.bound = search.bound;
    const found = this.isBestNew ? best : undefined;
    this.isBestNew = false;
    return {
      schedule: found?.instance === this.instance ? found.schedule : undefined,
      placement:
        found && found.instance !== this.instance
          ? placementOf(found.instance, found.schedule)
          : undefined,
      bound: this.isProven() ? (best?.realWorst ?? this.worst) : this.bound,
      worstProven: best !== undefined && this.isProven(),
      totalProven,
      impossible: !best && this.bound === Infinity,
      done,
    };
  }

  private get worst(): number {
    return this.best?.worst ?? Infinity;
  }

  private isProven(): boolean {
    return isWithin(this.worst, this.bound);
  }

  private keep(instance: Instance, schedule: Schedule): boolean {
    const { best } = this;
    const { worst, total } = costsOf(instance, schedule);
    if (best && worst > justBelow(best.worst)) {
      if (!isWithin(worst, best.worst) || !isWithin(total, best.total)) return false;
    }
    let realWorst: number | undefined;
    if (isFinest(instance)) {
      const pricing = pricingOf(instance.problem);
      const { start, mode } = placementOf(instance, schedule);
      const plan = planOf(pricing, start, mode);
      if (verify(pricing, plan).length > 0) return false;
      realWorst = plan.worstPenalty;
    }
    this.best = { instance, schedule, worst, total, realWorst };
    return (this.isBestNew = true);
  }

  private *prove(): Steps<void> {
    let fitting = this.instance;
    yield* this.leastWorst(this.instance);
    for (const finer of this.isProven() ? [] : refinements(this.instance)) {
      if (!fitting.clock.fits && finer.clock.fits) fitting = finer;
      yield* this.leastWorst(finer);
      if (this.isProven()) break;
    }
    if (!this.best) return;
    for (const margin of MARGINS) {
      const level = this.worst * (1 - margin);
      if (level > this.bound && (yield* rulesOut(this.best.instance, level, this.meter)))
        this.bound = level;
    }
    if (fitting.operations.length > MOST_FOR_TOTAL) return;
    if (this.goal !== "minmax") yield* this.leastTotal(fitting, this.best);
    const { instance, schedule } = this.best;
    this.keep(instance, yield* earliest(instance, schedule, this.meter, WORK_FOR_EARLIEST));
  }

  /** The best plan so far on an instance's ticks, where it need not be valid. */
  private guideFor(instance: Instance): Schedule | undefined {
    const { best } = this;
    return best && scheduleOf(instance, placementOf(best.instance, best.schedule));
  }

  private *leastWorst(instance: Instance): Steps<void> {
    const search = new LeastWorst(instance, this.meter, this.bound, this.worst, (schedule) =>
      this.keep(instance, schedule),
    );
    this.search = instance === this.instance ? search : undefined;
    yield* search.run(this.guideFor(instance));
    this.search = undefined;
    const { worst } = this;
    if (this.isProven()) return;
    if (isExact(instance) || (yield* rulesOut(instance, worst, this.meter))) this.bound = worst;
  }

  private *leastTotal(fitting: Instance, best: Best): Steps<void> {
    const exact = this.isProven() ? exactForTotal(fitting, best.worst) : undefined;
    const instance = exact ?? best.instance;
    const search = new LeastTotal(instance, this.meter, best.worst, best.total, (schedule) =>
      this.keep(instance, schedule),
    );
    this.search = instance === this.instance ? search : undefined;
    const isLeast = yield* search.run(this.guideFor(instance), WORK_FOR_TOTAL);
    this.search = undefined;
    this.totalProven = best.total === 0 || (isLeast && exact !== undefined);
  }
}
