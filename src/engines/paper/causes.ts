import { lowerLimitOf, pinOf, roundUp, type Limit } from "../../model";
import type { Cover } from "./cover";
import { anchorOf } from "./ideal";
import { upperLimitOf } from "./limits";
import { bestStart, requiredStart, type StartRanges } from "./start-ranges";

/** Why a machine starts when it does. */
export type Cause =
  | { readonly kind: "ideal" }
  | { readonly kind: "pinned"; readonly limit: Limit }
  | {
      readonly kind: "moved";
      readonly limit: Limit;
      /** Where it would start but for that limit. */
      readonly from: number;
      /** Another feeder meets the same Next earliest, so the delay buys nothing. */
      readonly isNeedless: boolean;
    };

/** The row whose Next earliest holds a machine where it is; if it can be, one that only it meets. */
function holderOf(model: StartRanges, cover: Cover, machine: number): number {
  const { first, row, link } = cover.waiters;
  let holder = -1;
  for (let at = first[machine]; at < first[machine + 1]; at++) {
    const gap = cover.start[machine] - requiredStart(model, row[at], link[at]);
    if (Math.abs(gap) > 2 * model.tolerance) continue;
    if (cover.count[row[at]] === 1) return row[at];
    if (holder < 0) holder = row[at];
  }
  return holder;
}

export function causeOf(model: StartRanges, cover: Cover, machine: number): Cause {
  const pin = pinOf(model.problem, machine);
  if (pin) return { kind: "pinned", limit: pin };

  const start = cover.start[machine];
  const own = bestStart(model, machine);
  if (start > own + model.tolerance) {
    const limit: Limit = { field: "nextEarliest", row: holderOf(model, cover, machine) };
    return { kind: "moved", limit, from: own, isNeedless: cover.count[limit.row] > 1 };
  }
  const { problem } = model;
  // A machine that wants its Earliest start has no wish for the grid point before it.
  const ideal =
    anchorOf(problem, machine) === "earliestStart"
      ? roundUp(model, problem.earliestStart[machine])
      : model.ideal[machine];
  if (Math.abs(own - ideal) <= model.tolerance) return { kind: "ideal" };
  const limit = own > ideal ? lowerLimitOf(model, machine) : upperLimitOf(model, machine);
  return { kind: "moved", limit, from: ideal, isNeedless: false };
}
