import type { Placement, Problem } from "../../../model";
import type { Clash, Relaxation } from "../../engine";
import { WORK_PER_MS } from "../prover";
import {
  changesFor,
  changesTo,
  eased,
  isSameCell,
  leastEasing,
  rankOf,
  type Easing,
} from "./changes";
import { irreducibleClash } from "./irreducible";
import { Oracle, type QuickPlan } from "./oracle";
import { rulesAmong } from "./part";

const WORK = 1500 * WORK_PER_MS;
const MOST_CLASHES = 12;

/** How many of a clash's changes are compared. */
const MOST_TRIED = 6;

/** The least of the most welcome changes that gives a plan, with those made before. */
function lastEasing(
  problem: Problem,
  made: readonly Easing[],
  changes: readonly Relaxation[],
  oracle: Oracle,
): (Easing & { plan: Placement }) | undefined {
  let best: ReturnType<typeof leastEasing> | undefined;
  for (const change of changes.slice(0, MOST_TRIED)) {
    if (best && rankOf(change) > rankOf(best.change)) break;
    const by = best?.by ?? Infinity;
    const plan = oracle.ask(eased(problem, [...made, { change, by }]));
    if (typeof plan === "string") continue;
    const least = leastEasing(problem, made, change, plan, oracle);
    if (!best || least.by < by) best = least;
  }
  return best;
}

/** A heuristic's plan that treats the limits on finishes as due dates, and is free of the rest. */
function roughPlan(
  problem: Problem,
  made: readonly Easing[],
  oracle: Oracle,
): Placement | undefined {
  const changes = changesFor(problem, rulesAmong(problem, [...problem.duration.keys()]));
  const limits = changes.filter((change) => change.kind === "limit" && rankOf(change) === 0);
  const waits = changes.filter((change) => change.kind === "maxWait");
  const due = problem.finishBy.map((time, row) =>
    Math.min(time, problem.latestStart[row] + (problem.duration[row] || 0)),
  );
  const aims = {
    windowStart: due.map(() => -Infinity),
    windowEnd: due,
    lateWeight: due.map(() => 1),
    lateCurve: [],
  };
  for (const dropped of waits.length > 0 ? [limits, [...limits, ...waits]] : [limits]) {
    const easings = dropped.map((change) => ({ change, by: Infinity }));
    const plan = oracle.guess({ ...eased(problem, [...made, ...easings]), ...aims });
    if (plan) return plan;
  }
  return undefined;
}

/**
 * Why a problem that is proven to have no plan has none. Each clash loses one rule, until a plan is
 * left. The changes are read off that plan, so they are known to work.
 */
export function clashesOf(problem: Problem, quickPlan?: QuickPlan): Clash[] {
  const oracle = new Oracle(WORK, quickPlan);
  const clashes: Clash[] = [];
  const made: Easing[] = [];
  let plan: Placement | undefined;
  while (!plan && clashes.length < MOST_CLASHES) {
    const clash = irreducibleClash(eased(problem, made), oracle);
    clashes.push(clash);
    const changes = changesFor(problem, clash);
    if (changes.length === 0) return clashes;
    const last = lastEasing(problem, made, changes, oracle);
    made.push(last ?? { change: changes[0], by: Infinity });
    plan = last?.plan;
    if (!plan && oracle.ask(eased(problem, made)) !== "impossible") break;
  }
  for (let at = made.length - 2; plan && at >= 0; at--) {
    const others = made.filter((_, other) => other !== at);
    const least = leastEasing(problem, others, made[at].change, plan, oracle);
    [made[at], plan] = [least, least.plan];
  }

  plan ??= roughPlan(problem, made, oracle);
  const changes = (plan && changesTo(problem, plan)) ?? [];
  const clashOf = (change: Relaxation): number => {
    const own = made.findIndex((easing) => isSameCell(easing.change, change));
    return own < 0 ? clashes.length - 1 : own;
  };
  return clashes.map((clash, at) => ({
    ...clash,
    changes: changes.filter((change) => clashOf(change) === at),
  }));
}
