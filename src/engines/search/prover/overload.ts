import { afterWork, type Calendar } from "../../../model";
import type { Tours } from "../bounds";
import { YES } from "./formula";
import { variablesOf, type Task } from "./task";
import type { Propagator, Trail } from "./trail";

/** The most calls to sit out after one that found nothing. */
const LONGEST_REST = 64;

/**
 * Overload checking: the work that must lie between two times has to fit there (Wolf and Schrader,
 * 2005). It settles at once what pairs of operations settle only by trying every order. Other rules
 * make it needless for validity, so it rests while it finds nothing.
 */
export class Overload implements Propagator {
  readonly watched: number[];
  /** In order of their last finish. */
  private readonly tasks: Task[];
  private readonly release: Float64Array;
  private readonly deadline: Float64Array;
  private rest = 0;
  private restLeft = 0;

  constructor(
    tasks: readonly Task[],
    private readonly capacity: number,
    private readonly calendar?: Calendar,
    private readonly tours?: Tours,
  ) {
    this.tasks = tasks.filter((task) => !task.hasStarted);
    this.watched = variablesOf(this.tasks);
    this.release = new Float64Array(this.tasks.length);
    this.deadline = new Float64Array(this.tasks.length);
  }

  private sort({ low }: Trail): void {
    const { tasks, release, deadline } = this;
    for (let at = 0; at < tasks.length; at++) {
      const task = tasks[at];
      const last = task.finish.offset - low[task.finish.variable ^ 1];
      let place = at;
      for (; place > 0 && deadline[place - 1] > last; place--) {
        tasks[place] = tasks[place - 1];
        deadline[place] = deadline[place - 1];
      }
      tasks[place] = task;
      deadline[place] = last;
    }
    for (let at = 0; at < tasks.length; at++) {
      const { start, isPresent } = tasks[at];
      release[at] = low[isPresent] > 0 ? start.offset + low[start.variable] : -Infinity;
    }
  }

  propagate(trail: Trail): boolean {
    if (trail.level > 0 && this.restLeft-- > 0) return true;
    const { tasks, release, deadline, capacity, calendar, tours } = this;
    this.sort(trail);
    trail.work += tasks.length * (4 + (calendar || tours ? 3 * tasks.length : tasks.length >> 1));
    for (let first = 0; first < tasks.length; first++) {
      const from = release[first];
      if (from === -Infinity) continue;
      let [energy, families] = [0, 0];
      for (let last = 0; last < tasks.length; last++) {
        if (release[last] < from) continue;
        energy += tasks[last].amount * tasks[last].duration;
        const changing = tours ? tours.least[(families |= tours.bitOf(tasks[last].row))] : 0;
        const end = afterWork(
          calendar,
          from,
          Math.ceil((energy / capacity) * (1 - 2e-9)) + changing,
        );
        if (end > deadline[last]) return this.fail(trail, from, last, end);
      }
    }
    this.restLeft = this.rest = Math.min(LONGEST_REST, this.rest + 1);
    return true;
  }

  private fail(trail: Trail, from: number, last: number, end: number): boolean {
    const reason = trail.beginReason();
    for (let at = 0; at <= last; at++) {
      if (this.release[at] < from) continue;
      const { start, finish, isPresent } = this.tasks[at];
      trail.because(isPresent, YES);
      trail.because(start.variable, from - start.offset);
      trail.because(finish.variable ^ 1, finish.offset - (end - 1));
    }
    this.restLeft = this.rest = this.rest >> 2;
    return trail.fail(reason);
  }
}
