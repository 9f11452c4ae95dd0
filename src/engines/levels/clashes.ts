import {
  hasStarted,
  isMachine,
  pricingOf,
  rowOfLink,
  tidy,
  waitersOf,
  type Limit,
  type Problem,
} from "../../model";
import type { Clash, Relaxation, Rules } from "../engine";
import { relaxed } from "../relax";
import { leastThatWorks } from "./least";
import { LINK, MAX_WAIT } from "./network";
import type { Propagated } from "./propagate";
import { Reach } from "./reach";

const MOST_ROUNDS = 50;

/** Links traced for all clashes together. Past this, a clash names its own limit alone. */
const MOST_TRACED = 500_000;

/** What forbids any plan, if anything does. */
function obstacle(problem: Problem): (() => Rules) | undefined {
  const reach = new Reach(pricingOf(problem));
  const reached = reach.within(reach.limits.hard);
  return reached.start ? undefined : reached.rules;
}

/** The least `every` that gives a plan, given that some does, and what forbids a shorter one. */
export function leastEvery(problem: Problem): { every: number; rules: Rules } {
  const longest = longestRow(problem);
  const works = (every: number): number | undefined =>
    obstacle({ ...problem, every }) ? undefined : every;
  const low = Math.max(problem.every, problem.duration[longest]);
  let high = Math.max(2 * low, problem.penaltyUnit);
  while (works(high) === undefined) high *= 4;
  const below = (every: number): number =>
    every - Math.max(1e-12 * every, 8 * pricingOf(problem).tolerance);
  const to = leastThatWorks(low, high, { works, worksJustBelow: (every) => works(below(every)) });
  const own = { limits: [], links: [], maxWaits: [], resources: [], rows: [longest] };
  return { every: to, rules: obstacle({ ...problem, every: below(to) })?.() ?? own };
}

function shortEvery(problem: Problem): Clash {
  const { every, rules } = leastEvery(problem);
  return {
    ...rules,
    cause: rules.limits.length > 0 ? "limits" : "loop",
    changes: [{ kind: "every", to: every }],
  };
}

/** A longer Max wait if the loop has one; else the loss of a link that leads up the table. */
function loopClash(reach: Reach, loop: number[], gain = 0): Clash {
  const { pricing, propagator } = reach;
  const { precedences, order } = pricing.problem;
  const { kind, link, heads, tails } = propagator.network;
  const wait = loop.find((arc) => kind[arc] === MAX_WAIT);
  let change: Relaxation;
  if (wait === undefined) {
    // A link within one order may be the order of its steps, which no cell can drop.
    const isBack = (arc: number): number => Number(tails.row[arc] >= heads.row[arc]);
    const isAcross = (arc: number): number =>
      Number(order[tails.row[arc]] !== order[heads.row[arc]]);
    const rank = (arc: number): number =>
      4 * Number(kind[arc] === LINK) + 2 * isAcross(arc) + isBack(arc);
    change = {
      kind: "dropLink",
      link: link[loop.reduce((best, arc) => (rank(arc) > rank(best) ? arc : best))],
    };
  } else {
    const to = tidy(pricing, precedences.maxLag[link[wait]] + gain);
    change = { kind: "maxWait", row: rowOfLink(precedences, link[wait]), to };
  }
  return { ...reach.rulesOf(loop, []), cause: "loop", changes: [change] };
}

