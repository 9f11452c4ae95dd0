import type { Problem } from "../model";
import type { Relaxation } from "./engine";

/** A copy of a problem with these changes made. A dropped link keeps its index, with an endless lag. */
export function relaxed(problem: Problem, changes: readonly Relaxation[]): Problem {
  const { first, type } = problem.precedences;
  const [lag, maxLag] = [problem.precedences.lag.slice(), problem.precedences.maxLag.slice()];
  const copy = { ...problem, precedences: { ...problem.precedences, lag, maxLag } };
  for (const change of changes) {
    if (change.kind === "every") copy.every = change.to;
    else if (change.kind === "dropLink")
      [lag[change.link], maxLag[change.link]] = [-Infinity, Infinity];
    else if (change.kind === "maxWait") {
      for (let link = first[change.row]; link < first[change.row + 1]; link++) {
        if (type[link] === 0 && maxLag[link] < Infinity) maxLag[link] = change.to;
      }
    } else if (change.limit.field === "now") copy.now = change.to;
    else {
      const { field, row } = change.limit;
      if (copy[field] === problem[field]) copy[field] = problem[field].slice();
      copy[field][row] = change.to;
    }
  }
  return copy;
}
