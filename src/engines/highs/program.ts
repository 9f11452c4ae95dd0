/**
 * A 0-1 program: choose columns of least total cost so that every row's sum reaches its `atLeast`.
 * Row r sums `coefficient[e]` times column `column[e]`, for e from `first[r]` up to `first[r + 1]`.
 */
export interface Program {
  readonly cost: Float64Array;
  readonly first: Int32Array;
  readonly column: Int32Array;
  readonly coefficient: Float64Array;
  readonly atLeast: Float64Array;
  /** A choice that is known to be allowed, to start from. */
  readonly known: Float64Array;
}

export interface ProgramAnswer {
  /** The best choice found, near 1 for a chosen column; missing if time ran out before any. */
  readonly chosen?: Float64Array;
  readonly proven: boolean;
}

/** The solver needs no platform, so its caller brings HiGHS in whatever way suits it. */
export type ProgramSolver = (
  program: Program,
  seconds: number,
  stop?: AbortSignal,
) => Promise<ProgramAnswer>;
