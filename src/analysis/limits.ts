import { hasStarted, type Model } from "../solver/model";
import type { Problem } from "../solver/problem";

export type LimitField =
  | "earliestStart"
  | "latestStart"
  | "windowStart"
  | "windowEnd"
  | "nextEarliest"
  | "nextLatest"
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
export function lowerLimitOf({ problem }: Model, row: number): Limit {
  const field = problem.now > problem.earliestStart[row] ? "now" : "earliestStart";
  return pinOf(problem, row) ?? { field, row };
}

/** What stops a machine from starting later. */
export function upperLimitOf({ problem, cappedBy }: Model, row: number): Limit {
  if (cappedBy[row] >= 0) return { field: "nextLatest", row: cappedBy[row] };
  return pinOf(problem, row) ?? { field: "latestStart", row };
}
