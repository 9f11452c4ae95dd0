import type { Source } from "../../cells/grid";
import type { Answer, Question } from "../../pipeline/questions";
import type { Request } from "../../read/table/table";
import type { Review } from "../../report/review";

/** A piece of work, as plain data. */
export interface Task {
  readonly request: Request;
  readonly question: Question | { readonly kind: "review"; readonly cycleCount: number };
  /** A cap in seconds on the search for goal `total`, below the table's own time limit. */
  readonly searchCap?: number;
}

export type TaskResult = Answer | Review;

/** `searching` is the search for goal `total`, which may take as long as its time limit. */
export type Progress =
  | { readonly stage: "solving" | "reporting" }
  | { readonly stage: "searching"; readonly seconds: number };

export type WorkerMessage =
  | { readonly type: "ready" }
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "done"; readonly result: TaskResult }
  | { readonly type: "failed"; readonly message: string };

/** All that a task's solve depends on. Tasks that agree on this share one. */
export function inputOf({ request, question }: Task): { request: Request; nextStarts?: Source } {
  return { request, nextStarts: question.kind === "given" ? question.nextStarts : undefined };
}

export function cellCount({ table, links }: Request): number {
  const count = (source?: Source): number =>
    source?.cells.reduce((cells, row) => cells + row.length, 0) ?? 0;
  return count(table) + count(links);
}
