import type { Placement, Problem } from "../../../model";
import { lowerBound } from "../bounds";
import { placementOf, type Instance, type Schedule } from "../instance";
import { instanceOf } from "../instance-compile";
import { canProve, Prover, WORK_PER_MS } from "../prover";

/** A heuristic's schedule, for tables too large for the prover. */
export type QuickPlan = (instance: Instance) => Schedule | undefined;

/** What it costs to compile and bound a row. */
const WORK_PER_ROW = WORK_PER_MS / 50;

/** Says whether problems have a plan, within one budget for all its answers. */
export class Oracle {
  constructor(
    public workLeft: number,
    private readonly quickPlan?: QuickPlan,
  ) {}

  /** The problem's penalties steer only the heuristic. */
  guess(problem: Problem): Placement | undefined {
    const instance = instanceOf(problem);
    const hasWays = instance.operations.every((row) => instance.ways[row].length > 0);
    const schedule = hasWays ? this.quickPlan?.(instance) : undefined;
    this.workLeft -= 4 * WORK_PER_ROW * problem.rowCount;
    return schedule && placementOf(instance, schedule);
  }

  /** Spends at most a share of what is left. */
  ask(problem: Problem, share = 0.1): Placement | "impossible" | "unknown" {
    if (this.workLeft <= 0) return "unknown";
    const free = new Float64Array(problem.rowCount);
    const [windowStart, windowEnd] = [-Infinity, Infinity].map((blank) => free.map(() => blank));
    const instance = instanceOf({ ...problem, windowStart, windowEnd });
    this.workLeft -= WORK_PER_ROW * (problem.rowCount + 5);
    if (lowerBound(instance).level === Infinity) return "impossible";
    const guessed = problem.rowCount > 50 && this.guess(problem);
    if (guessed || !canProve(instance)) return guessed || "unknown";

    const prover = new Prover(instance, "minmax");
    const end = this.workLeft * (1 - share);
    for (let slice = WORK_PER_MS / 4; this.workLeft > end; this.workLeft -= slice, slice *= 1.5) {
      const { schedule, placement, impossible, done } = prover.run(slice);
      if (impossible) return "impossible";
      if (schedule || placement) return placement ?? placementOf(instance, schedule as Schedule);
      if (done) break;
    }
    return "unknown";
  }
}
