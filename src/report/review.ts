import type { Finding } from "../cells/grid";
import type { Table } from "../read/table/table";
import type { ExplainedMachine, ResultProblem, Status, Why } from "./result";

/** A row of the plan beside its inputs. Times are in the units of `start`; null is a blank. */
export interface ScheduleRow extends ExplainedMachine {
  /** Null for a row that only waits. */
  duration: number | null;
  earliestStart: number | null;
  latestStart: number | null;
  windowStart: number | null;
  windowEnd: number | null;
  nextEarliest: number | null;
  nextLatest: number | null;
  pinned: "fixed" | "actual" | null;
  /** The row whose finish sets this row's next start. */
  setBy: number | null;
  /** Its starts in cycles 2 and on, as many as were asked for. */
  laterStarts: number[];
}

/** A plan with all that a chart or a published sheet shows. */
export interface Schedule {
  worstPenalty: number;
  totalPenalty: number;
  totalProven?: boolean;
  why: Why;
  /** In the units of `start`; null when no row is a machine. */
  period: number | null;
  criticalLoop: number[];
  rows: ScheduleRow[];
}

/** Everything known about a table, as plain data that a worker can send back. */
export interface Review {
  status: Status;
  /** Missing only when no header row was found or a limit was passed. */
  table?: Table;
  /** Present when the status is `optimal`. */
  schedule?: Schedule;
  problems: ResultProblem[];
  notes: Finding[];
}
