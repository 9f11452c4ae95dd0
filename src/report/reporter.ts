import type { Note } from "../cells/grid";
import type { Planned, Solution } from "../engines/engine";
import type { Plan } from "../model/plan";
import type { Narrator } from "./narrator";
import type { ResultProblem } from "./result";

/** Puts one engine's solutions to one table into words. */
export interface Reporter {
  readonly say: Narrator;
  conflicts(solution: Solution & { status: "infeasible" }): ResultProblem[];
  notes(plan: Plan, solution: Planned): Note[];
}
