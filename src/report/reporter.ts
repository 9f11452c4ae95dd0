import type { Note } from "../cells/grid";
import type { Planned, Solution } from "../engines/engine";
import type { Period } from "../model/period";
import type { Plan } from "../model/plan";
import type { Narrator } from "./narrator";
import type { ExplainedMachine, ResultProblem, Why } from "./result";
import type { Shop } from "./review";

export interface Explained {
  readonly machines: ExplainedMachine[];
  readonly why: Why;
  /** For a job table. */
  readonly shop?: Shop;
}

/** How a plan goes on after its first cycle. */
export interface Repetition {
  following(starts: Float64Array): Float64Array;
  period(): Period | undefined;
}

/** Puts one engine's solutions to one table into words. */
export interface Reporter {
  readonly say: Narrator;
  conflicts(solution: Solution & { status: "infeasible" }): ResultProblem[];
  notes(plan: Plan, solution: Planned): Note[];
  explain(plan: Plan, solution: Planned): Explained;
  /** Undefined where resources are shared or have working hours. */
  repetition(): Repetition | undefined;
}
