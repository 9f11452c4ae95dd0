import type { Note } from "../cells";
import type { Table } from "../read";
import type {
  ExplainedMachine,
  OrderResult,
  ResourceResult,
  ResultProblem,
  Status,
  SweepPoint,
  Why,
} from "./result";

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

/** A stretch of time, in the units of `start`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** What a job table's row has beyond a `ScheduleRow`. */
export interface ShopOperation {
  /** An index into `Shop.orders`. A row with no Order is an order of its own if it has a Due. */
  order: number | null;
  /** Indices into `Shop.resources`. */
  assignedTo: number[];
  /** Each set of resources that it could run on, that one included. */
  choices: number[][];
  /** Where it stands still because a resource is closed. */
  pauses: Span[];
  /** The row whose work holds up its start. Following these gives the chain behind a late order. */
  heldUpBy: number | null;
  hasFinished: boolean;
}

export interface ShopOrder extends OrderResult {
  /** In order of start. */
  rows: number[];
}

export interface ShopResource extends ResourceResult {
  capacity: number;
  /** In order of start. */
  rows: number[];
  /** Within `Shop.span`. A breakdown or a holiday has its reason, which may be empty. */
  closed: (Span & { reason?: string })[];
  /** Each with the row that it prepares for. */
  changeovers: (Span & { row: number })[];
}

/** A job plan by operation, by order and by resource. */
export interface Shop {
  /** By row. */
  operations: ShopOperation[];
  /** In table order. */
  orders: ShopOrder[];
  resources: ShopResource[];
  /** From the plan's start, or the first actual start, to its last finish. */
  span: Span;
  now: number | null;
}

/** What moving the bottleneck's limit would buy. Values are in the units of `start`, and rise. */
export interface RelaxCurve {
  row: number;
  header: string;
  cell: string;
  current: number;
  points: SweepPoint[];
  isExact: boolean;
}

/** A plan with all that a chart or a published sheet shows. */
export interface Schedule {
  worstPenalty: number;
  /** No plan has a worst penalty below this. */
  bound: number;
  totalPenalty: number;
  totalProven?: boolean;
  why: Why;
  /** In the units of `start`; null when no row is a machine. */
  period: number | null;
  criticalLoop: number[];
  rows: ScheduleRow[];
  /** Present for a job table. */
  shop?: Shop;
  curve?: RelaxCurve;
  /** The option `every`, in the units of `start`. */
  every?: number;
}

/** Everything known about a table, as plain data that a worker can send back. */
export interface Review {
  status: Status;
  /** Missing only when no header row was found or a limit was passed. */
  table?: Table;
  /** Present when the status is `optimal` or `feasible`. */
  schedule?: Schedule;
  problems: ResultProblem[];
  /** Those with `isWarning` go above the plan. */
  notes: Note[];
  /** Only a quick solve was asked for, and a full one may do better. */
  isPreview?: boolean;
}

/** An earlier plan to start from, by row of the table as it is now; null where a row has none. */
export interface LastPlan {
  /** As cells hold them. */
  readonly starts: readonly (number | null)[];
  /** The names of its resources. */
  readonly assignedTo: readonly (readonly string[] | null)[];
}
