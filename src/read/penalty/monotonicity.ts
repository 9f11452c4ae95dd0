import type { Formula, Term } from "../../model";

/** The least and the most that something can be. NaN where nothing is known. */
type Span = readonly [number, number];

/** A formula's values and slopes over a stretch of x. */
interface Bounds {
  readonly value: Span;
  readonly slope: Span;
}

const UNKNOWN: Span = [NaN, NaN];
const FLAT: Span = [0, 0];

/** How many stretches are looked into before a formula that cannot be proved is let through. */
const MOST_STRETCHES = 2000;
const FEWEST_STRETCHES = 32;

const hull = (...ends: number[]): Span => [Math.min(...ends), Math.max(...ends)];
const add = (a: Span, b: Span): Span => [a[0] + b[0], a[1] + b[1]];
const negate = (a: Span): Span => [-a[1], -a[0]];
/** An endless slope times no change is no change. */
const product = (a: number, b: number): number =>
  Number.isNaN(a * b) && !Number.isNaN(a + b) ? 0 : a * b;
const times = (a: Span, b: Span): Span =>
  hull(product(a[0], b[0]), product(a[0], b[1]), product(a[1], b[0]), product(a[1], b[1]));

function power([low, high]: Span, exponent: number): Span {
  const ends = hull(low ** exponent, high ** exponent);
  if (!(low < 0 && high >= 0) || exponent === 0) return ends;
  return exponent < 0 ? UNKNOWN : hull(...ends, 0);
}

function raised({ value, slope }: Bounds, exponent: number): Bounds {
  if (exponent < 0 && value[0] <= 0 && value[1] >= 0) return { value: UNKNOWN, slope: UNKNOWN };
  const rate = times([exponent, exponent], power(value, exponent - 1));
  return { value: power(value, exponent), slope: times(rate, slope) };
}

function multiplied(a: Bounds, b: Bounds): Bounds {
  return {
    value: times(a.value, b.value),
    slope: add(times(a.slope, b.value), times(a.value, b.slope)),
  };
}

function negated({ value, slope }: Bounds): Bounds {
  return { value: negate(value), slope: negate(slope) };
}

function larger(a: Bounds, b: Bounds): Bounds {
  const value: Span = [Math.max(a.value[0], b.value[0]), Math.max(a.value[1], b.value[1])];
  if (a.value[0] >= b.value[1]) return { value, slope: a.slope };
  return { value, slope: b.value[0] >= a.value[1] ? b.slope : hull(...a.slope, ...b.slope) };
}

function exponential(a: Bounds): Bounds {
  const value: Span = [Math.exp(a.value[0]), Math.exp(a.value[1])];
  return { value, slope: times(value, a.slope) };
}

function logarithm(a: Bounds): Bounds {
  const value: Span = a.value[0] > 0 ? [Math.log(a.value[0]), Math.log(a.value[1])] : UNKNOWN;
  return { value, slope: times(power(a.value, -1), a.slope) };
}

/** Interval arithmetic on a formula and its derivative together. */
function boundsOf(term: Term, x: Span): Bounds {
  if (typeof term === "number") return { value: [term, term], slope: FLAT };
  if (term === "x") return { value: x, slope: [1, 1] };
  const a = boundsOf(term.left, x);
  const b = boundsOf(term.right, x);
  switch (term.operator) {
    case "+":
    case "-": {
      const other = term.operator === "+" ? b : negated(b);
      return { value: add(a.value, other.value), slope: add(a.slope, other.slope) };
    }
    case "*":
      return multiplied(a, b);
    case "/":
      return multiplied(a, raised(b, -1));
    case "^":
      return typeof term.right === "number"
        ? raised(a, term.right)
        : exponential(multiplied(b, logarithm(a)));
    case "min":
      return negated(larger(negated(a), negated(b)));
    case "max":
      return larger(a, b);
    case "exp":
      return exponential(a);
    case "ln":
      return logarithm(a);
    case "sqrt":
      return raised(a, 0.5);
    case "abs": {
      const { value, slope } = larger(a, negated(a));
      return { value: [Math.max(0, value[0]), value[1]], slope };
    }
  }
}

/** Where a penalty goes wrong: it has no value at `to`, or is less there than at `from`. */
export interface Flaw {
  readonly from: number;
  readonly to: number;
}

/**
 * Looks for a fall or a hole between 0 and `reach`. A stretch whose slope is proved not negative is
 * done with and the others are halved, so a narrow dip is found where sampling would step over it.
 * `budget.left` is the work that all of a table's formulas may still take between them.
 */
export function findFlaw(
  term: Term,
  curve: Formula,
  reach: number,
  budget: { left: number },
): Flaw | undefined {
  const stretches: Span[] = [[0, reach]];
  const most = budget.left > 0 ? MOST_STRETCHES : FEWEST_STRETCHES;
  for (let next = 0; next < stretches.length && next < most; next++) {
    budget.left--;
    const [from, to] = stretches[next];
    const [before, after] = [curve(from), curve(to)];
    const tolerance = 1e-12 * Math.max(1, Math.min(before, after));
    if (!(after >= before - tolerance || after === Infinity)) return { from, to };
    const { value, slope } = boundsOf(term, [from, to]);
    if (slope[0] >= 0 && !Number.isNaN(value[0])) continue;
    // Penalties do their turning near 0, however far the table reaches.
    const middle = to > 16 * (from + 1) ? Math.sqrt((from + 1) * to) : (from + to) / 2;
    if (middle > from && middle < to) stretches.push([from, middle], [middle, to]);
  }
  return undefined;
}
