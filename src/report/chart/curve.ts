import type { RelaxCurve, Span } from "../review";

export interface CurvePoint {
  readonly value: number;
  readonly worstPenalty: number;
}

/** What is drawn of the worst penalty against a limit. */
export interface CurveShape {
  readonly values: Span;
  readonly penalties: Span;
  /** Lines through the points, broken where no plan exists. */
  readonly lines: CurvePoint[][];
  /** The smallest move that buys the most. Undefined if no point has a plan. */
  readonly best?: CurvePoint;
}

export function curveShape({ points, current }: RelaxCurve, worstPenalty: number): CurveShape {
  const lines: CurvePoint[][] = [[]];
  for (const point of points) {
    if (point.worstPenalty === null) lines.push([]);
    else lines.at(-1)!.push({ value: point.value, worstPenalty: point.worstPenalty });
  }
  const planned = lines.flat();
  const values = [current, ...points.map(({ value }) => value)];
  const move = ({ value }: CurvePoint): number => Math.abs(value - current);
  const least = Math.min(...planned.map((one) => one.worstPenalty));
  const [best] = planned
    .filter((one) => one.worstPenalty <= least * (1 + 1e-9))
    .sort((one, other) => move(one) - move(other));
  return {
    values: { from: Math.min(...values), to: Math.max(...values) },
    penalties: { from: 0, to: Math.max(worstPenalty, ...planned.map((one) => one.worstPenalty)) },
    lines: lines.filter((line) => line.length > 0),
    best,
  };
}
