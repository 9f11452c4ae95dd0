import type { Note } from "../../cells";
import { Holds, type Planned } from "../../engines";
import { lateBy, pricingOf, type Plan, type Problem } from "../../model";
import type { Table } from "../../read";
import { Narrator, type CellOverride } from "../narrator";
import { delayWarning } from "../notes";
import type { Reporter } from "../reporter";
import { NOT_PROVEN_BEST } from "../words";
import { describeClash, type LinkRemover } from "./clashes";

function searchNotes(say: Narrator, plan: Plan, { status, bound, ticks }: Planned): Note[] {
  const tick = ticks && say.span(ticks.length);
  const messages = [
    status === "feasible" &&
      `${NOT_PROVEN_BEST}: its worst penalty is ${say.penalty(plan.worstPenalty)}, and no plan's is below ${say.penalty(bound)}.`,
    ticks?.roundsUp &&
      `The search counts in whole ticks of ${tick}, so it left a little more room than some durations or lags need.`,
    ticks?.mayHideBetter &&
      `The search counts in whole ticks of ${tick}. A plan with starts between them could be a little better; a smaller step would show.`,
  ];
  return messages.flatMap((message) => (message ? { message, cells: [] } : []));
}

function heldBack(say: Narrator, plan: Plan): Note[] {
  let holds: Holds | undefined;
  return delayWarning(say, plan, (row) => {
    const hold = (holds ??= new Holds(say.model, plan)).deciding(row);
    const isHeld = hold?.kind === "limit" && hold.limit.field === "nextEarliest";
    return isHeld && lateBy(say.model, row, plan.start[row], plan.mode[row]) > 0;
  });
}

/** For job tables, and for machine tables that repeat. */
export function jobsReporter(
  table: Table,
  problem: Problem,
  written: Problem,
  without: LinkRemover,
  override?: CellOverride,
): Reporter {
  const say = new Narrator(table, pricingOf(problem), written, override);
  return {
    say,
    conflicts: ({ clashes }) => clashes.flatMap((clash) => describeClash(say, clash, without)),
    notes: (plan, solution) => [...heldBack(say, plan), ...searchNotes(say, plan, solution)],
  };
}
