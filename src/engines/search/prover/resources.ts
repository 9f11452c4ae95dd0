import { toursOf } from "../bounds";
import { changeoverBetween, workOn, type Instance } from "../instance";
import { leastGaps, Neighbours, separate, type Detour } from "./changeovers";
import { ALWAYS, NEVER, type Formula } from "./formula";
import type { Operation } from "./operations";
import { Overload } from "./overload";
import type { Task } from "./task";
import { Timetable } from "./timetable";
import type { Propagator } from "./trail";

/** A Boolean that holds where both tasks are present and the one finishes before the other starts. */
export interface Order {
  readonly holds: number;
  readonly first: Task;
  readonly second: Task;
}

/** A Boolean that holds where any of the others does. */
export interface Either {
  readonly holds: number;
  readonly of: readonly number[];
}

/** Part of a schedule that is to stay in its order. */
export interface Kept {
  readonly isKept: Uint8Array;
  readonly start: Float64Array;
  readonly finish: Float64Array;
}

/** States that resources are not overloaded: by a Boolean for each pair that cannot overlap, and by propagators. */
export class Resources {
  readonly orders: Order[] = [];
  readonly eithers: Either[] = [];
  /** The starts that orders alone do not settle. */
  readonly starts: number[] = [];
  /** Those that a solution needs, and those that only prune. */
  readonly propagators: Propagator[] = [];
  readonly pruners: Propagator[] = [];
  /** Pairs of rows that are ordered whichever way they run. */
  private readonly ordered = new Set<number>();

  constructor(
    private readonly formula: Formula,
    private readonly instance: Instance,
    operations: readonly Operation[],
    private readonly kept?: Kept,
  ) {
    const tasksOn = instance.resources.map((): Task[] => []);
    for (const row of instance.operations) this.addTasks(row, operations[row], tasksOn);
    tasksOn.forEach((tasks, resource) => this.encode(resource, tasks));
  }

  /** One task for each resource and amount that some of the row's ways claim. */
  private addTasks(row: number, { start, finish, runs }: Operation, tasksOn: Task[][]): void {
    const ways = this.instance.ways[row];
    const claims = new Map<string, { resource: number; amount: number; by: number[] }>();
    ways.forEach(({ demands }, way) => {
      for (const { resource, amount } of demands) {
        const key = `${resource} ${amount}`;
        if (!claims.has(key)) claims.set(key, { resource, amount, by: [] });
        claims.get(key)?.by.push(way);
      }
    });
    for (const { resource, amount, by } of claims.values()) {
      tasksOn[resource].push({
        row,
        start,
        finish,
        amount,
        isPresent: by.length === ways.length ? ALWAYS : this.either(by.map((way) => runs[way])),
        duration: Math.min(...by.map((way) => workOn(this.instance, row, ways[way], resource))),
        hasStarted: this.instance.hasStarted[row] === 1,
      });
    }
  }

  private either(of: readonly number[]): number {
    if (of.length === 1) return of[0];
    const holds = this.formula.boolean();
    this.formula.require(holds ^ 1, ...of);
    for (const one of of) this.formula.require(one ^ 1, holds);
    this.eithers.push({ holds, of });
    return holds;
  }

  private encode(resource: number, tasks: readonly Task[]): void {
    const { capacity, calendar, changeovers } = this.instance.resources[resource];
    const exceeds = (amount: number): boolean => amount > capacity * (1 + 1e-9);
    if (!changeovers && !exceeds(tasks.reduce((sum, { amount }) => sum + amount, 0))) return;
    if (tasks.length > 3) {
      const rows = tasks.map(({ row }) => row);
      const tours = changeovers && !this.kept ? toursOf(this.instance, resource, rows) : undefined;
      this.pruners.push(new Overload(tasks, capacity, calendar, tours));
    }
    if (changeovers) return this.sequence(resource, tasks);

    const [least, second] = Float64Array.from(tasks, (task) => task.amount).sort();
    const isDisjunctive = exceeds(least + second);
    this.chain(tasks);
    tasks.forEach((one, at) => {
      for (let earlier = 0; earlier < at; earlier++) {
        const other = tasks[earlier];
        if (this.areKept(one, other)) continue;
        const isCertain = one.isPresent === ALWAYS && other.isPresent === ALWAYS;
        if (!exceeds(one.amount + other.amount) || !(isCertain || isDisjunctive)) continue;
        const pair = other.row * this.instance.rowCount + one.row;
        if (this.ordered.has(pair) || this.areApart(one, other) || this.areApart(other, one))
          continue;
        if (isCertain) this.ordered.add(pair);
        const [forward, backward] = this.order(other, one);
        separate(this.formula, forward, other, one, 0);
        separate(this.formula, backward, one, other, 0);
      }
    });
    if (isDisjunctive) return;
    this.propagators.push(new Timetable(tasks, capacity));
    for (const { start } of tasks) this.starts.push(start.variable);
  }

