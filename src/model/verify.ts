import { firstOpening, workBetween } from "./calendar";
import type { Limit } from "./limits";
import { isFromStart, isToFinish } from "./links";
import type { Pricing } from "./penalty";
import type { Plan } from "./plan";
import { roundUp } from "./precision";
import { hasStarted, isMachine, pinnedStart } from "./problem";
import { changeoverTime } from "./resources";

/** A rule that a plan breaks, charged to one row. */
export type Breach = { readonly row: number } & (
  | { readonly kind: "limit"; readonly limit: Limit; readonly found: number }
  | { readonly kind: "link" | "maxWait"; readonly link: number; readonly by: number }
  /** It starts while `others` leave too little of a resource. */
  | { readonly kind: "overload"; readonly resource: number; readonly others: readonly number[] }
  | {
      readonly kind: "changeover";
      readonly resource: number;
      readonly after: number;
      readonly by: number;
    }
  | { readonly kind: "every"; readonly by: number }
  /** `closed`: it starts outside working hours. `paused`: it cannot pause, and runs past them. */
  | { readonly kind: "unplaced" | "offStep" | "beforePlan" | "closed" | "paused" }
);

/** How many others an overload names. */
const MOST_NAMED = 5;

/** Whether one time is after another by more than rounding, also at the size of a far limit. */
type IsAfter = (one: number, other: number) => boolean;

function checkRows(pricing: Pricing, plan: Plan, isAfter: IsAfter, breaches: Breach[]): void {
  const { problem } = pricing;
  const breaks = (field: Limit["field"], row: number, found: number): void =>
    void breaches.push({ kind: "limit", row, limit: { field, row }, found });
  const differs = (one: number, other: number): boolean =>
    isAfter(one, other) || isAfter(other, one);

  for (let row = 0; row < problem.rowCount; row++) {
    const start = plan.start[row];
    const finish = plan.finish[row];
    const next = plan.nextStart[row];
    const modes = problem.modes[row];
    const mode = modes?.[plan.mode[row]];
    if (isMachine(problem, row) && (!Number.isFinite(finish) || (modes && !mode))) {
      breaches.push({ kind: "unplaced", row });
      continue;
    }
    if (differs(start, problem.actualStart[row])) breaks("actualStart", row, start);
    if (differs(start, problem.fixedStart[row])) breaks("fixedStart", row, start);
    if (Number.isNaN(problem.fixedStart[row])) {
      if (isAfter(problem.earliestStart[row], start)) breaks("earliestStart", row, start);
      if (isAfter(start, problem.latestStart[row])) breaks("latestStart", row, start);
    }
    if (isAfter(finish, problem.finishBy[row])) breaks("finishBy", row, finish);
    const isFree = Number.isNaN(pinnedStart(problem, row));
    if (isFree && isAfter(problem.now, start)) breaks("now", row, start);
    else if (
      isFree &&
      problem.earliestStart[row] === -Infinity &&
      isAfter(problem.planStart, start)
    ) {
      breaches.push({ kind: "beforePlan", row });
    }
    if (isAfter(problem.nextEarliest[row], next)) breaks("nextEarliest", row, next);
    if (isAfter(next, problem.nextLatest[row])) breaks("nextLatest", row, next);
    if (isFree && isAfter(roundUp(pricing, start), start)) breaches.push({ kind: "offStep", row });

    const ready = next > finish ? next : finish;
    if (isAfter(ready, start + problem.every)) {
      breaches.push({ kind: "every", row, by: ready - start - problem.every });
    }
    if (!mode?.calendar || mode.duration === 0 || hasStarted(problem, row)) continue;
    if (isAfter(firstOpening(mode.calendar, start), start)) breaches.push({ kind: "closed", row });
    else if (!problem.canPause[row] && finish - start > mode.duration + 1e-5 + pricing.tolerance) {
      breaches.push({ kind: "paused", row });
    }
  }
}

function checkLinks({ problem }: Pricing, plan: Plan, isAfter: IsAfter, breaches: Breach[]): void {
  const { first, feeder, lag, maxLag, type } = problem.precedences;
  for (let row = 0; row < problem.rowCount; row++) {
    for (let link = first[row]; link < first[row + 1]; link++) {
      const from = (isFromStart(type[link]) ? plan.start : plan.finish)[feeder[link]];
      const to = (isToFinish(type[link]) ? plan.finish : plan.start)[row];
      if (isAfter(from + lag[link], to)) {
        breaches.push({ kind: "link", row, link, by: from + lag[link] - to });
      } else if (isAfter(to, from + maxLag[link])) {
        breaches.push({ kind: "maxWait", row, link, by: to - from - maxLag[link] });
      }
    }
  }
}

/** A row's hold on a resource. */
export interface Booking {
  readonly row: number;
  readonly amount: number;
}

/** By resource, the work that holds it for any length of time, in order of start. */
export function bookingsOf({ problem }: Pricing, plan: Plan): Booking[][] {
  const bookings = problem.resources.map((): Booking[] => []);
  problem.modes.forEach((modes, row) => {
    if (!(plan.finish[row] > plan.start[row])) return;
    for (const { resource, amount } of modes[plan.mode[row]]?.demands ?? []) {
      bookings[resource].push({ row, amount });
    }
  });
  return bookings.map((list) => list.sort((a, b) => plan.start[a.row] - plan.start[b.row]));
}

function checkResources(
  pricing: Pricing,
  plan: Plan,
  isAfter: IsAfter,
  breaches: Breach[],
  isFact: (row: number) => boolean,
): void {
  const { resources, family } = pricing.problem;
  bookingsOf(pricing, plan).forEach((bookings, resource) => {
    const { capacity, calendar } = resources[resource];
    let running: Booking[] = [];
    let before = -1;
    for (const booking of bookings) {
      const { row } = booking;
      running = running.filter((other) => isAfter(plan.finish[other.row], plan.start[row]));
      const others = running.slice(0, MOST_NAMED).map((other) => other.row);
      running.push(booking);
      const used = running.reduce((sum, { amount }) => sum + amount, 0);
      if (used > capacity * (1 + 1e-9)) {
        if (!running.every((other) => isFact(other.row))) {
          breaches.push({ kind: "overload", row, resource, others });
        }
      } else if (before >= 0 && !(isFact(row) && isFact(before))) {
        const needed = changeoverTime(resources[resource], family[before], family[row]);
        const by = needed - workBetween(calendar, plan.finish[before], plan.start[row]);
        if (needed > 0 && isAfter(plan.start[row] + by, plan.start[row])) {
          breaches.push({ kind: "changeover", row, resource, after: before, by });
        }
      }
      if (before < 0 || plan.finish[row] >= plan.finish[before]) before = row;
    }
  });
}

/**
 * Every rule that a plan breaks. Operations that have started are let off clashing with one another
 * on a resource, unless `blamesFacts`.
 */
export function verify(pricing: Pricing, plan: Plan, blamesFacts = false): Breach[] {
  const tolerance = 4 * pricing.tolerance;
  const isAfter: IsAfter = (one, other) =>
    one - other > tolerance && !(one - other <= 1e-14 * Math.min(Math.abs(one), Math.abs(other)));
  const breaches: Breach[] = [];
  checkRows(pricing, plan, isAfter, breaches);
  checkLinks(pricing, plan, isAfter, breaches);
  checkResources(
    pricing,
    plan,
    isAfter,
    breaches,
    (row) => !blamesFacts && hasStarted(pricing.problem, row),
  );
  return breaches;
}
