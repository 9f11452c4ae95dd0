import {
  afterWork,
  beforeWork,
  changeoverTime,
  firstOpening,
  lastOpening,
  pinnedStart,
  workBetween,
  type Mode,
  type Placement,
  type Precedences,
  type Problem,
  type Resource,
} from "../../model";
import type { Ticks } from "../engine";
import type { Clock } from "./instance-tick";

/** A mode in ticks. Work of no length has no demands and no calendar. */
export interface Way extends Mode {
  /** Its place among the row's modes in the problem. */
  readonly index: number;
}

/** A Next earliest: at least one of the feeders must finish no sooner than its time. */
export interface Cover {
  readonly row: number;
  readonly feeders: readonly number[];
  readonly finishFrom: readonly number[];
}

/**
 * A problem in whole ticks from 0, as plain data. Rows, resources and precedences keep their numbers.
 * A pinned row has `release` equal to `latestStart`, and its ways are plain lengths of elapsed time.
 */
export interface Instance {
  readonly problem: Problem;
  readonly clock: Clock;
  readonly rowCount: number;
  /** The rows that have work. The others have no ways, and their entries mean nothing. */
  readonly operations: Int32Array;
  /** Free starts fall on multiples of this: `step` in ticks, or 1. */
  readonly stride: number;
  /** No plan needs to finish later. It is far off where there are working hours. */
  readonly horizon: number;
  /** Without those that can never be used, so that an operation with none has no plan. */
  readonly ways: readonly (readonly Way[])[];
  readonly resources: readonly Resource[];
  readonly precedences: Precedences;
  /** Hard limits on the start; the first is finite. */
  readonly release: Float64Array;
  readonly latestStart: Float64Array;
  /** Finish by, and every Next latest that waits for the row; Infinity for none. */
  readonly finishBy: Float64Array;
  readonly covers: readonly Cover[];
  /** Not always whole, and infinite where that side costs nothing. */
  readonly windowStart: Float64Array;
  readonly windowEnd: Float64Array;
  readonly isPinned: Uint8Array;
  /** Such rows never clash with each other, and need no changeover between them. */
  readonly hasStarted: Uint8Array;
}

/** A plan in ticks, by row. `way` counts within the instance's ways, not the problem's modes. */
export interface Schedule {
  readonly start: Float64Array;
  readonly way: Int32Array;
}

/** Infinity if the working hours run out. */
export function finishIn(way: Way, start: number): number {
  return way.calendar ? afterWork(way.calendar, start, way.duration) : start + way.duration;
}

/** The last time, open or not, from which the work is done by `finish`; -Infinity if there is none. */
export function startToFinishBy(way: Way, finish: number): number {
  if (!way.calendar || finish === Infinity) return finish - way.duration;
  return Math.floor(beforeWork(way.calendar, finish, way.duration - 0.5));
}

/** The first start from `time` on that the step and the working hours allow; Infinity for none. */
export function firstStart(instance: Instance, row: number, way: Way, time: number): number {
  const { stride } = instance;
  const { calendar } = way;
  if ((stride === 1 && !calendar) || instance.isPinned[row]) return time;
  const unbroken = instance.problem.canPause[row] ? 1 : way.duration;
  for (;;) {
    const onStep = stride === 1 ? time : Math.ceil(time / stride) * stride;
    time = firstOpening(calendar, onStep, unbroken);
    if (time === onStep || stride === 1) return time;
  }
}

/** Likewise the last start up to `time`; -Infinity for none. */
export function lastStart(instance: Instance, row: number, way: Way, time: number): number {
  const { stride } = instance;
  const { calendar } = way;
  if ((stride === 1 && !calendar) || instance.isPinned[row]) return time;
  const unbroken = instance.problem.canPause[row] ? 1 : way.duration;
  for (;;) {
    const onStep = stride === 1 ? time : Math.floor(time / stride) * stride;
    time = lastOpening(calendar, onStep, unbroken);
    if (time === onStep || stride === 1) return time;
  }
}

/** How much of a resource's working time a way takes at the least. */
export function workOn(instance: Instance, row: number, way: Way, resource: number): number {
  if (!instance.isPinned[row]) return way.duration;
  const start = instance.release[row];
  return workBetween(instance.resources[resource].calendar, start, start + way.duration);
}

/** The resource's working time that must pass when `to` follows `from` directly. */
export function changeoverBetween(
  instance: Instance,
  resource: number,
  from: number,
  to: number,
): number {
  if (instance.hasStarted[from] && instance.hasStarted[to]) return 0;
  const { family } = instance.problem;
  return changeoverTime(instance.resources[resource], family[from], family[to]);
}

/** The way back to the problem's times and modes. */
export function placementOf(instance: Instance, { start, way }: Schedule): Placement {
  const { problem, clock, rowCount } = instance;
  const placement = { start: new Float64Array(rowCount).fill(NaN), mode: new Int32Array(rowCount) };
  for (const row of instance.operations) {
    placement.start[row] = instance.isPinned[row]
      ? pinnedStart(problem, row)
      : clock.origin + start[row] * clock.length;
    placement.mode[row] = instance.ways[row][way[row]].index;
  }
  return placement;
}

/** A placement on the nearest ticks, where it need not be valid. A start that is NaN stays so. */
export function scheduleOf(instance: Instance, { start, mode }: Placement): Schedule {
  const { clock, rowCount } = instance;
  const schedule = { start: new Float64Array(rowCount), way: new Int32Array(rowCount) };
  for (const row of instance.operations) {
    schedule.start[row] = instance.isPinned[row]
      ? instance.release[row]
      : Math.round((start[row] - clock.origin) / clock.length);
    const way = instance.ways[row].findIndex(({ index }) => index === mode[row]);
    schedule.way[row] = Math.max(0, way);
  }
  return schedule;
}

/**
 * Whether some finish is held back by a rule while its work can pause. Starting a moment later can
 * then move that finish past a night, which no start on a tick may do.
 */
export function gainsFromPauses({
  ways,
  precedences,
  covers,
  operations,
  problem,
}: Instance): boolean {
  const pauses = (row: number): boolean =>
    problem.canPause[row] === 1 && ways[row].some((way) => way.calendar);
  const { first, feeder, type, maxLag } = precedences;
  for (const row of operations) {
    for (let link = first[row]; link < first[row + 1]; link++) {
      if (type[link] >= 2 && pauses(row)) return true;
      if (maxLag[link] < Infinity && pauses(feeder[link])) return true;
    }
  }
  return covers.some((cover) => cover.feeders.some(pauses));
}

/** Whether a start before its window can cost a free row anything. */
export function hasEarliness({ operations, windowStart, release, isPinned }: Instance): boolean {
  return operations.some((row) => !isPinned[row] && windowStart[row] > release[row]);
}

/**
 * Whether the best plan on ticks is the best of all. Without `step`, rounding every start down keeps
 * a plan valid and no later, which settles it unless something gains by being late.
 */
export function isExact(instance: Instance): boolean {
  if (!instance.clock.fits) return false;
  return instance.problem.step > 0 || !(hasEarliness(instance) || gainsFromPauses(instance));
}

/** What to tell the planner unless a proof has settled it; undefined where ticks lose nothing. */
export function ticksOf(instance: Instance): Ticks | undefined {
  if (isExact(instance) || instance.clock.leeway) return undefined;
  return { length: instance.clock.length, roundsUp: !instance.clock.fits, mayHideBetter: true };
}
