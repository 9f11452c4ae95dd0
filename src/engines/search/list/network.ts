import { isFromStart, isToFinish } from "../../../model";
import type { Instance } from "../instance";

/** Lists by row or group: that of i runs from `first[i]` up to `first[i + 1]`. */
export interface Lists {
  readonly first: Int32Array;
  readonly items: Int32Array;
}

export function listsOf(count: number, owners: readonly number[], items?: number[]): Lists {
  const first = new Int32Array(count + 1);
  for (const owner of owners) first[owner + 1]++;
  for (let owner = 0; owner < count; owner++) first[owner + 1] += first[owner];
  const filled = first.slice();
  const sorted = new Int32Array(owners.length);
  owners.forEach((owner, at) => (sorted[filled[owner]++] = items ? items[at] : at));
  return { first, items: sorted };
}

/**
 * Every link as arcs between points, where point 2r is row r's start and 2r + 1 its finish: the time
 * of `to` is at least that of `from` plus `lag`. A Max wait is an arc back, with a negative lag.
 */
export interface Network {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly lag: Float64Array;
  /** Arcs by row. */
  readonly into: Lists;
  readonly outOf: Lists;
  /**
   * Free rows that hold each other back, and so are placed together (the cycle structures of
   * Neumann and Zhan, 1995). Most groups are one row. A group waits only for those before it.
   */
  readonly groups: Lists;
  /** By row; -1 for one that is pinned. */
  readonly groupOf: Int32Array;
  readonly followers: Lists;
}

/** Strongly connected components, each after those that it waits for (Tarjan, 1972). */
function componentsOf(rows: Iterable<number>, { first, items }: Lists): number[][] {
  const rowCount = first.length - 1;
  const [found, low] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  const nextArc = first.slice();
  const isDone = new Uint8Array(rowCount);
  const components: number[][] = [];
  const open: number[] = [];
  let count = 0;
  for (const root of rows) {
    for (const path = found[root] ? [] : [root]; path.length > 0;) {
      const row = path[path.length - 1];
      if (!found[row]) {
        found[row] = low[row] = ++count;
        open.push(row);
      }
      if (nextArc[row] < first[row + 1]) {
        const other = items[nextArc[row]];
        if (!found[other]) path.push(other);
        else {
          if (!isDone[other]) low[row] = Math.min(low[row], low[other]);
          nextArc[row]++;
        }
        continue;
      }
      path.pop();
      if (low[row] < found[row]) continue;
      const members = open.splice(open.lastIndexOf(row));
      for (const member of members) isDone[member] = 1;
      components.push(members);
    }
  }
  return components;
}

export function networkOf({ precedences, rowCount, operations, isPinned }: Instance): Network {
  const arcs: [from: number, to: number, lag: number][] = [];
  for (const row of operations) {
    for (let link = precedences.first[row]; link < precedences.first[row + 1]; link++) {
      const type = precedences.type[link];
      const from = 2 * precedences.feeder[link] + (isFromStart(type) ? 0 : 1);
      const to = 2 * row + (isToFinish(type) ? 1 : 0);
      if (precedences.lag[link] > -Infinity) arcs.push([from, to, precedences.lag[link]]);
      if (precedences.maxLag[link] < Infinity) arcs.push([to, from, -precedences.maxLag[link]]);
    }
  }
  const rowsAt = (some: typeof arcs, end: 0 | 1): number[] => some.map((arc) => arc[end] >> 1);
  const free = arcs.filter(([from, to]) => !isPinned[from >> 1] && !isPinned[to >> 1]);
  const components = componentsOf(
    operations.filter((row) => !isPinned[row]),
    listsOf(rowCount, rowsAt(free, 1), rowsAt(free, 0)),
  );
  const groupOf = new Int32Array(rowCount).fill(-1);
  components.forEach((members, group) => members.forEach((row) => (groupOf[row] = group)));
  const groupsOf = (rows: number[]): number[] => rows.map((row) => groupOf[row]);
  const between = free.filter(([from, to]) => groupOf[from >> 1] !== groupOf[to >> 1]);
  const members = components.flat();
  return {
    from: Int32Array.from(arcs, (arc) => arc[0]),
    to: Int32Array.from(arcs, (arc) => arc[1]),
    lag: Float64Array.from(arcs, (arc) => arc[2]),
    into: listsOf(rowCount, rowsAt(arcs, 1)),
    outOf: listsOf(rowCount, rowsAt(arcs, 0)),
    groups: listsOf(components.length, groupsOf(members), members),
    groupOf,
    followers: listsOf(
      components.length,
      groupsOf(rowsAt(between, 0)),
      groupsOf(rowsAt(between, 1)),
    ),
  };
}
