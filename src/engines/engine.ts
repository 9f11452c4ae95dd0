import type { Goal, Limit, Placement, Problem } from "../model";
import type { ProgramSolver } from "./highs/program";
import type { Conflict } from "./paper/conflicts";

/** One end of a channel to another thread. Messages are plain data. */
export interface Port {
  post(message: unknown): void;
  listen(onMessage: (message: unknown) => void, onFailure?: (reason: unknown) => void): void;
}

export interface Thread extends Port {
  close(): void;
}

/** Threads that run the search's own script. */
export interface Threads {
  /** How many can run at once. */
  readonly count: number;
  /** Undefined where none will start, so that the caller does the work itself. */
  start(): Promise<Thread | undefined>;
}

/** What a platform lends the engines. */
export interface Services {
  readonly solveProgram: ProgramSolver;
  readonly threads?: Threads;
}

export interface Controls extends Services {
  readonly goal: Goal;
  /** Scales the work that a search may do: 1 is about three seconds, and 0 asks for a first plan. */
  readonly effort: number;
  /** Seconds. Where it is given, the clock ends a search in place of `effort`. */
  readonly timeLimit?: number;
  /** Once it is aborted, the engine soon resolves with the best that it has. */
  readonly stop?: AbortSignal;
  /** Told of each better plan or bound. */
  readonly onImprove?: (solution: Planned) => void;
  /**
   * An earlier plan, which need not be valid any more; a start is NaN where it has none. Work stays
   * where it is unless moving it makes the plan better.
   */
  readonly warmStart?: Placement;
}

/** Why no plan has a worst penalty below the bound. */
export type Evidence =
  /** The bound is 0, or every other plan was ruled out one by one. */
  | { readonly kind: "search" }
  /** The paper's method: by row, the link that meets its Next earliest most cheaply, or -1. */
  | { readonly kind: "paper"; readonly chosenLink: Int32Array }
  /** These rules cannot all be kept at any lower penalty. Its limits include the windows. */
  | ({ readonly kind: "clash" } & Rules);

/** Some of a table's rules. */
export interface Rules {
  readonly limits: readonly Limit[];
  /** Precedences, by index, whose least lag takes part; in order along a chain or a loop. */
  readonly links: readonly number[];
  /** Precedences whose greatest lag, a Max wait, takes part. */
  readonly maxWaits: readonly number[];
  /** Rows that must be ready again within the option `every`. */
  readonly repeating?: readonly number[];
  /** Resources that cannot hold all of `rows`. */
  readonly resources: readonly number[];
  /** The rows concerned. */
  readonly rows: readonly number[];
}

/** A change that settles a conflict. */
export type Relaxation =
  | { readonly kind: "limit"; readonly limit: Limit; readonly to: number }
  | { readonly kind: "maxWait"; readonly row: number; readonly to: number }
  | { readonly kind: "dropLink"; readonly link: number }
  | { readonly kind: "every"; readonly to: number };

/** A small set of rules that is proven impossible to keep. */
export interface Clash extends Rules {
  /**
   * `loop`: links lead back to where they began. `hours`: a row fits no shift, or the working hours
   * run out. `capacity`: a row needs more of a resource than there is. `limits`: anything else.
   */
  readonly cause: "limits" | "loop" | "hours" | "capacity";
  /** The changes of all of a solution's clashes, made together, give a plan. Empty if none is known. */
  readonly changes: readonly Relaxation[];
}

/** How a search counted time, where that is not exact. */
export interface Ticks {
  readonly length: number;
  /** Some durations or lags were taken to be longer than they are. */
  readonly roundsUp: boolean;
  /** A plan with starts between the ticks could be better. */
  readonly mayHideBetter: boolean;
}

/** `optimal` only with a proof that no plan which `verify` accepts has a smaller worst penalty. */
export interface Planned extends Placement {
  readonly status: "optimal" | "feasible";
  /** No plan has a worst penalty below this. */
  readonly bound: number;
  readonly evidence: Evidence;
  /** For goal `total`: no plan with this worst penalty has a smaller sum. */
  readonly totalProven?: boolean;
  readonly ticks?: Ticks;
}

export type Solution =
  | Planned
  /** The paper's method gives `conflicts` in place of clashes: all there are, each with both sides. */
  | {
      readonly status: "infeasible";
      readonly clashes: readonly Clash[];
      readonly conflicts?: readonly Conflict[];
    }
  /** Neither a plan nor a proof that there is none. */
  | { readonly status: "unknown"; readonly bound: number; readonly ticks?: Ticks };

export interface Engine {
  supports(problem: Problem): boolean;
  /** An instant solve takes time in proportion to the table, so it needs no progress or Stop. */
  isInstant(problem: Problem, goal: Goal): boolean;
  /** The problem has been through `withFacts`. */
  solve(problem: Problem, controls: Controls): Promise<Solution>;
}
