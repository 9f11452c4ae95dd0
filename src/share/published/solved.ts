import type { Request, Table } from "../../read";
import type { Schedule, Shop, ShopOrder } from "../../report";
import type { Entry } from "../actuals/entries";
import type { Head } from "./page";

/** All that the sheets of a published plan are made from. */
export interface Solved {
  readonly request: Request;
  readonly table: Table;
  readonly schedule: Schedule;
  readonly head: Head;
  /** What staff typed on the plan that this one replaces. */
  readonly entries: readonly Entry[];
}

export interface SolvedShop extends Solved {
  readonly shop: Shop;
}

/** On a published sheet, an address from the table's would seem to mean one of its own cells. */
export function whyText({ why }: Schedule): string {
  return why.cells.reduce((text, cell) => text.replace(` (${cell})`, ""), why.reason);
}

/** The name of a row's order. A row that is an order only because it has a Due has none. */
export function orderOf({ table, shop }: SolvedShop, row: number): string {
  const { order } = shop.operations[row];
  return order === null || !("order" in table.layout.columnOf) ? "" : shop.orders[order].name;
}

/** An operation's name with its order, unless it holds that already. */
export function labelOf(solved: SolvedShop, row: number): string {
  const [order, { name }] = [orderOf(solved, row), solved.schedule.rows[row]];
  return name.includes(order) ? name : `${order} ${name}`;
}

/** With no Due anywhere, the solver counts from the plan's start, but no order is late for that. */
export function isDue({ table }: SolvedShop, { due }: ShopOrder): boolean {
  return due !== null && !table.jobs?.isDueAtStart;
}

export function isLate(solved: SolvedShop, order: ShopOrder): boolean {
  return isDue(solved, order) && order.lateBy > 0;
}
