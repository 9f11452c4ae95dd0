import type { Finding, Note, Source } from "../cells/grid";
import type { ProgramSolver } from "../engines/highs/program";
import { findConflicts } from "../engines/paper/conflicts";
import { makeEfficient } from "../engines/paper/efficient";
import { solveMinmax, type Minmax } from "../engines/paper/minmax";
import { startRangesOf } from "../engines/paper/start-ranges";
import { leastTotal } from "../engines/paper/total";
import { withFacts } from "../model/facts";
import { planOf, type Plan } from "../model/plan";
import type { Problem } from "../model/problem";
import { readTimesByRow } from "../read/names/by-row";
import { readRequest } from "../read/read-request";
import type { Reading, Request, Table } from "../read/table/table";
import { Narrator, type CellOverride } from "../report/narrator";
import { pinNotes, waivedRules } from "../report/notes";
import { describeConflict } from "../report/paper/conflicts";
import type { PaperNarrator } from "../report/paper/narrator";
import { planNotes } from "../report/paper/plan-notes";
import type { ResultProblem } from "../report/result";
import { curvedPenalties, overflow } from "./refusals";

interface Findings {
  readonly problems: ResultProblem[];
  readonly notes: Note[];
}

export interface Invalid extends Findings {
  readonly status: "invalid";
  readonly table?: Table;
}

export interface Infeasible extends Findings {
  readonly status: "infeasible";
  readonly table: Table;
  readonly say: PaperNarrator;
}

export interface Optimal extends Findings {
  readonly status: "optimal";
  readonly table: Table;
  readonly say: PaperNarrator;
  readonly problem: Problem;
  readonly minmax: Minmax;
  readonly plan: Plan;
  readonly totalProven?: boolean;
}

/** One solve, from which every view of the table is made. It holds functions, so it stays put. */
export type Outcome = Invalid | Infeasible | Optimal;

export function refused(from: { table?: Table; notes: Note[] }, problems: Finding[]): Invalid {
  return { status: "invalid", table: from.table, problems, notes: from.notes };
}

async function solveReading(
  reading: Reading & { ok: true },
  solveProgram: ProgramSolver,
  override?: CellOverride,
): Promise<Outcome> {
  const { table, problem } = reading;
  const { goal, timeLimit = 10 } = table.settings;
  const curved = goal === "total" ? curvedPenalties(table, problem) : [];
  if (curved.length > 0) return refused(reading, curved);

  const model = startRangesOf(withFacts(problem));
  const say = new Narrator(table, model, problem, override);
  const minmax = solveMinmax(model);
  if (!minmax) {
    const problems = findConflicts(model).map((conflict) => describeConflict(say, conflict));
    return { status: "infeasible", table, say, problems, notes: reading.notes };
  }

  const start = goal === "minmax" ? minmax.start : makeEfficient(model, minmax.start);
  const total =
    goal === "total" ? await leastTotal(model, start, solveProgram, timeLimit) : undefined;
  const plan = planOf(model, total?.start ?? start);
  const overflows = overflow(say, plan);
  if (overflows.length > 0) return refused(reading, overflows);

  const notes = reading.notes.concat(pinNotes(say), waivedRules(say, plan), planNotes(say, plan));
  if (total?.proven === false) {
    const message =
      `The total penalty is the least found in ${timeLimit} s, and is not proven least. ` +
      "The worst penalty is optimal. Raise timeLimit to search for longer.";
    notes.push({ message, cells: [] });
  }
  const totalProven = total?.proven;
  return { status: "optimal", table, say, problem, minmax, plan, totalProven, problems: [], notes };
}

/** The one pipeline: cells to problem to plan. */
export async function solveRequest(
  request: Request,
  solveProgram: ProgramSolver,
): Promise<Outcome> {
  const reading = readRequest(request);
  return reading.ok ? solveReading(reading, solveProgram) : refused(reading, reading.faults);
}

/** The best plan with these next starts, P3(d). A row that is given none keeps its own limits. */
export async function solveGiven(
  request: Request,
  nextStarts: Source,
  solveProgram: ProgramSolver,
): Promise<Outcome> {
  const reading = readRequest(request);
  if (!reading.ok) return refused(reading, reading.faults);
  const { table, problem } = reading;
  const given = readTimesByRow(nextStarts, table, "Next start");
  const faults = [...given.faults];
  const isGiven = (row: number): boolean => !Number.isNaN(given.times[row]);
  for (let row = 0; row < problem.rowCount; row++) {
    if (!isGiven(row)) continue;
    problem.nextEarliest[row] = problem.nextLatest[row] = given.times[row];
    if (problem.links.first[row] < problem.links.first[row + 1]) continue;
    const cell = given.cellAt(row);
    const message = `${cell}: ${table.names[row]} waits for nothing, so it has no next start. Leave this blank.`;
    faults.push({ message, cells: [cell] });
  }
  if (faults.length > 0) return refused(reading, faults);
  return solveReading(reading, solveProgram, ({ field, row }) =>
    (field === "nextEarliest" || field === "nextLatest") && isGiven(row)
      ? given.cellAt(row)
      : undefined,
  );
}
