import { gainsFromPauses, hasEarliness, isExact, type Instance } from "../instance";
import { instanceOf } from "../instance-compile";
import {
  denominatorOf,
  finestClock,
  greatestDivisor,
  largestClock,
  MOST_FINE_TICKS,
  SHORTEST_IN_HOURS,
} from "../instance-tick";
import { justBelow, windowsAt, type Windows } from "../instance-windows";
import { Encoding, type Meter, type Steps } from "./encoding";

const ROUND_NUMBERS = [55440, 3600, 900, 300, 60, 10];

/** The same instance with each tick cut into parts. */
export function split({ problem, clock }: Instance, parts: number): Instance {
  return instanceOf(problem, "safe", { ...clock, length: clock.length / parts });
}

/** Whether an instance's ticks are so short that every time is taken to be on one. Its schedules need checking. */
export function isFinest({ clock }: Instance): boolean {
  return !clock.fits && clock.length <= 4 * clock.tolerance;
}

/** Rounding takes at most this many ticks off a row's work, lag, wait and changeover. */
const ROUNDED_PER_ROW = 4;

/** A relaxation for times that no tick fits. On the finest ticks, what is won by rounding is no gain. */
function relaxationAt(instance: Instance, level: number): [Instance, Windows] {
  const { problem, clock, operations } = instance;
  const isFine = isFinest(instance);
  const wider = instanceOf(problem, "relaxed", isFine ? { ...clock, tolerance: 0 } : clock);
  const margin = isFine ? ROUNDED_PER_ROW * (operations.length + 1) : 0;
  const windowStart = wider.windowStart.map((time) => time + margin);
  const windowEnd = wider.windowEnd.map((time) => time - margin);
  return [wider, windowsAt({ ...wider, windowStart, windowEnd }, justBelow(level))];
}

/**
 * Where the ticks fit the table, moving every start that lies inside a tick to the middle of that tick
 * keeps every rule. So it is enough to search half ticks, and to let the middle of a tick pass wherever
 * any of the tick does.
 */
function halvesAt(instance: Instance, level: number): [Instance, Windows] {
  const halves = split(instance, 2);
  const windows = windowsAt(halves, Infinity);
  const whole = windowsAt(instance, justBelow(level));
  for (const row of instance.operations) {
    const half = instance.isPinned[row] ? 0 : 1;
    windows.release[row] = Math.max(windows.release[row], 2 * whole.release[row] - half);
    windows.deadline[row] = Math.min(windows.deadline[row], 2 * whole.deadline[row] + half);
  }
  return [halves, windows];
}

/** Whether no plan at all, on ticks or between them, has a worst penalty below a level. */
export function* rulesOut(instance: Instance, level: number, meter: Meter): Steps<boolean> {
  const [wider, windows] = (instance.clock.fits ? halvesAt : relaxationAt)(instance, level);
  return (yield* new Encoding(wider, windows, meter).search()) === "refuted";
}

function hasHours({ ways }: Instance): boolean {
  return ways.some((own) => own.some((way) => way.calendar));
}

/** The most parts into which a tick can be cut and still be told from rounding. */
function mostParts(instance: Instance): number {
  const { clock, horizon } = instance;
  const shortest = Math.max(hasHours(instance) ? SHORTEST_IN_HOURS : 0, 1e3 * clock.tolerance);
  return Math.min(1e7, MOST_FINE_TICKS / 2 / horizon, clock.length / shortest);
}

/** The least number of parts in which all the values are whole; Infinity if there would be too many. */
function partsFor(instance: Instance, values: Iterable<number>): number {
  let parts = 1;
  for (const value of values) {
    const denominator = denominatorOf(Math.abs(value), 1e-13 * Math.max(1, Math.abs(value)), 1e5);
    if (denominator === Infinity) return Infinity;
    parts *= denominator / greatestDivisor(parts, denominator);
    if (parts > mostParts(instance)) return Infinity;
  }
  return parts;
}

function earlyRows({ operations, windowStart, release }: Instance): Int32Array {
  return operations.filter((row) => windowStart[row] > release[row]);
}

function isLinear({ problem, operations }: Instance): boolean {
  return operations.every((row) => !problem.earlyCurve[row] && !problem.lateCurve[row]);
}

/**
 * With linear penalties the least worst is set by an early row and a late one that share a whole
 * number of ticks in proportion to their weights, and every early row starts at that level.
 */
function partsForWorst(instance: Instance): number {
  const { earlyWeight, lateWeight } = instance.problem;
  const early = new Set(Array.from(earlyRows(instance), (row) => earlyWeight[row]));
  const late = new Set(Array.from(instance.operations, (row) => lateWeight[row]));
  function* shares(): Generator<number> {
    for (const weight of early) {
      for (const one of early) {
        yield one / weight;
        for (const other of late) yield (one * other) / (one + other) / weight;
      }
      for (const other of late) yield other / weight;
    }
  }
  const parts = isLinear(instance) ? partsFor(instance, shares()) : Infinity;
  if (parts < Infinity && !gainsFromPauses(instance)) return parts;
  // No number of parts is known to be enough, so take many, down to a second.
  const { second } = instance.problem;
  const most = Math.min(mostParts(instance), instance.clock.length / second);
  const some = parts <= most ? parts : 1;
  return some * (ROUND_NUMBERS.find((more) => some * more <= most * (1 + 1e-9)) ?? 2);
}

/** Instances on ever finer ticks, each of which may hold a better plan than the one before. */
export function* refinements(instance: Instance): Generator<Instance> {
  const { problem } = instance;
  if (!instance.clock.fits) {
    const fine = largestClock(problem, true);
    const clock = fine.fits ? fine : finestClock(problem);
    if (!clock) return;
    yield (instance = instanceOf(problem, "safe", clock));
    if (!clock.fits) return;
  }
  const parts = isExact(instance) ? 1 : partsForWorst(instance);
  if (parts > 1) yield split(instance, parts);
}

/**
 * An instance whose least total within a worst penalty is the least of all plans; undefined if none is
 * known. Once ways and orders are chosen, linear penalties make a network problem, which has a best
 * solution on any ticks that fit its limits and the corners of its costs.
 */
export function exactForTotal(instance: Instance, worst: number): Instance | undefined {
  if (isExact(instance)) return instance;
  const { problem, clock, ways, windowStart, windowEnd } = instance;
  if (!clock.fits || hasHours(instance) || !hasEarliness(instance) || !isLinear(instance))
    return undefined;
  const allowed = (worst * problem.penaltyUnit) / clock.length;
  const corners: number[] = [];
  for (const row of instance.operations) {
    if (instance.isPinned[row]) continue;
    const [early, late] = [problem.earlyWeight[row], problem.lateWeight[row]];
    const [paysEarly, paysLate] = [
      windowStart[row] > instance.release[row],
      windowEnd[row] < instance.horizon,
    ];
    if (paysEarly) corners.push(allowed / early);
    if (paysLate) corners.push(windowEnd[row] + allowed / late);
    for (const { duration } of paysEarly && paysLate ? ways[row] : []) {
      const overrun = windowStart[row] + duration - windowEnd[row];
      if (overrun > 0) corners.push((overrun * late) / (early + late));
    }
  }
  const parts = partsFor(instance, corners);
  if (parts === Infinity) return undefined;
  return parts === 1 ? instance : split(instance, parts);
}
