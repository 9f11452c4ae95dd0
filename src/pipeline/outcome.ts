import type { Finding, Note } from "../cells";
import { paperEngine, type Engine, type Planned, type Services, type Solution } from "../engines";
import { planOf, verify, withFacts, type Plan, type Problem } from "../model";
import { readInput, type Reading, type Request, type Table } from "../read";
import {
  breachText,
  paperReporter,
  pinNotes,
  waivedRules,
  type CellOverride,
  type LastPlan,
  type Reporter,
  type ResultProblem,
} from "../report";
import { curvedPenalties, overflow, unrepeatable } from "./refusals";

interface Findings {
  readonly problems: ResultProblem[];
  readonly notes: Note[];
}

export interface Invalid extends Findings {
  readonly status: "invalid";
  readonly table?: Table;
}

export interface Unplanned extends Findings {
  readonly status: "infeasible" | "unknown";
  readonly table: Table;
  readonly reporter: Reporter;
  readonly bound?: number;
  readonly isPreview?: boolean;
}

export interface Solved extends Findings {
  readonly status: "optimal" | "feasible";
  readonly table: Table;
  readonly reporter: Reporter;
  readonly solution: Planned;
  /** It has passed `verify`. */
  readonly plan: Plan;
  readonly bound: number;
  readonly isPreview?: boolean;
}

/** One solve, from which every view of the table is made. It holds functions, so it stays put. */
export type Outcome = Invalid | Unplanned | Solved;

/** How one solve is to be run. */
export interface Run extends Services {
  /** Read a job table, whatever the option `kind` says. */
  readonly isSchedule?: boolean;
  /** A formula must give the same plan on every computer, so its search never goes by the clock. */
  readonly isFormula?: boolean;
  /** Take the first plan. Where a full solve may do better, the outcome is a preview. */
  readonly isQuick?: boolean;
  readonly lastPlan?: LastPlan;
  /** Ends a search early, with the best plan so far. */
  readonly stop?: AbortSignal;
  /** Called before a solve that is not instant. */
  readonly onSearch?: () => void;
  /** Called with each better plan or bound that a search finds. */
  readonly onImprove?: (best: {
    table: Table;
    worstPenalty: number;
    bound: number;
    outcome(): Outcome;
  }) => void;
}

export function refused(from: { table?: Table; notes: Note[] }, problems: Finding[]): Invalid {
  return { status: "invalid", table: from.table, problems, notes: from.notes };
}

type Read = Reading & { ok: true };

function outcomeOf(reading: Read, reporter: Reporter, solution: Solution): Outcome {
  const { table } = reading;
  const { say } = reporter;
  const notes = reading.notes.concat(pinNotes(say));
  if (solution.status === "infeasible") {
    return { status: "infeasible", table, reporter, problems: reporter.conflicts(solution), notes };
  }
  if (solution.status === "unknown") {
    const message =
      "The search found no plan, and did not rule one out. Raise the option effort, or ease a hard limit.";
    return {
      status: "unknown",
      table,
      reporter,
      bound: solution.bound,
      problems: [{ message, cells: [] }],
      notes,
    };
  }
  const plan = planOf(say.model, solution.start, solution.mode);
  const [breach] = verify(say.model, plan);
  if (breach) {
    const message = `The plan that was found failed OptD's own check, so it is not shown: ${say.name(breach.row)} ${breachText(say, plan, breach)}.`;
    return { status: "unknown", table, reporter, problems: [{ message, cells: [] }], notes };
  }
  const overflows = overflow(say, plan);
  if (overflows.length > 0) return refused(reading, overflows);
  const { status } = solution;
  const bound =
    status === "optimal" ? plan.worstPenalty : Math.min(solution.bound, plan.worstPenalty);
  const planNotes = notes.concat(waivedRules(say, plan), reporter.notes(plan, solution));
  return { status, table, reporter, solution, plan, bound, problems: [], notes: planNotes };
}

const loadGeneral = (): Promise<typeof import("./general")> =>
  import(/* webpackChunkName: "general" */ "./general");

/** The engine for a problem, and what words its solutions. Only the paper's is in the first script. */
async function methodFor(
  request: Request,
  { table, problem: written }: Read,
  problem: Problem,
  override?: CellOverride,
): Promise<[Engine, Reporter]> {
  if (paperEngine.supports(problem))
    return [paperEngine, paperReporter(table, problem, written, override)];
  const { generalMethod } = await loadGeneral();
  return generalMethod(request, table, problem, written, override);
}

/** Solves a table that has been read. `isPastKept` is as for `withFacts`. */
export async function solveReading(
  request: Request,
  reading: Read,
  run: Run,
  override?: CellOverride,
  isPastKept = true,
): Promise<Outcome> {
  const { table } = reading;
  const { goal, effort, timeLimit } = table.settings;
  const problem = withFacts(reading.problem, isPastKept);
  const [engine, reporter] = await methodFor(request, reading, problem, override);
  const isPaper = engine === paperEngine;
  const faults = engine.supports(problem)
    ? isPaper && goal === "total"
      ? curvedPenalties(table, problem)
      : []
    : unrepeatable(reporter.say);
  if (faults.length > 0) return refused(reading, faults);

  const isInstant = engine.isInstant(problem, goal);
  if (!isInstant) run.onSearch?.();
  const ignoresClock = run.isFormula && !isPaper && !isInstant && timeLimit !== undefined;
  if (ignoresClock) {
    const message =
      "A formula's search is counted in work, so timeLimit has no effect. Set effort to search for longer.";
    reading = { ...reading, notes: [...reading.notes, { message, cells: [] }] };
  }
  const { solveProgram, threads, stop, onImprove, lastPlan } = run;
  const solution = await engine.solve(problem, {
    ...{ solveProgram, threads, stop, goal },
    ...(run.isQuick ? { effort: 0 } : { effort, timeLimit: ignoresClock ? undefined : timeLimit }),
    warmStart:
      lastPlan && !isPaper && !isInstant
        ? (await loadGeneral()).warmStartOf(table, problem, lastPlan)
        : undefined,
    onImprove:
      onImprove &&
      ((best) => {
        const { worstPenalty } = planOf(reporter.say.model, best.start, best.mode);
        onImprove({
          table,
          worstPenalty,
          bound: best.bound,
          outcome: () => outcomeOf(reading, reporter, best),
        });
      }),
  });
  const mayBlameFacts =
    isPastKept &&
    problem.precedences !== reading.problem.precedences &&
    problem.precedences.lag.length > 0;
  if (!("start" in solution) && mayBlameFacts && !stop?.aborted)
    return solveReading(request, reading, run, override, false);

  const isSettled =
    solution.status === "infeasible" ||
    (solution.status === "optimal" && (goal !== "total" || solution.totalProven));
  if (!run.isQuick || isInstant || isSettled) return outcomeOf(reading, reporter, solution);
  // A preview has not looked for the least total, so it has nothing to say of it.
  const outcome = outcomeOf(
    reading,
    reporter,
    "start" in solution ? { ...solution, totalProven: undefined } : solution,
  );
  return outcome.status === "invalid" ? outcome : { ...outcome, isPreview: true };
}

function read(request: Request, { isSchedule }: Run): Promise<Reading> {
  return readInput(
    isSchedule ? { ...request, options: { ...request.options, kind: "jobs" } } : request,
  );
}

/** The one pipeline: cells to problem to solution. */
export async function solveRequest(request: Request, run: Run): Promise<Outcome> {
  const reading = await read(request, run);
  return reading.ok ? solveReading(request, reading, run) : refused(reading, reading.faults);
}
