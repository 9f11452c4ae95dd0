import { worstPenaltyOf } from "../../model";
import type { Engine, Planned } from "../engine";
import { makeEfficient } from "./efficient";
import { solveMinmax } from "./minmax";
import { startRangesOf } from "./start-ranges";

/** How long goal `total` searches where no time limit is given. */
export const TOTAL_SECONDS = 10;

/** The method of Sok and Zimmermann (1992), for links that bind only the next cycle. */
export const paperEngine: Engine = {
  supports: ({ kind, every }) => kind === "machines" && every === Infinity,

  isInstant: (_, goal) => goal !== "total",

  async solve(problem, { goal, effort, timeLimit = TOTAL_SECONDS, solveProgram, onImprove, stop }) {
    const ranges = startRangesOf(problem);
    const minmax = solveMinmax(ranges);
    if (!minmax) {
      const { findConflicts } = await import(/* webpackChunkName: "conflicts" */ "./conflicts");
      return { status: "infeasible", clashes: [], conflicts: findConflicts(ranges) };
    }

    const start = goal === "minmax" ? minmax.start : makeEfficient(ranges, minmax.start);
    const planned: Planned = {
      status: "optimal",
      start,
      mode: new Int32Array(problem.rowCount),
      bound: worstPenaltyOf(ranges, start),
      evidence: { kind: "paper", chosenLink: minmax.chosenLink },
    };
    if (goal !== "total") return planned;
    const { leastTotal } = await import(/* webpackChunkName: "total" */ "./total");
    const unproven = { ...planned, totalProven: false };
    const total = await leastTotal(
      ranges,
      start,
      async (program, seconds) => {
        if (effort === 0) return { proven: false };
        onImprove?.(unproven);
        return solveProgram(program, seconds, stop);
      },
      timeLimit,
    );
    return { ...planned, start: total.start, totalProven: total.proven };
  },
};
