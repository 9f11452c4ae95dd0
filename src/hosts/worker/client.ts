import type { Answer, Question } from "../../pipeline/questions";
import type { Request } from "../../read/table/table";
import type { Review } from "../../report/review";
import { runOnMainThread, TaskQueue, type Watch } from "./queue";
import { cellCount } from "./tasks";

export type { Progress } from "./tasks";

/** Up to these sizes a solve takes a few milliseconds: less than starting a worker does. */
const SMALL = { rows: 500, cells: 20_000 };

// A worker each, so that neither waits for the other's search or is stopped by its Cancel.
const paneQueue = new TaskQueue();
const formulaQueue = new TaskQueue();

/** Solves and explains a table away from the main thread. */
export function reviewInWorker(
  request: Request,
  { cycleCount = 1, ...watch }: Watch & { readonly cycleCount?: number } = {},
): Promise<Review> {
  const task = { request, question: { kind: "review", cycleCount } as const };
  return paneQueue.run(task, watch) as Promise<Review>;
}

/** Only the place of the work hangs on this, so the options need no real reading. */
function isQuick(request: Request, question: Question): boolean {
  const rows = request.table.cells.length;
  const resultCells = question.kind === "cycles" ? rows * Number(question.count) : 0;
  const mayBeTotal = /total/i.test(JSON.stringify(request.optionCells?.cells ?? []));
  return !mayBeTotal && rows <= SMALL.rows && cellCount(request) + resultCells <= SMALL.cells;
}

/** Answers a formula: in a worker if the table is large or the goal is `total`. */
export function ask(request: Request, question: Question, signal: AbortSignal): Promise<Answer> {
  const task = { request, question };
  const isHere = isQuick(request, question);
  return (isHere ? runOnMainThread(task) : formulaQueue.run(task, { signal })) as Promise<Answer>;
}
