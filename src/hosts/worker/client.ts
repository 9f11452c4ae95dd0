import type { Answer, Question } from "../../pipeline";
import type { Request } from "../../read";
import type { Review } from "../../report";
import { TaskQueue, type Watch } from "./queue";
import { runTask } from "./run-task";
import { cellCount, type ReviewQuestion } from "./tasks";

export type { Progress } from "./tasks";

/** Up to these sizes an instant solve takes a few milliseconds: less than starting a worker does. */
const SMALL = { rows: 500, cells: 20_000 };

// A worker each, so that none waits for another's search or is ended by its Cancel.
const quickQueue = new TaskQueue();
const searchQueue = new TaskQueue();
const formulaQueue = new TaskQueue();

/** Solves and explains a table away from the main thread. */
export function reviewInWorker(
  request: Request,
  {
    cycleCount = 1,
    isQuick,
    lastPlan,
    ...watch
  }: Watch & Partial<Omit<ReviewQuestion, "kind">> = {},
): Promise<Review> {
  const question = { kind: "review", cycleCount, isQuick, lastPlan } as const;
  return (watch.stop ? searchQueue : quickQueue).run(
    { request, question },
    watch,
  ) as Promise<Review>;
}

class NeedsSearch extends Error {}

function isSmall(request: Request, question: Question): boolean {
  const rows = request.table.cells.length;
  const resultCells = question.kind === "cycles" ? rows * Number(question.count) : 0;
  return rows <= SMALL.rows && cellCount(request) + resultCells <= SMALL.cells;
}

/** Answers a formula: in a worker if the table is large or its engine has to search. */
export async function ask(
  request: Request,
  question: Question,
  signal: AbortSignal,
): Promise<Answer> {
  const task = { request, question };
  const onSearch = (): never => {
    throw new NeedsSearch();
  };
  try {
    if (isSmall(request, question)) return (await runTask(task, { onSearch })) as Answer;
  } catch (error) {
    if (!(error instanceof NeedsSearch)) throw error;
  }
  return formulaQueue.run(task, { signal }) as Promise<Answer>;
}
