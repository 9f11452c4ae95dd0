export type {
  Clash,
  Engine,
  Planned,
  Port,
  Relaxation,
  Rules,
  Services,
  Solution,
  Thread,
  Threads,
} from "./engine";
export { programSolver, serveProgram } from "./highs/on-thread";
export type { ProgramSolver } from "./highs/program";
export { cyclesWithin, periodWithin } from "./levels/cycles";
export { Holds, type Hold } from "./levels/holds";
export { levelsEngine } from "./levels/levels-engine";
export { findBottlenecks, type Proof } from "./paper/bottlenecks";
export { causeOf, type Cause } from "./paper/causes";
export type { Conflict, LimitChange } from "./paper/conflicts";
export { Cover } from "./paper/cover";
export { anchorOf, earliestNamedTime, overrunOf } from "./paper/ideal";
export { upperLimitOf } from "./paper/limits";
export { solveMinmax, startFor } from "./paper/minmax";
export { SWEPT_FIELDS, type Parameter } from "./paper/moving-optimum";
export { paperEngine, TOTAL_SECONDS } from "./paper/paper-engine";
export { slackOf } from "./paper/slack";
export { bestStart, requiredStart, startRangesOf, type StartRanges } from "./paper/start-ranges";
export { exactSweep, pointAt, samplesOf, withValue, type Point } from "./paper/sweep";
export { serveLanes } from "./search/lane-thread";
export { sharedEngine } from "./shared-engine";
