import type { Cell, Finding, Source } from "../cells/grid";
import { LIMITS } from "../cells/limits";
import { followingCycle } from "../model/cycles";
import { pinOf } from "../model/limits";
import { findPeriod } from "../model/period";
import { planOf, type Plan } from "../model/plan";
import { tidy } from "../model/precision";
import { isMachine } from "../model/problem";
import { verify } from "../model/verify";
import { readTimesByRow } from "../read/names/by-row";
import { spanToCell } from "../read/time/time-scale";
import { breachText } from "../report/breaches";
import { machineResult } from "../report/machine-result";
import type { Narrator } from "../report/narrator";
import { explainPlan } from "../report/paper/machines";
import type { Cycles, Explanation, Result, Score } from "../report/result";
import type { Review, ScheduleRow } from "../report/review";
import { refused, type Optimal, type Outcome } from "./outcome";
import { overflow } from "./refusals";

export const DEFAULT_CYCLE_COUNT = 3;

function resultWith<Machine>(outcome: Outcome, machines: Machine[]): Result<Machine> {
  const solved = outcome.status === "optimal" ? outcome : undefined;
  return {
    status: outcome.status,
    worstPenalty: solved?.plan.worstPenalty ?? null,
    totalPenalty: solved?.plan.totalPenalty ?? null,
    ...(solved?.totalProven !== undefined && { totalProven: solved.totalProven }),
    machines,
    problems: outcome.problems,
    notes: outcome.notes.map((note) => note.message),
    warnings: outcome.notes.flatMap((note) => (note.isWarning ? note.message : [])),
  };
}

export function resultOf(outcome: Outcome): Result {
  if (outcome.status !== "optimal") return resultWith(outcome, []);
  const { say, plan, table } = outcome;
  return resultWith(
    outcome,
    table.names.map((_, row) => machineResult(say, plan, row)),
  );
}

export function explanationOf(outcome: Outcome): Explanation {
  if (outcome.status !== "optimal") return { ...resultWith<never>(outcome, []), why: null };
  const { machines, why } = explainPlan(outcome.say, outcome.minmax.chosenLink, outcome.plan);
  return { ...resultWith(outcome, machines), why };
}

/** Each row's starts in cycles 1 to `count`; none for a row that only waits. */
function startsByRow({ say, plan, table }: Optimal, count: number): number[][] {
  const rows = table.names.map((): number[] => []);
  let starts = plan.start;
  for (let cycle = 1; cycle <= count; cycle++) {
    if (cycle > 1) starts = followingCycle(say.model, starts);
    for (let row = 0; row < rows.length; row++) {
      const start = say.value(starts[row]);
      if (start !== null) rows[row].push(start);
    }
  }
  return rows;
}

function periodOf({ say, problem, table }: Optimal): { period: number | null; loop: number[] } {
  const found = findPeriod(problem);
  if (!found) return { period: null, loop: [] };
  return { period: spanToCell(table.scale, tidy(say.model, found.length)), loop: found.loop };
}

function countFault(count: number, rowCount: number): Finding | undefined {
  if (!Number.isInteger(count) || count < 1) {
    return { message: "The count of cycles must be a whole number from 1.", cells: [] };
  }
  const most = Math.floor(LIMITS.resultCells / (rowCount + 1)) - 1;
  if (count <= most) return undefined;
  const limit = LIMITS.resultCells.toLocaleString("en");
  const message = `A count of ${count} cycles passes the limit of ${limit} cells in one result. Ask for ${most} at most.`;
  return { message, cells: [] };
}

export function cyclesOf(solved: Outcome, count: Cell): Cycles {
  const wanted = typeof count === "number" || typeof count === "string" ? Number(count) : NaN;
  const fault = countFault(wanted, solved.table?.names.length ?? 0);
  const earlier = solved.status === "invalid" ? solved.problems : [];
  const outcome = fault ? refused(solved, [...earlier, fault]) : solved;
  if (outcome.status !== "optimal") {
    return { ...resultWith<never>(outcome, []), period: null, criticalLoop: [] };
  }
  const { say, plan } = outcome;
  const machines = startsByRow(outcome, wanted).map((starts, row) =>
    Object.assign(machineResult(say, plan, row), { starts: starts.length > 0 ? starts : null }),
  );
  const { period, loop } = periodOf(outcome);
  return {
    ...resultWith(outcome, machines),
    period,
    criticalLoop: loop.map((row) => say.name(row)),
  };
}

