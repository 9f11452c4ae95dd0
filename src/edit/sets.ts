import { isBlank, meansNothing } from "../cells";
import { LINK_TYPES, linksInto, type Links, type LinkType } from "../model";
import type { Request, Table } from "../read";
import type { Cycle, SetRequest, Shortcut } from "./request";

/** A feeder and a type of link as one number. That of a finish-to-start link is its feeder. */
export type LinkKey = number;

/** More than a sheet has rows. */
const KEYS_PER_TYPE = 2 ** 21;

export function linkKey(feeder: number, type: LinkType = "FS"): LinkKey {
  return feeder + LINK_TYPES.indexOf(type) * KEYS_PER_TYPE;
}

export const feederOf = (key: LinkKey): number => key % KEYS_PER_TYPE;
export const typeOf = (key: LinkKey): LinkType => LINK_TYPES[Math.floor(key / KEYS_PER_TYPE)];

/** One row's precedence set (N): the lag, in the solver's time, of each of its links. */
export type WaitSet = ReadonlyMap<LinkKey, number>;

/** A set's links to one feeder, of which each type can have one. */
export function keysTo(set: WaitSet, feeder: number): LinkKey[] {
  return LINK_TYPES.map((type) => linkKey(feeder, type)).filter((key) => set.has(key));
}

export function inTableOrder(set: WaitSet): [LinkKey, number][] {
  return [...set].sort(([a], [b]) => feederOf(a) - feederOf(b) || a - b);
}

/** The sets of one cycle, as they stand or as they are about to. */
export interface Sets {
  readonly cycle: Cycle;
  /** The rows that can be waited for, in table order. */
  readonly feeders: readonly number[];
  of(row: number): WaitSet;
}

/** The cycle that a table's links range binds, and that its links are usually in. */
export function usualCycle(table: Table): Cycle {
  return table.jobs ? "same" : "next";
}

/** The links that are written as links. Those that come from steps are not among them. */
export function writtenLinks(table: Table, cycle: Cycle): Links {
  return cycle === "same" && table.jobs ? table.jobs.written : table.links;
}

/** A table's sets. A machine can be waited for if it has a Duration, or if something already does. */
export function setsIn(request: Request, table: Table, cycle: Cycle): Sets {
  const { layout, names } = table;
  const links = writtenLinks(table, cycle);
  const isFeeder = new Uint8Array(names.length).fill(table.jobs ? 1 : 0);
  for (const feeder of links.feeder) isFeeder[feeder] = 1;
  const hasDuration = (row: number): boolean => {
    const cell = request.table.cells[layout.gridRow[row]][layout.columnOf.duration ?? -1];
    return !isBlank(cell) && !(typeof cell === "string" && meansNothing(cell));
  };
  return {
    cycle,
    feeders: [...names.keys()].filter((row) => isFeeder[row] || hasDuration(row)),
    of: (row) =>
      new Map(linksInto(links, row).map(({ feeder, type, lag }) => [linkKey(feeder, type), lag])),
  };
}

/** The sets once a change is made. Each is worked out only when asked for. */
export function setsAfter(sets: Sets, change: SetRequest): Sets {
  if ((change.cycle ?? sets.cycle) !== sets.cycle) return sets;
  const of = (row: number): WaitSet =>
    change.row === row || change.row === "every" ? changedSet(sets, change, row) : sets.of(row);
  return { ...sets, of };
}

function changedSet(sets: Sets, change: SetRequest, row: number): WaitSet {
  if (change.kind === "none") return new Map();
  const set = new Map(sets.of(change.kind === "copy" ? change.from : row));
  const drop = (feeder: number, type?: LinkType): void => {
    for (const key of type ? [linkKey(feeder, type)] : keysTo(set, feeder)) set.delete(key);
  };
  if (change.kind === "link") {
    if (change.replaces) drop(change.feeder, change.replaces);
    set.set(linkKey(change.feeder, change.type), change.lag);
  } else if (change.kind === "unlink") drop(change.feeder, change.type);
  else if (change.kind === "copy") {
    if (sets.cycle === "same") drop(row);
  } else {
    for (const feeder of feedersFor(change.kind, row, sets.feeders)) {
      if (keysTo(set, feeder).length === 0) set.set(linkKey(feeder), 0);
    }
  }
  return set;
}

/** What a shortcut adds to a row. "Previous" passes over rows that only wait. */
export function feedersFor(
  shortcut: Exclude<Shortcut, "none">,
  row: number,
  feeders: readonly number[],
): readonly number[] {
  if (shortcut === "all") return feeders;
  const above = countBelow(feeders, row);
  if (shortcut === "itself") return feeders[above] === row ? [row] : [];
  return above > 0 ? [feeders[above - 1]] : [];
}

export function countBelow(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How one row's set changes. A link whose lag changes is in both parts. */
export interface SetDifference {
  readonly dropped: ReadonlySet<LinkKey>;
  /** Whoever writes one of these links takes it out. */
  readonly added: Map<LinkKey, number>;
}

export function differenceOf(before: WaitSet, after: WaitSet): SetDifference {
  const dropped = new Set<LinkKey>();
  const added = new Map<LinkKey, number>();
  for (const [key, lag] of before) if (after.get(key) !== lag) dropped.add(key);
  for (const [key, lag] of after) if (before.get(key) !== lag) added.set(key, lag);
  return { dropped, added };
}

/** Takes out of `added` the link that can stand where a dropped one did: one to the same feeder. */
export function takeSuccessor(
  added: SetDifference["added"],
  dropped: LinkKey,
): { type: LinkType; lag: number } | undefined {
  const key = added.has(dropped) ? dropped : keysTo(added, feederOf(dropped))[0];
  const lag = added.get(key);
  added.delete(key);
  return lag === undefined ? undefined : { type: typeOf(key), lag };
}
