import { addressOf, CORNER } from "./address";
import { isBlank } from "./cell-text";
import type { Cell, Grid, Place, Source } from "./grid";

/** A source that is safe to index, whatever a caller passed. */
export interface Range {
  readonly cells: Grid;
  readonly formats: Source["formats"];
  readonly place: Place;
  /** Faults are listed range by range, in this order. */
  readonly rank: number;
}

/** One cell of a range. */
export interface Spot {
  readonly range: Range;
  readonly row: number;
  readonly column: number;
}

const RANKS = {
  table: 0,
  routings: 1,
  links: 2,
  resources: 3,
  shifts: 4,
  downtime: 5,
  changeovers: 6,
  options: 7,
  starts: 8,
  machines: 9,
};

/** Title rows may push a header this many filled rows down. */
const HEADER_DEPTH = 50;

function gridOf(cells: unknown): Grid {
  if (!Array.isArray(cells)) return [[cells as Cell]];
  for (let row = 0; row < cells.length; row++) {
    if (!Array.isArray(cells[row])) {
      return Array.from(cells, (entry) => (Array.isArray(entry) ? entry : [entry]));
    }
  }
  return cells;
}

/** A range with no known place, other than the table, is addressed by its role: `links!B2`. */
export function rangeOf(source: Source | undefined, role: keyof typeof RANKS): Range {
  return {
    cells: gridOf(source?.cells),
    formats: source?.formats ?? undefined,
    place: source?.place ?? (role === "table" ? CORNER : { ...CORNER, sheet: role }),
    rank: RANKS[role],
  };
}

export function cellAt({ range, row, column }: Spot): Cell {
  return range.cells[row][column];
}

export function formatAt({ range, row, column }: Spot): string | undefined {
  return range.formats?.[row]?.[column];
}

export function addressAt({ range, row, column }: Spot): string {
  return addressOf(range.place, row, column);
}

/** The first rows that hold anything: where a header may be. */
export function topRows({ cells }: Range): number[] {
  const rows: number[] = [];
  for (let row = 0; row < cells.length && rows.length < HEADER_DEPTH; row++) {
    if (!cells[row].every(isBlank)) rows.push(row);
  }
  return rows;
}

/** The first column that holds anything in the given rows. */
export function leftColumn({ cells }: Range, rows: readonly number[]): number {
  return Math.min(...rows.map((row) => cells[row].findIndex((cell) => !isBlank(cell))));
}
