import { leftColumn, rangeOf, topRows, type Findings, type Range, type Source } from "../../cells";
import type { Links } from "../../model";
import type { Directory } from "../names/directory";
import { holderOf, spotOf, type TableCells } from "../table/locate";
import type { LinksLayout } from "../table/table";
import type { SpanReader } from "../time/spans";
import { LinkBuilder, TOO_MANY_LINKS } from "./link-builder";
import { findListHeader, readList, type ListNotation, type RangeLinks } from "./links-list";
import { readMatrix } from "./links-matrix";
import { WaitsForColumn } from "./waits-for";

export interface ReadLinks {
  readonly links: Links;
  readonly linksLayout?: LinksLayout;
  /** Whether a fault may have cost a row some of its links. */
  mayLack(row: number): boolean;
}

export function readRange(
  range: Range,
  directory: Directory,
  spans: SpanReader,
  findings: Findings,
  lists?: ListNotation,
): RangeLinks | undefined {
  const [row] = topRows(range);
  if (row === undefined) return undefined;
  const header = findListHeader(range, lists?.roleOf);
  const links = header
    ? readList(range, header, directory, spans, findings, lists)
    : readMatrix(range, directory, findings);
  if (!links) {
    const message =
      "The links need a header row with From, To and optionally Lag, or else names on both edges of a matrix.";
    findings.fault({ range, row, column: leftColumn(range, [row]) }, message);
  }
  return links;
}

/** Chains a range's links by the row that waits, each chain in the range's order. */
export function chainByWaiter(
  waiters: readonly number[],
  rowCount: number,
): { head: Int32Array; next: Int32Array } {
  const head = new Int32Array(rowCount).fill(-1);
  const next = new Int32Array(waiters.length);
  for (let link = waiters.length - 1; link >= 0; link--) {
    next[link] = head[waiters[link]];
    head[waiters[link]] = link;
  }
  return { head, next };
}

/** Reads the Waits for column and the `links` range into one set of links. */
export function readLinks(
  sheet: TableCells,
  source: Source | undefined,
  directory: Directory,
  spans: SpanReader,
): ReadLinks {
  const { findings } = sheet;
  const { rowCount } = directory;
  const holder = holderOf(sheet, "waitsFor");
  const column = holder.layout.columnOf.waitsFor;
  const range = rangeOf(source, "links");
  const faultsBefore = findings.faultCount;
  const extra = readRange(range, directory, spans, findings);
  let anyMayLack = findings.faultCount > faultsBefore;
  const { waiters = [], feeders = [], lags = [] } = extra ?? {};
  const { head, next } = chainByWaiter(waiters, rowCount);
  const builder = new LinkBuilder(
    rowCount,
    waiters.length + (column === undefined ? 0 : 6 * rowCount),
  );
  const reader =
    column === undefined
      ? undefined
      : new WaitsForColumn({ ...holder, findings }, "waitsFor", directory, spans, builder);
  const isFaulty = new Uint8Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const faults = findings.faultCount;
    directory.asker = row;
    reader?.read(holder.layout.gridRow[row]);
    if (findings.faultCount > faults) isFaulty[row] = 1;
    const isCellOver = builder.isOverLimit;
    for (let link = head[row]; link >= 0; link = next[link]) builder.add(feeders[link], lags[link]);
    if (builder.isOverLimit) {
      findings.fault(
        isCellOver ? spotOf(sheet, "waitsFor", row) : { range, row: 0, column: 0 },
        TOO_MANY_LINKS,
      );
      anyMayLack = true;
      break;
    }
    builder.endRow();
  }
  directory.asker = -1;
  if (directory.usedPosition) {
    findings.note(
      "Numbers in links are read as positions: 1 is the first row below the header, and blank rows do not count.",
    );
  }
  return {
    links: builder.finish(),
    linksLayout: extra?.layout,
    mayLack: (row) => anyMayLack || isFaulty[row] === 1,
  };
}
