import {
  FIRST_DATE,
  isBlank,
  isRefusal,
  nameKey,
  rangeOf,
  textOf,
  topRows,
  type Cell,
  type Range,
  type Source,
} from "../../cells";
import { headerOf as jobHeaderOf, meaningOf } from "../jobs/headers";
import type { Field } from "../table/fields";
import { headerOf } from "../table/headers";
import { Notation } from "../time/notation";
import { Form, readWritten } from "../time/written";
import { findRangeHeader, rangeFieldOf, type RangeHeader } from "./range-headers";
import { hoursIn } from "./row-hours";
import type { RangeField } from "./words";

/** Whether single cells of the first row give hours, as 06:00-14:00 does. */
export function holdsHours(range: Range, { row, columnOf, week = [] }: RangeHeader): boolean {
  return [columnOf.length ?? -1, ...week].some(
    (column) =>
      row + 1 < range.cells.length && hoursIn({ spot: { range, row: row + 1, column }, title: "" }),
  );
}

/** What the cells under From and To hold. Whole numbers may be machines' positions. */
export function contentOf(
  range: Range,
  { row, columnOf }: RangeHeader,
): "dates" | "clock" | "numbers" | "names" {
  const notation = new Notation(undefined, { dateOrder: "dmy" });
  const counts = { dates: 0, clock: 0, numbers: 0, names: 0 };
  for (const cells of range.cells.slice(row + 1, row + 200)) {
    for (const cell of [cells[columnOf.from ?? -1], cells[columnOf.to ?? -1]]) {
      if (isBlank(cell)) continue;
      const written = readWritten(cell, false, notation);
      if (!written) counts.names++;
      else if (isRefusal(written) || written.form === Form.date) counts.dates++;
      else if (written.form !== Form.bare) counts.clock++;
      else if (written.value >= 100 * FIRST_DATE && written.value < 80_000) counts.dates++;
      else if (written.value > 0 && written.value < 1) counts.clock++;
      else counts.numbers++;
    }
  }
  if (counts.names > counts.dates + counts.clock) return "names";
  return counts.dates > 0 ? "dates" : counts.clock > 0 ? "clock" : "numbers";
}

/** The first row with a name over each column of a matrix, and the column of its rows' names. */
export function findMatrix(range: Range): { row: number; column: number } | undefined {
  const rows = topRows(range);
  const filled = (row: number): number => range.cells[row].filter((c) => !isBlank(c)).length;
  const keysIn = (cells: readonly Cell[]): string[] =>
    cells.flatMap((cell) => (typeof cell === "string" && /\p{L}/u.test(cell) ? nameKey(cell) : []));
  /** A title may take several cells too, but only the top edge has names that recur below it. */
  const recurs = (at: number): boolean => {
    const names = new Set(rows.flatMap((it) => (it > at ? keysIn(range.cells[it]) : [])));
    return keysIn(range.cells[at]).some((key) => names.has(key));
  };
  const wide = rows.filter((at) => filled(at) > 1);
  const row = wide.slice(0, 3).find(recurs) ?? wide.at(0);
  const below = rows.filter((at) => row !== undefined && at > row);
  if (row === undefined || below.length === 0) return undefined;
  const left = Math.min(...below.map((at) => range.cells[at].findIndex((c) => !isBlank(c))));
  const [first, second] = [left, left + 1].map((at) => headerOf(range.cells[row][at]));
  const isByResource = rangeFieldOf(first) === "resource" && rangeFieldOf(second) === "from";
  return { row, column: isByResource ? left + 1 : left };
}

/** Families stand on many rows of a table under Family or Product, where links name operations. */
function namesFamilies(labels: readonly Cell[], table: Source | undefined): boolean {
  const range = rangeOf(table, "table");
  const keys = new Set(labels.map((cell) => nameKey(textOf(cell) ?? "")).filter(Boolean));
  return topRows(range).some((row) =>
    range.cells[row].some(
      (header, column) =>
        /family|product/.test(headerOf(header).key) &&
        range.cells.slice(row + 1).some((cells) => keys.has(nameKey(textOf(cells[column]) ?? ""))),
    ),
  );
}

function isChangeoverMatrix(range: Range, table: Source | undefined): boolean {
  const corner = findMatrix(range);
  if (!corner) return false;
  const { row, column } = corner;
  const titles = range.cells.slice(0, row).flat();
  const isTitled = [...titles, range.cells[row][column]].some(
    (cell) => rangeFieldOf(headerOf(cell)) === "changeover",
  );
  return isTitled || namesFamilies(range.cells[row].slice(column + 1), table);
}

/**
 * Which input a range is, by its headers; undefined for links, routings, options and anything else.
 * The table tells a matrix of changeovers from one of links.
 */
export function inputOf(
  source: Source,
  table?: Source,
): "resources" | "shifts" | "downtime" | "changeovers" | undefined {
  const range = rangeOf(source, "resources");
  const header = findRangeHeader(range);
  const has = (field: RangeField): boolean => header?.columnOf[field] !== undefined;
  const fields = header?.headers.map(({ text }) => meaningOf(jobHeaderOf(text))?.field) ?? [];
  const holds = (...some: Field[]): boolean => some.some((field) => fields.includes(field));
  const hasSteps = header?.headers.some(({ key }) => /^(step|op|operation|seq\w*)$/.test(key));
  // A list of tasks or orders may have a start and an end too.
  if (
    hasSteps ||
    holds("startsAfter", "wbs", "windowEnd") ||
    (holds("product") && holds("quantity"))
  )
    return undefined;
  const keyAt = (field: RangeField): string =>
    header?.headers[header.columnOf[field] ?? -1]?.key ?? "";
  // Name and Quantity are as likely to be orders.
  if (keyAt("resource") === "name" && /^q/.test(keyAt("count"))) return undefined;
  if (has("resource") && (has("count") || has("group"))) return "resources";
  if (has("closedFrom")) return has("from") ? "resources" : "downtime";
  if (header && has("from") && has("to")) {
    if (has("changeover")) return "changeovers";
    const content = contentOf(range, header);
    if (content === "names") {
      const labels = range.cells.slice(header.row + 1).map((row) => row[header.columnOf.from ?? 0]);
      const isLinks = header.headers.some(({ key }) => /^lag|type$/.test(key));
      return !isLinks && namesFamilies(labels, table) ? "changeovers" : undefined;
    }
    if (has("reason")) return "downtime";
    if (content === "dates" && holds("duration") && holds("machine", "order")) return undefined;
    if (content === "numbers" && !has("days") && !has("resource")) return undefined;
    return (content === "dates" || has("fromDate")) && !has("days") ? "downtime" : "shifts";
  }
  if (has("from") && has("length") && has("reason")) return "downtime";
  if (header && holdsHours(range, header) && !has("date") && !has("reason")) return "shifts";
  if (has("date")) return "downtime";
  if (isChangeoverMatrix(range, table)) return "changeovers";
  const isList = header?.headers.filter(({ text }) => text !== "").length === 1;
  return has("resource") && isList ? "resources" : undefined;
}
