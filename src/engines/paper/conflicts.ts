import {
  hasStarted,
  isMachine,
  leadTime,
  lowerLimitOf,
  pinOf,
  roundDown,
  valueOf,
  waitersOf,
  type Limit,
  type Problem,
  type Waiters,
} from "../../model";
import { relaxed } from "../relax";
import { upperLimitOf } from "./limits";
import { solveMinmax } from "./minmax";
import {
  allowedStart,
  isReachable,
  requiredStart,
  startRangesOf,
  type StartRanges,
} from "./start-ranges";

export interface LimitChange {
  readonly limit: Limit;
  readonly to: number;
}

/** A Latest start, Next latest or Next earliest that cannot be kept, and the least change to it. */
export interface Conflict extends LimitChange {
  /** The machine that misses it by most or, for a Next earliest, comes nearest to it. */
  readonly machine: number;
  /** The limits that it clashes with; the first is that machine's. */
  readonly against: Limit[];
  /** Changes to the other side that would do instead; empty where that side cannot move. */
  readonly otherSide: LimitChange[];
}

/** Past this many cells, or rows to look through, the other side is no real offer. */
const MOST_CHANGES = 50;
const MOST_WAITERS = 2000;

/** Lets a machine start at an earlier time, unless that is in the past. */
function startEarlier(model: StartRanges, machine: number, to: number): LimitChange | undefined {
  const limit = lowerLimitOf(model, machine);
  return limit.field === "now" || to < model.problem.now - model.tolerance
    ? undefined
    : { limit, to };
}

function allOrNone(changes: (LimitChange | undefined)[]): LimitChange[] {
  const isOffer = changes.length <= MOST_CHANGES && !changes.includes(undefined);
  return isOffer ? (changes as LimitChange[]) : [];
}

function crossedStarts(model: StartRanges, row: number): Conflict | undefined {
  const last = roundDown(model, model.problem.latestStart[row]);
  if (pinOf(model.problem, row) || model.lowest[row] <= last + model.tolerance) return undefined;
  return {
    limit: { field: "latestStart", row },
    to: model.lowest[row],
    machine: row,
    against: [lowerLimitOf(model, row)],
    otherSide: allOrNone([startEarlier(model, row, last)]),
  };
}

function missedNextLatest(model: StartRanges, row: number): Conflict | undefined {
  const { first, feeder } = model.problem.links;
  const late: number[] = [];
  for (let link = first[row]; link < first[row + 1]; link++) {
    if (allowedStart(model, row, link) < model.lowest[feeder[link]] - model.tolerance)
      late.push(link);
  }
  if (late.length === 0) return undefined;
  const readyAt = (link: number): number =>
    model.lowest[feeder[link]] + leadTime(model.problem, link);
  late.sort((one, other) => readyAt(other) - readyAt(one));
  return {
    limit: { field: "nextLatest", row },
    to: readyAt(late[0]),
    machine: feeder[late[0]],
    against: late.map((link) => lowerLimitOf(model, feeder[link])),
    otherSide: allOrNone(
      late.map((link) => startEarlier(model, feeder[link], allowedStart(model, row, link))),
    ),
  };
}

/** Raises every limit that keeps a machine from starting this late. */
function startLater(
  model: StartRanges,
  waiters: Waiters,
  machine: number,
  to: number,
): LimitChange[] {
  const { problem, tolerance } = model;
  const [from, until] = [waiters.first[machine], waiters.first[machine + 1]];
  if (hasStarted(problem, machine) || until - from > MOST_WAITERS) return [];
  const own: Limit = pinOf(problem, machine) ?? { field: "latestStart", row: machine };
  const changes: LimitChange[] = valueOf(problem, own) < to - tolerance ? [{ limit: own, to }] : [];
  for (let at = from; at < until && changes.length <= MOST_CHANGES; at++) {
    const row = waiters.row[at];
    const ready = to + leadTime(problem, waiters.link[at]);
    if (model.problem.nextLatest[row] < ready - tolerance) {
      changes.push({ limit: { field: "nextLatest", row }, to: ready });
    }
  }
  return allOrNone(changes);
}

function missedNextEarliest(
  model: StartRanges,
  waiters: Waiters,
  row: number,
): Conflict | undefined {
  if (model.problem.nextEarliest[row] === -Infinity || isReachable(model, row)) return undefined;
  const { first, feeder } = model.problem.links;
  const readyAt = (link: number): number =>
    model.highest[feeder[link]] + leadTime(model.problem, link);
  let nearest = first[row];
  for (let link = nearest + 1; link < first[row + 1]; link++) {
    if (readyAt(link) > readyAt(nearest)) nearest = link;
  }
  const machine = feeder[nearest];
  return {
    limit: { field: "nextEarliest", row },
    to: readyAt(nearest),
    machine,
    against: [upperLimitOf(model, machine)],
    otherSide: startLater(model, waiters, machine, requiredStart(model, row, nearest)),
  };
}

/**
 * The changes of these conflicts together make a table solvable, and none could be smaller:
 * Latest starts and Next latests are raised first, and Next earliests lowered to what that allows.
 */
function conflictsOf(model: StartRanges): Conflict[] {
  const { problem } = model;
  const conflicts: Conflict[] = [];
  const latestStart = problem.latestStart.slice();
  const nextLatest = problem.nextLatest.slice();
  for (let row = 0; row < problem.rowCount; row++) {
    const crossed = isMachine(problem, row) ? crossedStarts(model, row) : undefined;
    if (crossed) {
      conflicts.push(crossed);
      latestStart[row] = crossed.to;
    }
    const missed = missedNextLatest(model, row);
    if (missed) {
      conflicts.push(missed);
      nextLatest[row] = missed.to;
    }
  }

  const eased = startRangesOf({ ...problem, latestStart, nextLatest });
  const waiters = waitersOf(problem);
  for (let row = 0; row < problem.rowCount; row++) {
    const missed = missedNextEarliest(eased, waiters, row);
    if (missed) conflicts.push(missed);
  }
  return conflicts;
}

/** Machines and links looked at in trying out the other sides. Those left untried are not offered. */
const MOST_TRIED = 1e6;

function after(problem: Problem, changes: readonly LimitChange[]): StartRanges {
  return startRangesOf(
    relaxed(
      problem,
      changes.map(({ limit, to }) => ({ kind: "limit", limit, to })),
    ),
  );
}

/**
 * Every conflict of a table. An other side is offered only if it raises no new conflict, and gives a
 * plan together with the changes of the rest.
 */
export function findConflicts(model: StartRanges): Conflict[] {
  const { problem } = model;
  const conflicts = conflictsOf(model);
  const keyOf = ({ limit }: LimitChange): string => `${limit.field} ${limit.row}`;
  let tries = Math.ceil(MOST_TRIED / (20 * problem.rowCount + problem.links.lag.length));
  const helps = (conflict: Conflict): boolean => {
    const rest = conflicts.filter((other) => other !== conflict);
    const known = new Set(rest.map(keyOf));
    return (
      conflictsOf(after(problem, conflict.otherSide)).every((left) => known.has(keyOf(left))) &&
      solveMinmax(after(problem, [...rest, ...conflict.otherSide])) !== undefined
    );
  };
  return conflicts.map((conflict) =>
    conflict.otherSide.length === 0 || (tries-- > 0 && helps(conflict))
      ? conflict
      : { ...conflict, otherSide: [] },
  );
}
