import { isBlank, listed, meansNothing, textOf } from "./cell-text";
import type { Cell } from "./cells";
import type { Findings } from "./findings";
import { countText, LIMITS } from "./limits";
import type { Range, Spot } from "./range";
import type { Layout } from "./table";

const TOTAL_WORD =
  "(?:(?:grand|sub)[ -]?)?totals?|sum|summe|gesamt|ergebnis|totaal|totale|итого|合計|合计|总计";
const ONLY_TOTAL = new RegExp(`^\\s*(?:${TOTAL_WORD})[\\s:]*$`, "i");
const WITH_TOTAL = new RegExp(`(?:^|\\s)(?:${TOTAL_WORD})(?:[\\s:]|$)`, "i");

type Row = readonly Cell[];

/** Tells the rows of a table from the blank rows, totals and repeated headers among them. */
class RowSorter {
  private readonly used: number[];
  /** The read columns that a totals row would leave empty. */
  private readonly details: number[];
  private count = 0;
  private sum = 0;
  private sumAtLastTotal = 0;

  constructor(
    private readonly header: Row,
    private readonly columnOf: Layout["columnOf"],
  ) {
    const { machine, id, duration } = columnOf;
    this.used = Object.values(columnOf);
    this.details = this.used.filter((at) => at !== machine && at !== id && at !== duration);
  }

  isEmpty(row: Row): boolean {
    for (const column of this.used) if (!isBlank(row[column])) return false;
    return true;
  }

  /** Call for each row that is not empty, from the top. */
  isSkipped(row: Row, isLast: boolean): boolean {
    const { duration } = this.columnOf;
    const cell = duration === undefined ? undefined : row[duration];
    if (typeof cell === "string" && this.used.every((at) => row[at] === this.header[at])) {
      return true;
    }
    const length = typeof cell === "string" ? parseFloat(cell.replace(",", ".")) : cell;
    if (this.isTotal(row, length, isLast)) {
      this.sumAtLastTotal = this.sum;
      return true;
    }
    this.count++;
    if (typeof length === "number" && length > 0) this.sum += length;
    return false;
  }

  /** A machine may be called Total, so the label alone is not enough. */
  private isTotal(row: Row, length: Cell, isLast: boolean): boolean {
    const { machine, waitsFor } = this.columnOf;
    const waits = waitsFor === undefined ? undefined : row[waitsFor];
    if (this.count === 0 || (typeof waits === "string" && !isEmptyText(waits))) return false;
    const name = machine === undefined ? undefined : row[machine];
    const label = isBlank(name) ? row.find((cell) => !isBlank(cell)) : name;
    const isUnnamed = machine !== undefined && label === row[this.columnOf.duration ?? -1];
    if (!(isLast && isUnnamed) && !(typeof label === "string" && WITH_TOTAL.test(label))) {
      return false;
    }
    const filled = this.details.filter((at) => !isEmptyText(textOf(row[at]) ?? "")).length;
    const addsUp = [this.sum, this.sum - this.sumAtLastTotal].some(
      (sum) => typeof length === "number" && sum > 0 && Math.abs(length - sum) <= 1e-9 * sum,
    );
    if (!ONLY_TOTAL.test(String(label))) return filled === 0 && addsUp && this.count > 1;
    // An Excel table's totals row sums or counts its last column, whatever that holds.
    return filled <= (isLast ? 1 : 0) || (addsUp && this.count > 1);
  }
}

function isEmptyText(text: string): boolean {
  const first = text.charCodeAt(0);
  return !(first > 47 && first < 127 && (first | 32) !== 110) && meansNothing(text);
}

/** The grid row of each table row. Empty, with a fault, where there are none or too many. */
export function readRows(
  range: Range,
  headerRow: number,
  columnOf: Layout["columnOf"],
  findings: Findings,
): Int32Array {
  const { cells } = range;
  const sorter = new RowSorter(cells[headerRow], columnOf);
  const column = Math.min(...Object.values(columnOf), cells[headerRow].length - 1);
  let last = cells.length - 1;
  while (last > headerRow && sorter.isEmpty(cells[last])) last--;
  const gridRow = new Int32Array(Math.min(last - headerRow, LIMITS.rows));
  const skipped: Spot[] = [];
  let count = 0;
  for (let row = headerRow + 1; row <= last; row++) {
    if (sorter.isEmpty(cells[row])) continue;
    if (sorter.isSkipped(cells[row], row === last)) skipped.push({ range, row, column });
    else if (count < LIMITS.rows) gridRow[count++] = row;
    else {
      const message = `This row is past the limit of ${countText(LIMITS.rows)} rows. Split the table.`;
      findings.fault({ range, row, column }, message);
      return new Int32Array(0);
    }
  }
  if (count === 0) {
    const message = "The table has a header but no rows. Add a row for each machine.";
    findings.fault({ range, row: headerRow + 1, column }, message);
  }
  if (skipped.length > 0) {
    const numbers = listed(skipped.map(({ row }) => String(range.place.top + row + 1)));
    findings.note(`Rows skipped as totals or repeated headers: ${numbers}.`, skipped.slice(0, 100));
  }
  return gridRow.slice(0, count);
}
