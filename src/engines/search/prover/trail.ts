import { NEVER, YES } from "./formula";

/** What set a bound. A reason is one of these plus four times the number of the thing. */
export const BY_CLAUSE = 0;
export const BY_EDGE = 1;
export const BY_BROKEN_EDGE = 2;
const BY_STATED = 3;
export const DECISION = -1;

export function grown<Numbers extends Int32Array | Float64Array | Uint8Array>(
  numbers: Numbers,
  length = 2 * numbers.length,
): Numbers {
  const larger = new (numbers.constructor as new (length: number) => Numbers)(length);
  larger.set(numbers);
  return larger;
}

/** A stack of bounds. */
export class Bounds {
  variable = new Int32Array(256);
  value = new Float64Array(256);
  size = 0;

  push(variable: number, value: number): void {
    if (this.size === this.variable.length) {
      this.variable = grown(this.variable);
      this.value = grown(this.value);
    }
    this.variable[this.size] = variable;
    this.value[this.size++] = value;
  }
}

/** The present bounds, and each change that led to them with its reason. */
export class Trail {
  readonly low: Float64Array;
  /** The bounds that hold before any decision. */
  readonly rootLow: Float64Array;
  /** By variable, its latest entry; -1 for none. */
  readonly latest: Int32Array;

  size = 0;
  variable = new Int32Array(1024);
  value = new Float64Array(1024);
  oldValue = new Float64Array(1024);
  oldEntry = new Int32Array(1024);
  reason = new Int32Array(1024);
  levelOf = new Int32Array(1024);
  /** For a broken edge, the bound of its source at the time. */
  detail = new Float64Array(1024);

  /** How many decisions stand. */
  level = 0;
  private readonly sizeAt: number[] = [];
  private readonly statedAt: number[] = [];
  /** Reasons that propagators spell out, each ended by a variable of -1. */
  readonly stated = new Bounds();

  /** The bound that could not be set. */
  readonly failure = { variable: 0, value: 0.5, reason: 0 };
  /** Counts the steps of every part of the solver. */
  work = 0;

  constructor(bounds: readonly number[]) {
    this.low = Float64Array.from(bounds);
    this.rootLow = this.low.slice();
    this.latest = new Int32Array(bounds.length).fill(-1);
  }

  high(variable: number): number {
    return -this.low[variable ^ 1];
  }

  /** False where that leaves the variable no value. */
  set(variable: number, value: number, reason: number): boolean {
    const { low } = this;
    if (value <= low[variable]) return true;
    if (value + low[variable ^ 1] > 0) {
      this.failure.variable = variable;
      this.failure.value = value;
      this.failure.reason = reason;
      return false;
    }
    if (this.size === this.variable.length) this.grow();
    const entry = this.size++;
    this.variable[entry] = variable;
    this.value[entry] = value;
    this.oldValue[entry] = low[variable];
    this.oldEntry[entry] = this.latest[variable];
    this.reason[entry] = reason;
    this.levelOf[entry] = this.level;
    this.latest[variable] = entry;
    low[variable] = value;
    if (this.level === 0) this.rootLow[variable] = value;
    return true;
  }

  /** Begins a reason, to be filled by `because` and used by `conclude` or `fail`. */
  beginReason(): number {
    return this.stated.size * 4 + BY_STATED;
  }

  because(variable: number, value: number): void {
    if (value > this.rootLow[variable]) this.stated.push(variable, value);
  }

  conclude(variable: number, value: number, reason: number): boolean {
    this.stated.push(-1, 0);
    return this.set(variable, value, reason);
  }

  fail(reason: number): boolean {
    return this.conclude(NEVER, YES, reason);
  }

  /** The first entry that gave a variable at least this value, which is above its root bound. */
  entryOf(variable: number, value: number): number {
    let entry = this.latest[variable];
    while (this.oldValue[entry] >= value) entry = this.oldEntry[entry];
    return entry;
  }

  decide(variable: number, value: number): void {
    this.sizeAt[this.level] = this.size;
    this.statedAt[this.level++] = this.stated.size;
    this.set(variable, value, DECISION);
  }

  /** How many entries are left after going back to a level. */
  sizeAtLevel(level: number): number {
    return level < this.level ? this.sizeAt[level] : this.size;
  }

  backTo(level: number): void {
    if (level >= this.level) return;
    const size = this.sizeAt[level];
    for (let entry = this.size - 1; entry >= size; entry--) {
      this.low[this.variable[entry]] = this.oldValue[entry];
      this.latest[this.variable[entry]] = this.oldEntry[entry];
    }
    this.size = size;
    this.stated.size = this.statedAt[level];
    this.level = level;
  }

  /** Before any decision, and once all is propagated, no entry is needed again. */
  forget(): void {
    for (let entry = 0; entry < this.size; entry++) this.latest[this.variable[entry]] = -1;
    this.size = this.stated.size = 0;
  }

  private grow(): void {
    this.variable = grown(this.variable);
    this.value = grown(this.value);
    this.oldValue = grown(this.oldValue);
    this.oldEntry = grown(this.oldEntry);
    this.reason = grown(this.reason);
    this.levelOf = grown(this.levelOf);
    this.detail = grown(this.detail);
  }
}

/** A rule over many variables, which states its own reasons. */
export interface Propagator {
  /** It runs after any of these has risen. */
  readonly watched: readonly number[];
  /** False on a conflict. */
  propagate(trail: Trail): boolean;
}
