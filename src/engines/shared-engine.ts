import { isShared, isToFinish, type Problem } from "../model";
import type { Controls, Engine, Solution } from "./engine";
import { findClashes, withClashes } from "./levels/clashes";
import { relaxed } from "./relax";

/** A problem that has every plan of this one and more: resources are endless, and choices the quickest. */
function unshared(problem: Problem): Problem {
  const { first, feeder, type } = problem.precedences;
  const [lag, maxLag] = [problem.precedences.lag.slice(), problem.precedences.maxLag.slice()];
  const hasChoice = (row: number): boolean => problem.modes[row].length > 1;
  // A slower choice finishes later, which can help to keep a rule that wants a late finish.
  for (let row = 0; row < problem.rowCount; row++) {
    for (let link = first[row]; link < first[row + 1]; link++) {
      if (hasChoice(row) && isToFinish(type[link])) lag[link] = -Infinity;
      if (hasChoice(feeder[link])) maxLag[link] = Infinity;
    }
  }
  return {
    ...problem,
    precedences: { ...problem.precedences, lag, maxLag },
    modes: problem.modes.map((modes, row) =>
      hasChoice(row) ? [{ duration: problem.duration[row], demands: [] }] : modes,
    ),
    nextEarliest: problem.nextEarliest.map(() => -Infinity),
  };
}

async function search(problem: Problem, controls: Controls): Promise<Solution> {
  const { searchEngine } = await import(/* webpackChunkName: "search" */ "./search/search-engine");
  return searchEngine.solve(problem, controls);
}

/** Loads the search on demand. Loops and overlong chains are found before it, and at any size. */
export const sharedEngine: Engine = {
  supports: (problem) => isShared(problem) && problem.every === Infinity,

  isInstant: () => false,

  async solve(problem, controls) {
    const clashes = findClashes(unshared(problem));
    if (clashes.length === 0) return search(problem, controls);
    if (clashes.some(({ changes }) => changes.length === 0))
      return { status: "infeasible", clashes };
    // With those settled, the resources may still leave no plan.
    const rest = await search(
      relaxed(
        problem,
        clashes.flatMap(({ changes }) => changes),
      ),
      {
        ...controls,
        effort: 0,
        timeLimit: undefined,
        onImprove: undefined,
      },
    );
    return {
      status: "infeasible",
      clashes: withClashes(clashes, rest.status === "infeasible" ? rest.clashes : []),
    };
  },
};
