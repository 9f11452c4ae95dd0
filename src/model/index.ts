export {
  afterWork,
  beforeWork,
  calendarOf,
  closedBetween,
  firstOpening,
  intersection,
  lastOpening,
  ROUNDING,
  workBetween,
  type Calendar,
  type Interval,
} from "./calendar";
export { compile, OPERATIONS, type Curve, type Formula, type Operator, type Term } from "./curve";
export { followingCycle } from "./cycles";
export { isPremature, withFacts } from "./facts";
export { valueOf, lowerLimitOf, pinOf, type Limit, type LimitField } from "./limits";
export { feedersFirst } from "./link-order";
export {
  isFromStart,
  isToFinish,
  LINK_TYPES,
  linksInto,
  rowOfLink,
  type Link,
  type Links,
  type LinkType,
  type Precedences,
} from "./links";
export { modesFor, withModes } from "./modes";
export {
  allowance,
  costOf,
  earlyBy,
  earlyCost,
  lastWhere,
  lateBy,
  lateCost,
  penaltyAt,
  penaltyBound,
  pricingOf,
  worstPenaltyOf,
  type Pricing,
  type Side,
} from "./penalty";
export { findPeriod, type Period } from "./period";
export { planOf, tidyPenalty, type Placement, type Plan } from "./plan";
export { precisionOf, roundDown, roundUp, tidy } from "./precision";
export {
  blankProblem,
  canRepeat,
  finishOf,
  hasHours,
  hasStarted,
  isMachine,
  isShared,
  leadTime,
  pinnedStart,
  releaseOf,
  type Goal,
  type Problem,
  type TableKind,
} from "./problem";
export {
  changeoverTime,
  type Changeovers,
  type Demand,
  type Mode,
  type Resource,
} from "./resources";
export { bookingsOf, verify, type Booking, type Breach } from "./verify";
export { waitersOf, type Waiters } from "./waiters";
