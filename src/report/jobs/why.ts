import { listed } from "../../cells";
import type { Planned, Rules } from "../../engines";
import { earlyBy, lateBy, type Limit, type Plan } from "../../model";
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

const MOST_MOVES = 3;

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

export function paysWorst({ penalty, worstPenalty }: Plan, row: number): boolean {
  return penalty[row] >= worstPenalty * (1 - 1e-9);
}

interface Advice {
  readonly change: string;
  readonly cells: string[];
}

/** The proof stands until any one of its rules gives way. */
function easeOneRule(say: Narrator, plan: Plan, rules: Rules): Advice {
  // The window of a row that pays less has further to move before anything is gained.
  const isRemote = ({ field, row }: Limit): number =>
    Number(field.startsWith("window") && !paysWorst(plan, row));
  const limits = [...rules.limits].sort((one, other) => isRemote(one) - isRemote(other));
  const resources = rules.resources.map((resource) => say.resource(resource));
  const moves = [
    ...(resources.length > 0 ? [`take work off ${listed(resources, "or")}`] : []),
    ...movesOf(say, limits.slice(0, 20)).slice(0, MOST_MOVES),
  ];
  return { change: moves.join(", or "), cells: cellsOf(say, rules) };
}

/** With no proof to go by, what is sure to help is to ease every window that costs the most. */
function easeWorstRows(say: Narrator, plan: Plan): Advice {
  const { model } = say;
  const limits: Limit[] = [];
  plan.start.forEach((start, row) => {
    if (!paysWorst(plan, row)) return;
    if (earlyBy(model, row, start) > 0) limits.push({ field: "windowStart", row });
    if (lateBy(model, row, start, plan.mode[row]) > 0) limits.push({ field: "windowEnd", row });
  });
  const moves = movesOf(say, limits);
  const rest = moves.length - MOST_MOVES;
  const told = rest > 0 ? [...moves.slice(0, MOST_MOVES), `do likewise for ${rest} more`] : moves;
  return { change: told.join(", and "), cells: say.cells(limits.slice(0, 20)) };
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
  const { change, cells } = rules ? easeOneRule(say, plan, rules) : easeWorstRows(say, plan);
  return {
    reason: floor,
    relax: `To do better, ${change || "shorten the work that holds up the last finish"}.`,
    cells,
  };
}
