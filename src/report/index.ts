export { breachText } from "./breaches";
export { axisTicks, type Tick } from "./chart/axis";
export { curveShape, type CurvePoint } from "./chart/curve";
export {
  chartSpan,
  kindsIn,
  orderRows,
  positionIn,
  rowShapes,
  stillFits,
  withMargins,
  withRepeats,
  zoomedSpan,
  type Bar,
  type BarKind,
  type Mark,
  type MarkKind,
  type RowOrder,
  type RowShapes,
} from "./chart/gantt";
export { barAt, barShapes, repeatShapes, Track, type BarShape } from "./chart/lane-shapes";
export {
  barNear,
  boardSpan,
  chainBehind,
  lanesOf,
  readableZoom,
  shortNames,
  workAhead,
  type Grouping,
  type Lane,
  type ShopSchedule,
} from "./chart/lanes";
export { choiceOn, dropped, moveStep, nudged, reassigned, type Move } from "./chart/moves";
export { timelineOf, timelineTicks, type Timeline } from "./chart/timeline";
export { checkGrid } from "./check";
export { dueText, momentText } from "./days";
export { timeFormat, timeFormats } from "./formats";
export {
  cyclesGrid,
  explainGrid,
  loadGrid,
  ordersGrid,
  PLAN_HEADERS,
  planGrid,
  resultCell,
  SCHEDULE_HEADERS,
  scheduleGrid,
  SCORE_HEADERS,
  scoreGrid,
  sweepGrid,
  type ResultGrid,
} from "./grids";
export type { LinkRemover } from "./jobs/clashes";
export { explainJobs, traceJobs, type Explained } from "./jobs/explain";
export { jobsReporter } from "./jobs/jobs-reporter";
export { machineResult } from "./machine-result";
export type { CellOverride, Narrator } from "./narrator";
export { pinNotes, waivedRules } from "./notes";
export { sweepPoint } from "./paper/gains";
export { explainPlan } from "./paper/machines";
export type { PaperNarrator } from "./paper/narrator";
export { paperReporter } from "./paper/paper-reporter";
export { workingsGrid } from "./paper/workings";
export type { Reporter } from "./reporter";
export type {
  Cycles,
  Explanation,
  OperationResult,
  Result,
  ResultProblem,
  ScheduleResult,
  Score,
  Status,
  Sweep,
  Verdict,
  Why,
} from "./result";
export type {
  LastPlan,
  RelaxCurve,
  Review,
  Schedule,
  ScheduleRow,
  Shop,
  ShopOrder,
  ShopResource,
  Span,
} from "./review";
export {
  amountText,
  NOT_PROVEN_BEST,
  numberText,
  penaltyText,
  spanText,
  timeText,
  UNPROVEN,
} from "./words";