function brokenLimits(say: Narrator, plan: Plan, row: number): string[] {
  const texts = verify({ ...say.model, problem: say.written }, plan).flatMap((breach) =>
    breach.row === row ? breachText(say, plan, breach) : [],
  );
  return texts.map((text) => `${text[0].toUpperCase()}${text.slice(1)}.`);
}

/** Judges someone's own starts. A table with no plan can still be scored. */
export function scoreOf(outcome: Outcome, starts: Source): Score {
  const unscored = (invalid: Outcome): Score => ({
    ...resultWith<never>(invalid, []),
    optimalWorstPenalty: null,
  });
  if (outcome.status === "invalid") return unscored(outcome);
  const { say, table } = outcome;
  const { times, cellAt, faults } = readTimesByRow(starts, table);
  if (faults.length > 0) return unscored(refused(outcome, faults));
  const misplaced = table.names.flatMap((name, row): Finding[] => {
    const isMissing = Number.isNaN(times[row]);
    if (isMissing !== isMachine(say.model.problem, row)) return [];
    const cause = isMissing
      ? "has no start. Give one for every machine"
      : "only waits, so leave its start blank";
    return [{ message: `${cellAt(row)}: ${name} ${cause}.`, cells: [cellAt(row)] }];
  });
  if (misplaced.length > 0) return unscored(refused(outcome, misplaced));

  const plan = planOf(say.model, times);
  const overflows = overflow(say, plan);
  if (overflows.length > 0) return unscored(refused(outcome, overflows));
  const optimal = outcome.status === "optimal" ? outcome.plan : undefined;
  const machines = table.names.map((_, row) =>
    Object.assign(machineResult(say, plan, row), {
      optimalPenalty: optimal ? machineResult(say, optimal, row).penalty : null,
      brokenLimits: brokenLimits(say, plan, row),
    }),
  );
  return {
    ...resultWith(outcome, machines),
    status: "optimal",
    worstPenalty: plan.worstPenalty,
    totalPenalty: plan.totalPenalty,
    optimalWorstPenalty: optimal?.worstPenalty ?? null,
  };
}

export function reviewOf(outcome: Outcome, cycleCount = 1): Review {
  const { status, table, problems, notes } = outcome;
  if (outcome.status !== "optimal") return { status, table, problems, notes };
  const { say, problem, plan, minmax, totalProven } = outcome;
  const { machines, why } = explainPlan(say, minmax.chosenLink, plan);
  const starts = startsByRow(outcome, cycleCount);
  const rows = machines.map((machine, row): ScheduleRow => {
    const pin = pinOf(problem, row);
    return Object.assign(machine, {
      duration: isMachine(problem, row) ? spanToCell(say.table.scale, problem.duration[row]) : null,
      earliestStart: say.value(problem.earliestStart[row]),
      latestStart: say.value(problem.latestStart[row]),
      windowStart: say.value(problem.windowStart[row]),
      windowEnd: say.value(problem.windowEnd[row]),
      nextEarliest: say.value(problem.nextEarliest[row]),
      nextLatest: say.value(problem.nextLatest[row]),
      pinned: pin ? (pin.field === "actualStart" ? ("actual" as const) : ("fixed" as const)) : null,
      setBy: plan.setBy[row] < 0 ? null : plan.setBy[row],
      laterStarts: starts[row].slice(1),
    });
  });
  const { period, loop } = periodOf(outcome);
  const { worstPenalty, totalPenalty } = plan;
  const schedule = {
    worstPenalty,
    bound: worstPenalty,
    totalPenalty,
    totalProven,
    why,
    period,
    criticalLoop: loop,
    rows,
  };
  return { status, table, schedule, problems, notes };
}
