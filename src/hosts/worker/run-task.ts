import type { Services } from "../../engines";
import { JOB_QUESTIONS, planAnswer, solveRequest, type Outcome, type Run } from "../../pipeline";
import { solveProgram } from "./highs";
import { Recent } from "./recent";
import { cellCount, inputOf, type Progress, type Task, type TaskResult } from "./tasks";

/** Each thread keeps its last solves, so that several calls on one table cost one. */
const outcomes = new Recent<unknown, Outcome>({ entries: 32, size: 1_000_000 });

const loadOthers = (): Promise<typeof import("../../pipeline/other-answers")> =>
  import(/* webpackChunkName: "answers" */ "../../pipeline/other-answers");

/** The least time between two plans shown while a search runs. */
const PROGRESS_MS = 300;

/** Reporting a plan takes at most one part in this many of a search's time. */
const PROGRESS_SHARE = 10;

export interface Watch extends Partial<Services>, Pick<Run, "stop" | "onSearch"> {
  readonly onProgress?: (progress: Progress) => void;
}

/** Reports the latest of the plans that it is given, no more often than is worth it. */
function paced(
  report: (outcome: Outcome) => void,
): Required<Pick<Run, "onImprove">> & { end(): void } {
  let latest: (() => Outcome) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = (): void => {
    timer = undefined;
    if (!latest) return;
    const began = Date.now();
    report(latest());
    latest = undefined;
    timer = setTimeout(flush, Math.max(PROGRESS_MS, PROGRESS_SHARE * (Date.now() - began)));
  };
  return {
    onImprove({ outcome }) {
      latest = outcome;
      if (timer === undefined) flush();
    },
    end: () => clearTimeout(timer),
  };
}

async function solve(
  { request, question }: Task,
  { onProgress, ...watch }: Watch,
): Promise<Outcome> {
  const run: Run = { solveProgram, ...watch, isFormula: question.kind !== "review" };
  if (question.kind === "given")
    return (await loadOthers()).solveGiven(request, question.nextStarts, run);
  if (question.kind !== "review")
    return solveRequest(request, { ...run, isSchedule: JOB_QUESTIONS.includes(question.kind) });
  const { isQuick, lastPlan, cycleCount } = question;
  const { reviewOf } = await loadOthers();
  const progress =
    onProgress && !isQuick
      ? paced((outcome) => onProgress({ review: reviewOf(outcome, cycleCount) }))
      : undefined;
  return solveRequest(request, {
    ...run,
    isQuick,
    lastPlan,
    onImprove: progress?.onImprove,
  }).finally(progress?.end);
}

/** Does a task on the thread that calls it. */
export async function runTask(task: Task, watch: Watch = {}): Promise<TaskResult> {
  const { request, question } = task;
  if (question.kind === "sweep")
    return (await loadOthers()).sweepAnswer(request, question.cells, { solveProgram });
  const key = inputOf(task);
  const outcome = await outcomes.get(key, cellCount(request), () => solve(task, watch));
  if (watch.stop?.aborted) outcomes.forget(key);
  if (question.kind === "plan" || question.kind === "given") return planAnswer(outcome);
  const { answerOf, reviewOf } = await loadOthers();
  return question.kind === "review"
    ? reviewOf(outcome, question.cycleCount)
    : answerOf(outcome, question);
}
