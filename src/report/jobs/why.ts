import { listed } from "../../cells";
import type { Planned } from "../../engines";
import type { Limit, Plan } from "../../model";
import { HEADERS } from "../../read";
import type { Narrator } from "../narrator";
import type { Why } from "../result";
import { cellsOf, rulesText } from "./rules";

const WAYS: Partial<Record<Limit["field"], string>> = {
  earliestStart: "earlier",
  windowStart: "earlier",
  nextEarliest: "earlier",
  latestStart: "later",
  windowEnd: "later",
  nextLatest: "later",
  finishBy: "later",
};

function movesOf(say: Narrator, limits: readonly Limit[]): string[] {
  return limits.flatMap((limit) => {
    const { field, row } = limit;
    const cell = say.cell(limit);
    if (field === "now" || !cell || !WAYS[field] || !Number.isFinite(say.written[field][row]))
      return [];
    if (field === "windowEnd" && say.table.jobs?.isDueAtStart) return [];
    const header = field === "windowEnd" && say.table.jobs ? "Due" : HEADERS[field];
    return `move the ${header} of ${say.name(row)} (${cell}) ${WAYS[field]}`;
  });
}

/** Why no plan is better, or how much better one could be. */
export function describeBound(
  say: Narrator,
  plan: Plan,
  { status, bound, evidence }: Planned,
): Why {
  if (plan.worstPenalty === 0) {
    return { reason: "Nothing is early or late, so no plan can do better.", relax: "", cells: [] };
  }
  const rules = evidence.kind === "clash" ? evidence : undefined;
  const grounds =
    (rules && rulesText(say, rules)) ||
    (status === "optimal" ? "the search ruled out every other" : "");
  const least = status === "optimal" ? plan.worstPenalty : bound;
  const floor =
    least > 0
      ? `No plan has a worst penalty below ${say.penalty(least)}${grounds && `: ${grounds}`}.`
      : "A plan with no penalty was not ruled out.";
  if (status === "feasible") {
    return {
      reason: `This is the best plan found, and is not proven best. ${floor}`,
      relax: "To search for longer, raise the option effort.",
      cells: rules && least > 0 ? cellsOf(say, rules) : [],
    };
  }
  const worst = plan.penalty.indexOf(plan.worstPenalty);
  const isLate = plan.finish[worst] > say.written.windowEnd[worst];
  const limits = rules?.limits ?? [{ field: isLate ? "windowEnd" : "windowStart", row: worst }];
  const resources = rules?.resources.map((resource) => say.resource(resource)) ?? [];
  const moves = [
    ...(resources.length > 0 ? [`take work off ${listed(resources, "or")}`] : []),
    ...movesOf(say, limits.slice(0, 20)).slice(0, 3),
  ];
  return {
    reason: floor,
    relax: `To do better, ${moves.join(", or ") || "shorten the work that holds up the last finish"}.`,
    cells: rules ? cellsOf(say, rules) : say.cells(limits),
  };
}
