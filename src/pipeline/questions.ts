import type { Cell, Finding, Source } from "../cells";
import type { SweepCells } from "../read";
import type { ResultGrid } from "../report";

/** What a formula asks about a table. */
export type Question =
  | { readonly kind: "plan" }
  | { readonly kind: "worst" | "explain" | "period" | "workings" }
  | { readonly kind: "sweep"; readonly cells: SweepCells }
  | { readonly kind: "schedule" | "orders" | "load" }
  | { readonly kind: "start" | "nextStart" | "penalty"; readonly machines?: Source }
  | { readonly kind: "given"; readonly nextStarts: Source }
  | { readonly kind: "score"; readonly starts: Source }
  | { readonly kind: "cycles"; readonly count: Cell }
  | { readonly kind: "check"; readonly notes: Finding[] };

/** These always read a job table. */
export const JOB_QUESTIONS: readonly string[] = ["schedule", "orders", "load"];

/** The clock times or dates in a grid. */
export interface TimeColumns {
  /** By column, whether its numbers are times. */
  readonly columns: readonly boolean[];
  readonly count: number;
  readonly numberFormat: string;
  /** Times that need a format of their own: those on the day before. */
  readonly ownFormats?: ReadonlyMap<number, string>;
}

/** Why a formula has no cells to show. `machines` is a name that the table does not have. */
export interface NoAnswer {
  readonly cause: "invalid" | "machines" | "infeasible" | "unknown" | "unproven";
  readonly first: Finding;
  /** How many more faults or conflicts there are. */
  readonly others: number;
}

export type Answer = { readonly grid: ResultGrid; readonly times?: TimeColumns } | NoAnswer;
