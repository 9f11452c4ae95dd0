import {
  FIRST_DATE,
  isBlank,
  isRefusal,
  listed,
  nameKey,
  quoted,
  rangeOf,
  slips,
  textOf,
  topRows,
  type Cell,
  type Findings,
  type Range,
  type Source,
} from "../../cells";
import { headerOf, type Header } from "../table/headers";
import { Notation } from "../time/notation";
import { Form, readWritten } from "../time/written";
import { plainKey, RANGE_HEADERS, type RangeField } from "./words";

export interface RangeHeader {
  readonly row: number;
  readonly headers: readonly Header[];
  readonly columnOf: Readonly<Partial<Record<RangeField, number>>>;
  /** The columns of From and To, of which there may be several numbered pairs. */
  readonly shifts: readonly (readonly [from: number | undefined, to: number | undefined])[];
}

export function rangeFieldOf({ words }: Header): RangeField | undefined {
  const key = plainKey(words);
  const named = RANGE_HEADERS.get(key) ?? RANGE_HEADERS.get(`${key}s`);
  if (named || key === "") return named;
  if (key === "working") return key;
  const numbered = RANGE_HEADERS.get(key.replace(/^shift\d|\d$/, ""));
  if (numbered === "from" || numbered === "to") return numbered;
  const stem = RANGE_HEADERS.get(key.replace(/(names?|id|no|nr|code|s)$/, ""));
  return stem === "days" ? undefined : stem;
}

function headerAt(range: Range, row: number): RangeHeader {
  const headers = Array.from(range.cells[row], (cell) => headerOf(cell));
  const columnOf: Partial<Record<RangeField, number>> = {};
  headers.forEach((header, column) => {
    const field = rangeFieldOf(header);
    if (field) columnOf[field] ??= column;
  });
  const name = headers.findIndex(({ key }) => key === "name");
  if (name >= 0 && (columnOf.count ?? columnOf.group) !== undefined) columnOf.resource ??= name;
  const numbered = (field: RangeField): number[] =>
    headers.flatMap((it, column) =>
      /\d/.test(it.key) && rangeFieldOf(it) === field ? column : [],
    );
  const [froms, tos] = [numbered("from"), numbered("to")];
  const shifts = new Map([[columnOf.from, columnOf.to]]);
  if (froms.length === tos.length) froms.forEach((from, at) => shifts.set(from, tos[at]));
  return { row, headers, columnOf, shifts: [...shifts] };
}

/** The row with the most known headers; of equals the first, unless that is a title. */
export function findRangeHeader(range: Range): RangeHeader | undefined {
  let best: RangeHeader | undefined;
  let most = 0;
  for (const row of topRows(range)) {
    const header = headerAt(range, row);
    const count = Object.keys(header.columnOf).length;
    if (count > 1) return header;
    const isWide = header.headers.filter(({ text }) => text !== "").length > 1;
    const score = count === 0 ? 0 : isWide ? 2 : 1;
    if (score > most) [best, most] = [header, score];
  }
  return best;
}

/** Refuses repeated and misspelt headers, and notes the other columns that are not read. */
export function checkHeaders(
  range: Range,
  { row, headers, columnOf, shifts }: RangeHeader,
  read: readonly RangeField[],
  title: string,
  findings: Findings,
): void {
  const ignored = headers.flatMap((header, column) => {
    if (header.text === "" || read.some((field) => columnOf[field] === column)) return [];
    if (shifts.flat().includes(column)) return [];
    const spot = { range, row, column };
    const twin = headers[columnOf[rangeFieldOf(header) as RangeField] ?? -1];
    const key = plainKey(header.words);
    const near = [...RANGE_HEADERS].find(
      ([known, field]) =>
        read.includes(field) &&
        columnOf[field] === undefined &&
        (known.length > 4 ? known[0] === key[0] : known === "from" && key === "form") &&
        slips(key, known) === 1,
    );
    if (twin && twin !== header && twin.key === header.key) {
      const why = "as is an earlier one. Rename or remove one of them.";
      findings.refuse(spot, "This header", { why });
    } else if (near) {
      const fix = RANGE_TITLES[near[1]];
      const why = `which seems to mean "${fix}". Correct it, or rename it.`;
      findings.refuse(spot, "This header", { why, fix });
    } else return [spot];
    return [];
  });
  if (ignored.length === 0) return;
  const names = listed(ignored.map(({ column }) => quoted(headers[column].text)));
  findings.note(`Columns of the ${title} ignored: ${names}.`, ignored);
  const pause = ignored.find(({ column }) => /break|lunch|pause/.test(headers[column].key));
  if (!pause) return;
  const name = quoted(headers[pause.column].text);
  findings.warn(
    `${name} is not read. For a break, give the hours before and after it a row each.`,
    [pause],
  );
}

export const RANGE_TITLES: Readonly<Record<RangeField, string>> = {
  resource: "Resource",
  count: "Count",
  group: "Group",
  days: "Days",
  date: "Date",
  from: "From",
  to: "To",
  closedFrom: "Closed from",
  closedTo: "Closed to",
  working: "Working",
  reason: "Reason",
  changeover: "Changeover",
};

/** What the cells under From and To hold. Whole numbers may be machines' positions. */
export function contentOf(
  range: Range,
  { row, columnOf }: RangeHeader,
): "dates" | "clock" | "numbers" | "names" {
  const notation = new Notation(undefined, "dmy");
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
  const isRouting = header?.headers.some(({ key }) => /^(step|op|operation|seq\w*)$/.test(key));
  if (isRouting) return undefined;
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
    if (content === "numbers" && !has("days") && !has("resource")) return undefined;
    return content === "dates" && !has("days") ? "downtime" : "shifts";
  }
  if (has("date")) return "downtime";
  if (isChangeoverMatrix(range, table)) return "changeovers";
  const isList = header?.headers.filter(({ text }) => text !== "").length === 1;
  return has("resource") && isList ? "resources" : undefined;
}

/** Which columns of a range are read, for those who fetch its cells. Undefined for a matrix. */
export function rangeColumns(
  source: Source,
  name: "resources" | "shifts" | "downtime" | "changeovers",
): { headerRow: number; used: number[]; quantities: number[]; moments: number[] } | undefined {
  const header = findRangeHeader(rangeOf(source, name));
  const isChangeovers = name === "changeovers";
  if (!header || (isChangeovers && header.columnOf.to === undefined)) return undefined;
  const { count, changeover, days, date, closedFrom, closedTo } = header.columnOf;
  const given = (columns: (number | undefined)[]): number[] => columns.flatMap((at) => at ?? []);
  const moments = isChangeovers
    ? []
    : given([days, date, closedFrom, closedTo, ...header.shifts.flat()]);
  const used = [...new Set([...Object.values(header.columnOf), ...moments])];
  return { headerRow: header.row, used, quantities: given([count, changeover]), moments };
}
