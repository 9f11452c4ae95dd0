// Checks written from the problem's definition. They share no code or idea with the solver.
import { CURVES } from "./instances";

const DUST = 1e-9;

const cost = (weight, curve, amount) =>
  weight && amount > DUST ? weight * CURVES[curve](amount) : 0;
const earlyCost = (row, x) => cost(row.earlyWeight, row.early, (row.a ?? -Infinity) - x);
const lateCost = (row, x) => cost(row.lateWeight, row.late, x + row.t - (row.b ?? Infinity));

export const penaltyOf = (row, x) =>
  row.t === null ? 0 : Math.max(earlyCost(row, x), lateCost(row, x));
export const penaltiesOf = (rows, starts) => rows.map((row, j) => penaltyOf(row, starts[j]));
export const nextStartOf = (rows, row, starts) =>
  row.links.length ? Math.max(...row.links.map(({ j, lag }) => starts[j] + rows[j].t + lag)) : null;

const within = (value, low, high) =>
  value >= (low ?? -Infinity) - DUST && value <= (high ?? Infinity) + DUST;

export function keepsLimits(rows, starts) {
  return rows.every(
    (row, j) =>
      (row.t === null || within(starts[j], row.fixed ?? row.k, row.fixed ?? row.K)) &&
      (!row.links.length || within(nextStartOf(rows, row, starts), row.d1, row.d2)),
  );
}

/** The last point up to `high` where a test holds, given that it holds at `low`. */
function bisect(holds, low, high) {
  if (holds(high)) return high;
  for (let round = 0; round < 55; round++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** Whether a plan keeps each machine within its own level: give each its latest such start, and look. */
export function planExists(rows, levelOf) {
  const starts = rows.map((row, j) => {
    if (row.t === null) return null;
    const caps = rows.flatMap((other) =>
      other.links
        .filter((link) => link.j === j)
        .map(({ lag }) => (other.d2 ?? Infinity) - row.t - lag),
    );
    const high = Math.min(1000, row.fixed ?? row.K ?? Infinity, ...caps);
    return bisect((x) => lateCost(row, x) <= levelOf(j), -1000, high);
  });
  return (
    keepsLimits(rows, starts) &&
    penaltiesOf(rows, starts).every((paid, j) => paid <= levelOf(j) + DUST)
  );
}

/** The least worst penalty, by bisection on the level; null when no plan exists. */
export function optimumOf(rows) {
  if (!planExists(rows, () => Infinity)) return null;
  return bisect((level) => !planExists(rows, () => level), 0, 1e4);
}

/** Every plan that keeps the limits with starts taken from a list; a Fixed start is its own list. */
export function allPlans(rows, choices) {
  let plans = [[]];
  for (const row of rows) {
    const own = row.t === null ? [null] : row.fixed == null ? choices : [row.fixed];
    plans = plans.flatMap((plan) => own.map((start) => [...plan, start]));
  }
  return plans.filter((starts) => keepsLimits(rows, starts));
}

/** The largest cycle mean, by Karp's algorithm. */
export function karpPeriod(rows) {
  const machines = rows.flatMap((row, j) => (row.t === null ? [] : j));
  const count = machines.length;
  const longest = [rows.map(() => 0)];
  for (let steps = 1; steps <= count; steps++) {
    const before = longest[steps - 1];
    longest.push(
      rows.map((row, i) =>
        Math.max(before[i] + row.t, ...row.links.map(({ j, lag }) => before[j] + rows[j].t + lag)),
      ),
    );
  }
  const meanAt = (j) =>
    Math.min(
      ...longest
        .slice(0, count)
        .map((walk, steps) => (longest[count][j] - walk[j]) / (count - steps)),
    );
  return Math.max(...machines.map(meanAt));
}
