import {
  addressOf,
  box,
  CORNER,
  placeOf,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Box,
} from "../../../cells";
import { holds } from "../region";

/** Where a worksheet's values lie. */
export interface Extent {
  /** The main body of values. Unknown where cells carry no addresses, and so cannot be far apart. */
  box?: Box;
  filledRows: number;
  /** The first value that lies far outside the box. */
  stray?: string;
}

/** So many blank rows or columns end the main body. */
const GAP = { rows: 10_000, columns: 200 };
const FILLED_CELL = /<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]{1,3})(\d{1,7})["'][^<>/]*>(?!<\/)/g;
const UNADDRESSED_CELL = /<(?:\w+:)?c(?![^<>]*\sr=["'][A-Z])[\s>]/;

/**
 * hucre fills the whole rectangle up to the last cell, so one value or format in a far corner
 * would cost gigabytes. This scan finds the range worth reading.
 */
export function extentOf(xml: string): Extent {
  if (UNADDRESSED_CELL.test(xml)) return { filledRows: 0 };
  const inRow = new Uint16Array(SHEET_ROWS);
  const inColumn = new Uint32Array(SHEET_COLUMNS);
  const columnOf = new Map<string, number>();
  const eachCell = (visit: (row: number, column: number) => boolean | void): void => {
    for (const [, letters, digits] of xml.matchAll(FILLED_CELL)) {
      if (!columnOf.has(letters)) columnOf.set(letters, placeOf(letters)?.left ?? 0);
      if (visit(Number(digits) - 1, columnOf.get(letters) as number)) return;
    }
  };
  eachCell((row, column) => {
    inRow[row]++;
    inColumn[column]++;
  });
  const rows = fullestRun(inRow, GAP.rows);
  const columns = fullestRun(inColumn, GAP.columns);
  if (!rows || !columns) return { box: box(0, 0), filledRows: 0 };

  const body = box(
    rows.first,
    columns.first,
    rows.last - rows.first + 1,
    columns.last - columns.first + 1,
  );
  const extent: Extent = { box: body, filledRows: rows.filled };
  if (rows.isAlone && columns.isAlone) return extent;
  eachCell((row, column) => {
    if (holds(body, row, column)) return;
    extent.stray = addressOf(CORNER, row, column);
    return true;
  });
  return extent;
}

interface Run {
  first: number;
  last: number;
  filled: number;
  cells: number;
}

function fullestRun(
  counts: Uint16Array | Uint32Array,
  gap: number,
): (Run & { isAlone: boolean }) | undefined {
  const runs: Run[] = [];
  counts.forEach((count: number, at: number) => {
    if (count === 0) return;
    if (at - (runs.at(-1)?.last ?? -Infinity) > gap) {
      runs.push({ first: at, last: at, filled: 0, cells: 0 });
    }
    const run = runs[runs.length - 1];
    run.last = at;
    run.filled++;
    run.cells += count;
  });
  runs.sort((a, b) => b.cells - a.cells);
  return runs[0] && { ...runs[0], isAlone: runs.length === 1 };
}
