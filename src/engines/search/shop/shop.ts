import type { Calendar, Resource } from "../../../model";
import type { Instance, Way } from "../instance";
import { listsOf, type Network } from "../list/network";
import { WorkingClock } from "./working-clock";

/** Later than any time in a shop. */
export const FAR = 2 ** 29;

/** A resource of a greater Count is not split into machines. */
const MOST_TWINS = 16;

/** Links by operation. */
export interface Arcs {
  readonly first: Int32Array;
  readonly other: Int32Array;
  readonly lag: Int32Array;
  /** The other end if there is one link and it has no lag; `size` if there is none; else -1. */
  readonly only: Int32Array;
}

/**
 * A flexible job shop: operations wait for the finish of others, and each takes one machine. They are
 * numbered so that each comes after those it waits for. Times are on the working clock. A shop may
 * differ a little from its instance, since every plan for it goes through the decoder.
 */
export interface Shop {
  readonly size: number;
  readonly row: Int32Array;
  readonly clock: WorkingClock;
  readonly before: Arcs;
  readonly after: Arcs;
  /** What pinned rows and Latest start add to an operation's limits, in the instance's time. */
  readonly leastStart: Float64Array;
  readonly lastStart: Float64Array;
  readonly lastFinish: Float64Array;
  readonly family: Int32Array;
  readonly canPause: Uint8Array;
  /** An option is one of a row's ways, on one machine or on none (-1). */
  readonly firstOption: Int32Array;
  readonly optionWay: Int32Array;
  readonly optionMachine: Int32Array;
  readonly optionDuration: Int32Array;
  readonly optionHours: readonly (Calendar | undefined)[];
  readonly machines: readonly Resource[];
  readonly hasHours: boolean;
  readonly hasChangeovers: boolean;
  /** How much work it is to time an operation, where a plain shop's is 1. */
  readonly visitCost: number;
}

/** By resource, the machines that stand for it: none if there is always enough of it. */
function machinesOf({ operations, ways, resources }: Instance): number[][] | undefined {
  const demanded = resources.map(() => ({ sum: 0, least: Infinity, most: 0 }));
  for (const row of operations) {
    for (const { resource, amount } of ways[row].flatMap(({ demands }) => demands)) {
      const { sum, least, most } = demanded[resource];
      demanded[resource] = {
        sum: sum + amount,
        least: Math.min(least, amount),
        most: Math.max(most, amount),
      };
    }
  }
  let count = 0;
  const machines: number[][] = [];
  for (const [resource, { sum, least, most }] of demanded.entries()) {
    const { capacity } = resources[resource];
    const twins = sum <= capacity ? 0 : Math.floor(capacity / least);
    if (twins > MOST_TWINS || (twins > 0 && twins !== Math.floor(capacity / most)))
      return undefined;
    machines.push(Array.from({ length: twins }, () => count++));
  }
  return machines;
}

/** The pinned rows that can be in the way: of work that has begun, only the last on a machine. */
function pinnedInTheWay(instance: Instance, machines: number[][], firstFree: number): number[] {
  const { operations, isPinned, release, ways } = instance;
  const endOf = (row: number): number => release[row] + ways[row][0].duration;
  const taken = new Int32Array(machines.length);
  return [...operations.filter((row) => isPinned[row])]
    .sort((one, other) => endOf(other) - endOf(one))
    .filter((row) =>
      ways[row][0].demands.some(
        ({ resource }) => release[row] > firstFree || taken[resource]++ < machines[resource].length,
      ),
    );
}

function arcsOf(size: number, owners: number[], others: number[], lags: number[]): Arcs {
  const { first, items } = listsOf(size, owners);
  const [other, lag] = [items.map((arc) => others[arc]), items.map((arc) => lags[arc])];
  const only = first.subarray(0, size).map((at, op) => {
    if (first[op + 1] === at) return size;
    return first[op + 1] === at + 1 && lag[at] === 0 ? other[at] : -1;
  });
  return { first, other, lag, only };
}

type Linking = Pick<Shop, "before" | "after" | "leastStart" | "lastStart" | "lastFinish">;

