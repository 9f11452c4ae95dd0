import type { Cell, Grid, Source } from "./cells/grid";
import { nodeServices } from "./hosts/threads/node-services";
import type { Goal } from "./model/problem";
import { solveGiven } from "./pipeline/given";
import { solveRequest } from "./pipeline/outcome";
import { sweepOf } from "./pipeline/sweep";
import {
  cyclesOf,
  DEFAULT_CYCLE_COUNT,
  explanationOf,
  resultOf,
  scheduleOf,
  scoreOf,
} from "./pipeline/views";
import { INPUT_NAMES, type InputName } from "./read/inputs";
import type { Request } from "./read/table/table";
import type { Unit } from "./read/time/time-scale";
import type { Cycles, Explanation, Result, ScheduleResult, Score, Sweep } from "./report/result";

export type { Cell, ErrorCell, Fix, Grid } from "./cells/grid";
export type * from "./report/result";
export type { Goal, Unit };

export interface Options {
  /** Precedence sets as rows of From, To and Lag, or as a matrix. They add to Waits for. */
  links?: Grid;
  /** Rows of Resource, Count and Group. */
  resources?: Grid;
  /** Rows of Resource, Days, From and To. */
  shifts?: Grid;
  /** Rows of Resource, Closed from, Closed to and Reason. */
  downtime?: Grid;
  /** Rows of From, To, Changeover and Resource, or a matrix. */
  changeovers?: Grid;
  /** Each Product's steps. The table then lists orders. */
  routings?: Grid;
  /** Which kind of table it is. `schedule` always reads jobs. */
  kind?: "auto" | "machines" | "jobs";
  goal?: Goal;
  /** Starts fall on multiples of this duration, such as `5` or `"5 min"`. */
  step?: number | string;
  time?: "auto" | "number" | "clock" | "date";
  /** The unit of penalties, and of bare durations among clock times or dates. */
  unit?: Unit;
  /** Clock times before this one are read as the next day. */
  dayStarts?: number | string;
  /** No start that is still free comes before this time. */
  now?: number | string | Date;
  /** Matters to formulas only. */
  format?: "auto" | "plain";
  dateOrder?: "dmy" | "mdy";
  /** How many days a length such as `"2 wks"` counts to the week. */
  daysPerWeek?: number;
  /** Seconds that a search may take. For a job table it replaces `effort`. */
  timeLimit?: number;
  /** How much a job table's search may do: 1 is about three seconds, the same on every computer. */
  effort?: number;
  /** The time of day at which a Due with none falls. */
  dueAt?: number | string;
  /** Plan so that the work can be run again after this duration. */
  every?: number | string;
  /** Whether rows of one order with equal steps all run, or are choices of which one does. */
  equalSteps?: "parallel" | "choice";
  /** Headers to read as other columns, such as `"PROCESS_TIME=Duration"`. */
  columns?: string | Record<string, string>;
}

/** A time for each row in table order, or rows of a name and a time. */
export type Times = Grid | readonly Cell[];

function requestOf(table: Grid, settings: Options | undefined): Request {
  const options: Record<string, unknown> = { ...settings };
  const ranges: Partial<Record<InputName, Source>> = {};
  for (const name of INPUT_NAMES) {
    const cells = settings?.[name];
    if (cells) ranges[name] = { cells };
    delete options[name];
  }
  return { table: { cells: table }, ...ranges, options };
}

function timesSource(times: Times, sheet: string): Source {
  const rows: readonly (Cell | readonly Cell[])[] = Array.isArray(times) ? times : [];
  const cells = rows.map((row) => (Array.isArray(row) ? row : [row]));
  return { cells, place: { top: 0, left: 0, sheet } };
}

/** The plan whose worst penalty is least. Bad input and "no plan exists" are statuses, not errors. */
export async function solve(table: Grid, options?: Options): Promise<Result> {
  return resultOf(await solveRequest(requestOf(table, options), nodeServices));
}

/** The plan for a job table: each operation's resources, times and reason, the orders and the load. */
export async function schedule(table: Grid, options?: Options): Promise<ScheduleResult> {
  return scheduleOf(
    await solveRequest(requestOf(table, options), { ...nodeServices, isSchedule: true }),
  );
}

/** The plan, with each machine's slack and reason, and why no plan is better. */
export async function explain(table: Grid, options?: Options): Promise<Explanation> {
  return explanationOf(await solveRequest(requestOf(table, options), nodeServices));
}

/** The plan, with each machine's start in `count` cycles and the shortest sustainable cycle time. */
export async function cycles(table: Grid, options?: Options & { count?: number }): Promise<Cycles> {
  const { count = DEFAULT_CYCLE_COUNT, ...rest } = options ?? {};
  return cyclesOf(await solveRequest(requestOf(table, rest), nodeServices), count);
}

/** The best plan that has these next starts. */
export async function given(table: Grid, nextStarts: Times, options?: Options): Promise<Result> {
  const source = timesSource(nextStarts, "nextStarts");
  return resultOf(await solveGiven(requestOf(table, options), source, nodeServices));
}

/** Someone's own starts, with their penalties beside the optimal ones and the limits they break. */
export async function score(table: Grid, starts: Times, options?: Options): Promise<Score> {
  const outcome = await solveRequest(requestOf(table, options), nodeServices);
  return scoreOf(outcome, timesSource(starts, "starts"));
}

/** The cell to move, by its row's name and its column's header, and the values to move it between. */
export interface SweepOptions extends Options {
  row: string | number;
  column: string;
  from: number | string | Date;
  to: number | string | Date;
}

/** The least worst penalty of a machine table as one limit, window or duration moves. */
export async function sweep(table: Grid, options: SweepOptions): Promise<Sweep> {
  const { row, column, from, to, ...rest } = options ?? {};
  return (await sweepOf(requestOf(table, rest), { row, column, from, to }, nodeServices)).result;
}
