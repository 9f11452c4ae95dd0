import {
  planOf,
  pricingOf,
  verify,
  type Goal,
  type Placement,
  type Plan,
  type Problem,
} from "../../model";
import type { Controls, Engine, Planned, Solution } from "../engine";
import { lowerBound } from "./bounds";
import { Budget } from "./budget";
import { clashesOf } from "./conflicts";
import { placementOf, scheduleOf, ticksOf } from "./instance";
import { instanceOf } from "./instance-compile";
import { Lane } from "./lane";
import { firstPlans, quickSchedule } from "./list/first-plans";
import { settle } from "./list/settle";
import { Pace } from "./pace";
import { Portfolio } from "./portfolio";
import { canProve } from "./prover";
import { Proving } from "./proving";

/** The counted milliseconds in which the prover may bring a proven plan's work forward. */
const CLOSING_MS = 25;

/** Whether one penalty is above another by more than rounding. */
const exceeds = (one: number, other: number): boolean => one > other * (1 + 1e-9);

function isBetter(one: Plan, other: Plan, goal: Goal): boolean {
  if (exceeds(one.worstPenalty, other.worstPenalty)) return false;
  if (exceeds(other.worstPenalty, one.worstPenalty)) return true;
  return goal !== "minmax" && exceeds(other.totalPenalty, one.totalPenalty);
}

async function solve(problem: Problem, controls: Controls): Promise<Solution> {
  const { goal, warmStart, onImprove } = controls;
  const budget = new Budget(controls, problem.rowCount);
  const pace = new Pace(controls.stop);
  const instance = instanceOf(problem);
  const { level, evidence } = lowerBound(instance);
  const impossible = (): Solution => ({
    status: "infeasible",
    clashes: clashesOf(problem, quickSchedule),
  });
  if (level === Infinity) return impossible();

  const warm = warmStart && scheduleOf(instance, warmStart);
  const setup = { instance, seed: 0, goal, isWarm: warm !== undefined };
  const lane = new Lane(setup);
  const { incumbent, builder } = lane;
  incumbent.bound = level;
  const proving = canProve(instance) ? new Proving(instance, goal, incumbent) : undefined;
  if (proving) lane.add(proving, proving.shares);

  const pricing = pricingOf(problem);
  const priced = ({ start, mode }: Placement): Plan => planOf(pricing, start, mode);
  const earlier = warmStart && priced(warmStart);
  const standing = earlier && verify(pricing, earlier).length === 0 ? earlier : undefined;
  /** Status and bound come from the plan's true penalty, not from its cost on ticks. */
  const answer = (): Planned | undefined => {
    const onTicks = incumbent.best && placementOf(instance, incumbent.best.schedule);
    let plan = standing;
    for (const placement of [onTicks, proving?.betweenTicks]) {
      const other = placement && priced(placement);
      if (other && (!plan || isBetter(other, plan, goal))) plan = other;
    }
    if (!plan) return undefined;
    const isOptimal = !exceeds(plan.worstPenalty, incumbent.bound);
    return {
      start: plan.start,
      mode: plan.mode,
      status: isOptimal ? "optimal" : "feasible",
      bound: isOptimal ? plan.worstPenalty : incumbent.bound,
      evidence: exceeds(incumbent.bound, level) ? { kind: "search" } : evidence,
      totalProven: incumbent.isTotalProven || !exceeds(plan.totalPenalty, plan.worstPenalty),
      ticks: isOptimal ? undefined : ticksOf(instance),
    };
  };
  let reported: unknown[] = [];
  const report = (): void => {
    const state = [incumbent.best, incumbent.bound, proving?.betweenTicks];
    if (!onImprove || state.every((part, at) => part === reported[at])) return;
    reported = state;
    const planned = answer();
    if (planned) onImprove(planned);
  };

  if (standing && budget.length === 0) return answer() as Planned;
  await pace.drive(firstPlans(builder, incumbent, warm), report);
  await new Portfolio(lane, setup, controls, budget, pace, report).run();
  if (incumbent.best) {
    if (incumbent.isProven && !pace.isStopped) proving?.run("worst", CLOSING_MS);
    incumbent.best = settle(builder, incumbent.best, warm);
  }
  const planned = answer();
  if (planned) return planned;
  if (incumbent.bound === Infinity) return impossible();
  return { status: "unknown", bound: incumbent.bound, ticks: ticksOf(instance) };
}

/** For tables whose operations share resources. */
export const searchEngine: Engine = {
  supports: (problem) => problem.kind === "jobs" && problem.every === Infinity,
  isInstant: () => false,
  solve,
};
