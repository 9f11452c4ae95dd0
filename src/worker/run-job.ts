import { loadHighs, solveProgram } from "../highs/in-worker";
import { solveGiven, solveRequest, type Outcome } from "../pipeline/outcome";
import { reviewOf } from "../pipeline/views";
import { answerOf } from "./answers";
import { cellCount, inputOf, type Job, type JobResult, type Progress } from "./jobs";
import { Recent } from "./recent";

/** Each thread keeps its last solves, so that several calls on one table cost one. */
const outcomes = new Recent<ReturnType<typeof inputOf>, Outcome>({ entries: 32, size: 1_000_000 });

const NO_HIGHS =
  "The solver for goal total did not load. Check the connection, or use the goal efficient.";

type Report = (progress: Progress) => void;

function solve({ request, question, searchCap = Infinity }: Job, report: Report): Promise<Outcome> {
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

/** Does a job on the thread that calls it. */
export async function runJob(job: Job, report: Report = () => {}): Promise<JobResult> {
  const { request, question } = job;
  report({ stage: "solving" });
  const outcome = await outcomes.get(inputOf(job), cellCount(request), () => solve(job, report));
  report({ stage: "reporting" });
  return question.kind === "review"
    ? reviewOf(outcome, question.cycleCount)
    : answerOf(outcome, question);
}
