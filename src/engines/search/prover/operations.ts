import { isFromStart, isToFinish } from "../../../model";
import {
  finishIn,
  firstStart,
  lastStart,
  startToFinishBy,
  type Instance,
  type Way,
} from "../instance";
import type { Windows } from "../instance-windows";
import { ALWAYS, type Delay, type Formula, type Time } from "./formula";

/** The variables of one operation. */
export interface Operation {
  readonly start: Time;
  readonly finish: Time;
  /** By way, the Boolean that chooses it. */
  readonly runs: readonly number[];
}

function exactlyOne(formula: Formula, count: number): number[] {
  if (count === 1) return [ALWAYS];
  if (count === 2) {
    const first = formula.boolean();
    return [first, first ^ 1];
  }
  const choices = Array.from({ length: count }, () => formula.boolean());
  formula.require(...choices);
  choices.forEach((one, at) => {
    for (const other of choices.slice(0, at)) formula.require(one ^ 1, other ^ 1);
  });
  return choices;
}

/** Ties the finish to the start, and the start to open hours, while a way is chosen. */
function encodeWay(
  formula: Formula,
  instance: Instance,
  row: number,
  way: Way,
  guard: number,
  { start, finish }: Operation,
): void {
  if (way.calendar || (instance.stride > 1 && !instance.isPinned[row])) {
    formula.order(guard, start, start, 0, {
      after: (time) => firstStart(instance, row, way, time),
      before: (time) => lastStart(instance, row, way, time),
    });
  }
  if (start.variable === finish.variable) return;
  if (!way.calendar || !instance.problem.canPause[row]) {
    formula.order(guard, start, finish, way.duration);
    formula.order(guard, finish, start, -way.duration);
    return;
  }
  const work: Delay = {
    after: (time) => finishIn(way, time),
    before: (time) => startToFinishBy(way, time),
  };
  formula.order(guard, start, finish, way.duration, work);
  formula.order(guard, finish, start, -Infinity, {
    after: (time) => work.before(time - 1) + 1,
    before: work.after,
  });
}

export function encodeOperation(
  formula: Formula,
  instance: Instance,
  row: number,
  windows: Windows,
): Operation {
  const ways = instance.ways[row];
  const [release, deadline] = [windows.release[row], windows.deadline[row]];
  const durations = ways.map((way) => way.duration);
  const [shortest, longest] = [Math.min(...durations), Math.max(...durations)];
  const pauses = instance.problem.canPause[row] && ways.some((way) => way.calendar);
  const isPlain = shortest === longest && !pauses;
  const latest = Math.min(instance.latestStart[row], deadline - shortest);
  const start = { variable: formula.integer(release, latest), offset: 0 };
  const finish = isPlain
    ? { ...start, offset: shortest }
    : { variable: formula.integer(release + shortest, deadline), offset: 0 };
  const operation = { start, finish, runs: exactlyOne(formula, ways.length) };
  ways.forEach((way, at) => encodeWay(formula, instance, row, way, operation.runs[at], operation));
  if (isPlain || ways.length === 1) return operation;

  const soonest: Delay = {
    after: (time) =>
      Math.min(...ways.map((way) => finishIn(way, firstStart(instance, row, way, time)))),
    before: (time) =>
      Math.max(...ways.map((way) => lastStart(instance, row, way, startToFinishBy(way, time)))),
  };
  formula.order(ALWAYS, start, finish, shortest, pauses ? soonest : undefined);
  if (!pauses) formula.order(ALWAYS, finish, start, -longest);
  return operation;
}

/** Precedences with their least and greatest lags, and each Next earliest. */
export function encodeLinks(
  formula: Formula,
  instance: Instance,
  operations: readonly Operation[],
): void {
  const { first, feeder, type, lag, maxLag } = instance.precedences;
  for (const row of instance.operations) {
    for (let link = first[row]; link < first[row + 1]; link++) {
      const from = operations[feeder[link]][isFromStart(type[link]) ? "start" : "finish"];
      const to = operations[row][isToFinish(type[link]) ? "finish" : "start"];
      formula.order(ALWAYS, from, to, lag[link]);
      formula.order(ALWAYS, to, from, -maxLag[link]);
    }
  }
  if (instance.covers.length === 0) return;
  const zero = { variable: formula.integer(0, 0), offset: 0 };
  for (const { feeders, finishFrom } of instance.covers) {
    const meets = feeders.map(() => formula.boolean());
    formula.require(...meets);
    feeders.forEach((row, at) =>
      formula.order(meets[at], zero, operations[row].finish, finishFrom[at]),
    );
  }
}
