import { costOf, earlyBy, lateBy, type Pricing } from "./penalty";
import { tidy } from "./precision";
import { finishOf } from "./problem";

/** What an engine decides, by row. */
export interface Placement {
  /** When the work starts (x); NaN for a row that only waits. */
  readonly start: Float64Array;
  /** Which of its modes it runs in; 0 where it has none. */
  readonly mode: Int32Array;
}

/** Starts and all that follows from them, by row. NaN stands where a row has no such value. */
export interface Plan extends Placement {
  readonly finish: Float64Array;
  /** When all that its next cycle waits for has finished (d). */
  readonly nextStart: Float64Array;
  /** The feeder whose finish sets the next start, the first in the table on a tie; else -1. */
  readonly setBy: Int32Array;
  /** The dearer of its earliness and its lateness (φ). */
  readonly penalty: Float64Array;
  readonly worstPenalty: number;
  readonly totalPenalty: number;
}

/** Takes off the rounding error of a product or a sum, such as 3 × 0.1. */
export function tidyPenalty(penalty: number): number {
  const round = Math.round(penalty * 1e9) / 1e9;
  return Math.abs(round - penalty) <= penalty * 1e-14 ? round : penalty;
}

export function planOf(
  pricing: Pricing,
  starts: Float64Array,
  mode: Int32Array = new Int32Array(starts.length),
): Plan {
  const { problem, tolerance } = pricing;
  const column = (): Float64Array => new Float64Array(problem.rowCount).fill(NaN);
  const [start, finish, nextStart, penalty] = [column(), column(), column(), column()];
  let worstPenalty = 0;
  let total = 0;
  for (let row = 0; row < problem.rowCount; row++) {
    if (Number.isNaN(starts[row])) continue;
    start[row] = tidy(pricing, starts[row]);
    finish[row] = tidy(pricing, finishOf(problem, row, start[row], mode[row]));
    const early = tidy(pricing, earlyBy(pricing, row, start[row]));
    const late = tidy(pricing, lateBy(pricing, row, start[row], mode[row]));
    penalty[row] = tidyPenalty(costOf(problem, row, early, late));
    worstPenalty = Math.max(worstPenalty, penalty[row]);
    total += penalty[row];
  }

  const { first, feeder, lag } = problem.links;
  const setBy = new Int32Array(problem.rowCount).fill(-1);
  for (let row = 0; row < problem.rowCount; row++) {
    let latest = -Infinity;
    for (let link = first[row]; link < first[row + 1]; link++) {
      const ready = finish[feeder[link]] + lag[link];
      if (ready < latest - tolerance) continue;
      if (ready > latest + tolerance || feeder[link] < setBy[row]) setBy[row] = feeder[link];
      if (ready > latest) latest = ready;
    }
    if (setBy[row] >= 0) nextStart[row] = tidy(pricing, latest);
  }
  return {
    start,
    mode,
    finish,
    nextStart,
    setBy,
    penalty,
    worstPenalty,
    totalPenalty: tidyPenalty(total),
  };
}