/** Each upper limit that the earliest plan passes, moved to where that plan needs it. */
function lateClashes(reach: Reach, earliest: Propagated): Clash[] {
  const { pricing, propagator, limits } = reach;
  const { problem, tolerance } = pricing;
  const { start, setBy } = earliest;
  const waiters = waitersOf(problem);
  const clashes: Clash[] = [];
  let traced = 0;
  const add = (row: number, cause: Clash["cause"], limit?: Limit, to = NaN): void => {
    const isTraced = traced < MOST_TRACED;
    const rules = isTraced
      ? reach.chainTo(earliest, limits.hard, row, limit)
      : reach.rulesOf([], limit ? [limit] : [], [row]);
    traced += rules.rows.length;
    clashes.push({
      ...rules,
      cause,
      changes: limit && !Number.isNaN(to) ? [{ kind: "limit", limit, to: tidy(pricing, to) }] : [],
    });
  };
  for (const row of propagator.network.order) {
    if (!reach.isPast(start, limits.hard, row)) continue;
    const finish = propagator.rules.finish(row, start[row]);
    if (hasStarted(problem, row)) add(row, "limits", { field: "actualStart", row });
    else if (start[row] === Infinity) add(row, "hours");
    else {
      const isFixed = !Number.isNaN(problem.fixedStart[row]);
      const field = isFixed ? "fixedStart" : "latestStart";
      const cause = isFixed && setBy[row] < 0 ? "hours" : "limits";
      if (start[row] > problem[field][row] + tolerance) add(row, cause, { field, row }, start[row]);
      if (finish > problem.finishBy[row] + tolerance)
        add(row, "limits", { field: "finishBy", row }, finish);
      for (let at = waiters.first[row]; at < waiters.first[row + 1]; at++) {
        const [waiter, ready] = [waiters.row[at], finish + problem.links.lag[waiters.link[at]]];
        if (
          ready > problem.nextLatest[waiter] + tolerance &&
          ready >= reach.nextStart(waiter, start)
        ) {
          add(row, "limits", { field: "nextLatest", row: waiter }, ready);
        }
      }
    }
  }
  return clashes;
}

/** Each Next earliest that the latest plan misses, lowered to what that plan gives. */
function earlyClashes(reach: Reach): Clash[] {
  const { pricing, propagator, limits } = reach;
  const latest = propagator.latest(limits.hard.until);
  const clashes: Clash[] = [];
  for (let row = 0; row < pricing.problem.rowCount; row++) {
    if (pricing.problem.nextEarliest[row] === -Infinity || reach.canMeet(row, latest.start))
      continue;
    const to = tidy(pricing, reach.nextStart(row, latest.start));
    const changes: Relaxation[] = [{ kind: "limit", limit: { field: "nextEarliest", row }, to }];
    clashes.push({ ...reach.chainsFrom(latest, limits.hard, row), cause: "limits", changes });
  }
  return clashes;
}

function firstClashes(problem: Problem): Clash[] {
  const reach = new Reach(pricingOf(problem));
  const earliest = reach.propagator.earliest(reach.limits.hard.from);
  if (earliest.loop) return [loopClash(reach, earliest.loop, earliest.gain)];
  const late = lateClashes(reach, earliest);
  return late.length > 0 ? late : earlyClashes(reach);
}

/** What a change changes, so that a later one of the same cell replaces it. */
function targetOf(change: Relaxation | undefined): string | undefined {
  return change && JSON.stringify({ ...change, to: undefined });
}

/** Adds later clashes to a list. One that moves the same cell again takes the earlier one's place. */
export function withClashes(earlier: readonly Clash[], later: readonly Clash[]): Clash[] {
  const byTarget = new Map<unknown, Clash>();
  for (const clash of earlier.concat(later))
    byTarget.set(targetOf(clash.changes[0]) ?? clash, clash);
  return [...byTarget.values()];
}

function longestRow(problem: Problem): number {
  let longest = 0;
  for (let row = 0; row < problem.rowCount; row++) {
    if (!isMachine(problem, longest) || problem.duration[row] > problem.duration[longest])
      longest = row;
  }
  return longest;
}

export function outlastsEvery(problem: Problem, tolerance: number): boolean {
  return problem.duration[longestRow(problem)] > problem.every + tolerance;
}

/** Loops first, then limits that come too soon, then Next earliests, and last a short `every`. */
export function findClashes(problem: Problem): Clash[] {
  let clashes: Clash[] = [];
  let eased = { ...problem, every: Infinity };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = firstClashes(eased);
    if (found.length === 0) {
      eased = { ...eased, every: problem.every };
      const isShort =
        problem.every < Infinity &&
        (outlastsEvery(eased, pricingOf(eased).tolerance) || obstacle(eased));
      return isShort ? [...clashes, shortEvery(eased)] : clashes;
    }
    clashes = withClashes(clashes, found);
    if (found.some(({ changes }) => changes.length === 0)) break;
    eased = relaxed(
      eased,
      found.flatMap(({ changes }) => changes),
    );
  }
  return clashes;
}
