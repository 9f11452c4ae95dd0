import {
  beforeWork,
  finishOf,
  firstOpening,
  hasStarted,
  lastOpening,
  pinnedStart,
  roundDown,
  roundUp,
  type Calendar,
  type Pricing,
  type Problem,
} from "../../model";

/** Where plain numbers have no unit, a start just short of closing time is this far short. */
const LEAST_TICK = 1e-3;

/**
 * The starts that steps and working hours allow a row, whatever its limits. A later start never
 * finishes sooner, which is all that the method needs of them.
 */
export class StartRules {
  private readonly problem: Problem;
  private readonly tick: number;

  constructor(private readonly pricing: Pricing) {
    this.problem = pricing.problem;
    this.tick = this.problem.second || LEAST_TICK;
  }

  finish(row: number, start: number): number {
    return Number.isFinite(start) ? finishOf(this.problem, row, start) : start;
  }

  calendar(row: number): Calendar | undefined {
    const mode = this.problem.modes[row]?.[0];
    return mode && mode.duration > 0 && !hasStarted(this.problem, row) ? mode.calendar : undefined;
  }

  /** The first allowed start from a time on; Infinity if there is none. */
  firstFrom(row: number, time: number): number {
    const isOnGrid = this.pricing.step > 0 && Number.isNaN(pinnedStart(this.problem, row));
    const calendar = this.calendar(row);
    for (;;) {
      const start = isOnGrid ? roundUp(this.pricing, time) : time;
      if (!calendar) return start;
      time = firstOpening(calendar, start, this.unbroken(row));
      if (time === start || !isOnGrid) return this.finish(row, time) < Infinity ? time : Infinity;
    }
  }

  /** The last allowed start up to a time; -Infinity if there is none. */
  lastUpTo(row: number, time: number): number {
    const isOnGrid = this.pricing.step > 0 && Number.isNaN(pinnedStart(this.problem, row));
    const calendar = this.calendar(row);
    if (calendar && calendar.closes.at(-1) !== Infinity) {
      time = Math.min(time, beforeWork(calendar, Infinity, this.problem.duration[row]));
    }
    for (;;) {
      const start = isOnGrid ? roundDown(this.pricing, time) : time;
      if (!calendar) return start;
      time = lastOpening(calendar, start, this.unbroken(row));
      if (time === start || !isOnGrid) return time;
    }
  }

  /** The first allowed start that finishes at or after a time. */
  firstFinishingFrom(row: number, time: number): number {
    if (hasStarted(this.problem, row))
      return this.finishesAfter(row, time, -1) ? -Infinity : Infinity;
    const start = this.firstFrom(
      row,
      beforeWork(this.calendar(row), time, this.problem.duration[row]),
    );
    if (this.finish(row, start) >= time - 2 * this.pricing.tolerance || !this.calendar(row))
      return start;
    // That start finishes as the hours close. Only one that spills into the next shift is late enough.
    return this.firstFrom(row, start + this.tick);
  }

  /** The last allowed start that finishes by a time. */
  lastFinishingBy(row: number, time: number): number {
    if (time === Infinity) return this.lastUpTo(row, time);
    if (hasStarted(this.problem, row))
      return this.finishesAfter(row, time, 1) ? -Infinity : Infinity;
    return this.lastUpTo(row, beforeWork(this.calendar(row), time, this.problem.duration[row]));
  }

  /** Moves a start on (`way` 1) or back until it, or its finish, reaches a time. False if it has already. */
  push(start: Float64Array, row: number, atFinish: number, time: number, way: 1 | -1): boolean {
    const held = atFinish ? this.finish(row, start[row]) : start[row];
    if (!(way * (time - held) > this.pricing.tolerance)) return false;
    if (way > 0)
      start[row] = atFinish ? this.firstFinishingFrom(row, time) : this.firstFrom(row, time);
    else start[row] = atFinish ? this.lastFinishingBy(row, time) : this.lastUpTo(row, time);
    return true;
  }

  private finishesAfter(row: number, time: number, rounding: 1 | -1): boolean {
    return (
      this.finish(row, this.problem.actualStart[row]) >=
      time + rounding * (this.pricing.tolerance || 1e-12)
    );
  }

  /** How long it must stay open after a start: at least a tick, so that there is a last start. */
  private unbroken(row: number): number {
    return this.problem.canPause[row]
      ? Math.min(this.tick, this.problem.duration[row])
      : this.problem.duration[row];
  }
}
