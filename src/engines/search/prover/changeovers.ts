import { afterWork, beforeWork, type Calendar } from "../../../model";
import { changeoverBetween, type Instance } from "../instance";
import { YES, type Formula } from "./formula";
import { variablesOf, type Task } from "./task";
import type { Propagator, Trail } from "./trail";

/** While `guard` holds, that much of a calendar's working time passes between two tasks. */
export function separate(
  formula: Formula,
  guard: number,
  from: Task,
  to: Task,
  gap: number,
  calendar?: Calendar,
): void {
  const delay = calendar && {
    after: (time: number) => afterWork(calendar, time, gap),
    before: (time: number) => Math.floor(beforeWork(calendar, time, gap - 0.5)),
  };
  formula.order(guard, from.finish, to.start, gap, gap > 0 ? delay : undefined);
}

/**
 * By pair of tasks, the least working time between them in that order, whatever runs in between. It is
 * less than their changeover where a detour through other work is quicker (Floyd and Warshall).
 */
export function leastGaps(
  instance: Instance,
  resource: number,
  tasks: readonly Task[],
): (from: number, to: number) => number {
  const kinds = new Map<number, number>();
  const samples: Task[] = [];
  const kindOf = tasks.map((task) => {
    const key = 2 * instance.problem.family[task.row] + +task.hasStarted;
    const kind = kinds.get(key) ?? kinds.size;
    kinds.set(key, kind);
    if (!samples[kind] || task.duration < samples[kind].duration) samples[kind] = task;
    return kind;
  });
  const gaps = samples.map((from) =>
    Float64Array.from(samples, (to) => changeoverBetween(instance, resource, from.row, to.row)),
  );
  samples.forEach(({ duration, hasStarted }, via) => {
    for (const from of gaps) {
      const toVia = from[via] + (hasStarted ? 0 : duration);
      for (let to = 0; to < from.length; to++) from[to] = Math.min(from[to], toVia + gaps[via][to]);
    }
  });
  return (from, to) => gaps[kindOf[from]][kindOf[to]];
}

/** Two tasks whose changeover is longer than their least gap, and the Boolean that imposes it. */
export interface Detour {
  readonly from: number;
  readonly to: number;
  readonly isDirect: number;
}

/** Imposes a full changeover once nothing can come between two tasks. */
export class Neighbours implements Propagator {
  readonly watched: number[];
  /** By detour, the task that last could come between. */
  private readonly witness: Int32Array;

  /** `before[i][j]` says that both tasks are present and that i runs first; none for two facts. */
  constructor(
    private readonly tasks: readonly Task[],
    private readonly before: readonly (readonly number[])[],
    private readonly detours: readonly Detour[],
  ) {
    const facts = tasks.filter((task) => task.hasStarted);
    this.watched = [
      ...before.flat(),
      ...tasks.map((task) => task.isPresent ^ 1),
      ...variablesOf(facts),
    ];
    this.witness = new Int32Array(detours.length);
  }

  /** Whether a task cannot come between the two; if `states`, adds why to the present reason. */
  private isOutside(trail: Trail, at: number, { from, to }: Detour, states: boolean): boolean {
    if (at === from || at === to) return true;
    const { tasks, before } = this;
    const { low } = trail;
    const task = tasks[at];
    const holds = (boolean: number): boolean => {
      if (states && low[boolean] > 0) trail.because(boolean, YES);
      return low[boolean] > 0;
    };
    if (holds(task.isPresent ^ 1) || holds(before[at][from]) || holds(before[to][at])) return true;
    if (!task.hasStarted) return false;

    // Of facts that overlap, the first to start and the last to finish count; rows settle ties.
    const startsAfter = (one: Task, other: Task): boolean =>
      (low[one.start.variable] - low[other.start.variable] || one.row - other.row) > 0;
    if (tasks[to].hasStarted) return startsAfter(task, tasks[to]);
    if (!tasks[from].hasStarted) return false;
    const { finish } = tasks[from];
    const latest = finish.offset + low[finish.variable] - +startsAfter(task, tasks[from]);
    if (task.finish.offset + trail.high(task.finish.variable) > latest) return false;
    if (states) {
      trail.because(finish.variable, low[finish.variable]);
      trail.because(task.finish.variable ^ 1, task.finish.offset - latest);
    }
    return true;
  }

  propagate(trail: Trail): boolean {
    const { tasks, detours, witness } = this;
    trail.work += 2 * detours.length;
    for (let number = 0; number < detours.length; number++) {
      const detour = detours[number];
      const isOrdered = this.before[detour.from][detour.to];
      if (trail.low[isOrdered] < 0 || trail.low[detour.isDirect] > 0) continue;
      let outside = 0;
      while (outside < tasks.length && this.isOutside(trail, witness[number], detour, false)) {
        witness[number] = (witness[number] + 1) % tasks.length;
        outside++;
      }
      trail.work += 4 + 4 * outside;
      if (outside < tasks.length) continue;
      const reason = trail.beginReason();
      trail.because(isOrdered, YES);
      for (let at = 0; at < tasks.length; at++) this.isOutside(trail, at, detour, true);
      if (!trail.conclude(detour.isDirect, YES, reason)) return false;
    }
    return true;
  }
}
