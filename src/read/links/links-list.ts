import {
  formatAt,
  isBlank,
  isRefusal,
  isTimeFormat,
  listed,
  quoted,
  slips,
  textOf,
  topRows,
  type Cell,
  type Findings,
  type Range,
  type Refusal,
} from "../../cells";
import type { Directory } from "../names/directory";
import { readReference } from "../names/reference";
import { headerOf, type Header } from "../table/headers";
import type { LinksLayout } from "../table/table";
import type { SpanReader } from "../time/spans";

/** The links of a range, in its own order. */
export interface RangeLinks {
  readonly layout: LinksLayout;
  readonly waiters: number[];
  readonly feeders: number[];
  readonly lags: number[];
  /** The grid row that gives each link. */
  readonly gridRows: number[];
  /** In a job table's list, indices into `LINK_TYPES`. */
  readonly types?: number[];
}

const ROLES = {
  from: /^(from(machine|task|id)?|predecessor|feeder)$/,
  to: /^(to(machine|task|id)?|successor)$/,
  lag: /^(lags?|lagtime)$/,
  type: /^(link|relation|relationship|dependency)?type$/,
};

export type Role = keyof typeof ROLES;

/** What a job table's list may say beyond a machine table's. */
export interface ListNotation {
  /** "row" is the one that waits, unless another column is To. */
  roleOf(header: Header): Role | "row" | undefined;
  /** An index into `LINK_TYPES`. */
  typeOf(cell: Cell): number | Refusal;
}

export function roleIn({ key }: Header): Role | undefined {
  return (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(key));
}

interface ListHeader {
  readonly row: number;
  readonly headers: readonly Header[];
  /** -1 where there is none. */
  readonly columnOf: Readonly<Record<Role, number>>;
}

export const ONLY_FINISH_TO_START =
  "Only finish-to-start (FS) links can be planned in a machine table; a job table (kind=jobs) takes all four types.";

export function findListHeader(
  range: Range,
  roleOf: ListNotation["roleOf"] = roleIn,
): ListHeader | undefined {
  for (const row of topRows(range)) {
    const cells = range.cells[row];
    // A wide matrix has many names to rule out.
    const mayBeHeader = (cell: Cell): boolean => typeof cell === "string" && /to|succ/i.test(cell);
    if (cells.length > 50 && !cells.some(mayBeHeader)) continue;
    const headers = Array.from(cells, headerOf);
    const roles = headers.map(roleOf);
    if (!roles.includes("to")) roles[roles.indexOf("row")] = "to";
    const [from, to, lag, type] = Object.keys(ROLES).map((role) => roles.indexOf(role as Role));
    if (from >= 0 && to >= 0) return { row, headers, columnOf: { from, to, lag, type } };
  }
  return undefined;
}

function checkOtherColumns(
  range: Range,
  { row, headers, columnOf }: ListHeader,
  findings: Findings,
): void {
  const ignored = headers.flatMap(({ text, key }, column) => {
    if (text === "" || Object.values(columnOf).includes(column)) return [];
    const spot = { range, row, column };
    if ([ROLES.from, ROLES.to, ROLES.lag].some((role) => role.test(key))) {
      findings.refuse(spot, "This header", {
        why: "as is an earlier one. Rename or remove one of them.",
      });
    } else if (columnOf.lag < 0 && key[0] === "l" && key !== "leg" && slips(key, "lag") === 1) {
      findings.refuse(spot, "This header", {
        why: 'which is nearly "Lag". Correct it, or rename it.',
      });
    } else return [spot];
    return [];
  });
  if (ignored.length === 0) return;
  const names = listed(ignored.map(({ column }) => quoted(headers[column].text)));
  findings.note(
    `Columns of the links ignored: ${names}. Only From, To, Lag and Type are read.`,
    ignored,
  );
}

export function readList(
  range: Range,
  header: ListHeader,
  directory: Directory,
  spans: SpanReader,
  findings: Findings,
  notation?: ListNotation,
): RangeLinks {
  const { from, to, lag, type } = header.columnOf;
  // Primavera writes a row of titles under its row of codes.
  const below = { ...range, cells: range.cells.slice(header.row + 1, header.row + 2) };
  const hasTitles =
    notation &&
    findListHeader(below, notation.roleOf) &&
    directory.find(textOf(below.cells[0][from]) ?? "") < 0;
  const lagUnit =
    header.headers[lag]?.unit ?? (hasTitles ? headerOf(below.cells[0][lag]).unit : undefined);
  const waiterAt = new Int32Array(range.cells.length).fill(-1);
  const feederAt = waiterAt.slice();
  const layout: LinksLayout = {
    kind: "list",
    place: range.place,
    headerRow: header.row,
    waiterAt,
    feederAt,
    fromColumn: from,
    toColumn: to,
    ...(lag >= 0 && { lagColumn: lag }),
    ...(lagUnit && { lagUnit }),
    ...(notation && type >= 0 && { typeColumn: type }),
  };
  const links: RangeLinks = { layout, waiters: [], feeders: [], lags: [], gridRows: [], types: [] };
  checkOtherColumns(range, header, findings);
  const readLag = (row: number): number => {
    const cell = range.cells[row][lag];
    if (isBlank(cell)) return 0;
    const spot = { range, row, column: lag };
    const length = spans.read(cell, isTimeFormat(formatAt(spot)), lagUnit, spot);
    if (!isRefusal(length)) return length;
    findings.refuse(spot, "Lag", length);
    return 0;
  };
  for (let row = header.row + (hasTitles ? 2 : 1); row < range.cells.length; row++) {
    const cells = range.cells[row];
    if (isBlank(cells[to]) && (isBlank(cells[from]) || isTotal(cells[from], directory))) continue;
    feederAt[row] = readReference({ range, row, column: from }, "From", directory, findings);
    waiterAt[row] = readReference({ range, row, column: to }, "To", directory, findings);
    const linkType = (notation?.typeOf ?? onlyFinishToStart)(cells[type]);
    if (isRefusal(linkType))
      findings.refuse({ range, row, column: type }, "The type of link", linkType);
    const length = lag < 0 ? 0 : readLag(row);
    if (feederAt[row] < 0 || waiterAt[row] < 0) continue;
    links.waiters.push(waiterAt[row]);
    links.feeders.push(feederAt[row]);
    links.lags.push(length);
    links.gridRows.push(row);
    links.types?.push(isRefusal(linkType) ? 0 : linkType);
  }
  return links;
}

function onlyFinishToStart(cell: Cell): number | Refusal {
  return /^(ss|ff|sf|start.to.*|finish.to.finish)$/i.test(textOf(cell) ?? "")
    ? { why: `which OptD cannot plan. ${ONLY_FINISH_TO_START}` }
    : 0;
}

function isTotal(cell: unknown, directory: Directory): boolean {
  return cell === "Total" && directory.find(cell) < 0;
}
