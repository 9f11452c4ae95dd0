/** A quantity at one value of a parameter, and how fast it changes with it. */
export interface Line {
  readonly at: number;
  readonly slope: number;
}

export const constant = (at: number): Line => ({ at, slope: 0 });

export function plus(one: Line, other: Line, times = 1): Line {
  return { at: one.at + times * other.at, slope: one.slope + times * other.slope };
}

export function scaled({ at, slope }: Line, factor: number): Line {
  return { at: at * factor, slope: slope * factor };
}

/**
 * Compares lines, either at the parameter's value or just above it, and notes how far the parameter
 * can rise before any answer changes (Megiddo's parametric search, 1983).
 */
export class Comparer {
  /** How far every answer so far holds. */
  holdsFor = Infinity;

  constructor(
    private readonly tolerance: number,
    private readonly isJustAbove: boolean,
  ) {}

  exceeds(one: Line, other: Line): boolean {
    const [gap, rate] = [one.at - other.at, one.slope - other.slope];
    if (!Number.isFinite(gap)) return gap > 0;
    if (Math.abs(gap) <= this.tolerance * (Math.abs(rate) || 1))
      return this.isJustAbove && rate > 0;
    if (gap * rate < 0) this.holdsFor = Math.min(this.holdsFor, -gap / rate);
    return gap > 0;
  }

  max(one: Line, other: Line): Line {
    return this.exceeds(other, one) ? other : one;
  }

  min(one: Line, other: Line): Line {
    return this.exceeds(one, other) ? other : one;
  }

  /** The last multiple of a step at or before a line; the line itself if the step is 0. */
  roundDown(line: Line, step: number): Line {
    if (step === 0 || !Number.isFinite(line.at)) return line;
    const nearest = Math.round(line.at / step) * step;
    const floor = this.exceeds(constant(nearest), line) ? nearest - step : nearest;
    this.exceeds(line, constant(line.slope > 0 ? floor + step : floor));
    return constant(floor);
  }

  roundUp(line: Line, step: number): Line {
    return scaled(this.roundDown(scaled(line, -1), step), -1);
  }
}
