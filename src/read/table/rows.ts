import {
  countText,
  isBlank,
  LIMITS,
  listed,
  meansNothing,
  quoted,
  textOf,
  type Cell,
  type Findings,
  type Grid,
  type Range,
  type Spot,
} from "../../cells";
import { Notation } from "../time/notation";
import { readWritten } from "../time/written";
import type { Layout } from "./table";

const TOTAL_WORD =
  "(?:(?:grand|sub)[ -]?)?totals?|sum|summe|gesamt|ergebnis|totaal|totale|итого|合計|合计|总计";
const ONLY_TOTAL = new RegExp(`^\\s*(?:${TOTAL_WORD})[\\s:]*$`, "i");
const WITH_TOTAL = new RegExp(`(?:^|\\s)(?:${TOTAL_WORD})(?:[\\s:]|$)`, "i");

const SUMMARY = new RegExp(`^\\s*(?:${TOTAL_WORD}|average|avg|mean|min|max|count)[\\s:.]*$`, "i");
/** How many rows from the bottom may sum up the rest. */
const FOOTER_DEPTH = 5;

type Row = readonly Cell[];

/** Tells the rows of a table from the blank rows, totals and repeated headers among them. */
class RowSorter {
  private readonly used: number[];
  /** The read columns that a totals row would leave empty. */
  private readonly details: number[];
  /** The durations so far, added up only when a row might be their total. */
  private readonly sum = { rows: 0, all: 0, atLastTotal: 0 };
  private readonly notation = new Notation();

  constructor(
    private readonly cells: Grid,
    private readonly header: Row,
    private readonly columnOf: Layout["columnOf"],
  ) {
    const { machine, id, duration, quantity, setup, timePerPiece } = columnOf;
    const summed = [machine, id, duration, quantity, setup, timePerPiece];
    this.used = Object.values(columnOf);
    this.details = this.used.filter((at) => !summed.includes(at));
  }

  /** A row of dashes is a ruled line. */
  isEmpty(row: Row): boolean {
    for (const column of this.used) if (!isBlank(row[column]) && !isRule(row[column])) return false;
    return true;
  }

  /** A printed report repeats its header on each page. */
  isHeader(row: Row): boolean {
    for (const column of this.used) if (row[column] !== this.header[column]) return false;
    return true;
  }

  /** A machine may be called Total, so the label alone is not enough. */
  isTotal(row: Row, isLast: boolean, above: Int32Array, count: number): boolean {
    const { machine, order, quantity, setup, waitsFor, startsAfter } = this.columnOf;
    const duration = this.columnOf.duration ?? quantity ?? setup;
    const links = waitsFor ?? startsAfter;
    const waits = links === undefined ? undefined : row[links];
    if (count === 0 || duration === undefined || isList(waits)) return false;
    const name = machine === undefined ? undefined : row[machine];
    const label = isBlank(name) ? row.find((cell) => !isBlank(cell)) : name;
    const isUnderName = isLast && !isBlank(this.cells[above[count - 1]][machine ?? -1]);
    const isUnnamed = isUnderName && label === row[duration];
    if (!isUnnamed && !(typeof label === "string" && WITH_TOTAL.test(label))) return false;
    const filled = this.details.filter(
      (at) => !meansNothing(textOf(row[at]) ?? "") && !(at === order && row[at] === label),
    ).length;
    const addsUp = count > 1 && this.addsUp(row[duration], above.subarray(0, count), duration);
    // An Excel table's totals row sums or counts its last column, whatever that holds.
    const isTotal = ONLY_TOTAL.test(textOf(label) ?? "")
      ? filled === 0 || addsUp || (filled === 1 && isLast && isBlank(row[duration]))
      : filled === 0 && addsUp;
    if (isTotal) this.sum.atLastTotal = this.sum.all;
    return isTotal;
  }

  private addsUp(cell: Cell, above: Int32Array, column: number): boolean {
    const { sum } = this;
    const lengthOf = (length: Cell): number => {
      const written = readWritten(length, false, this.notation);
      return (written && "value" in written && written.value) || 0;
    };
    while (sum.rows < above.length) sum.all += lengthOf(this.cells[above[sum.rows++]][column]);
    const total = lengthOf(cell);
    const sums = [sum.all, sum.all - sum.atLastTotal];
    return total > 0 && sums.some((value) => Math.abs(total - value) <= 1e-9 * total);
  }
}

function isRule(cell: Cell): boolean {
  return typeof cell === "string" && /^[-\s=_\u2010-\u2015\u2212]+$/.test(cell);
}

function isLinksHeader(row: Row, column: number): boolean {
  return row[column] === "From" && row[column + 1] === "To";
}

/** Text that names machines, as against the count that a totals row may have there. */
function isList(cell: Cell): boolean {
  return typeof cell === "string" && /[^-\d.\s]/.test(cell);
}

/** A last row called Total or Average that is not plainly a total is planned, but not in silence. */
function noteSummaries(range: Range, rows: Int32Array, column: number, findings: Findings): void {
  for (const row of rows.subarray(-FOOTER_DEPTH)) {
    const name = textOf(range.cells[row][column]) ?? "";
    if (!SUMMARY.test(name)) continue;
    findings.warn(
      `${quoted(name)} in row ${range.place.top + row + 1} is planned like any other row. If it sums up the others, leave it out.`,
      [{ range, row, column }],
    );
  }
}

/** The grid row of each table row, from `top` down. Empty, with a fault, where there are none or too many. */
export function readRows(
  range: Range,
  headerRow: number,
  top: number,
  columnOf: Layout["columnOf"],
  findings: Findings,
): Int32Array {
  const { cells } = range;
  if (Object.keys(columnOf).length === 0) return new Int32Array(0);
  const sorter = new RowSorter(cells, cells[headerRow], columnOf);
  const column = Math.min(...Object.values(columnOf), cells[headerRow].length - 1);
  let last = cells.length - 1;
  while (last >= top && sorter.isEmpty(cells[last])) last--;
  const gridRow = new Int32Array(Math.min(last + 1 - top, LIMITS.rows));
  const skipped: Spot[] = [];
  let count = 0;
  for (let row = top; row <= last; row++) {
    if (sorter.isEmpty(cells[row])) continue;
    if (isLinksHeader(cells[row], column)) {
      const message = "Links start here, inside the table. Give them as a range of their own.";
      findings.fault({ range, row, column }, message);
      break;
    }
    const isSkipped =
      sorter.isHeader(cells[row]) || sorter.isTotal(cells[row], row === last, gridRow, count);
    if (isSkipped) skipped.push({ range, row, column });
    else if (count < LIMITS.rows) gridRow[count++] = row;
    else {
      const message = `This row is past the limit of ${countText(LIMITS.rows)} rows. Split the table.`;
      findings.fault({ range, row, column }, message);
      return new Int32Array(0);
    }
  }
  if (count === 0) {
    const message = "The table has a header but no rows. Add a row for each machine or operation.";
    findings.fault({ range, row: top, column }, message);
  }
  if (skipped.length > 0) {
    const numbers = listed(skipped.map(({ row }) => String(range.place.top + row + 1)));
    findings.note(`Rows skipped as totals or repeated headers: ${numbers}.`, skipped.slice(0, 100));
  }
  for (const label of new Set([
    columnOf.machine ?? column,
    columnOf.order ?? columnOf.machine ?? column,
  ])) {
    noteSummaries(range, gridRow.subarray(0, count), label, findings);
  }
  return gridRow.slice(0, count);
}
