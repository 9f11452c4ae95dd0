import { listed } from "../../cells";
import {
  cyclesOf,
  explanationOf,
  resultOf,
  scheduleOf,
  scoreOf,
  type Outcome,
} from "../../pipeline";
import { UNIT_NAMES, type Table } from "../../read";
import {
  cyclesGrid,
  explainGrid,
  loadGrid,
  ordersGrid,
  penaltyText,
  planGrid,
  scheduleGrid,
  scoreGrid,
  spanText,
  type Cycles,
  type Explanation,
  type Result,
  type ResultGrid,
  type ScheduleResult,
  type Score,
  type Verdict,
} from "../../report";
import type { Loaded } from "./load";
import { percentText } from "./plan-table";
import type { OutputFlags } from "./present";

export interface PlanFlags extends OutputFlags {
  count?: string;
}

/** What one command makes of an outcome. */
export interface View<R extends Verdict> {
  /** It reads a job table, whatever the table looks like. */
  readonly isSchedule?: boolean;
  /** Its penalties are those of the user's own plan, which no proof is about. */
  readonly isScore?: boolean;
  result(outcome: Outcome, flags: PlanFlags, loaded: Loaded): R;
  grid(result: R): ResultGrid;
  /** Lines to follow the penalties. */
  remarks?(result: R, table: Table): string[];
}

export const SOLVE: View<Result> = { result: resultOf, grid: planGrid };

export const EXPLAIN: View<Explanation> = {
  result: explanationOf,
  grid: explainGrid,
  remarks: ({ why }) => (why ? ["", why.reason, ...(why.relax ? [why.relax] : [])] : []),
};

export const CYCLES: View<Cycles> = {
  result: (outcome, { count }) => cyclesOf(outcome, count),
  grid: cyclesGrid,
  remarks({ period, criticalLoop }, { scale }) {
    const loop = criticalLoop.concat(criticalLoop.slice(0, 1)).join(" → ");
    return [
      period === null ? "" : `Shortest sustainable cycle: ${spanText(scale, period)}`,
      loop && `Set by the loop: ${loop}`,
    ].filter(Boolean);
  },
};

export const SCORE: View<Score> = {
  isScore: true,
  result: (outcome, _, { starts }) => scoreOf(outcome, starts ?? { cells: [] }),
  grid: scoreGrid,
  remarks({ optimalWorstPenalty: least, machines }, { scale }) {
    const broken = machines.flatMap(({ name, brokenLimits }) => (brokenLimits.length ? name : []));
    return [
      least === null ? "" : `Worst penalty of the optimal plan: ${penaltyText(scale, least)}`,
      broken.length === 0 ? "" : `Your plan breaks limits of ${listed(broken)}.`,
    ].filter(Boolean);
  },
};

function shopLines({ orders, resources }: ScheduleResult, { jobs }: Table): string[] {
  const late = orders.filter(({ lateBy }) => lateBy > 0).map(({ name }) => name);
  const [busiest] = [...resources].sort((one, other) => other.load - one.load);
  const lateness = `${late.length} of ${orders.length}${late.length > 0 ? ` (${listed(late)})` : ""}`;
  return [
    orders.length === 0 || jobs?.isDueAtStart ? "" : `Late orders: ${lateness}`,
    busiest ? `Busiest resource: ${busiest.name}, ${percentText(busiest.load)}` : "",
  ].filter(Boolean);
}

export const SCHEDULE: View<ScheduleResult> = {
  isSchedule: true,
  result: scheduleOf,
  grid: scheduleGrid,
  remarks: shopLines,
};

function unitLines(subject: string, { scale }: Table): string[] {
  return scale.unit ? [`${subject} in ${UNIT_NAMES[scale.unit]}.`] : [];
}

export const ORDERS: View<ScheduleResult> = {
  ...SCHEDULE,
  grid: ordersGrid,
  remarks: (result, table) => [...shopLines(result, table), ...unitLines("Late by is", table)],
};

export const LOAD: View<ScheduleResult> = {
  ...SCHEDULE,
  grid: loadGrid,
  remarks: (result, table) =>
    result.resources.length === 0
      ? ["No operation runs on a resource."]
      : [...shopLines(result, table), ...unitLines("Busy and Open are", table)],
};
