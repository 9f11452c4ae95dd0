import { isMachine, pinOf } from "../model";
import { spanToCell } from "../read";
import {
  explainJobs,
  explainPlan,
  machineResult,
  momentText,
  timeText,
  traceJobs,
  type Explained,
  type Explanation,
  type OperationResult,
  type PaperNarrator,
  type Review,
  type Schedule,
  type ScheduleResult,
  type ScheduleRow,
} from "../report";
import { periodOf, startsByRow } from "./cycles";
import type { Outcome, Solved } from "./outcome";
import { resultWith, verdictOf } from "./verdict";

export { cyclesOf, DEFAULT_CYCLE_COUNT } from "./cycles";
export { scoreOf } from "./score";
export { resultOf } from "./verdict";

function explained({ reporter: { say }, plan, solution }: Solved, wordTime = timeText): Explained {
  const { evidence } = solution;
  return evidence.kind === "paper"
    ? explainPlan(say as PaperNarrator, evidence.chosenLink, plan)
    : explainJobs(say.withTimes(wordTime), plan, solution);
}

export function explanationOf(outcome: Outcome): Explanation {
  if (!("plan" in outcome)) return { ...resultWith<never>(outcome, []), why: null };
  const { machines, why } = explained(outcome);
  return { ...resultWith(outcome, machines), why };
}

/** A job table's plan by operation, by order and by resource. */
export function scheduleOf(outcome: Outcome): ScheduleResult {
  const bound = (outcome.status === "invalid" ? undefined : outcome.bound) ?? null;
  const verdict = { ...verdictOf(outcome), bound };
  if (!("plan" in outcome)) return { ...verdict, operations: [], orders: [], resources: [] };
  const {
    reporter: { say },
    table,
    plan,
  } = outcome;
  const { reasons, shop } = traceJobs(say, plan);
  const operations = reasons.map((reason, row): OperationResult =>
    Object.assign(machineResult(say, plan, row), {
      order: table.jobs?.orders[say.written.order[row]] ?? null,
      assignedTo:
        shop?.operations[row].assignedTo.map((resource) => shop.resources[resource].name) ?? [],
      reason,
    }),
  );
  return {
    ...verdict,
    totalProven: verdict.totalProven ?? false,
    operations,
    orders:
      shop?.orders.map(({ name, due, finish, lateBy, heldUpBy }) => ({
        name,
        due,
        finish,
        lateBy,
        heldUpBy,
      })) ?? [],
    resources:
      shop?.resources.map(({ name, busy, open, load }) => ({ name, busy, open, load })) ?? [],
  };
}

function chartedPlan(outcome: Solved, cycleCount: number): Schedule {
  const { reporter, plan, solution, table, bound } = outcome;
  const { say } = reporter;
  const { written } = say;
  const { machines, why, shop, curve } = explained(outcome, momentText);
  const starts = cycleCount > 1 ? startsByRow(outcome, cycleCount) : [];
  const rows = machines.map((machine, row): ScheduleRow => {
    const pin = pinOf(say.model.problem, row);
    const duration = written.modes[row]?.[plan.mode[row]]?.duration ?? written.duration[row];
    return Object.assign(machine, {
      duration: isMachine(written, row) ? spanToCell(table.scale, duration) : null,
      earliestStart: say.value(written.earliestStart[row]),
      latestStart: say.value(written.latestStart[row]),
      windowStart: say.value(written.windowStart[row]),
      windowEnd: say.value(written.windowEnd[row]),
      nextEarliest: say.value(written.nextEarliest[row]),
      nextLatest: say.value(written.nextLatest[row]),
      pinned: pin ? (pin.field === "actualStart" ? ("actual" as const) : ("fixed" as const)) : null,
      setBy: plan.setBy[row] < 0 ? null : plan.setBy[row],
      laterStarts: starts[row]?.slice(1) ?? [],
    });
  });
  // Work that is done once has no cycle time to speak of.
  const isCyclic =
    table.kind === "machines" || written.links.lag.length > 0 || written.every < Infinity;
  const { period, loop } = isCyclic ? periodOf(outcome) : { period: null, loop: [] };
  return {
    worstPenalty: plan.worstPenalty,
    bound,
    totalPenalty: plan.totalPenalty,
    totalProven: solution.totalProven,
    why,
    period,
    criticalLoop: loop,
    rows,
    ...(shop && { shop }),
    ...(curve && { curve }),
    ...(written.every < Infinity && { every: spanToCell(table.scale, written.every) }),
  };
}

export function reviewOf(outcome: Outcome, cycleCount = 1): Review {
  const { status, table, problems, notes } = outcome;
  const review: Review = { status, table, problems, notes };
  if ("isPreview" in outcome) review.isPreview = outcome.isPreview;
  if ("plan" in outcome) review.schedule = chartedPlan(outcome, cycleCount);
  return review;
}
