import {
  planOf,
  pricingOf,
  rowOfLink,
  tidy,
  verify,
  type LimitField,
  type Placement,
  type Problem,
} from "../../../model";
import type { Relaxation, Rules } from "../../engine";
import { relaxed } from "../../relax";
import { largestClock } from "../instance-tick";
import type { Oracle } from "./oracle";

/** A change, with `to` as the cell has it now, and how far it may go. */
export interface Easing {
  readonly change: Relaxation;
  readonly by: number;
}

/** The limits that a change may move, in the order in which a planner would rather move them. */
const MOVABLE: readonly string[] = [
  "finishBy",
  "latestStart",
  "nextLatest",
  "nextEarliest",
  "fixedStart",
];

/** How welcome a change is: 0 for a limit or a wait, then a fixed start, then the loss of a link. */
export function rankOf(change: Relaxation): number {
  if (change.kind === "limit") return +(change.limit.field === "fixedStart");
  return change.kind === "dropLink" ? 2 : 0;
}

/** The changes that could settle a clash, the most welcome first. */
export function changesFor(problem: Problem, { limits, maxWaits, links }: Rules): Relaxation[] {
  const { precedences, order } = problem;
  const movable = limits.filter(({ field }) => MOVABLE.includes(field));
  const moves = movable.map((limit) => ({
    kind: "limit" as const,
    limit,
    to: problem[limit.field as LimitField][limit.row],
  }));
  // A link within one order may be the order of its steps, which no cell can drop.
  const isAcrossOrders = (link: number): boolean => {
    const own = order[rowOfLink(precedences, link)];
    return own < 0 || own !== order[precedences.feeder[link]];
  };
  const changes: Relaxation[] = [
    ...moves.sort((one, other) => other.to - one.to),
    ...maxWaits.map((link) => ({
      kind: "maxWait" as const,
      row: rowOfLink(precedences, link),
      to: precedences.maxLag[link],
    })),
    ...links.filter(isAcrossOrders).map((link) => ({ kind: "dropLink" as const, link })),
  ];
  return changes.sort((one, other) => rankOf(one) - rankOf(other));
}

/** A fixed start becomes a window about it; any other limit moves the way that frees the plan. */
export function eased(problem: Problem, easings: readonly Easing[]): Problem {
  const changes = easings.flatMap(({ change, by }): Relaxation[] => {
    if (change.kind === "dropLink") return [change];
    if (change.kind !== "limit") return [{ ...change, to: change.to + by }];
    const { field, row } = change.limit;
    const move = (moved: LimitField, to: number): Relaxation => ({
      kind: "limit",
      limit: { field: moved, row },
      to,
    });
    if (field !== "fixedStart")
      return [{ ...change, to: change.to + (field === "nextEarliest" ? -by : by) }];
    return [
      move(field, NaN),
      move("earliestStart", change.to - by),
      move("latestStart", change.to + by),
    ];
  });
  return relaxed(problem, changes);
}

/** The least changes to limits, waits and links that make a plan valid; undefined if none do. */
export function changesTo(problem: Problem, { start, mode }: Placement): Relaxation[] | undefined {
  const pricing = pricingOf(problem);
  const plan = planOf(pricing, start, mode);
  const waits = new Map<number, number>();
  const changes: Relaxation[] = [];
  for (const breach of verify(pricing, plan)) {
    if (breach.kind === "limit")
      changes.push({ kind: "limit", limit: breach.limit, to: breach.found });
    else if (breach.kind === "link") changes.push({ kind: "dropLink", link: breach.link });
    else if (breach.kind === "maxWait") {
      const wait = tidy(pricing, problem.precedences.maxLag[breach.link] + breach.by);
      waits.set(breach.row, Math.max(wait, waits.get(breach.row) ?? 0));
    }
  }
  for (const [row, to] of waits) changes.push({ kind: "maxWait", row, to });
  return verify(pricingOf(relaxed(problem, changes)), plan).length === 0 ? changes : undefined;
}

export function isSameCell(one: Relaxation, other: Relaxation): boolean {
  const cellOf = (change: Relaxation): string =>
    change.kind === "limit"
      ? `${change.limit.field} ${change.limit.row}`
      : `${change.kind} ${"row" in change ? change.row : "link" in change && change.link}`;
  return cellOf(one) === cellOf(other);
}

/** How far a change must go, by halving, given a plan in which it goes as far as it likes. */
export function leastEasing(
  problem: Problem,
  others: readonly Easing[],
  change: Relaxation,
  plan: Placement,
  oracle: Oracle,
): Easing & { plan: Placement } {
  if (change.kind === "dropLink") return { change, by: Infinity, plan };
  const distanceIn = (placement: Placement): number => {
    const needed = changesTo(problem, placement)?.find((other) => isSameCell(other, change));
    return needed && "to" in needed ? Math.abs(needed.to - change.to) : 0;
  };
  const tick = largestClock(problem).length;
  let [low, high] = [0, distanceIn(plan)];
  while (high - low > 1.001 * tick && oracle.workLeft > 0) {
    const by = low + Math.max(1, Math.floor((high - low) / tick / 2)) * tick;
    const answer = oracle.ask(eased(problem, [...others, { change, by }]));
    if (typeof answer === "string") low = by;
    else [plan, high] = [answer, Math.min(by, distanceIn(answer))];
  }
  return { change, by: high, plan };
}
