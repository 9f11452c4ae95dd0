import type { Schedule, Shop, Span } from "../review";
import type { Timeline } from "./timeline";

/** The plan of a job table. */
export type ShopSchedule = Schedule & { shop: Shop };

export type Grouping = "resource" | "order";

/** An operation in a lane. Work that overlaps lies in sub-rows, counted from 0. */
export interface LaneBar extends Span {
  readonly row: number;
  readonly subRow: number;
}

export interface Lane {
  /** The same from plan to plan. */
  readonly id: string;
  readonly name: string;
  /** Indices into the shop's lists. A lane has at most one of them. */
  readonly resource?: number;
  readonly order?: number;
  /** In order of start. */
  readonly bars: readonly LaneBar[];
  readonly subRows: number;
}

/** A taller lane goes on in another, so that only what is in view need be drawn. */
const MOST_SUB_ROWS = 8;
/** A small crew has a sub-row for each member, used or not, so that its height holds. */
const SMALL_CREW = 4;

/** From a row's start to the finish of its last cycle; undefined for a row that only waits. */
function extentOf({ rows, every }: Schedule, row: number): Span | undefined {
  const { start, finish, laterStarts } = rows[row];
  if (start === null || finish === null) return undefined;
  return { from: start, to: finish + (every ?? 0) * laterStarts.length };
}

function lanesFor(
  schedule: ShopSchedule,
  rows: readonly number[],
  owner: Omit<Lane, "bars" | "subRows">,
  leastSubRows = 1,
): Lane[] {
  const freeFrom: number[] = [];
  const parts: LaneBar[][] = [[]];
  const extents = rows.flatMap((row) => {
    const extent = extentOf(schedule, row);
    return extent ? [{ row, ...extent }] : [];
  });
  for (const { row, from, to } of extents.sort((one, other) => one.from - other.from)) {
    const free = freeFrom.findIndex((time) => time <= from + 1e-9);
    const level = free < 0 ? freeFrom.length : free;
    freeFrom[level] = to;
    const bar = { row, from, to: schedule.rows[row].finish!, subRow: level % MOST_SUB_ROWS };
    (parts[Math.floor(level / MOST_SUB_ROWS)] ??= []).push(bar);
  }
  const count = Math.max(leastSubRows, freeFrom.length);
  return parts.map((bars, part) => ({
    ...owner,
    id: `${part} ${owner.id}`,
    bars,
    subRows: Math.min(MOST_SUB_ROWS, count - part * MOST_SUB_ROWS),
  }));
}

/** Lanes in an order that no plan changes: resources as listed, and orders by their Due. */
export function lanesOf(schedule: ShopSchedule, grouping: Grouping): Lane[] {
  const { operations, orders, resources } = schedule.shop;
  const working = [...operations.keys()].filter((row) => schedule.rows[row].start !== null);
  if (grouping === "resource") {
    const lanes = resources.flatMap(({ name, rows, capacity }, resource) => {
      const owner = { id: `resource ${name}`, name, resource };
      return lanesFor(schedule, rows, owner, capacity <= SMALL_CREW ? Math.floor(capacity) : 1);
    });
    const booked = new Set(resources.flatMap(({ rows }) => rows));
    const rest = working.filter((row) => !booked.has(row));
    if (rest.length === 0) return lanes;
    return lanes.concat(lanesFor(schedule, rest, { id: "rest", name: "No resource" }));
  }
  const dueOf = (order: number): number => orders[order].due ?? Number.MAX_VALUE;
  const ofOrders = [...orders.keys()]
    .sort((one, other) => dueOf(one) - dueOf(other))
    .flatMap((order) => {
      const { name, rows } = orders[order];
      return lanesFor(schedule, rows, { id: `order ${order}`, name, order });
    });
  const ofRest = working
    .filter((row) => operations[row].order === null)
    .flatMap((row) =>
      lanesFor(schedule, [row], { id: `row ${row}`, name: schedule.rows[row].name }),
    );
  return ofOrders.concat(ofRest);
}

/** The time that the board covers: all work, Now, and each Due that is not far off. */
export function boardSpan(schedule: ShopSchedule): Span {
  const { span, now, orders } = schedule.shop;
  let [from, to] = [Math.min(span.from, now ?? Infinity), Math.max(span.to, now ?? -Infinity)];
  for (const row of schedule.rows.keys()) to = Math.max(to, extentOf(schedule, row)?.to ?? to);
  const reach = (to - from) / 10;
  const near = { from: from - reach, to: to + reach };
  for (const { due } of orders) {
    if (due === null || due < near.from || due > near.to) continue;
    [from, to] = [Math.min(from, due), Math.max(to, due)];
  }
  return { from, to };
}

/** The rows that hold this one up, each held up by the next. */
export function chainBehind({ operations }: Shop, row: number): number[] {
  const chain = new Set([row]);
  for (const link of chain) chain.add(operations[link].heldUpBy ?? row);
  return [...chain].slice(1);
}

/** What a resource is working on at Now, or at the plan's start, and what it does next. */
export function workAhead(
  { rows, shop }: ShopSchedule,
  resource: number,
): { running: number[]; next?: number } {
  const ahead = shop.resources[resource].rows.filter(
    (row) => !shop.operations[row].hasFinished && rows[row].finish! >= (shop.now ?? -Infinity),
  );
  const hasBegun = (row: number): boolean =>
    rows[row].pinned === "actual" || rows[row].start! < (shop.now ?? -Infinity);
  return { running: ahead.filter(hasBegun), next: ahead.find((row) => !hasBegun(row)) };
}

/** The bar that lies closest to a time; among those that span it, the closest to a sub-row. */
export function barNear({ bars }: Lane, time: number, subRow = 0): LaneBar | undefined {
  const gap = ({ from, to }: Span): number => Math.max(0, from - time, time - to);
  const rise = (bar: LaneBar): number => Math.abs(bar.subRow - subRow);
  return bars.reduce<LaneBar | undefined>(
    (best, bar) => (!best || (gap(bar) - gap(best) || rise(bar) - rise(best)) < 0 ? bar : best),
    undefined,
  );
}

/** Names for narrow bars: without the beginning that all share, so that WO-1041 is 41. */
export function shortNames(names: readonly string[]): string[] {
  const [first = ""] = names;
  let shared = names.length > 1 ? first.length : 0;
  for (const name of names) {
    while (shared > 0 && !name.startsWith(first.slice(0, shared))) shared--;
    shared = Math.min(shared, Math.max(0, name.length - 1));
  }
  // A word is kept whole, and a number keeps two digits.
  const beginning = first
    .slice(0, shared)
    .replace(/\p{L}+$/u, (word) => (names.every((name) => /\d/.test(name[shared])) ? word : ""));
  const isOneDigit = /\d$/.test(beginning) && names.some((name) => name.length - shared < 2);
  return names.map((name) => name.slice(beginning.length - Number(isOneDigit)));
}

/** The width, in pixels, at which a bar has room for a short name. */
const READABLE = 14;

/** The least zoom, a power of two, at which a bar of middling length can be read. */
export function readableZoom(
  { rows }: Schedule,
  timeline: Timeline,
  whole: Span,
  width: number,
): number {
  const lengths = rows.flatMap(({ start, finish }) =>
    start === null || finish === start ? [] : timeline.placeOf(finish!) - timeline.placeOf(start),
  );
  const middling = Float64Array.from(lengths).sort()[lengths.length >> 1] ?? Infinity;
  const zoom = (READABLE * (whole.to - whole.from)) / (middling * width);
  return 2 ** Math.max(0, Math.ceil(Math.log2(zoom)));
}
