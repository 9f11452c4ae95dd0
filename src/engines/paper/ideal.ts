import {
  allowance,
  earlyCost,
  lastWhere,
  lateCost,
  penaltyBound,
  roundDown,
  roundUp,
  type Pricing,
  type Problem,
} from "../../model";

/** The earliest time named anywhere in the table, or 0 if it names none. */
export function earliestNamedTime(problem: Problem): number {
  let earliest = Infinity;
  for (const times of [
    problem.earliestStart,
    problem.latestStart,
    problem.windowStart,
    problem.windowEnd,
    problem.nextEarliest,
    problem.nextLatest,
    problem.fixedStart,
    problem.actualStart,
  ]) {
    for (const time of times) if (time < earliest && time > -Infinity) earliest = time;
  }
  return earliest === Infinity ? 0 : earliest;
}

/** The column that says when a machine would like to start; undefined where none does. */
export function anchorOf(
  problem: Problem,
  machine: number,
): "windowStart" | "earliestStart" | "windowEnd" | undefined {
  if (problem.windowStart[machine] > -Infinity) return "windowStart";
  if (problem.earliestStart[machine] > -Infinity) return "earliestStart";
  return problem.windowEnd[machine] < Infinity ? "windowEnd" : undefined;
}

/** When each machine would start if its work fitted its window and nothing else mattered. */
export function wantedStarts(problem: Problem): Float64Array {
  const wanted = new Float64Array(problem.rowCount);
  let fallback: number | undefined;
  for (let row = 0; row < problem.rowCount; row++) {
    const anchor = anchorOf(problem, row);
    if (anchor === "windowStart") wanted[row] = problem.windowStart[row];
    else if (anchor === "earliestStart") wanted[row] = problem.earliestStart[row];
    else if (anchor === "windowEnd") wanted[row] = problem.windowEnd[row] - problem.duration[row];
    else wanted[row] = fallback ??= earliestNamedTime(problem);
  }
  return wanted;
}

/** How much longer a machine's work is than its window; not above 0 where it fits. */
export function overrunOf(problem: Problem, machine: number): number {
  return problem.windowStart[machine] + problem.duration[machine] - problem.windowEnd[machine];
}

/** The least earliness that shares an overrun out as cheaply as it can be. */
function earlyShare(problem: Problem, machine: number, overrun: number): number {
  const lateWeight = problem.lateWeight[machine];
  if (lateWeight === 0) return 0;
  if (!problem.earlyCurve[machine] && !problem.lateCurve[machine]) {
    return overrun / (1 + problem.earlyWeight[machine] / lateWeight);
  }

  const early = lastWhere(
    (share) => earlyCost(problem, machine, share) < lateCost(problem, machine, overrun - share),
    0,
    overrun,
  );
  // Where the late penalty is flat, a later start costs no more and is nearer the Window start.
  const cost = lateCost(problem, machine, overrun - early);
  if (lateCost(problem, machine, overrun - early + overrun * 1e-6) > cost) return early;
  return Math.max(0, overrun - allowance(problem, "late", machine, cost));
}

/** m: the start of least penalty, limits aside. */
export function idealStart(pricing: Pricing, machine: number, wanted: number): number {
  const overrun = overrunOf(pricing.problem, machine);
  return overrun > pricing.tolerance
    ? wanted - earlyShare(pricing.problem, machine, overrun)
    : wanted;
}

/** The cheaper of the grid points around an ideal start. Ties go to the earlier. */
export function idealOnGrid(pricing: Pricing, machine: number, ideal: number): number {
  const before = roundDown(pricing, ideal);
  const after = roundUp(pricing, ideal);
  if (after <= before) return before;
  const afterIsCheaper =
    penaltyBound(pricing, machine, after, 1) < penaltyBound(pricing, machine, before, -1);
  return afterIsCheaper ? after : before;
}