  private areKept(one: Task, other: Task): boolean {
    return this.kept?.isKept[one.row] === 1 && this.kept.isKept[other.row] === 1;
  }

  /** Kept tasks that did not overlap stay in order (a partial order schedule: Godard and others, 2005). */
  private chain(tasks: readonly Task[]): void {
    if (!this.kept) return;
    const { isKept, start, finish } = this.kept;
    const own = tasks
      .filter(({ row }) => isKept[row])
      .sort((one, other) => start[one.row] - start[other.row]);
    own.forEach((one, at) => {
      // What starts once a follower has finished follows through that one.
      let implied = Infinity;
      for (let next = at + 1; next < own.length && start[own[next].row] < implied; next++) {
        if (start[own[next].row] < finish[one.row]) continue;
        separate(this.formula, ALWAYS, one, own[next], 0);
        implied = Math.min(implied, finish[own[next].row]);
      }
    });
  }

  private areApart({ finish }: Task, { start }: Task): boolean {
    const { bounds } = this.formula;
    return finish.offset - bounds[finish.variable ^ 1] <= start.offset + bounds[start.variable];
  }

  /** The Booleans for each of two tasks to run first. */
  private order(one: Task, other: Task): [number, number] {
    const { formula } = this;
    if (one.row === other.row || (one.hasStarted && other.hasStarted)) return [NEVER, NEVER];
    if (this.kept && this.areKept(one, other)) {
      return this.kept.start[one.row] < this.kept.start[other.row]
        ? [ALWAYS, NEVER]
        : [NEVER, ALWAYS];
    }
    const forward = formula.boolean();
    this.orders.push({ holds: forward, first: one, second: other });
    if (one.isPresent === ALWAYS && other.isPresent === ALWAYS) return [forward, forward ^ 1];
    const backward = formula.boolean();
    this.orders.push({ holds: backward, first: other, second: one });
    const present = [...new Set([one.isPresent, other.isPresent])];
    formula.require(forward, backward, ...present.map((boolean) => boolean ^ 1));
    formula.require(forward ^ 1, backward ^ 1);
    for (const boolean of present) {
      formula.require(forward ^ 1, boolean);
      formula.require(backward ^ 1, boolean);
    }
    return [forward, backward];
  }

  /** A resource with changeovers, which runs one task at a time. */
  private sequence(resource: number, tasks: readonly Task[]): void {
    const { formula, instance } = this;
    const { calendar } = instance.resources[resource];
    const leastGap = leastGaps(instance, resource, tasks);
    const before = tasks.map(() => tasks.map(() => NEVER));
    const detours: Detour[] = [];
    const keepApart = (from: number, to: number): void => {
      if (before[from][to] === NEVER) return;
      separate(formula, before[from][to], tasks[from], tasks[to], leastGap(from, to), calendar);
      const changeover = changeoverBetween(instance, resource, tasks[from].row, tasks[to].row);
      if (changeover <= leastGap(from, to)) return;
      const isDirect = formula.implied();
      separate(formula, isDirect, tasks[from], tasks[to], changeover, calendar);
      detours.push({ from, to, isDirect });
    };
    for (let one = 0; one < tasks.length; one++) {
      for (let other = one + 1; other < tasks.length; other++) {
        [before[one][other], before[other][one]] = this.order(tasks[one], tasks[other]);
        keepApart(one, other);
        keepApart(other, one);
      }
    }
    if (detours.length > 0) this.propagators.push(new Neighbours(tasks, before, detours));
  }
}
