export { planAnswer } from "./answers";
export { solveRequest, type Outcome, type Run } from "./outcome";
export {
  JOB_QUESTIONS,
  type Answer,
  type NoAnswer,
  type Question,
  type TimeColumns,
} from "./questions";
export { sweepOf } from "./sweep";
export { verdictOf } from "./verdict";
export {
  cyclesOf,
  DEFAULT_CYCLE_COUNT,
  explanationOf,
  resultOf,
  reviewOf,
  scheduleOf,
  scoreOf,
} from "./views";
export { workingsOf } from "./workings";
