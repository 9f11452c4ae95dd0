import { isBlank, quoted } from "../../cells/cell-text";
import { Findings, isRefusal } from "../../cells/findings";
import type { Finding, Source } from "../../cells/grid";
import {
  addressAt,
  cellAt,
  formatAt,
  rangeOf,
  topRows,
  type Range,
  type Spot,
} from "../../cells/range";
import { countText } from "../../cells/wording";
import { headerOf } from "../table/headers";
import type { Table } from "../table/table";
import { Converter } from "../time/converter";
import { Notation } from "../time/notation";
import { NOT_A_TIME } from "../time/time-columns";
import { Form, isTimeFormat, readWritten } from "../time/written";
import { Directory, Labels } from "./directory";
import { readReference, rowNamedBy } from "./reference";

export interface TimesByRow {
  /** The solver's times by table row; NaN where blank. */
  times: Float64Array;
  /** The cell that holds a row's time, or the range's first where it has none. */
  cellAt(row: number): string;
  faults: Finding[];
}

const IN_ORDER = "Give a cell for each row in table order, or two columns of names and times.";

function labelsOf(texts: readonly string[]): Labels {
  const labels = new Labels(texts.length);
  for (const text of texts) labels.push(text);
  return labels;
}

function directoryOf({ names, ids }: Table): Directory {
  return new Directory(labelsOf(names), ids && labelsOf(ids));
}

/** Words, where a time would have digits or be a dash. */
function isHeading(cell: unknown): boolean {
  return (
    typeof cell === "string" &&
    /^\s*\p{L}{3}[^\d]*$/u.test(cell) &&
    !/^\s*(none|no limit|noon)/i.test(cell)
  );
}

/** A column in table order: a cell for each table row, or for each grid row below the header. */
function spotsInOrder(range: Range, { layout }: Table, findings: Findings): (Spot | undefined)[] {
  const { gridRow, headerRow, height } = layout;
  const isAcross = range.cells.length === 1;
  const cells = isAcross ? range.cells[0] : range.cells.map((row) => row[0]);
  const spotAt = (at: number): Spot =>
    isAcross ? { range, row: 0, column: at } : { range, row: at, column: 0 };
  const isBeside = headerRow > 0 && cells.length === height && cells.length !== gridRow.length + 1;
  const top = isBeside ? headerRow + 1 : isHeading(cells[0]) ? 1 : 0;
  const count = cells.length - top;
  const spread = (gridRow[gridRow.length - 1] ?? headerRow) - headerRow;
  if (count !== gridRow.length && count >= spread) {
    const places = Array.from(gridRow, (row) => top + row - headerRow - 1);
    const taken = new Set(places);
    // A time beside a blank row means that the column has slipped. A totals row ends the table.
    const end = top + height - headerRow - 1;
    const stray = cells.findIndex(
      (cell, at) =>
        at >= top &&
        !taken.has(at) &&
        !isBlank(cell) &&
        cell !== 0 &&
        (at < top + spread || at >= end),
    );
    if (stray < 0) return places.map(spotAt);
    findings.fault(spotAt(stray), `This time is beside no row of the table. ${IN_ORDER}`);
    return [];
  }
  if (count === gridRow.length) return Array.from(gridRow, (_, row) => spotAt(top + row));
  findings.fault(
    spotAt(0),
    `This range has ${countText(count)} cells for the table's ${countText(gridRow.length)} rows. ` +
      IN_ORDER,
  );
  return [];
}

/** Names and times. Under a header, the times may be one column of several, as in a plan. */
function spotsByName(
  range: Range,
  table: Table,
  heading: string,
  findings: Findings,
): (Spot | undefined)[] {
  const directory = directoryOf(table);
  const [top] = topRows(range);
  const hasHeader =
    isHeading(range.cells[top][1]) && isRefusal(rowNamedBy(range.cells[top][0], directory));
  const headed = hasHeader
    ? range.cells[top].findIndex((cell) => headerOf(cell).key === heading)
    : -1;
  const column = Math.max(1, headed);
  const spots = new Array<Spot | undefined>(table.names.length);
  for (let row = hasHeader ? top + 1 : top; row < range.cells.length; row++) {
    if (isBlank(range.cells[row][0]) && isBlank(range.cells[row][column])) continue;
    const nameSpot = { range, row, column: 0 };
    const named = readReference(nameSpot, "The name", directory, findings);
    const earlier = spots[named];
    if (earlier) {
      findings.fault(
        nameSpot,
        `${quoted(table.names[named])} already has a time, in ${addressAt(earlier)}. Keep one.`,
      );
    } else if (named >= 0) spots[named] = { range, row, column };
  }
  return spots;
}

/**
 * Reads `starts` or `nextStarts`: a column in table order, or names and values. Where the range is a
 * whole plan with its header, `heading` says which column to take.
 */
export function readTimesByRow(
  source: Source,
  table: Table,
  heading: "Start" | "Next start" = "Start",
): TimesByRow {
  const range = rangeOf(source, "starts");
  const findings = new Findings();
  const { cells } = range;
  const notation = new Notation(
    () => cells.flat().filter((cell) => typeof cell === "string"),
    table.dateOrder,
  );
  const read = (spot: Spot): ReturnType<typeof readWritten> =>
    readWritten(
      cellAt(spot),
      table.scale.kind !== "number" && isTimeFormat(formatAt(spot)),
      notation,
    );
  const isRowOfTimes =
    cells.length === 1 &&
    cells[0].length === table.names.length &&
    read({ range, row: 0, column: 0 }) !== undefined;
  const isByName =
    !isRowOfTimes && cells.some((row) => row.length > 1) && topRows(range).length > 0;
  const spots = isByName
    ? spotsByName(range, table, headerOf(heading).key, findings)
    : spotsInOrder(range, table, findings);
  const converter = new Converter(table.scale, undefined, { clockEnd: table.clockEnd });
  const times = new Float64Array(table.names.length).fill(NaN);
  spots.forEach((spot, row) => {
    if (!spot) return;
    const written = read(spot) ?? NOT_A_TIME;
    if (!isRefusal(written) && (written.form === Form.blank || written.form === Form.endless))
      return;
    const time = isRefusal(written) ? written : converter.time(written.form, written.value);
    if (isRefusal(time)) findings.refuse(spot, `The time for ${quoted(table.names[row])}`, time);
    else times[row] = time;
  });
  const corner = { range, row: 0, column: 0 };
  return { times, cellAt: (row) => addressAt(spots[row] ?? corner), faults: findings.faults() };
}

/** The table rows that a range of names refers to, in its shape; -1 for a blank or a fault. */
export function findRows(table: Table, names: Source): { rows: number[][]; faults: Finding[] } {
  const range = rangeOf(names, "machines");
  const directory = directoryOf(table);
  const findings = new Findings();
  const rows = range.cells.map((cells, row) =>
    Array.from(cells, (cell, column) =>
      isBlank(cell)
        ? -1
        : readReference({ range, row, column }, "The machine", directory, findings),
    ),
  );
  return { rows, faults: findings.faults() };
}
