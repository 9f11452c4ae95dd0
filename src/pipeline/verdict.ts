import type { Note } from "../cells";
import { machineResult, type Result, type ResultProblem, type Verdict } from "../report";
import type { Outcome } from "./outcome";

/** An option to set, with its label, is for the pane alone. */
function withoutButton(problem: ResultProblem & Note): ResultProblem {
  if (!problem.option) return problem;
  const copy = { ...problem };
  delete copy.option;
  return copy;
}

export function verdictOf(outcome: Outcome): Verdict {
  const solved = "plan" in outcome ? outcome : undefined;
  const totalProven = solved?.solution.totalProven;
  return {
    status: outcome.status,
    worstPenalty: solved?.plan.worstPenalty ?? null,
    totalPenalty: solved?.plan.totalPenalty ?? null,
    ...(totalProven !== undefined && { totalProven }),
    ...(solved?.table.kind === "jobs" && { bound: solved.bound }),
    problems: outcome.problems.map(withoutButton),
    notes: outcome.notes.map((note) => note.message),
    warnings: outcome.notes.flatMap((note) => (note.isWarning ? note.message : [])),
  };
}

export function resultWith<Machine>(outcome: Outcome, machines: Machine[]): Result<Machine> {
  return { ...verdictOf(outcome), machines };
}

export function resultOf(outcome: Outcome): Result {
  if (!("plan" in outcome)) return resultWith(outcome, []);
  const { reporter, plan, table } = outcome;
  return resultWith(
    outcome,
    table.names.map((_, row) => machineResult(reporter.say, plan, row)),
  );
}
