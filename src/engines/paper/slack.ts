import { tidy } from "../../model";
import type { Cover } from "./cover";
import { firstStartWithin, lastStartWithin, type StartRanges } from "./start-ranges";

/**
 * With the other starts held, the range in which a machine's start keeps every hard limit and the
 * worst penalty. An unlimited end is infinite.
 */
export function slackOf(
  model: StartRanges,
  cover: Cover,
  machine: number,
  worstPenalty: number,
): { from: number; to: number } {
  const start = cover.start[machine];
  const from = Math.max(cover.floorOf(machine), firstStartWithin(model, machine, worstPenalty));
  const to = lastStartWithin(model, machine, worstPenalty);
  return {
    from: from < start - model.tolerance ? tidy(model, from) : start,
    to: to > start + model.tolerance ? tidy(model, to) : start,
  };
}
