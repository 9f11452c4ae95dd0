import type { Finding, Fix } from "../cells";

/**
 * `optimal`: the worst penalty is proven least. `feasible`: a valid plan without that proof.
 * `infeasible`: it is proven that no plan exists. `unknown`: neither a plan nor that proof.
 */
export type Status = "optimal" | "feasible" | "infeasible" | "unknown" | "invalid";

/** One row of a plan. Times are Excel serials where the table uses clock times or dates. */
export interface MachineResult {
  name: string;
  /** x̂. Null, like finish and penalty, for a row that only waits. */
  start: number | null;
  finish: number | null;
  /** d̂. Null for a row that waits for nothing. */
  nextStart: number | null;
  penalty: number | null;
  /** Under the option `every`: how long it stands idle in each cycle, in the units of `start`. */
  idle?: number;
}

/** A fault in the cells, or a conflict between limits. */
export interface ResultProblem extends Finding {
  /** For a conflict: the changes that settle it from its other side, in place of `fix`. */
  otherSide?: Fix[];
}

/** What every result says, whatever it lists. */
export interface Verdict {
  status: Status;
  worstPenalty: number | null;
  totalPenalty: number | null;
  /** For goal `total`: whether the total was proven least. */
  totalProven?: boolean;
  /** For a job table: no plan has a worst penalty below this. */
  bound?: number | null;
  problems: ResultProblem[];
  /** Every inference, the warnings included. */
  notes: string[];
  /** What must be known before the plan is used. */
  warnings: string[];
}

export interface Result<Machine = MachineResult> extends Verdict {
  /** In table order. Empty without a plan. */
  machines: Machine[];
}

export interface OperationResult extends MachineResult {
  order: string | null;
  /** The resources that it occupies. */
  assignedTo: string[];
  reason: string;
}

export interface OrderResult {
  name: string;
  due: number | null;
  finish: number | null;
  /** In the unit of penalties; 0 when it is on time. */
  lateBy: number;
  /** A sentence on what makes it late; empty when it is on time. */
  heldUpBy: string;
}

export interface ResourceResult {
  name: string;
  /** From the plan's start to its last finish, in the unit of penalties, times the amount or Count. */
  busy: number;
  open: number;
  /** Busy as a share of open. */
  load: number;
}

export interface ScheduleResult extends Verdict {
  /** No plan has a worst penalty below this. */
  bound: number | null;
  /** In table order. All three are empty without a plan. */
  operations: OperationResult[];
  orders: OrderResult[];
  resources: ResourceResult[];
}

export interface ExplainedMachine extends MachineResult {
  /** Like penalties, these two are measured in `unit`. */
  earlyBy: number | null;
  lateBy: number | null;
  /** How far the start can move with the others held. Null at an unlimited end. */
  slackFrom: number | null;
  slackTo: number | null;
  bottleneck: boolean;
  reason: string;
}

/** Why no plan has a smaller worst penalty. */
export interface Why {
  reason: string;
  /** A sentence on the limits to relax for a better plan; empty when the worst penalty is 0. */
  relax: string;
  /** The cells of those limits. */
  cells: string[];
}

export interface Explanation extends Result<ExplainedMachine> {
  why: Why | null;
}

export interface CyclingMachine extends MachineResult {
  /** Its start in cycles 1 to `count`. Null for a row that only waits. */
  starts: number[] | null;
}

export interface Cycles extends Result<CyclingMachine> {
  /** The shortest sustainable cycle time, in the units of `start`. */
  period: number | null;
  /** The machines that set the period. Each feeds the next, and the last feeds the first. */
  criticalLoop: string[];
}

export interface ScoredMachine extends MachineResult {
  /** This machine's penalty in the optimal plan; null where the table has none. */
  optimalPenalty: number | null;
  /** A sentence for each hard limit of this row that the plan breaks. */
  brokenLimits: string[];
}

/** Someone's own plan, judged. Once the starts could be scored, a machine table's status is `optimal`. A job table's is that only if the plan is valid and proven best, and otherwise `feasible`. */
export interface Score extends Result<ScoredMachine> {
  optimalWorstPenalty: number | null;
}

export interface SweepPoint {
  /** As the swept column would hold it. */
  value: number;
  /** Null where no plan exists. */
  worstPenalty: number | null;
  /** The row whose limits cost that much; null where nothing does. */
  setBy: string | null;
}

/** The optimum as one cell moves. The status is `optimal` whenever the sweep could be made. */
export interface Sweep extends Verdict {
  /** In order from `from` to `to`. A jump is two points at one value. */
  points: SweepPoint[];
  /** Whether the optimum is linear between the points. If not, they are samples. */
  isExact: boolean;
}
