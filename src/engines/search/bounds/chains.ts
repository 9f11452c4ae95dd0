import { isFromStart, isToFinish } from "../../../model";
import { finishIn, firstStart, lastStart, startToFinishBy, type Instance } from "../instance";
import { deadlineAt, releaseAt } from "../instance-windows";

/** What set a time, where no link did: the row's own limit, or its other end. */
export const BY_LIMIT = -1;
export const BY_OTHER_END = -2;

/** A time for each end of each row: its start at twice the row, and its finish after that. */
export interface Ends {
  readonly time: Float64Array;
  /** The link that set it, or one of the above. */
  readonly setBy: Int32Array;
}

/** Feeders before the rows that wait for them. Rows on or behind a loop come last, as they stand. */
function linkOrder({ rowCount, operations, precedences: { first, feeder } }: Instance): Int32Array {
  const waiting = new Int32Array(rowCount);
  for (const row of feeder) waiting[row]++;
  const order = [...operations.filter((row) => waiting[row] === 0)];
  for (const row of order) {
    for (let link = first[row]; link < first[row + 1]; link++) {
      if (--waiting[feeder[link]] === 0) order.push(feeder[link]);
    }
  }
  return Int32Array.from([...order, ...operations.filter((row) => waiting[row] > 0)]).reverse();
}

/**
 * Heads and tails: the first and last times that the links and a penalty level leave each operation, if
 * it had every resource to itself and ran in whichever way suits it.
 */
export class Chains {
  readonly first: Ends;
  readonly last: Ends;
  private readonly order: Int32Array;

  constructor(private readonly instance: Instance) {
    const ends = (): Ends => ({
      time: new Float64Array(2 * instance.rowCount),
      setBy: new Int32Array(2 * instance.rowCount),
    });
    [this.first, this.last, this.order] = [ends(), ends(), linkOrder(instance)];
  }

  /** The ends that a link joins. */
  endsOf(link: number, row: number): [from: number, to: number] {
    const { feeder, type } = this.instance.precedences;
    return [2 * feeder[link] + +!isFromStart(type[link]), 2 * row + +isToFinish(type[link])];
  }

  /** `grace` is how many ticks before its window allows a free row may be taken to start. */
  findFirst(level: number, grace: number): void {
    const { instance } = this;
    const { time, setBy } = this.first;
    const { first, lag } = instance.precedences;
    time.fill(-Infinity);
    setBy.fill(BY_LIMIT);
    for (const row of this.order) {
      const [start, finish] = [2 * row, 2 * row + 1];
      const release = releaseAt(instance, row, level) - (instance.isPinned[row] ? 0 : grace);
      time[start] = Math.max(instance.release[row], release);
      for (let link = first[row]; link < first[row + 1]; link++) {
        const [from, to] = this.endsOf(link, row);
        if (!(time[from] + lag[link] > time[to])) continue;
        time[to] = time[from] + lag[link];
        setBy[to] = link;
      }
      let [soonestStart, soonestFinish, longest] = [Infinity, Infinity, 0];
      for (const way of instance.ways[row]) {
        const opening = firstStart(instance, row, way, time[start]);
        soonestStart = Math.min(soonestStart, opening);
        soonestFinish = Math.min(soonestFinish, finishIn(way, opening));
        longest = way.calendar ? Infinity : Math.max(longest, way.duration);
      }
      time[start] = soonestStart;
      if (soonestFinish >= time[finish]) {
        time[finish] = soonestFinish;
        setBy[finish] = BY_OTHER_END;
      } else if (time[finish] - longest > time[start]) {
        time[start] = time[finish] - longest;
        setBy[start] = BY_OTHER_END;
      }
    }
  }

  findLast(level: number): void {
    const { instance, order } = this;
    const { time, setBy } = this.last;
    const { first, lag } = instance.precedences;
    setBy.fill(BY_LIMIT);
    for (const row of order) {
      time[2 * row] = instance.latestStart[row];
      time[2 * row + 1] = deadlineAt(instance, row, level);
    }
    for (let at = order.length - 1; at >= 0; at--) {
      const row = order[at];
      const [start, finish] = [2 * row, 2 * row + 1];
      let [latestStart, longest] = [-Infinity, 0];
      for (const way of instance.ways[row]) {
        latestStart = Math.max(
          latestStart,
          lastStart(instance, row, way, startToFinishBy(way, time[finish])),
        );
        longest = way.calendar ? Infinity : Math.max(longest, way.duration);
      }
      if (latestStart < time[start]) {
        time[start] = latestStart;
        setBy[start] = BY_OTHER_END;
      } else if (time[start] + longest < time[finish]) {
        time[finish] = time[start] + longest;
        setBy[finish] = BY_OTHER_END;
      }
      for (let link = first[row]; link < first[row + 1]; link++) {
        const [from, to] = this.endsOf(link, row);
        if (!(time[to] - lag[link] < time[from])) continue;
        time[from] = time[to] - lag[link];
        setBy[from] = link;
      }
    }
  }

  /** An end whose first time is after its last; -1 if there is none. */
  crossedEnd(): number {
    const [first, last] = [this.first.time, this.last.time];
    for (const row of this.order) {
      if (first[2 * row + 1] > last[2 * row + 1]) return 2 * row + 1;
      if (first[2 * row] > last[2 * row]) return 2 * row;
    }
    return -1;
  }
}
