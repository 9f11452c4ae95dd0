import type { Links } from "../model/links";

/** One row's precedence set (N): the lag, in the solver's time, of each row that it waits for. */
export type WaitSet = ReadonlyMap<number, number>;

/** `itself`, `previous` and `all` add to a set, so that they combine. */
export type Shortcut = "itself" | "previous" | "all" | "none";

/** A change to precedence sets. Rows count from 0 in table order. */
export type SetRequest =
  | { readonly kind: "link"; readonly row: number; readonly feeder: number; readonly lag: number }
  | { readonly kind: "unlink"; readonly row: number; readonly feeder: number }
  | { readonly kind: Shortcut; readonly row: number | "every" }
  | { readonly kind: "copy"; readonly row: number | "every"; readonly from: number };

export type RowRequest =
  | { readonly kind: "rename"; readonly row: number; readonly name: string }
  | { readonly kind: "remove"; readonly row: number };

/** Takes a piece that names no row out of a Waits for cell. */
export type Discard = { readonly kind: "discard"; readonly row: number; readonly text: string };

export type EditRequest = SetRequest | RowRequest | Discard;

export function isSetRequest(wish: EditRequest): wish is SetRequest {
  return wish.kind !== "rename" && wish.kind !== "remove" && wish.kind !== "discard";
}

/** The sets of a table, as they stand or as they are about to. */
export interface Sets {
  /** The rows that can be waited for, in table order. */
  readonly machines: readonly number[];
  of(row: number): WaitSet;
}

/** Awaited between rows, so that a page can stay alive through a change to every row. */
export type Pause = () => Promise<void> | void;

/** A wish that cannot be met. Its message is for the planner, and nothing has been changed. */
export class EditRefused extends Error {}

export function setsOf(links: Links, machines: readonly number[]): Sets {
  const of = (row: number): WaitSet => {
    const set = new Map<number, number>();
    for (let link = links.first[row]; link < links.first[row + 1]; link++) {
      set.set(links.feeder[link], links.lag[link]);
    }
    return set;
  };
  return { machines, of };
}

/** The sets once the wish is met. Each is worked out only when asked for. */
export function setsAfter(sets: Sets, wish: SetRequest): Sets {
  const of = (row: number): WaitSet =>
    wish.row === row || wish.row === "every" ? wishedSet(sets, wish, row) : sets.of(row);
  return { machines: sets.machines, of };
}

function wishedSet(sets: Sets, wish: SetRequest, row: number): WaitSet {
  if (wish.kind === "none") return new Map();
  if (wish.kind === "copy") return sets.of(wish.from);
  const set = new Map(sets.of(row));
  if (wish.kind === "link") set.set(wish.feeder, wish.lag);
  else if (wish.kind === "unlink") set.delete(wish.feeder);
  else {
    for (const feeder of feedersFor(wish.kind, row, sets.machines)) {
      if (!set.has(feeder)) set.set(feeder, 0);
    }
  }
  return set;
}

/** What a shortcut adds to a row. "Previous" passes over rows that only wait. */
export function feedersFor(
  shortcut: Exclude<Shortcut, "none">,
  row: number,
  machines: readonly number[],
): readonly number[] {
  if (shortcut === "all") return machines;
  const above = countBelow(machines, row);
  if (shortcut === "itself") return machines[above] === row ? [row] : [];
  return above > 0 ? [machines[above - 1]] : [];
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
  readonly dropped: ReadonlySet<number>;
  /** Whoever writes one of these links takes it out. */
  readonly added: Map<number, number>;
}

export function changeBetween(before: WaitSet, after: WaitSet): SetDifference {
  const dropped = new Set<number>();
  const added = new Map<number, number>();
  for (const [feeder, lag] of before) if (after.get(feeder) !== lag) dropped.add(feeder);
  for (const [feeder, lag] of after) if (before.get(feeder) !== lag) added.set(feeder, lag);
  return { dropped, added };
}
