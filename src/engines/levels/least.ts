/** The fraction with the smallest denominator from `low` to `high`, by continued fractions. */
function simplestBetween(low: number, high: number): number {
  let [top, bottom, lastTop, lastBottom] = [1, 0, 0, 1];
  for (let [from, to] = [low, high]; bottom < 1e12;) {
    const isLast = Math.ceil(from) <= to;
    const whole = isLast ? Math.ceil(from) : Math.floor(from);
    [top, bottom, lastTop, lastBottom] = [
      whole * top + lastTop,
      whole * bottom + lastBottom,
      top,
      bottom,
    ];
    if (isLast) break;
    [from, to] = [1 / (to - whole), 1 / (from - whole)];
  }
  const simplest = top / bottom;
  return simplest >= low && simplest <= high ? simplest : low + (high - low) / 2;
}

export interface Threshold {
  /** A value up to this one that is known to work; undefined if this one does not. */
  works(value: number): number | undefined;
  /** The same for a value that is smaller by more than rounding. */
  worksJustBelow(value: number): number | undefined;
}

/**
 * The least value that works, given that none below `low` does and that `high` does. It bisects on
 * the simplest fraction near the middle, so that it lands on 1.5 and not on 1.4999999.
 */
export function leastThatWorks(low: number, high: number, test: Threshold): number {
  let next = low;
  while (high > low) {
    const found = test.works(next);
    if (found === undefined) low = next;
    else high = found;
    const lower = high === Infinity ? high : high > low ? test.worksJustBelow(high) : undefined;
    if (lower === undefined) break;
    high = lower;
    const width = Math.min(high, Number.MAX_VALUE) - low;
    const isVast = width > 1e3 * (low + 1);
    next = isVast
      ? Math.ceil(Math.sqrt(width) * Math.sqrt(low + 1))
      : simplestBetween(low + width / 4, low + (3 * width) / 4);
    if (!(next > low && next < high)) break;
  }
  return high;
}
