import type { Finding } from "../cells";
import {
  exactSweep,
  paperEngine,
  pointAt,
  samplesOf,
  SWEPT_FIELDS,
  withValue,
  type Parameter,
  type Point,
} from "../engines";
import { isMachine, type Problem } from "../model";
import { readInput, readSweepRange, type Request, type SweepCells, type Table } from "../read";
import { sweepPoint, type Sweep } from "../report";
import { refused, solveReading, type Invalid, type Run } from "./outcome";
import { verdictOf } from "./verdict";

const SAMPLES = 40;

const SAMPLED =
  `The optimum is sampled at ${SAMPLES + 1} evenly spaced values, and may bend or jump between them. ` +
  "Exact breakpoints need linear penalties, no option every, and fewer steps than this.";

export interface Swept {
  readonly result: Sweep;
  readonly table?: Table;
  /** Whether the values are Excel times, and whether those are lengths of time. */
  readonly isTime: boolean;
  readonly isSpan: boolean;
}

function unswept(invalid: Invalid): Swept {
  const result = { ...verdictOf(invalid), points: [], isExact: false };
  return { result, table: invalid.table, isTime: false, isSpan: false };
}

function misfit({ names }: Table, problem: Problem, { field, row }: Parameter): Finding[] {
  const isOfNextStart = field === "nextEarliest" || field === "nextLatest";
  const { first } = problem.links;
  if (isOfNextStart ? first[row] < first[row + 1] : isMachine(problem, row)) return [];
  const cause = isOfNextStart
    ? "waits for nothing, so it has no next start"
    : "only waits, so it has no work";
  return [{ message: `${names[row]} ${cause} to sweep.`, cells: [] }];
}

/** The optimum of a machine table as one of its cells moves. The table itself need have no plan. */
export async function sweepOf(request: Request, cells: SweepCells, run: Run): Promise<Swept> {
  const reading = await readInput(request);
  if (!reading.ok) return unswept(refused(reading, reading.faults));
  const { table, problem } = reading;
  if (table.kind === "jobs") {
    return unswept(
      refused(reading, [
        { message: "A sweep needs a machine table, and this is a job table.", cells: [] },
      ]),
    );
  }
  const range = readSweepRange(request, table, cells, SWEPT_FIELDS);
  const faults = Array.isArray(range) ? range : misfit(table, problem, range);
  if (Array.isArray(range) || faults.length > 0) return unswept(refused(reading, faults));

  const repeatingAt = async (value: number): Promise<Point> => {
    const moved = { ...reading, problem: withValue(problem, range, value) };
    const outcome = await solveReading(request, moved, run);
    if (!("plan" in outcome)) return { value, optimum: Infinity, setBy: -1 };
    const { worstPenalty, penalty } = outcome.plan;
    return {
      value,
      optimum: worstPenalty,
      setBy: worstPenalty > 0 ? penalty.indexOf(worstPenalty) : -1,
    };
  };
  const [from, to] = [Math.min(range.from, range.to), Math.max(range.from, range.to)];
  const isPaper = paperEngine.supports(problem);
  const exact = isPaper ? exactSweep(problem, range, from, to) : undefined;
  const points = exact ?? [];
  for (const value of exact ? [] : samplesOf(from, to, SAMPLES)) {
    points.push(isPaper ? pointAt(problem, range, value) : await repeatingAt(value));
  }
  if (range.from > range.to) points.reverse();

  const notes = exact
    ? reading.notes
    : [...reading.notes, { message: SAMPLED, cells: [], isWarning: true }];
  const result: Sweep = {
    ...verdictOf(refused({ notes }, [])),
    status: "optimal",
    points: points.map((point) => sweepPoint({ table }, point, range.toCell(point.value))),
    isExact: exact !== undefined,
  };
  return { result, table, isTime: range.isTime, isSpan: range.field === "duration" };
}
