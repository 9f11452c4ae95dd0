import {
  bottomOf,
  box,
  countText,
  isBlank,
  placeOf,
  rightOf,
  type Box,
  type Grid,
  type Source,
} from "../../cells";
import { InputError } from "./input-error";

/** Titles, headers and totals may come on top of the limit, which the reader applies exactly. */
const SPARE_ROWS = 200;

export function checkRows(what: string, filledRows: number, mostRows: number): void {
  if (filledRows <= mostRows + SPARE_ROWS) return;
  throw new InputError(
    `${what} is past the limit of ${countText(mostRows)} rows. Split the table.`,
  );
}

/** The box of a range such as `B2:F9` or `Plant!$B$2:$F$9`, and its sheet if it names one. */
export function parseRange(range: string): { box: Box; sheet?: string } | undefined {
  const corners = /(?:^|!)\$?[A-Z]{1,3}\$?\d+:(\$?[A-Z]{1,3}\$?\d+)$/i.exec(range);
  const [first, last] = corners ? [placeOf(range), placeOf(corners[1])] : [];
  if (!first || !last) return undefined;
  const { top, left, sheet } = first;
  return { box: box(top, left, last.top - top + 1, last.left - left + 1), sheet };
}

export function holds(within: Box, row: number, column: number): boolean {
  const isInRows = row >= within.top && row < bottomOf(within);
  return isInRows && column >= within.left && column < rightOf(within);
}

/** Whether a row of a whole sheet holds anything between a box's sides. */
export function isFilledRow(cells: Grid, row: number, sides: Box): boolean {
  return cells[row]?.slice(sides.left, rightOf(sides)).some((cell) => !isBlank(cell)) ?? false;
}

/** The part of a whole sheet that lies in the box. Rows that need no cut are shared. */
export function crop({ cells, formats }: Source, to: Box): Source {
  const { top, left } = to;
  const cut = <T>(rows: readonly (readonly T[])[]): (readonly T[])[] =>
    rows
      .slice(top, bottomOf(to))
      .map((row) => (left === 0 && row.length <= to.columns ? row : row.slice(left, rightOf(to))));
  return { cells: cut(cells), formats: formats && cut(formats), place: { top, left } };
}

/** The smallest box around a grid's values; A1 alone if it has none. */
export function filledBox(cells: Grid): Box {
  let [top, left, bottom, right] = [Infinity, Infinity, 0, 0];
  cells.forEach((row, at) => {
    const first = row.findIndex((cell) => !isBlank(cell));
    if (first < 0) return;
    let last = row.length - 1;
    while (isBlank(row[last])) last--;
    [top, left] = [Math.min(top, at), Math.min(left, first)];
    [bottom, right] = [at, Math.max(right, last)];
  });
  return top === Infinity ? box(0, 0) : box(top, left, bottom - top + 1, right - left + 1);
}
