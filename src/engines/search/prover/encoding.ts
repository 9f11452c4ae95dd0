import { finishIn, type Instance, type Schedule } from "../instance";
import type { Windows } from "../instance-windows";
import { ALWAYS, Formula, YES, type Time } from "./formula";
import { encodeLinks, encodeOperation, type Operation } from "./operations";
import { Resources, type Kept } from "./resources";
import { Solver, type Outcome } from "./solver";

/** About how much work an idle core does in a millisecond. */
export const WORK_PER_MS = 80_000;

/** What is left of a budget of work. */
export interface Meter {
  left: number;
}

/** A computation that yields whenever its meter runs out. */
export type Steps<Result> = Generator<void, Result, void>;

/** About how many Booleans and clauses an instance needs. */
export function sizeOf({ operations, ways, resources }: Instance): number {
  const users = new Float64Array(resources.length);
  const lastUser = new Int32Array(resources.length).fill(-1);
  let size = 0;
  for (const row of operations) {
    size += 4 + ways[row].length ** 2;
    for (const { demands } of ways[row]) {
      for (const { resource } of demands) {
        if (lastUser[resource] !== row) size += users[resource]++ * (ways[row].length > 1 ? 3 : 1);
        lastUser[resource] = row;
      }
    }
  }
  return size;
}

/** An instance within some windows, as a solver's variables and constraints. */
export class Encoding {
  readonly solver: Solver;
  /** By row. */
  readonly operations: Operation[] = [];
  private readonly resources: Resources | undefined;
  private readonly assumptions: number[];
  private charged = 0;

  constructor(
    readonly instance: Instance,
    windows: Windows,
    private readonly meter: Meter,
    { assumptionCount = 0, kept }: { assumptionCount?: number; kept?: Kept } = {},
  ) {
    const formula = new Formula();
    if (instance.operations.some((row) => instance.ways[row].length === 0)) formula.require();
    else {
      for (const row of instance.operations) {
        this.operations[row] = encodeOperation(formula, instance, row, windows);
      }
      encodeLinks(formula, instance, this.operations);
      this.resources = new Resources(formula, instance, this.operations, kept);
    }
    this.assumptions = Array.from({ length: assumptionCount }, () => formula.implied());
    this.solver = new Solver(formula);
    for (const start of this.resources?.starts ?? []) this.solver.decideAlso(start);
    for (const rule of this.resources?.propagators ?? []) this.solver.addPropagator(rule);
    for (const rule of this.resources?.pruners ?? []) this.solver.addPropagator(rule);
  }

  /** Narrows the windows for good, or while `guard` holds. */
  restrict({ release, deadline }: Windows, guard = ALWAYS): void {
    const unless = [guard ^ 1, YES] as const;
    this.operations.forEach(({ start, finish }, row) => {
      this.solver.require([unless, [start.variable, release[row]]]);
      this.solver.require([unless, [finish.variable ^ 1, finish.offset - deadline[row]]]);
    });
    this.solver.trail.work += 60 * this.operations.length;
  }

  /** A Boolean under which narrower windows hold; undefined once all are spent. */
  assume(windows: Windows): number | undefined {
    const assumption = this.assumptions.pop();
    if (assumption !== undefined) this.restrict(windows, assumption);
    return assumption;
  }

  /** Has the search try a schedule's ways and orders first. */
  follow(schedule: Schedule): void {
    const { guide } = this.solver;
    const set = (boolean: number, holds: boolean): void => {
      if (boolean !== ALWAYS) guide[boolean >> 1] = holds === ((boolean & 1) === 0) ? YES : -YES;
    };
    const holds = (boolean: number): boolean =>
      boolean === ALWAYS || guide[boolean >> 1] > 0 === ((boolean & 1) === 0);
    this.operations.forEach(({ runs }, row) => {
      runs.forEach((boolean, way) => set(boolean, way === schedule.way[row]));
    });
    for (const either of this.resources?.eithers ?? []) set(either.holds, either.of.some(holds));
    for (const { holds: boolean, first, second } of this.resources?.orders ?? []) {
      const isFirst = schedule.start[first.row] < schedule.start[second.row];
      set(boolean, isFirst && holds(first.isPresent) && holds(second.isPresent));
    }
    this.solver.trail.work += 2 * guide.length;
  }

  /** With no schedule to follow, tries first the work that must start first. */
  followLimits(): void {
    const { solver } = this;
    if (!solver.settle()) return;
    const { trail } = solver;
    const middle = ({ variable }: Time): number => trail.low[variable] + trail.high(variable);
    for (const { holds, first, second } of this.resources?.orders ?? []) {
      solver.prefer(holds, middle(first.start) <= middle(second.start));
    }
  }

  /** Searches, with at most so much work in all, and yields whenever the meter runs out. */
  *search(assumption = ALWAYS, most = Infinity): Steps<Outcome> {
    const { solver, meter } = this;
    const { trail } = solver;
    const end = trail.work + most;
    for (;;) {
      const outcome = solver.search(Math.min(end, this.charged + meter.left), assumption);
      meter.left -= trail.work - this.charged;
      this.charged = trail.work;
      if (outcome !== "paused" || trail.work >= end) return outcome;
      yield;
    }
  }

  /** The solution that the search has just found. */
  schedule(): Schedule {
    const { rowCount } = this.instance;
    const { low } = this.solver.trail;
    const schedule = { start: new Float64Array(rowCount), way: new Int32Array(rowCount) };
    this.operations.forEach(({ start, runs }, row) => {
      schedule.start[row] = low[start.variable];
      schedule.way[row] = runs.findIndex((boolean) => low[boolean] > 0);
    });
    return schedule;
  }
}

/** By row, when a schedule's work ends. */
export function finishesOf({ ways }: Instance, { start, way }: Schedule): Float64Array {
  return start.map((time, row) => (ways[row].length > 0 ? finishIn(ways[row][way[row]], time) : 0));
}
