/**
 * The constraints that the solver is given. Every statement is a bound, `variable ≥ value`, and a
 * variable's negative is `variable ^ 1`, so that one array holds lower and upper bounds alike. A
 * Boolean is a variable of ±½: then `b ≥ ½` and its negation `b ^ 1 ≥ ½` need no value of their own.
 * After Bit-Monnot, "Enhancing hybrid CP-SAT search for disjunctive scheduling" (2023).
 */
export const YES = 0.5;

/** The Boolean that always holds, and the one that never does. */
export const ALWAYS = 0;
export const NEVER = 1;

/** A variable plus a constant. */
export interface Time {
  readonly variable: number;
  readonly offset: number;
}

/** A function that never falls, such as the finish of work that pauses. */
export interface Delay {
  after(time: number): number;
  /** The last time whose `after` is no later than this one. */
  before(time: number): number;
}

/** While `guard` holds, to ≥ from + weight; with a delay, to ≥ delay.after(from), which is no less. */
export interface Edge {
  readonly guard: number;
  readonly from: number;
  readonly to: number;
  readonly weight: number;
  readonly delay: Delay | undefined;
}

export class Formula {
  /** Lower bounds, by variable. */
  readonly bounds: number[] = [YES, -YES];
  /** The Booleans that the search decides. */
  readonly decided: number[] = [];
  readonly edges: Edge[] = [];
  /** Of Booleans, at least one of which holds. */
  readonly clauses: number[][] = [];

  integer(low: number, high: number): number {
    return this.bounds.push(low, -high) - 2;
  }

  /** A Boolean that is false unless something makes it true. */
  implied(): number {
    return this.integer(-YES, YES);
  }

  boolean(): number {
    const variable = this.implied();
    this.decided.push(variable);
    return variable;
  }

  require(...booleans: number[]): void {
    if (!booleans.includes(ALWAYS)) this.clauses.push(booleans.filter((one) => one !== NEVER));
  }

  /** While `guard` holds, `to` is at least `gap` after `from`. */
  order(guard: number, from: Time, to: Time, gap: number, delay?: Delay): void {
    if (guard === NEVER || (gap === -Infinity && !delay)) return;
    this.edges.push({
      guard,
      from: from.variable,
      to: to.variable,
      weight: from.offset + gap - to.offset,
      delay: delay && {
        after: (time) => delay.after(time + from.offset) - to.offset,
        before: (time) => delay.before(time + to.offset) - from.offset,
      },
    });
  }
}
