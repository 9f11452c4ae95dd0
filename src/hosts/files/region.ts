import { addressOf, CORNER, placeOf } from "../../cells/address";
import { isBlank } from "../../cells/cell-text";
import type { Grid, Source } from "../../cells/grid";
import { countText } from "../../cells/wording";
import { fieldOf, headerOf, variantOf } from "../../read/table/headers";
import { findLayout } from "../../read/table/layout";
import { InputError } from "./input-error";

/** A rectangle of a sheet, both ends included, counted from 0. */
export interface Bounds {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** Titles, headers and totals may come on top of the limit, which the reader applies exactly. */
const SPARE_ROWS = 200;

export function checkRows(what: string, filledRows: number, mostRows: number): void {
  if (filledRows <= mostRows + SPARE_ROWS) return;
  throw new InputError(
    `${what} is past the limit of ${countText(mostRows)} rows. Split the table.`,
  );
}

export function boxText({ top, left, bottom, right }: Bounds): string {
  return `${addressOf(CORNER, top, left)}:${addressOf(CORNER, bottom, right)}`;
}

/** The box of a range such as `B2:F9` or `Plant!$B$2:$F$9`, and its sheet if it names one. */
export function parseRange(range: string): { box: Bounds; sheet?: string } | undefined {
  const corners = /(?:^|!)\$?[A-Z]{1,3}\$?\d+:(\$?[A-Z]{1,3}\$?\d+)$/i.exec(range);
  const [first, last] = corners ? [placeOf(range), placeOf(corners[1])] : [];
  if (!first || !last) return undefined;
  const box = { top: first.top, left: first.left, bottom: last.top, right: last.left };
  return { box, sheet: first.sheet };
}

export function holds(box: Bounds, row: number, column: number): boolean {
  return row >= box.top && row <= box.bottom && column >= box.left && column <= box.right;
}

export function overlap(a: Bounds, b: Bounds): boolean {
  return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
}

/** The part of a whole sheet that lies in the box. Rows that need no cut are shared. */
export function crop({ cells, formats }: Source, box: Bounds): Source {
  const cut = <T>(rows: readonly (readonly T[])[]): (readonly T[])[] =>
    rows
      .slice(box.top, box.bottom + 1)
      .map((row) =>
        box.left === 0 && row.length <= box.right + 1 ? row : row.slice(box.left, box.right + 1),
      );
  const place = { top: box.top, left: box.left };
  return { cells: cut(cells), formats: formats && cut(formats), place };
}

/** The smallest box around a grid's values; A1 alone if it has none. */
export function filledBox(cells: Grid): Bounds {
  const box = { top: Infinity, left: Infinity, bottom: 0, right: 0 };
  cells.forEach((row, at) => {
    const first = row.findIndex((cell) => !isBlank(cell));
    if (first < 0) return;
    let last = row.length - 1;
    while (isBlank(row[last])) last--;
    box.top = Math.min(box.top, at);
    box.left = Math.min(box.left, first);
    box.right = Math.max(box.right, last);
    box.bottom = at;
  });
  return box.top === Infinity ? { ...box, top: 0, left: 0 } : box;
}

/**
 * The machine table of a whole sheet. Past a blank column there may be more of it, or something
 * else altogether: the sign of that is a header which the table already has, such as a second Name.
 */
export function tableBox(cells: Grid, notes: string[]): Bounds {
  const whole = filledBox(cells);
  const headerRow = findLayout({ cells })?.headerRow;
  if (headerRow === undefined) return whole;
  const blocks = blocksOf(cells, headerRow);
  const fields = blocks.map(({ left, right }) =>
    Array.from(cells[headerRow].slice(left, right + 1), headerOf).flatMap(
      (header) => fieldOf(header) ?? variantOf(header) ?? [],
    ),
  );
  const main = fields.findIndex((list) => list.includes("duration"));
  if (main < 0) return whole;

  const taken = new Set(fields[main]);
  const reach = (step: number): number => {
    let at = main;
    while (fields[at + step]?.every((field) => !taken.has(field))) {
      at += step;
      for (const field of fields[at]) taken.add(field);
    }
    return at;
  };
  const [last, first] = [reach(1), reach(-1)];
  if (first === 0 && last === blocks.length - 1) return whole;
  const box = { ...whole, left: blocks[first].left, right: blocks[last].right };
  notes.push(`The machine table is ${boxText(box)}; what stands beside it was left out.`);
  return box;
}

/** The runs of columns between blank ones, judged from the header row down. */
function blocksOf(cells: Grid, headerRow: number): { left: number; right: number }[] {
  const isFilled: boolean[] = [];
  for (let row = headerRow; row < cells.length; row++) {
    cells[row].forEach((cell, column) => {
      if (!isFilled[column] && !isBlank(cell)) isFilled[column] = true;
    });
  }
  const blocks: { left: number; right: number }[] = [];
  isFilled.forEach((_, column) => {
    const last = blocks.at(-1);
    if (last?.right === column - 1) last.right = column;
    else blocks.push({ left: column, right: column });
  });
  return blocks;
}
