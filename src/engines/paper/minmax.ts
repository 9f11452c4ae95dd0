import { isMachine, penaltyAt, penaltyBound } from "../../model";
import { bestStart, requiredStart, type StartRanges } from "./start-ranges";

/** The paper's plan. */
export interface Minmax {
  /** x̂. NaN for a row that only waits. */
  readonly start: Float64Array;
  /** For each row with a Next earliest, the link to the feeder that meets it, j(i); else -1. */
  readonly chosenLink: Int32Array;
}

/** A penalty this many times another is not that one plus rounding. */
const CLEAR_LEAD = 1.001;

/** The feeder's cheapest start that meets the row's Next earliest, x(i); NaN if it has none. */
export function startFor(model: StartRanges, row: number, link: number): number {
  const machine = model.problem.links.feeder[link];
  const required = requiredStart(model, row, link);
  if (required > model.highest[machine] + model.tolerance) return NaN;
  return bestStart(model, machine, required);
}

/** The link to the feeder that meets a row's Next earliest most cheaply; -1 if none can. */
function cheapestLink(model: StartRanges, row: number): number {
  const { first, feeder } = model.problem.links;
  let best = -1;
  let bestCost = Infinity;
  let nextCost = Infinity;
  for (let link = first[row]; link < first[row + 1]; link++) {
    if (bestCost === 0 && feeder[link] > feeder[best]) continue;
    const start = startFor(model, row, link);
    if (Number.isNaN(start)) continue;
    const cost = penaltyAt(model, feeder[link], start);
    if (cost !== bestCost) nextCost = Math.min(nextCost, Math.max(cost, bestCost));
    if (best < 0 || cost < bestCost || (cost === bestCost && feeder[link] < feeder[best])) {
      best = link;
      bestCost = cost;
    }
  }
  if (nextCost >= bestCost * CLEAR_LEAD) return best;

  // A feeder higher in the table also wins if it is dearer by rounding alone.
  const ceiling = penaltyBound(model, feeder[best], startFor(model, row, best), 1);
  for (let link = first[row]; link < first[row + 1]; link++) {
    if (feeder[link] >= feeder[best]) continue;
    const start = startFor(model, row, link);
    if (!Number.isNaN(start) && penaltyBound(model, feeder[link], start, -1) <= ceiling)
      best = link;
  }
  return best;
}

/** Steps 3 and 4 of the method, in O(machines + links). Undefined when no plan exists. */
export function solveMinmax(model: StartRanges): Minmax | undefined {
  const { problem } = model;
  const start = new Float64Array(problem.rowCount);
  for (let row = 0; row < problem.rowCount; row++) {
    if (model.lowest[row] > model.highest[row] + model.tolerance) return undefined;
    start[row] = isMachine(problem, row) ? bestStart(model, row) : NaN;
  }

  const chosenLink = new Int32Array(problem.rowCount).fill(-1);
  for (let row = 0; row < problem.rowCount; row++) {
    if (model.problem.nextEarliest[row] === -Infinity) continue;
    const link = cheapestLink(model, row);
    if (link < 0) return undefined;
    chosenLink[row] = link;
    const machine = problem.links.feeder[link];
    start[machine] = Math.max(start[machine], requiredStart(model, row, link));
  }
  return { start, chosenLink };
}
