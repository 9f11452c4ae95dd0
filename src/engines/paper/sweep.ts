import { planOf, precisionOf, tidy, withFacts, type Problem } from "../../model";
import { findBottlenecks } from "./bottlenecks";
import { solveMinmax } from "./minmax";
import { MovingOptimum, type Cost, type Parameter } from "./moving-optimum";
import { Comparer } from "./parametric";
import { startRangesOf } from "./start-ranges";

/** The optimum at one value. It is Infinity where no plan exists, and `setBy` is a row or -1. */
export interface Point {
  readonly value: number;
  readonly optimum: number;
  readonly setBy: number;
}

/** Machines and links looked at before an exact sweep gives way to samples. */
const MOST_WORK = 5e6;

export function withValue(problem: Problem, { field, row }: Parameter, value: number): Problem {
  const column = problem[field].slice();
  column[row] = value;
  return { ...problem, [field]: column };
}

/** Solves afresh. */
export function pointAt(problem: Problem, parameter: Parameter, value: number): Point {
  const ranges = startRangesOf(withFacts(withValue(problem, parameter, value)));
  const minmax = solveMinmax(ranges);
  if (!minmax) return { value, optimum: Infinity, setBy: -1 };
  const plan = planOf(ranges, minmax.start);
  const [proof] = findBottlenecks(ranges, minmax.chosenLink, plan).proofs;
  return { value, optimum: plan.worstPenalty, setBy: proof?.row ?? proof?.machine ?? -1 };
}

/**
 * The optimum as a parameter rises: both ends, and each point at which it bends or jumps. Undefined
 * where penalties are curved, or there are too many such points.
 */
export function exactSweep(
  problem: Problem,
  parameter: Parameter,
  from: number,
  to: number,
  mostWork = MOST_WORK,
): Point[] | undefined {
  if (problem.earlyCurve.length + problem.lateCurve.length > 0) return undefined;
  const [precision] = [from, to]
    .map((end) =>
      precisionOf(
        withValue(problem, parameter, end),
        problem.duration.map(() => end),
      ),
    )
    .sort((one, other) => other.tolerance - one.tolerance);
  const tolerance = 4 * precision.tolerance;
  const optimum = new MovingOptimum(problem, parameter, precision.step);
  const isSame = (one: Cost, other: Cost): boolean =>
    one.at === other.at ||
    Math.abs(one.at - other.at) <=
      4 * tolerance * (1 / problem.penaltyUnit + Math.abs(one.slope) + Math.abs(other.slope));

  const points: Point[] = [];
  let before: Cost | undefined;
  for (let [value, work] = [from, 0]; work < mostWork; work += 20 + optimum.size) {
    const ahead = new Comparer(tolerance, true);
    const here = optimum.at(value, new Comparer(tolerance, false));
    const after = value < to ? optimum.at(value, ahead) : undefined;
    const costs = [here];
    if (before && !isSame(before, here)) costs.unshift(before);
    if (after && !isSame(here, after)) costs.push(after);
    const bends =
      !before ||
      !after ||
      (here.at < Infinity && Math.abs(before.slope - after.slope) > 1e-9 * Math.abs(after.slope));
    if (bends || costs.length > 1) {
      for (const { at, by } of costs) {
        const optimum =
          Math.abs(at) <= (4 * tolerance) / problem.penaltyUnit ? 0 : Number(at.toPrecision(12));
        points.push({ value, optimum, setBy: optimum > 0 && optimum < Infinity ? by : -1 });
      }
    }
    if (!after) return points;
    const next =
      value + ahead.holdsFor >= to - tolerance ? to : tidy(precision, value + ahead.holdsFor);
    before = { ...after, at: after.at + after.slope * (next - value) };
    value = next;
  }
  return undefined;
}

/** Evenly spaced values, both ends included. */
export function samplesOf(from: number, to: number, gaps: number): number[] {
  if (from === to) return [from];
  return Array.from({ length: gaps + 1 }, (_, at) =>
    at === gaps ? to : Number((from + ((to - from) * at) / gaps).toPrecision(14)),
  );
}
