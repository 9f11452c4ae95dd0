import { exactSweep, pointAt, samplesOf, type Parameter, type Point } from "../../engines";
import { valueOf, type Limit } from "../../model";
import { HEADERS } from "../../read";
import type { Narrator } from "../narrator";
import type { SweepPoint } from "../result";
import type { RelaxCurve } from "../review";

/** Advice comes with every explanation, so its sweep must take no time to speak of. */
const MOST_WORK = 1e5;
const MOST_LINKS = 20_000;
const MOST_SAMPLED_LINKS = 5000;
const SAMPLES = 28;

/** What easing one limit can do at best, and the least move that does it. */
export interface Gain {
  readonly to: number;
  readonly optimum: number;
  readonly curve: RelaxCurve;
}

export function sweepPoint(
  say: Pick<Narrator, "table">,
  { optimum, setBy }: Point,
  value: number,
): SweepPoint {
  return {
    value,
    worstPenalty: optimum < Infinity ? optimum : null,
    setBy: say.table.names[setBy] ?? null,
  };
}

/** Moves a limit by up to `reach`, which is signed, and a little beyond and the other way for the curve. */
export function gainOf(say: Narrator, limit: Limit, reach: number): Gain | undefined {
  const { written } = say;
  const current = valueOf(written, limit);
  const cell = say.cell(limit);
  const size = written.rowCount + written.links.lag.length;
  if (size > MOST_LINKS || !cell || !Number.isFinite(current + reach) || reach === 0)
    return undefined;
  const parameter = limit as Parameter;
  const [from, to] = [current - reach / 4, current + 1.5 * reach].sort((one, other) => one - other);
  const exact = exactSweep(written, parameter, from, to, MOST_WORK);
  if (!exact && size > MOST_SAMPLED_LINKS) return undefined;
  const points =
    exact ?? samplesOf(from, to, SAMPLES).map((value) => pointAt(written, parameter, value));

  const moved = points.filter(({ value }) => (value - current) * reach > 0);
  if (reach < 0) moved.reverse();
  const best = moved.reduce((least, point) =>
    point.optimum < least.optimum * (1 - 1e-9) ? point : least,
  );
  const curve = {
    row: limit.row,
    header: HEADERS[parameter.field],
    cell,
    current: say.value(current) as number,
    points: points.map((point) => sweepPoint(say, point, say.value(point.value) as number)),
    isExact: exact !== undefined,
  };
  return { to: best.value, optimum: best.optimum, curve };
}
