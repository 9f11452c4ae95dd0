import { JOB_QUESTIONS, type Answer, type Question } from "../../pipeline";
import { INPUT_NAMES, type Request } from "../../read";
import type { LastPlan, Review } from "../../report";

/** How the pane wants a table solved and shown. */
export interface ReviewQuestion {
  readonly kind: "review";
  readonly cycleCount: number;
  /** Answer at once. Where a full solve may do better, the review is marked as a preview. */
  readonly isQuick?: boolean;
  readonly lastPlan?: LastPlan;
}

/** A piece of work, as plain data. */
export interface Task {
  readonly request: Request;
  readonly question: Question | ReviewQuestion;
}

export type TaskResult = Answer | Review;

/** A search has a better plan or bound. */
export interface Progress {
  readonly review: Review;
}

export type WorkerMessage =
  | { readonly type: "ready" }
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "done"; readonly result: TaskResult }
  | { readonly type: "failed"; readonly message: string };

/** All that a task's solve depends on. Tasks that agree on this share one. */
export function inputOf({ request, question }: Task): unknown {
  if (question.kind === "review") return [request, question.isQuick ?? false, question.lastPlan];
  if (question.kind === "given") return [request, question.nextStarts];
  return [request, JOB_QUESTIONS.includes(question.kind)];
}

export function cellCount(request: Request): number {
  const sources = [request.table, ...INPUT_NAMES.map((name) => request[name])];
  return sources.reduce(
    (cells, source) => source?.cells.reduce((sum, row) => sum + row.length, cells) ?? cells,
    0,
  );
}
