import {
  canRepeat,
  costOf,
  hasHours,
  isShared,
  lateBy,
  pricingOf,
  ROUNDING,
  worstPenaltyOf,
  type Problem,
} from "../../model";
import type { Engine, Evidence, Solution } from "../engine";
import { findClashes, outlastsEvery } from "./clashes";
import { leastThatWorks } from "./least";
import { Reach } from "./reach";
import { Settler } from "./settle";

/** How many tolerances a window must close by for a level to count as lower. */
const MARGIN = 4;

/** Times each row in its first mode, as if no resource were ever short. */
export function solveLevels(problem: Problem, effort = 1): Solution {
  const pricing = pricingOf(problem);
  const reach = new Reach(pricing);
  const { limits } = reach;
  const first = reach.within(limits.hard);
  if (!first.start || outlastsEvery(problem, pricing.tolerance)) {
    return { status: "infeasible", clashes: findClashes(problem) };
  }

  const tolerance = Math.max(pricing.tolerance, hasHours(problem) ? ROUNDING : 0);
  let best = { ...first, range: limits.hard, level: Infinity };
  const tryLevel = (level: number, margin = 0): number | undefined => {
    const range = limits.atLevel(level, margin);
    const reached = reach.within(range);
    if (!reached.start) return undefined;
    best = { ...reached, range, level };
    const worst = worstPenaltyOf(pricing, reached.start);
    return worst < level * (1 - 1e-9) ? worst : level;
  };
  const justBelow = (level: number): [number, number] => [level * (1 - 1e-12), MARGIN * tolerance];
  // No plan has any row earlier than the earliest plan does, so none has it less late.
  const earliest = first.hasChosen
    ? reach.propagator.earliest(limits.hard.from).start
    : first.start;
  const low = earliest.reduce(
    (most, start, row) => Math.max(most, costOf(problem, row, 0, lateBy(pricing, row, start))),
    0,
  );
  const level = leastThatWorks(low, worstPenaltyOf(pricing, first.start), {
    works: tryLevel,
    worksJustBelow: (found) => tryLevel(...justBelow(found)),
  });
  if (best.level !== level && level < Infinity) tryLevel(level);

  const better =
    level > 0 && level < Infinity ? reach.within(limits.atLevel(...justBelow(level))) : undefined;
  const evidence: Evidence =
    better && !better.start ? { kind: "clash", ...better.rules() } : { kind: "search" };
  const { start, isLeast } = new Settler(reach, best.range).settle(best.start, effort);
  const mode = new Int32Array(problem.rowCount);
  return {
    status: "optimal",
    start,
    mode,
    bound: worstPenaltyOf(pricing, start),
    evidence,
    totalProven: isLeast && !best.hasChosen,
  };
}

/**
 * Exact where nothing is shared. At a given worst penalty the windows become limits, and a plan
 * within them is found or ruled out by longest paths. A search over that level does the rest.
 */
export const levelsEngine: Engine = {
  supports: (problem) => (problem.every < Infinity ? canRepeat(problem) : !isShared(problem)),

  isInstant: () => true,

  async solve(problem, { goal }) {
    const solution = solveLevels(problem);
    return "start" in solution && goal !== "total"
      ? { ...solution, totalProven: undefined }
      : solution;
  },
};
