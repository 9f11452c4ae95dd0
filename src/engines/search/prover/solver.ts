import { Activity } from "./activity";
import { Clauses } from "./clauses";
import { Differences } from "./differences";
import { ALWAYS, YES, type Formula } from "./formula";
import { Learning } from "./learning";
import { Bounds, DECISION, Trail, type Propagator } from "./trail";

/** `refuted`: nothing is left under the assumption. `paused`: the work ran out. */
export type Outcome = "found" | "refuted" | "paused";

const FIRST_REDUCTION = 2000;
const REDUCTION_GROWTH = 200;
const RESTART_CONFLICTS = 200;
const WORK_TO_SETTLE = 5e6;

/** 1, 1, 2, 1, 1, 2, 4, … (Luby, Sinclair and Zuckerman, 1993). */
function luby(index: number): number {
  for (;;) {
    const size = 2 ** (32 - Math.clz32(index)) - 1;
    if (index === size) return (size + 1) / 2;
    index -= size >> 1;
  }
}

/** Conflict-driven search over a formula. Constraints may be added between searches, never removed. */
export class Solver {
  readonly trail: Trail;
  /** By pair of variables, the value to try first. NaN stands for a Boolean's last, and an integer's least. */
  readonly guide: Float64Array;
  conflicts = 0;
  /** Whether there is no solution at all, whatever is assumed. */
  isRefuted = false;

  private readonly clauses: Clauses;
  private readonly differences: Differences;
  private readonly learning: Learning;
  private readonly activity: Activity;
  private readonly propagators: Propagator[] = [];
  private readonly isWoken: boolean[] = [];
  private readonly wakes: (number[] | undefined)[];
  /** The integers that a solution must fix. The rest take their lower bounds. */
  private readonly integers = new Set<number>();
  /** By pair, a Boolean's last value. */
  private readonly saved: Float64Array;
  private propagated = 0;
  private restarts = 0;
  private nextRestart = RESTART_CONFLICTS;
  private clauseLimit = FIRST_REDUCTION;

  constructor(formula: Formula) {
    const trail = (this.trail = new Trail(formula.bounds));
    const count = trail.low.length;
    this.guide = new Float64Array(count >> 1).fill(NaN);
    this.saved = new Float64Array(count >> 1);
    this.wakes = new Array<number[] | undefined>(count).fill(undefined);
    this.clauses = new Clauses(trail);
    this.differences = new Differences(trail, formula.edges);
    this.activity = new Activity(trail, formula.decided);
    this.learning = new Learning(trail, this.clauses, this.differences, this.activity);
    for (let variable = 0; variable < count; variable += 2) {
      if (!(trail.low[variable] <= trail.high(variable))) this.isRefuted = true;
    }
    for (const booleans of formula.clauses) this.require(booleans.map((one) => [one, YES]));
    for (let variable = 0; variable < count && !this.isRefuted; variable++) {
      this.isRefuted = !this.differences.propagate(variable);
    }
    trail.work += 40 * (count + formula.edges.length + formula.clauses.length);
  }

  /** Propagators run in the order in which they were added, so the cheap ones come first. */
  addPropagator(propagator: Propagator): void {
    const number = this.propagators.push(propagator) - 1;
    this.isWoken.push(true);
    for (const variable of new Set(propagator.watched)) (this.wakes[variable] ??= []).push(number);
  }

  /** Runs every propagator again, as after a change to one of their limits. */
  wakeAll(): void {
    this.backTo(0);
    this.isWoken.fill(true);
  }

  /** Sets the value that a Boolean takes first, until a conflict teaches otherwise. */
  prefer(boolean: number, holds: boolean): void {
    this.saved[boolean >> 1] = holds ? YES : -YES;
  }

  decideAlso(variable: number): void {
    this.activity.includeInteger(variable);
    this.integers.add(variable);
  }

  /** At least one of these bounds, each on another variable, must hold from now on. */
  require(bounds: readonly (readonly [variable: number, value: number])[]): void {
    this.backTo(0);
    const { trail } = this;
    const open = this.learning.clause;
    open.size = 0;
    for (const [variable, value] of bounds) {
      if (trail.low[variable] >= value) return;
      if (value <= trail.high(variable)) open.push(variable, value);
    }
    if (open.size === 0) this.isRefuted = true;
    else this.assert(open, 0, false);
  }

