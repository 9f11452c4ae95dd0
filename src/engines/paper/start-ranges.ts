import {
  allowance,
  isMachine,
  leadTime,
  pinnedStart,
  precisionOf,
  roundDown,
  roundUp,
  type Pricing,
  type Problem,
} from "../../model";
import { idealOnGrid, idealStart, wantedStarts } from "./ideal";

/** A problem with each machine's own range of starts worked out: steps 1 and 2 of the method. */
export interface StartRanges extends Pricing {
  /** h: the first start that a machine's own limits and `now` allow. */
  readonly lowest: Float64Array;
  /** H: the last start that its own limits and the rows that it feeds allow. */
  readonly highest: Float64Array;
  /** The row whose Next latest sets `highest`; -1 where the machine's own limit does. */
  readonly cappedBy: Int32Array;
  /** m, on the grid if there is one. */
  readonly ideal: Float64Array;
}

/** r: the first start at which the feeder on this link meets the row's Next earliest. */
export function requiredStart(model: StartRanges, row: number, link: number): number {
  const lowest = model.lowest[model.problem.links.feeder[link]];
  const required = model.problem.nextEarliest[row] - leadTime(model.problem, link);
  return required <= lowest + model.tolerance ? lowest : roundUp(model, required);
}

/** The last start at which the feeder on this link meets the row's Next latest. */
export function allowedStart(model: StartRanges, row: number, link: number): number {
  const allowed = model.problem.nextLatest[row] - leadTime(model.problem, link);
  if (model.step === 0) return allowed;
  const isFree = Number.isNaN(pinnedStart(model.problem, model.problem.links.feeder[link]));
  return isFree ? roundDown(model, allowed) : allowed;
}

/** Whether the feeder on this link, started at `start`, meets the row's Next earliest. */
export function meets(model: StartRanges, row: number, link: number, start: number): boolean {
  return requiredStart(model, row, link) <= start + model.tolerance;
}

/** Whether any feeder can start late enough for the row's Next earliest. */
export function isReachable(model: StartRanges, row: number): boolean {
  const { first, feeder } = model.problem.links;
  for (let link = first[row]; link < first[row + 1]; link++) {
    if (meets(model, row, link, model.highest[feeder[link]])) return true;
  }
  return false;
}

/** The cheapest start no earlier than `from`, which defaults to the machine's own lower limit. */
export function bestStart(
  model: StartRanges,
  machine: number,
  from = model.lowest[machine],
): number {
  return Math.max(from, Math.min(model.ideal[machine], model.highest[machine]));
}

/** The last start within a machine's limits that is not late by more than `level` pays for. */
export function lastStartWithin(model: StartRanges, machine: number, level: number): number {
  const { problem } = model;
  const onTime = problem.windowEnd[machine] - problem.duration[machine];
  if (onTime >= model.highest[machine]) return model.highest[machine];
  const last = roundDown(model, onTime + allowance(problem, "late", machine, level));
  return Math.min(model.highest[machine], last);
}

/** The first start within a machine's limits that is not early by more than `level` pays for. */
export function firstStartWithin(model: StartRanges, machine: number, level: number): number {
  const onTime = model.problem.windowStart[machine];
  if (onTime <= model.lowest[machine]) return model.lowest[machine];
  const first = roundUp(model, onTime - allowance(model.problem, "early", machine, level));
  return Math.max(model.lowest[machine], first);
}

function setOwnRanges(model: StartRanges): void {
  const { problem, lowest, highest, ideal } = model;
  for (let machine = 0; machine < problem.rowCount; machine++) {
    if (!isMachine(problem, machine)) continue;
    const pinned = pinnedStart(problem, machine);
    if (Number.isNaN(pinned)) {
      lowest[machine] = roundUp(model, Math.max(problem.earliestStart[machine], problem.now));
      highest[machine] = roundDown(model, problem.latestStart[machine]);
      ideal[machine] = idealOnGrid(model, machine, idealStart(model, machine, ideal[machine]));
    } else {
      lowest[machine] = highest[machine] = ideal[machine] = pinned;
    }
  }
}

function capByNextLatest(model: StartRanges): void {
  const { highest, cappedBy } = model;
  const { nextLatest } = model.problem;
  const { first, feeder } = model.problem.links;
  for (let row = 0; row < nextLatest.length; row++) {
    if (nextLatest[row] === Infinity) continue;
    for (let link = first[row]; link < first[row + 1]; link++) {
      const allowed = allowedStart(model, row, link);
      if (allowed < highest[feeder[link]] - model.tolerance) {
        highest[feeder[link]] = allowed;
        cappedBy[feeder[link]] = row;
      }
    }
  }
}

/** The engine and the reports on its plan both ask for a problem's ranges. */
const known = new WeakMap<Problem, StartRanges>();

export function startRangesOf(problem: Problem): StartRanges {
  const before = known.get(problem);
  if (before) return before;
  const ideal = wantedStarts(problem);
  const { tolerance, decimals, step } = precisionOf(problem, ideal);
  const model: StartRanges = {
    problem,
    tolerance,
    decimals,
    step,
    lowest: new Float64Array(problem.rowCount),
    highest: new Float64Array(problem.rowCount),
    cappedBy: new Int32Array(problem.rowCount).fill(-1),
    ideal,
  };
  setOwnRanges(model);
  capByNextLatest(model);
  known.set(problem, model);
  return model;
}
