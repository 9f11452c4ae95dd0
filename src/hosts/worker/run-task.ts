import { answerOf } from "../../pipeline/answers";
import { solveGiven, solveRequest, type Outcome } from "../../pipeline/outcome";
import { reviewOf } from "../../pipeline/views";
import { loadHighs, solveProgram } from "./highs";
import { Recent } from "./recent";
import { cellCount, inputOf, type Progress, type Task, type TaskResult } from "./tasks";

/** Each thread keeps its last solves, so that several calls on one table cost one. */
const outcomes = new Recent<ReturnType<typeof inputOf>, Outcome>({ entries: 32, size: 1_000_000 });

const NO_HIGHS =
  "The solver for goal total did not load. Check the connection, or use the goal efficient.";

type Report = (progress: Progress) => void;

function solve(
  { request, question, searchCap = Infinity }: Task,
  report: Report,
): Promise<Outcome> {
  const search: typeof solveProgram = async (program, timeLimit) => {
    const seconds = Math.min(timeLimit, searchCap);
    if (seconds === 0) return { proven: false };
    // The hard stop counts from the report below, and a slow download is no overrun.
    await loadHighs().catch((cause: unknown) => {
      throw new Error(NO_HIGHS, { cause });
    });
    report({ stage: "searching", seconds });
    return solveProgram(program, seconds);
  };
  return question.kind === "given"
    ? solveGiven(request, question.nextStarts, search)
    : solveRequest(request, search);
}

/** Does a task on the thread that calls it. */
export async function runTask(task: Task, report: Report = () => {}): Promise<TaskResult> {
  const { request, question } = task;
  report({ stage: "solving" });
  const outcome = await outcomes.get(inputOf(task), cellCount(request), () => solve(task, report));
  report({ stage: "reporting" });
  return question.kind === "review"
    ? reviewOf(outcome, question.cycleCount)
    : answerOf(outcome, question);
}
