import { foundOf, type Found } from "../incumbent";
import { finishIn, type Instance, type Schedule } from "../instance";
import { costAt, isWithin } from "../instance-windows";
import type { Board } from "./board";
import type { Builder } from "./builder";

/** Each pass can free a place for a row that an earlier pass could not move. */
const MOST_PASSES = 6;

/** A valid plan on a board, where one row at a time moves if that breaks nothing and costs nothing. */
class Shifter {
  private readonly instance: Instance;

  constructor(
    readonly board: Board,
    { start, way }: Schedule,
  ) {
    const instance = (this.instance = board.instance);
    this.board.clear();
    for (const row of [...instance.operations].sort((one, other) => start[one] - start[other])) {
      this.board.put(row, way[row], start[row]);
    }
  }

  /** Moves a row to its first place in that way from `from` on, unless that is after `until`. */
  shift(row: number, way: number, from: number, until: number): boolean {
    const { board, instance } = this;
    const [oldWay, oldStart, oldFinish] = [
      board.way[row],
      board.time[2 * row],
      board.time[2 * row + 1],
    ];
    const isSound = board.lift(row);
    const least = Math.max(from, instance.release[row], board.linkedTime(2 * row));
    const leastFinish = Math.max(board.linkedTime(2 * row + 1), board.coveringFinish(row));
    const start = board.firstFit(row, instance.ways[row][way], least, leastFinish);
    if (isSound && start <= Math.min(until, instance.latestStart[row])) {
      const finish = finishIn(instance.ways[row][way], start);
      const cost = costAt(instance, row, start, finish);
      const isFree = isWithin(cost, costAt(instance, row, oldStart, oldFinish));
      board.put(row, way, start);
      if (isFree && finish <= instance.finishBy[row] && board.brokenArc(row) < 0) return true;
      board.lift(row);
    }
    board.put(row, oldWay, oldStart);
    return false;
  }
}

/** Rows that a Max wait ties can only move together, which the decoder does. */
function rebuilt(builder: Builder, found: Found): Found {
  builder.follow(found.schedule, builder.instance.release);
  builder.keepWindows(found.schedule.start);
  builder.build();
  const again = builder.found();
  return again && isWithin(again.worst, found.worst) && isWithin(again.total, found.total)
    ? again
    : found;
}

/**
 * The same plan at no more cost, with each row back where `warm` had it if it can be, and otherwise
 * as early as it can be.
 */
export function settle(builder: Builder, found: Found, warm?: Schedule): Found {
  const { instance } = builder;
  const { schedule } = warm ? found : rebuilt(builder, found);
  const shifter = new Shifter(builder.decoder.board, schedule);
  const { time, way } = shifter.board;
  const rows = [...instance.operations.filter((row) => !instance.isPinned[row])];
  const isHome = (row: number): boolean =>
    time[2 * row] === warm?.start[row] && way[row] === warm.way[row];
  const goHome = (row: number): boolean =>
    warm !== undefined &&
    !Number.isNaN(warm.start[row]) &&
    shifter.shift(row, warm.way[row], warm.start[row], warm.start[row]);
  const goEarlier = (row: number): boolean => {
    const start = time[2 * row];
    const from = Math.min(start, Math.ceil(instance.windowStart[row]));
    return shifter.shift(row, way[row], from, start - 1);
  };

  for (let pass = 0, hasMoved = true; hasMoved && pass < MOST_PASSES; pass++) {
    hasMoved = false;
    rows.sort((one, other) => time[2 * other] - time[2 * one]);
    for (const row of rows) if (!isHome(row) && goHome(row)) hasMoved = true;
    for (const row of rows.reverse()) {
      if (!isHome(row) && (goHome(row) || goEarlier(row))) hasMoved = true;
    }
  }
  const start = schedule.start.slice();
  for (const row of rows) start[row] = time[2 * row];
  return foundOf(instance, { start, way: way.slice() });
}
