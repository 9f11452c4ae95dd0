import type { Pricing } from "./penalty";
import { hasStarted, type Problem } from "./problem";

export type LimitField =
  | "earliestStart"
  | "latestStart"
  | "windowStart"
  | "windowEnd"
  | "nextEarliest"
  | "nextLatest"
  | "finishBy"
  | "actualFinish"
  | "fixedStart"
  | "actualStart";

/** One time in the table, or the option `now` as it bears on a row. */
export interface Limit {
  readonly field: LimitField | "now";
  readonly row: number;
}

export function valueOf(problem: Problem, { field, row }: Limit): number {
  return field === "now" ? problem.now : problem[field][row];
}

/** The cell that pins a machine's start; undefined where it is free. */
export function pinOf(problem: Problem, row: number): Limit | undefined {
  if (hasStarted(problem, row)) return { field: "actualStart", row };
  return Number.isNaN(problem.fixedStart[row]) ? undefined : { field: "fixedStart", row };
}

/** What stops a machine from starting earlier. */
export function lowerLimitOf({ problem }: Pricing, row: number): Limit {
  const field = problem.now > problem.earliestStart[row] ? "now" : "earliestStart";
  return pinOf(problem, row) ?? { field, row };
}
