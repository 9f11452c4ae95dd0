import type { Note } from "../cells";
import type { Planned, Solution } from "../engines";
import type { Plan } from "../model";
import type { Narrator } from "./narrator";
import type { ResultProblem } from "./result";

/** Puts one engine's solutions to one table into words. */
export interface Reporter {
  readonly say: Narrator;
  conflicts(solution: Solution & { status: "infeasible" }): ResultProblem[];
  notes(plan: Plan, solution: Planned): Note[];
}
