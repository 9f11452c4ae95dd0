import { countText, LIMITS, type Cell, type Finding } from "../cells";
import { cyclesWithin, periodWithin } from "../engines";
import { canRepeat, findPeriod, followingCycle, tidy, type Period } from "../model";
import { spanToCell } from "../read";
import { machineResult, type Cycles, type Narrator } from "../report";
import { refused, type Outcome, type Solved } from "./outcome";
import { unrepeatable } from "./refusals";
import { resultWith } from "./verdict";

export const DEFAULT_CYCLE_COUNT = 3;

/** How a plan goes on after its first cycle. */
interface Repetition {
  following(starts: Float64Array): Float64Array;
  period(): Period | undefined;
}

/** Undefined where resources are shared or have working hours. */
function repetitionOf({ model, written }: Narrator): Repetition | undefined {
  const { problem } = model;
  const { every } = problem;
  if (!canRepeat(problem)) return undefined;
  const period = (): Period | undefined =>
    problem.kind === "jobs" ? periodWithin(written) : findPeriod(problem);
  if (every < Infinity)
    return { following: (starts) => starts.map((start) => start + every), period };
  const following =
    problem.kind === "jobs"
      ? cyclesWithin({ ...model, problem: written })
      : (starts: Float64Array) => followingCycle(model, starts);
  return { following, period };
}

/** Each row's starts in cycles 1 to `count`; none for a row that only waits. */
export function startsByRow({ reporter, plan, table }: Solved, count: number): number[][] {
  const rows = table.names.map((): number[] => []);
  const repetition = repetitionOf(reporter.say);
  let starts = plan.start;
  for (let cycle = 1; cycle <= count; cycle++) {
    for (let row = 0; row < rows.length; row++) {
      const start = reporter.say.value(starts[row]);
      if (start !== null) rows[row].push(start);
    }
    if (!repetition) break;
    if (cycle < count) starts = repetition.following(starts);
  }
  return rows;
}

export function periodOf({ reporter, table }: Solved): { period: number | null; loop: number[] } {
  const found = repetitionOf(reporter.say)?.period();
  if (!found) return { period: null, loop: [] };
  return {
    period: spanToCell(table.scale, tidy(reporter.say.model, found.length)),
    loop: found.loop,
  };
}

function countFaults(count: number, rowCount: number): Finding[] {
  if (!Number.isInteger(count) || count < 1) {
    return [{ message: "The count of cycles must be a whole number from 1.", cells: [] }];
  }
  const most = Math.floor(LIMITS.resultCells / (rowCount + 1)) - 1;
  if (count <= most) return [];
  const message = `A count of ${count} cycles passes the limit of ${countText(LIMITS.resultCells)} cells in one result. Ask for ${most} at most.`;
  return [{ message, cells: [] }];
}

export function cyclesOf(solved: Outcome, count: Cell): Cycles {
  const wanted = typeof count === "number" || typeof count === "string" ? Number(count) : NaN;
  const faults = countFaults(wanted, solved.table?.names.length ?? 0);
  if (solved.status === "invalid") faults.unshift(...solved.problems);
  else if (!canRepeat(solved.reporter.say.written))
    faults.push(...unrepeatable(solved.reporter.say, "Later cycles cannot be worked out for"));
  const outcome = faults.length > 0 ? refused(solved, faults) : solved;
  if (!("plan" in outcome))
    return { ...resultWith<never>(outcome, []), period: null, criticalLoop: [] };

  const { say } = outcome.reporter;
  const machines = startsByRow(outcome, wanted).map((starts, row) =>
    Object.assign(machineResult(say, outcome.plan, row), {
      starts: starts.length > 0 ? starts : null,
    }),
  );
  const { period, loop } = periodOf(outcome);
  return {
    ...resultWith(outcome, machines),
    period,
    criticalLoop: loop.map((row) => outcome.table.names[row]),
  };
}
