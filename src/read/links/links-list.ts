import { isBlank, quoted, textOf } from "../../cells/cell-text";
import { isRefusal, type Findings } from "../../cells/findings";
import { formatAt, topRows, type Range } from "../../cells/range";
import { slips } from "../../cells/spelling";
import { listed } from "../../cells/wording";
import type { Directory } from "../names/directory";
import { readReference } from "../names/reference";
import { headerOf, type Header } from "../table/headers";
import type { LinksLayout } from "../table/table";
import type { SpanReader } from "../time/spans";
import { isTimeFormat } from "../time/written";

/** The links of a range, in its own order. */
export interface RangeLinks {
  readonly layout: LinksLayout;
  readonly waiters: number[];
  readonly feeders: number[];
  readonly lags: number[];
}

const ROLES = {
  from: /^(from(machine|task|id)?|predecessor|feeder)$/,
  to: /^(to(machine|task|id)?|successor)$/,
  lag: /^(lags?|lagtime)$/,
  type: /^(link|relation|relationship|dependency)?type$/,
};

type Role = keyof typeof ROLES;

interface ListHeader {
  readonly row: number;
  readonly headers: readonly Header[];
  /** -1 where there is none. */
  readonly columnOf: Readonly<Record<Role, number>>;
}

export const ONLY_FINISH_TO_START = "Only finish-to-start (FS) links can be planned.";

export function findListHeader(range: Range): ListHeader | undefined {
  for (const row of topRows(range)) {
    if (!range.cells[row].some((cell) => typeof cell === "string" && /to|succ/i.test(cell)))
      continue;
    const headers = Array.from(range.cells[row], headerOf);
    const [from, to, lag, type] = Object.values(ROLES).map((role) =>
      headers.findIndex(({ key }) => role.test(key)),
    );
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
  findings.note(`Columns of the links ignored: ${names}. Only From, To and Lag are read.`, ignored);
}

export function readList(
  range: Range,
  header: ListHeader,
  directory: Directory,
  spans: SpanReader,
  findings: Findings,
): RangeLinks {
  const { from, to, lag, type } = header.columnOf;
  const lagUnit = header.headers[lag]?.unit;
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
  };
  const links: RangeLinks = { layout, waiters: [], feeders: [], lags: [] };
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
  for (let row = header.row + 1; row < range.cells.length; row++) {
    const cells = range.cells[row];
    if (isBlank(cells[to]) && (isBlank(cells[from]) || isTotal(cells[from], directory))) continue;
    feederAt[row] = readReference({ range, row, column: from }, "From", directory, findings);
    waiterAt[row] = readReference({ range, row, column: to }, "To", directory, findings);
    if (type >= 0 && /^(ss|ff|sf|start.to.*|finish.to.finish)$/i.test(textOf(cells[type]) ?? "")) {
      findings.refuse({ range, row, column: type }, "The type of link", {
        why: `which OptD cannot plan. ${ONLY_FINISH_TO_START}`,
      });
    }
    const length = lag < 0 ? 0 : readLag(row);
    if (feederAt[row] < 0 || waiterAt[row] < 0) continue;
    links.waiters.push(waiterAt[row]);
    links.feeders.push(feederAt[row]);
    links.lags.push(length);
  }
  return links;
}

function isTotal(cell: unknown, directory: Directory): boolean {
  return cell === "Total" && directory.find(cell) < 0;
}
