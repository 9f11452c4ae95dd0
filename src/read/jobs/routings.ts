import {
  addressAt,
  cellAt,
  countText,
  leftColumn,
  LIMITS,
  listed,
  nameKey,
  nearest,
  quoted,
  shown,
  textOf,
  type Findings,
} from "../../cells";
import { HEADERS, WORK_FIELDS, type Field } from "../table/fields";
import {
  cellsIn,
  columnFor,
  headerSpot,
  spotOf,
  type LaidOut,
  type TableCells,
} from "../table/locate";
import type { Layout } from "../table/table";
import { headerOf, meaningOf } from "./headers";

/** Where both ranges have one of these, the routings' is read; for any other column, the orders'. */
const OF_STEPS: readonly Field[] = [
  ...WORK_FIELDS,
  "machine",
  "step",
  "runsOn",
  "unit",
  "setupUnit",
  "piecesPerCycle",
  "startsAfter",
];

/** The column by which an order finds its steps. */
type Key = "product" | "order";

const OF_BOTH: readonly Field[] = ["product", "routing", "startsAfter"];

/** The layout with columns given other fields, or none. */
function reassigned(layout: Layout, changes: Partial<Record<Field, Field | "ignored">>): Layout {
  const columns = layout.columns.map((column) => ({
    ...column,
    readAs: changes[column.readAs as Field] ?? column.readAs,
  }));
  const read = columns.flatMap(({ readAs }, at) => (readAs in HEADERS ? [[readAs, at]] : []));
  return { ...layout, columns, columnOf: Object.fromEntries(read) };
}

/** Whether the steps are each order's own, as where one file lists jobs and another their operations. */
function isByOrder(orders: TableCells, steps: LaidOut): boolean {
  const [named, stepped] = [orders, { ...orders, ...steps }].map((sheet) =>
    meaningOf(headerOf(columnFor(sheet, "order")?.header))?.field === "routing"
      ? []
      : cellsIn(sheet, "order").map((cell) => productKey(textOf(cell) ?? "")),
  );
  const keys = new Set(stepped);
  return named.some((key) => key !== "" && keys.has(key));
}

/** Gives each field to one of the two ranges, but for those that join them. */
function shareColumns(
  orders: Layout,
  steps: Layout,
  key: Key,
  findings: Findings,
): [Layout, Layout] {
  if (key === "order")
    steps = reassigned(steps, { order: "product", product: "ignored", routing: "ignored" });
  // With no other to be the Order, a Routing column was taken for it.
  const { header } = orders.columns[orders.columnOf.order ?? -1] ?? {};
  if (meaningOf(headerOf(header))?.field === "routing")
    orders = reassigned(orders, { order: "routing" });
  const label = (["order", "id", "machine"] as const).find((field) => field in orders.columnOf);
  orders = reassigned(orders, {
    successors: "ignored",
    id: "ignored",
    machine: "ignored",
    wbs: "ignored",
    ...(label && { [label]: "order" }),
  });
  const routing = "routing" in steps.columnOf ? "ignored" : "routing";
  const number = "step" in steps.columnOf ? "ignored" : "step";
  steps = reassigned(steps, {
    order: routing,
    id: number,
    wbs: "ignored",
    outlineLevel: "ignored",
  });
  if (
    !("product" in steps.columnOf && "product" in orders.columnOf) &&
    "routing" in steps.columnOf
  ) {
    steps = reassigned(steps, { product: "ignored", routing: "product" });
    if ("routing" in orders.columnOf)
      orders = reassigned(orders, { product: "ignored", routing: "product" });
  }
  for (const field of Object.keys(steps.columnOf) as Field[]) {
    if (OF_BOTH.includes(field) || !(field in orders.columnOf)) continue;
    const isOfSteps = OF_STEPS.includes(field);
    findings.warn(
      `The orders and the routings both have a ${HEADERS[field]} column. That of the ${isOfSteps ? "routings" : "orders"} is read.`,
    );
    if (isOfSteps) orders = reassigned(orders, { [field]: "ignored" });
    else steps = reassigned(steps, { [field]: "ignored" });
  }
  return [orders, steps];
}

/** Excel drops the zeros of 00412 on one sheet and not on another. */
const productKey = (text: string): string => nameKey(text).replace(/^0+(?=\d+$)/, "");

interface Product {
  readonly name: string;
  /** The grid rows of its steps, by routing. Most products have one, with no name. */
  readonly routings: Map<string, { name: string; rows: number[] }>;
}

/** A product and its routing are often written only on the first of their steps. */
function readProducts(routings: TableCells): Map<string, Product> {
  const products = new Map<string, Product>();
  const versions = cellsIn(routings, "routing");
  let name: string | undefined;
  let version = "";
  cellsIn(routings, "product").forEach((cell, row) => {
    const text = textOf(cell);
    name = text === "" ? name : text;
    version = textOf(versions[row]) || (text === "" ? version : "");
    const spot = spotOf(routings, "product", row);
    if (!name)
      return routings.findings.refuse(spot, "Product", { why: "but each step needs one." });
    if (text === "" && routings.findings.isNew("product above")) {
      routings.findings.note("A step with no Product belongs to the product above it.", [spot]);
    }
    const product = products.get(productKey(name)) ?? {
      name,
      routings: new Map(),
    };
    products.set(productKey(name), product);
    const routing = product.routings.get(productKey(version)) ?? { name: version, rows: [] };
    product.routings.set(productKey(version), routing);
    routing.rows.push(spot.row);
  });
  return products;
}

