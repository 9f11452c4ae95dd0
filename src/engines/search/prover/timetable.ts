import { YES } from "./formula";
import { variablesOf, type Task } from "./task";
import type { Propagator, Trail } from "./trail";

/**
 * Keeps work off the times at which the compulsory parts of other work leave too little of a resource
 * (Schutt, Feydy, Stuckey and Wallace, "Explaining the cumulative propagator", 2011). Work that has
 * started is never moved or blamed, so it may overload the resource by itself.
 */
export class Timetable implements Propagator {
  readonly watched: number[];
  private readonly tasks: Task[];
  private readonly capacity: number;
  /** By task, its compulsory part, which is empty unless it is present. */
  private readonly partFrom: Float64Array;
  private readonly partTo: Float64Array;
  /** Twice a task for the start of its part, and one more for the end; in order of time. */
  private readonly events: Int32Array;
  private readonly eventTime: Float64Array;
  /** The stretches of the profile that are too high for some task. */
  private readonly from: Float64Array;
  private readonly to: Float64Array;
  private readonly height: Float64Array;
  private stretches = 0;

  constructor(tasks: readonly Task[], capacity: number) {
    this.tasks = [...tasks].sort((one, other) => other.amount - one.amount);
    this.capacity = capacity * (1 + 1e-9);
    this.watched = variablesOf(tasks);
    const column = (): Float64Array => new Float64Array(2 * tasks.length);
    [this.partFrom, this.partTo, this.eventTime] = [column(), column(), column()];
    [this.from, this.to, this.height] = [column(), column(), column()];
    this.events = Int32Array.from(this.eventTime.keys());
  }

  /** Returns the profile's greatest height. */
  private buildProfile(trail: Trail): number {
    const { tasks, events, eventTime, partFrom, partTo } = this;
    const { low } = trail;
    for (let at = 0; at < tasks.length; at++) {
      const { start, finish, isPresent } = tasks[at];
      const from = (eventTime[2 * at] = start.offset - low[start.variable ^ 1]);
      const to = (eventTime[2 * at + 1] = finish.offset + low[finish.variable]);
      partFrom[at] = from;
      partTo[at] = low[isPresent] > 0 ? to : from;
    }
    // The order changes little from one call to the next, which suits an insertion sort.
    let moves = 0;
    for (let at = 1; at < events.length; at++) {
      const event = events[at];
      let place = at;
      for (; place > 0 && eventTime[events[place - 1]] > eventTime[event]; place--) {
        events[place] = events[place - 1];
      }
      events[place] = event;
      moves += at - place;
    }
    trail.work += 6 * tasks.length + (moves >> 1);
    const harmless = this.capacity - tasks[0].amount;
    let [height, highest, since, stretches] = [0, 0, 0, 0];
    for (let at = 0; at < events.length; at++) {
      const event = events[at];
      if (partFrom[event >> 1] >= partTo[event >> 1]) continue;
      if (height > harmless && eventTime[event] > since) {
        this.from[stretches] = since;
        this.to[stretches] = eventTime[event];
        this.height[stretches++] = height;
        if (height > highest) highest = height;
      }
      since = eventTime[event];
      height += event & 1 ? -tasks[event >> 1].amount : tasks[event >> 1].amount;
    }
    this.stretches = stretches;
    return highest;
  }

  propagate(trail: Trail): boolean {
    const { tasks, from, to, height, partFrom, partTo } = this;
    const { low } = trail;
    const highest = this.buildProfile(trail);
    for (let at = 0; at < tasks.length && highest + tasks[at].amount > this.capacity; at++) {
      const { start, finish, isPresent, amount, hasStarted } = tasks[at];
      if (hasStarted || low[isPresent ^ 1] > 0) continue;
      const room = this.capacity - amount;
      const firstStart = start.offset + low[start.variable];
      const lastFinish = finish.offset - low[finish.variable ^ 1];
      let stretch = 0;
      while (stretch < this.stretches && to[stretch] <= firstStart) stretch++;
      trail.work += 2 + (stretch >> 1);
      for (; stretch < this.stretches && from[stretch] < lastFinish; stretch++) {
        trail.work++;
        const isOwn = partFrom[at] <= from[stretch] && to[stretch] <= partTo[at];
        if (height[stretch] - (isOwn ? amount : 0) <= room) continue;
        if (!this.keepOff(trail, at, from[stretch], to[stretch])) return false;
      }
    }
    return true;
  }

  /** Moves a task off a stretch in which it has no room. */
  private keepOff(trail: Trail, at: number, from: number, to: number): boolean {
    const { start, finish, isPresent } = this.tasks[at];
    const { low } = trail;
    const firstFinish = finish.offset + low[finish.variable];
    const lastStart = start.offset - low[start.variable ^ 1];
    const [endsAfter, startsBefore] = [firstFinish > from, lastStart < to];
    if (endsAfter && startsBefore) {
      const [one, other] = [Math.max(from, lastStart), Math.min(to, firstFinish) - 1];
      const middle = Math.floor((one + other) / 2);
      const [first, last] = one <= other ? [middle, middle] : [other, one];
      const reason = this.explain(trail, at, first, last + 1);
      trail.because(finish.variable, first + 1 - finish.offset);
      trail.because(start.variable ^ 1, start.offset - last);
      return trail.conclude(isPresent ^ 1, YES, reason);
    }
    if (low[isPresent] < 0) return true;
    if (endsAfter && start.offset + low[start.variable] < to) {
      const first = Math.min(to, firstFinish) - 1;
      const reason = this.explain(trail, at, first, to);
      trail.because(isPresent, YES);
      trail.because(finish.variable, first + 1 - finish.offset);
      return trail.conclude(start.variable, to - start.offset, reason);
    }
    if (startsBefore && finish.offset - low[finish.variable ^ 1] > from) {
      const last = Math.max(from, lastStart);
      const reason = this.explain(trail, at, from, last + 1);
      trail.because(isPresent, YES);
      trail.because(start.variable ^ 1, start.offset - last);
      return trail.conclude(finish.variable ^ 1, finish.offset - from, reason);
    }
    return true;
  }

  /** Begins a reason with enough other tasks, the largest first, to fill a stretch. */
  private explain(trail: Trail, moved: number, from: number, to: number): number {
    const { tasks, partFrom, partTo } = this;
    const reason = trail.beginReason();
    let room = this.capacity - tasks[moved].amount;
    for (let at = 0; at < tasks.length && room >= 0; at++) {
      if (at === moved || partFrom[at] > from || partTo[at] < to) continue;
      const { start, finish, isPresent, amount } = tasks[at];
      room -= amount;
      trail.because(isPresent, YES);
      trail.because(start.variable ^ 1, start.offset - from);
      trail.because(finish.variable, to - finish.offset);
    }
    trail.work += tasks.length;
    return reason;
  }
}
