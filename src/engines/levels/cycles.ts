import {
  blankProblem,
  followingCycle,
  pricingOf,
  tidy,
  type Period,
  type Pricing,
  type Problem,
} from "../../model";
import { leastEvery } from "./clashes";
import { Propagator } from "./propagate";

/** The starts of the cycle after this one, which keep the links within a cycle too. */
export function cyclesWithin(pricing: Pricing): (starts: Float64Array) => Float64Array {
  const propagator = new Propagator({ ...pricing, step: 0 });
  return (starts) =>
    propagator.earliest(followingCycle(pricing, starts)).start.map((start) => tidy(pricing, start));
}

/** The shortest time in which the rows can repeat by their links alone, and the rows that set it. */
export function periodWithin({
  rowCount,
  links,
  precedences,
  duration,
  penaltyUnit,
}: Problem): Period {
  const linked: Problem = {
    ...blankProblem(rowCount, links),
    kind: "jobs",
    planStart: 0,
    every: 0,
    precedences,
    duration,
    penaltyUnit,
  };
  const { every, rules } = leastEvery(linked);
  return { length: tidy(pricingOf(linked), every), loop: [...rules.rows] };
}
