import { paperEngine } from "../engines";
import { workingsGrid, type PaperNarrator, type ResultGrid, type Verdict } from "../report";
import { refused, type Outcome } from "./outcome";
import { verdictOf } from "./verdict";

const NOT_THE_PAPERS =
  "The workings are those of the paper's method, which solves machine tables without the option every.";

/** The paper's tables, which are those of goal `minmax`. The grid is empty only for bad input. */
export function workingsOf(outcome: Outcome): Verdict & { grid: ResultGrid } {
  if (outcome.status === "invalid") return { ...verdictOf(outcome), grid: [] };
  const { say } = outcome.reporter;
  if (paperEngine.supports(say.written))
    return { ...verdictOf(outcome), grid: workingsGrid(say as PaperNarrator) };
  return { ...verdictOf(refused(outcome, [{ message: NOT_THE_PAPERS, cells: [] }])), grid: [] };
}