/** The steps of the routing that an order names, or of its product's only one. */
function stepsOf({ name, routings }: Product, orders: TableCells, row: number): number[] {
  const field = "routing" in orders.layout.columnOf ? "routing" : "product";
  const spot = spotOf(orders, field, row);
  const wanted = field === "routing" ? productKey(textOf(cellAt(spot)) ?? "") : "";
  const isOnly = routings.size === 1 && (wanted === "" || routings.has(""));
  const steps = isOnly ? [...routings.values()][0] : routings.get(wanted);
  if (steps) return steps.rows;
  const names = listed([...routings.values()].map((routing) => quoted(routing.name)));
  const message = `The routings of ${quoted(name)} are ${names}. Name one of them in this order's Routing column.`;
  orders.findings.fault(spot, message);
  return [];
}

/** A step whose product is misspelt would drop out of its orders unseen. */
function warnOfStrays(routings: TableCells, used: ReadonlySet<number>): void {
  const { gridRow } = routings.layout;
  const [products, steps] = (["product", "step"] as const).map((field) =>
    cellsIn(routings, field).map((cell) => nameKey(textOf(cell) ?? "")),
  );
  const taken = new Set(steps.map((step, row) => `${products[row]}\n${step}`));
  const digits = (key: string): string => key.replace(/\D/g, "");
  steps.forEach((step, row) => {
    const key = products[row];
    if (used.has(gridRow[row]) || key === "") return;
    const near = [row - 1, row + 1].find((other) => {
      const name = used.has(gridRow[other]) && products[other];
      const isAlike =
        name && digits(name) === digits(key) && (key.includes(name) || nearest(key, [name]));
      return isAlike && name !== key && !taken.has(`${name}\n${step}`);
    });
    if (near === undefined || !routings.findings.isNew("stray step")) return;
    const [spot, other] = [row, near].map((at) => spotOf(routings, "product", at));
    routings.findings.warn(
      `No order takes the step in ${addressAt(spot)}, whose Product is ${shown(cellAt(spot))}. Correct it if it is a step of ${shown(cellAt(other))}.`,
      [spot],
    );
  });
}

/** The table in which each order has become its product's steps; undefined where that cannot be done. */
export function expandOrders(table: TableCells, given: LaidOut): TableCells | undefined {
  const { findings } = table;
  const by: Key = isByOrder(table, given) ? "order" : "product";
  const [ordersLayout, stepsLayout] = shareColumns(table.layout, given.layout, by, findings);
  const orders = { ...table, layout: ordersLayout };
  const routings = { range: given.range, layout: stepsLayout, findings };
  const lacking = [orders, routings].filter(
    ({ layout }) => by === "product" && !(by in layout.columnOf),
  );
  for (const { range, layout } of lacking) {
    const headers = listed(
      layout.columns.flatMap(({ header }) => (header ? quoted(header) : [])),
      "and",
      30,
    );
    findings.fault(
      { range, row: layout.headerRow, column: leftColumn(range, [layout.headerRow]) },
      `Orders find their routings by Product, but the headers here are ${headers}. Head one "Product", or set the option columns, as in Style=Product.`,
    );
  }
  if (lacking.length > 0) return undefined;
  const products = readProducts(routings);
  const keys = [...products.keys()];
  const [orderRows, stepRows]: number[][] = [[], []];
  let suggestions = 50;
  for (const [row, cell] of cellsIn(orders, by).entries()) {
    const key = productKey(textOf(cell) ?? "");
    const spot = spotOf(orders, by, row);
    const product = products.get(key);
    const steps = product && stepsOf(product, orders, row);
    if (!steps) {
      const near = suggestions-- > 0 ? nearest(key, keys) : undefined;
      const fix = near?.isSole ? products.get(keys[near.index])?.name : undefined;
      const advice = fix ? `Did you mean ${quoted(fix)}?` : "Add its steps, or take the order out.";
      findings.refuse(spot, HEADERS[by], {
        why: `but the routings have no such ${by}. ${advice}`,
        fix,
      });
    } else if (orderRows.length + steps.length > LIMITS.rows) {
      findings.fault(
        spot,
        `This order's steps go past the limit of ${countText(LIMITS.rows)} rows. Split the table.`,
      );
      return undefined;
    }
    for (const step of steps ?? []) orderRows[stepRows.push(step) - 1] = spot.row;
  }
  warnOfStrays(routings, new Set(stepRows));
  findings.note(
    `Each order becomes its ${by === "order" ? "own" : "product's"} steps: ${countText(stepRows.length)} in all.`,
    [headerSpot(orders, by)],
  );
  const columnOf = { ...stepsLayout.columnOf };
  delete columnOf.product;
  if ("routing" in ordersLayout.columnOf) delete columnOf.routing;
  return {
    ...orders,
    layout: { ...ordersLayout, gridRow: Int32Array.from(orderRows) },
    routings: {
      range: given.range,
      layout: { ...stepsLayout, columnOf, gridRow: Int32Array.from(stepRows) },
    },
  };
}