function linkingOf(instance: Instance, network: Network, rows: Int32Array): Linking | undefined {
  const { isPinned, release, ways } = instance;
  const opOf = new Int32Array(instance.rowCount);
  rows.forEach((row, op) => (opOf[row] = op));
  const leastStart = Float64Array.from(rows, (row) => release[row]);
  const lastStart = Float64Array.from(rows, (row) => instance.latestStart[row]);
  const lastFinish = new Float64Array(rows.length).fill(Infinity);
  const timeOf = (point: number): number =>
    release[point >> 1] + (point & 1) * ways[point >> 1][0].duration;
  const [feeders, waiters, lags]: number[][] = [[], [], []];
  for (const [arc, lag] of network.lag.entries()) {
    const [from, to] = [network.from[arc], network.to[arc]];
    const [feeder, waiter] = [opOf[from >> 1], opOf[to >> 1]];
    if (isPinned[to >> 1]) {
      const last = from & 1 ? lastFinish : lastStart;
      if (!isPinned[from >> 1]) last[feeder] = Math.min(last[feeder], timeOf(to) - lag);
    } else if (to & 1) return undefined;
    else if (isPinned[from >> 1])
      leastStart[waiter] = Math.max(leastStart[waiter], timeOf(from) + lag);
    else if (!(from & 1) || lag < 0 || feeder >= waiter) return undefined;
    else {
      feeders.push(feeder);
      waiters.push(waiter);
      lags.push(lag);
    }
  }
  const before = arcsOf(rows.length, waiters, feeders, lags);
  return {
    before,
    after: arcsOf(rows.length, feeders, waiters, lags),
    leastStart,
    lastStart,
    lastFinish,
  };
}

/** Undefined where the instance has crews, Max wait, Next earliest or links other than FS. */
export function shopOf(instance: Instance, network: Network): Shop | undefined {
  const { problem, resources, ways, release, isPinned, stride } = instance;
  const machinesFor = machinesOf(instance);
  if (!machinesFor || instance.covers.length > 0 || instance.horizon > 1.01 * FAR) return undefined;
  const free = network.groups.items;
  const firstFree = free.reduce((first, row) => Math.min(first, release[row]), Infinity);
  const row = Int32Array.from([...pinnedInTheWay(instance, machinesFor, firstFree), ...free]);
  const linking = linkingOf(instance, network, row);
  if (!linking) return undefined;

  const calendars = new Set<Calendar | undefined>();
  for (const at of free)
    for (const way of ways[at]) if (way.duration > 0) calendars.add(way.calendar);
  for (const { calendar, changeovers } of resources) if (changeovers) calendars.add(calendar);
  // A lag is elapsed time, so it has no length on another clock.
  const clock = new WorkingClock(linking.before.lag.some((lag) => lag > 0) ? new Set() : calendars);
  const lengthOf = (at: number, { duration }: Way): number =>
    isPinned[at]
      ? clock.reading(release[at] + duration) - clock.reading(release[at])
      : Math.ceil(duration / stride) * stride;

  const firstOption = new Int32Array(row.length + 1);
  const options: { way: number; machine: number; duration: number; hours?: Calendar }[] = [];
  for (const [op, at] of row.entries()) {
    for (const [index, way] of ways[at].entries()) {
      const needs = way.demands
        .map(({ resource }) => machinesFor[resource])
        .filter((own) => own.length);
      if (needs.length > 1) return undefined;
      const duration = lengthOf(at, way);
      const hours = (problem.canPause[at] ? clock.hoursOf : clock.shiftsOf)(way.calendar);
      for (const machine of duration > 0 && needs.length > 0 ? needs[0] : [-1]) {
        options.push({ way: index, machine, duration, hours });
      }
    }
    firstOption[op + 1] = options.length;
  }
  const hasHours = options.some(({ hours }) => hours);
  const hasChangeovers = resources.some(({ changeovers }) => changeovers);
  return {
    ...linking,
    size: row.length,
    row,
    clock,
    family: row.map((at) => problem.family[at]),
    canPause: Uint8Array.from(row, (at) => problem.canPause[at]),
    firstOption,
    optionWay: Int32Array.from(options, ({ way }) => way),
    optionMachine: Int32Array.from(options, ({ machine }) => machine),
    optionDuration: Int32Array.from(options, ({ duration }) => duration),
    optionHours: options.map(({ hours }) => hours),
    machines: resources.flatMap(({ calendar, changeovers }, resource) =>
      machinesFor[resource].map(() => ({
        capacity: 1,
        calendar: clock.hoursOf(calendar),
        changeovers,
      })),
    ),
    hasHours,
    hasChangeovers,
    visitCost: 1 + (hasHours ? 6 : 0) + (hasChangeovers ? 3 : 0),
  };
}
