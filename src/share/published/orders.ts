import { box, counted, countText } from "../../cells";
import { HEADERS, SECONDS, type Table } from "../../read";
import { amountText, type ShopOrder } from "../../report";
import { LATE } from "../sheet/look";
import type { Sheet } from "../sheet/sheet";
import {
  FLOOR_DATES,
  List,
  noteHidden,
  ownColumns,
  proseColumn,
  textColumn,
  through,
  timeColumns,
  type Column,
} from "./columns";
import { Page } from "./page";
import { isDue, isLate, whyText, type SolvedShop } from "./solved";

/** The planner's columns that say one thing of each order, as Customer does and Operator does not. */
function orderColumns({ request, table, shop }: SolvedShop): Column<ShopOrder>[] {
  return ownColumns(request, table).flatMap((column) => {
    const filled = ({ rows }: ShopOrder): number[] =>
      rows.filter((row) => column.value(row) !== null);
    const isOne = (order: ShopOrder): boolean =>
      new Set(filled(order).map((row) => column.value(row))).size <= 1;
    if (!shop.orders.every(isOne)) return [];
    return through(column, (order: ShopOrder) => filled(order)[0] ?? order.rows[0]);
  });
}

/** A Due that was written as a day lasts to that day's end, and is shown as it was written. */
function dueColumn({ dueAt }: Table, exact: Column<ShopOrder>): Column<ShopOrder> {
  if (dueAt?.windowEnd !== SECONDS.d) return exact;
  const format = exact.style?.format?.replace(/ hh:mm(:ss)?$/, "");
  return {
    header: exact.header,
    width: 13,
    style: { ...exact.style, format },
    value: ({ due }) => (due === null ? null : Math.ceil(due - 1e-6) - 1),
  };
}

function verdictOf(dueCount: number, lateCount: number): string {
  if (dueCount === 0) return "";
  if (lateCount === 0) return dueCount === 1 ? "The order is on time." : "Every order is on time.";
  const verb = lateCount === 1 ? "is" : "are";
  return `${countText(lateCount)} of ${counted(dueCount, "order")} ${verb} late.`;
}

/** Every order of a job plan: the latest first, and those that are on time by their finish. */
export function ordersSheet(name: string, solved: SolvedShop): Sheet {
  const { table, schedule, shop } = solved;
  const lateness = (order: ShopOrder): number => (isLate(solved, order) ? order.lateBy : 0);
  const orders = shop.orders
    .filter(({ rows }) => rows.length > 0)
    .sort((a, b) => lateness(b) - lateness(a) || (a.finish ?? 0) - (b.finish ?? 0));
  const dueCount = orders.filter((order) => isDue(solved, order)).length;
  const lateCount = orders.filter(lateness).length;
  const time = timeColumns(table.scale, orders, [shop.span.from, shop.span.to], FLOOR_DATES);
  const own = orderColumns(solved);
  const lateText = (order: ShopOrder): string | null =>
    lateness(order) ? amountText(table.scale, order.lateBy) : order.due === null ? null : "On time";
  const columns: Column<ShopOrder>[] = [
    textColumn(HEADERS.order, orders, (order) => order.name, { bold: true, least: 12 }),
    ...own,
    time("Start", ({ rows }) => schedule.rows[rows[0]].start),
    time("Finish", (order) => order.finish, true),
  ];
  if (dueCount > 0) {
    columns.push(
      dueColumn(
        table,
        time("Due", (order) => order.due),
      ),
    );
    columns.push({ header: "Late by", width: 15, value: lateText, style: { align: "right" } });
  }
  // It is there even when it is empty, to give the head the width that its sentences need.
  const heldUpBy = (order: ShopOrder): string => (lateness(order) ? order.heldUpBy : "");
  columns.push(
    proseColumn(
      lateCount > 0 ? "Held up by" : "",
      lateCount === 0 && dueCount > 0 ? 14 : 52,
      heldUpBy,
    ),
  );
  const page = new Page(
    solved.head,
    columns.map(({ width }) => width),
  );
  page.line(`${verdictOf(dueCount, lateCount)} ${whyText(schedule)}`.trim());
  const list = new List(page, columns, 1);
  const top = page.end;
  for (const order of orders) list.add(order);
  if (orders.length === 0) list.between("The table has no Order or Due column.", 30, {});
  list.close();
  page.style(box(top, columns.length - 2, lateCount), LATE);
  noteHidden(page, own);
  return page.sheet(name);
}
