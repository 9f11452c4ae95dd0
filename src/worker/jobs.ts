import type { Cell, Finding, Source } from "../read/cells";
import type { Request } from "../read/table";
import type { ResultGrid } from "../report/grids";
import type { Review } from "../report/review";

/** What a formula asks about a table. */
export type Question =
  | { readonly kind: "plan" | "worst" | "explain" | "period" }
  | { readonly kind: "start" | "nextStart" | "penalty"; readonly machines?: Source }
  | { readonly kind: "given"; readonly nextStarts: Source }
  | { readonly kind: "score"; readonly starts: Source }
  | { readonly kind: "cycles"; readonly count: Cell }
  | { readonly kind: "check"; readonly notes: Finding[] };

/** The clock times or dates in a grid. */
export interface Times {
  /** By column, whether its numbers are times. */
  readonly columns: readonly boolean[];
  readonly count: number;
  readonly numberFormat: string;
}

/** Why a formula has no cells to show. `machines` is a name that the table does not have. */
export interface Refusal {
  readonly cause: "invalid" | "machines" | "infeasible" | "unproven";
  readonly first: Finding;
  /** How many more faults or conflicts there are. */
  readonly others: number;
}

export type Answer = { readonly grid: ResultGrid; readonly times?: Times } | Refusal;

/** A piece of work, as plain data. */
export interface Job {
  readonly request: Request;
  readonly question: Question | { readonly kind: "review"; readonly cycleCount: number };
  /** A cap in seconds on the search for goal `total`, below the table's own time limit. */
  readonly searchCap?: number;
}

export type JobResult = Answer | Review;

/** `searching` is the search for goal `total`, which may take as long as its time limit. */
export type Progress =
  | { readonly stage: "solving" | "reporting" }
  | { readonly stage: "searching"; readonly seconds: number };

export type WorkerMessage =
  | { readonly type: "ready" }
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "done"; readonly result: JobResult }
  | { readonly type: "failed"; readonly message: string };

/** All that a job's solve depends on. Jobs that agree on this share one. */
export function inputOf({ request, question }: Job): { request: Request; nextStarts?: Source } {
  return { request, nextStarts: question.kind === "given" ? question.nextStarts : undefined };
}

export function cellCount({ table, links }: Request): number {
  const count = (source?: Source): number =>
    source?.cells.reduce((cells, row) => cells + row.length, 0) ?? 0;
  return count(table) + count(links);
}
