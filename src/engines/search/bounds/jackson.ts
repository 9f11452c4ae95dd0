import { workBetween, type Calendar } from "../../../model";
import type { Instance } from "../instance";
import type { Chains } from "./chains";
import type { Pool } from "./pools";

/** A pool's work on a clock that counts the capacity that it has had since time 0. */
interface Load {
  readonly release: Float64Array;
  readonly deadline: Float64Array;
  readonly energy: readonly number[];
}

const exceeds = (one: number, other: number): boolean => one > other * (1 + 2e-9);

function loadOf(instance: Instance, { resources, rows, energy }: Pool, chains: Chains): Load {
  const capacities = new Map<Calendar | undefined, number>();
  for (const resource of resources) {
    const { calendar, capacity } = instance.resources[resource];
    capacities.set(calendar, (capacities.get(calendar) ?? 0) + capacity);
  }
  const release = new Float64Array(rows.length);
  const deadline = new Float64Array(rows.length);
  for (const [calendar, capacity] of capacities) {
    rows.forEach((row, at) => {
      release[at] += capacity * workBetween(calendar, 0, chains.first.time[2 * row]);
      deadline[at] += capacity * workBetween(calendar, 0, chains.last.time[2 * row + 1]);
    });
  }
  return { release, deadline, energy };
}

function sortedBy(times: Float64Array): number[] {
  return Array.from(times.keys()).sort((one, other) => times[one] - times[other]);
}

/**
 * The first deadline that Jackson's pre-emptive schedule misses, if any (Jackson, 1955; Carlier, 1982).
 * Work is added in order of deadline to a tree over the releases, whose root holds when it can all be
 * done (the Θ-tree of Vilím, 2004).
 */
function missedDeadline(
  { release, deadline, energy }: Load,
  byRelease: number[],
  byDeadline: number[],
): number | undefined {
  const leaves = 2 ** Math.ceil(Math.log2(release.length));
  const leafOf = new Int32Array(release.length);
  byRelease.forEach((at, rank) => (leafOf[at] = leaves + rank));
  const sum = new Float64Array(2 * leaves);
  const end = new Float64Array(2 * leaves);
  for (const at of byDeadline) {
    sum[leafOf[at]] = energy[at];
    end[leafOf[at]] = release[at] + energy[at];
    for (let node = leafOf[at] >> 1; node > 0; node >>= 1) {
      sum[node] = sum[2 * node] + sum[2 * node + 1];
      end[node] = Math.max(end[2 * node] + sum[2 * node + 1], end[2 * node + 1]);
    }
    if (exceeds(end[1], deadline[at])) return deadline[at];
  }
  return undefined;
}

/** The fewest last-released operations that cannot all meet a missed deadline. */
function lateSet(
  { release, deadline, energy }: Load,
  byRelease: number[],
  missed: number,
): number[] {
  const set: number[] = [];
  let sum = 0;
  for (const at of [...byRelease].reverse()) {
    if (deadline[at] > missed) continue;
    set.push(at);
    if (exceeds(release[at] + (sum += energy[at]), missed)) break;
  }
  return set;
}

/** The first operations by deadline that do not fit together with their changeovers. */
function lateWithChangeovers(
  { rows, changeovers }: Pool,
  load: Load,
  byDeadline: number[],
): number[] | undefined {
  if (!changeovers) return undefined;
  const changing = changeovers(byDeadline.map((at) => rows[at]));
  let [from, sum] = [Infinity, 0];
  const last = byDeadline.findIndex((at, rank) => {
    from = Math.min(from, load.release[at]);
    return exceeds(from + (sum += load.energy[at]) + changing[rank], load.deadline[at]);
  });
  return last < 0 ? undefined : byDeadline.slice(0, last + 1);
}

/** Rows that a pool cannot hold between their heads and tails, even if work may be interrupted and spread. */
export function overloadOf(instance: Instance, pool: Pool, chains: Chains): number[] | undefined {
  const load = loadOf(instance, pool, chains);
  const [byRelease, byDeadline] = [sortedBy(load.release), sortedBy(load.deadline)];
  const missed = missedDeadline(load, byRelease, byDeadline);
  const set =
    missed === undefined
      ? lateWithChangeovers(pool, load, byDeadline)
      : lateSet(load, byRelease, missed);
  return set?.map((at) => pool.rows[at]).sort((one, other) => one - other);
}