  private assert(clause: Bounds, span: number, isUnit: boolean): void {
    const reason = clause.size > 1 ? this.clauses.add(clause, span) : DECISION;
    if (isUnit || clause.size === 1) this.trail.set(clause.variable[0], clause.value[0], reason);
  }

  private backTo(level: number): void {
    const { trail, activity, saved } = this;
    if (level >= trail.level) return;
    const size = trail.sizeAtLevel(level);
    for (let entry = size; entry < trail.size; entry++) {
      const variable = trail.variable[entry];
      if (trail.value[entry] === YES) saved[variable >> 1] = variable & 1 ? -YES : YES;
    }
    trail.work += 3 * (trail.size - size);
    trail.backTo(level);
    activity.backTo(level);
    this.propagated = Math.min(this.propagated, size);
  }

  /** False on a conflict. It breaks off once the work reaches `until`, and can be taken up again. */
  private propagate(until: number): boolean {
    const { trail, clauses, differences, isWoken, wakes } = this;
    for (;;) {
      while (this.propagated < trail.size) {
        if (trail.work >= until) return true;
        const entry = this.propagated++;
        const variable = trail.variable[entry];
        trail.work += 4;
        if (!clauses.propagate(variable, trail.oldValue[entry], trail.value[entry])) return false;
        if (trail.latest[variable] !== entry) continue;
        if (!differences.propagate(variable)) return false;
        const woken = wakes[variable];
        if (woken) for (let at = 0; at < woken.length; at++) isWoken[woken[at]] = true;
      }
      const next = isWoken.indexOf(true);
      if (next < 0) return true;
      isWoken[next] = false;
      if (!this.propagators[next].propagate(trail)) return false;
    }
  }

  /** Propagates what holds before any decision, for a while. False if that refutes the formula. */
  settle(): boolean {
    this.backTo(0);
    this.isRefuted ||= !this.propagate(this.trail.work + WORK_TO_SETTLE);
    return !this.isRefuted;
  }

  /** Makes a decision; false if none is left to make. */
  private decide(): boolean {
    const { trail, activity } = this;
    const question = activity.next();
    trail.work += 20;
    if (question >= 0) {
      const [variable, value] = [activity.variable[question], activity.value[question]];
      const guide = this.guide[variable >> 1];
      const reaches = Number.isNaN(guide) ? this.saved[variable >> 1] > 0 : guide >= value;
      if (reaches) trail.decide(variable, value);
      else trail.decide(variable ^ 1, 1 - value);
      return true;
    }
    let first = -1;
    for (const variable of this.integers) {
      const low = trail.low[variable];
      if (low < trail.high(variable) && (first < 0 || low < trail.low[first])) first = variable;
    }
    trail.work += 2 * this.integers.size;
    if (first < 0) return false;
    const wanted = Math.min(this.guide[first >> 1], trail.high(first));
    if (wanted > trail.low[first]) trail.decide(first, wanted);
    else trail.decide(first ^ 1, -trail.low[first]);
    return true;
  }

  /** Searches until the trail's work reaches `until`. A solution is the trail's lower bounds. */
  search(until: number, assumption = ALWAYS): Outcome {
    const { trail, learning } = this;
    while (!this.isRefuted) {
      const isSound = this.propagate(until);
      if (isSound && this.propagated < trail.size) return "paused";
      this.differences.round++;
      if (!isSound) {
        this.conflicts++;
        if (!learning.analyse()) break;
        this.backTo(learning.backLevel);
        this.assert(learning.clause, learning.span, true);
        this.activity.decay();
        continue;
      }
      if (trail.level === 0) this.tidy();
      if (trail.low[assumption ^ 1] > 0) return "refuted";
      if (trail.work >= until) return "paused";
      if (this.conflicts >= this.nextRestart) {
        this.nextRestart = this.conflicts + RESTART_CONFLICTS * luby(++this.restarts);
        this.backTo(0);
      } else if (trail.low[assumption] < 0) trail.decide(assumption, YES);
      else if (!this.decide()) return "found";
    }
    this.isRefuted = true;
    return "refuted";
  }

  private tidy(): void {
    this.trail.forget();
    this.propagated = 0;
    if (this.clauses.droppable < this.clauseLimit) return;
    this.clauses.reduce();
    this.clauseLimit += REDUCTION_GROWTH;
  }
}
