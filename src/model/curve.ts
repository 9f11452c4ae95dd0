export const OPERATIONS = {
  "+": (a: number, b: number): number => a + b,
  "-": (a: number, b: number): number => a - b,
  "*": (a: number, b: number): number => a * b,
  // Excel has no value for a division by zero, so neither is it an overflow here.
  "/": (a: number, b: number): number => (b === 0 ? NaN : a / b),
  "^": (a: number, b: number): number => (a === 0 && b <= 0 ? NaN : a ** b),
  min: Math.min,
  max: Math.max,
  exp: (a: number): number => Math.exp(a),
  ln: (a: number): number => (a > 0 ? Math.log(a) : NaN),
  sqrt: (a: number): number => Math.sqrt(a),
  abs: (a: number): number => Math.abs(a),
};

export type Operator = keyof typeof OPERATIONS;

/** A formula in x with its constants folded. Functions of one value have 0 on the right. */
export type Term =
  number | "x" | { readonly operator: Operator; readonly left: Term; readonly right: Term };

export type Formula = (x: number) => number;

/** The formula as closures. Its text is never run. */
export function compile(term: Term): Formula {
  if (typeof term === "number") return () => term;
  if (term === "x") return (x) => x;
  const operation = OPERATIONS[term.operator];
  const [left, right] = [compile(term.left), compile(term.right)];
  return (x) => operation(left(x), right(x));
}

/** What an amount early or late costs before its weight (ψ). It is 0 at 0 and never falls. */
export interface Curve {
  readonly term: Term;
  /** The amount up to which the term is known not to fall. */
  readonly reach: number;
}

const compiled = new WeakMap<Curve, Formula>();

/** Beyond its reach, as in a poor plan that is being scored, a curve is kept from falling. */
function formulaOf({ term, reach }: Curve): Formula {
  const formula = compile(term);
  const [atZero, atReach] = [formula(0), formula(reach)];
  return (amount) => {
    const value = formula(amount);
    return Math.max(0, (amount > reach && !(value > atReach) ? atReach : value) - atZero);
  };
}

export function curveAt(curve: Curve, amount: number): number {
  let formula = compiled.get(curve);
  if (!formula) compiled.set(curve, (formula = formulaOf(curve)));
  return amount > 0 ? formula(amount) : 0;
}
