import { addressOf, columnLetters, placeOf } from "./address";

/** A rectangle of cells. Rows and columns count from 0. */
export interface Box {
  readonly top: number;
  readonly left: number;
  readonly rows: number;
  readonly columns: number;
}

export function box(top: number, left: number, rows = 1, columns = 1): Box {
  return { top, left, rows, columns };
}

/** `B2:D4`, or `B2` for one cell. With `$` as the anchor, `$B$2:$D$4`. */
export function boxAddress({ top, left, rows, columns }: Box, anchor: "" | "$" = ""): string {
  const corner = (row: number, column: number): string =>
    `${anchor}${columnLetters(column)}${anchor}${row + 1}`;
  const first = corner(top, left);
  return rows * columns === 1 ? first : `${first}:${corner(top + rows - 1, left + columns - 1)}`;
}

/** A block of cells on a sheet. */
export interface Area extends Box {
  readonly sheet: string;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** The row just below an area. */
export function bottomOf(area: Box): number {
  return area.top + area.rows;
}

/** The column just to the right of an area. */
export function rightOf(area: Box): number {
  return area.left + area.columns;
}

/** The block that `'Line 2'!$B$3:$F$9` names; undefined for anything else, such as `#REF!`. */
export function areaOf(address: string): Area | undefined {
  const match = /^=?(.+!\$?[A-Z]+\$?\d+)(?::(\$?[A-Z]+\$?\d+))?$/.exec(address);
  const first = match && placeOf(match[1]);
  if (!match || first?.sheet === undefined || address.startsWith("=#REF!")) return undefined;
  const last = (match[2] && placeOf(match[2])) || first;
  const { sheet, top, left } = first;
  return { sheet, top, left, rows: last.top - top + 1, columns: last.left - left + 1 };
}

/** An area's address. Its sheet is left out when that is `home`. */
export function areaAddress(area: Area, home?: string): string {
  const { top, left, rows, columns } = area;
  const first = addressOf(area.sheet === home ? { top, left } : area, 0, 0);
  return rows * columns === 1
    ? first
    : `${first}:${addressOf({ top, left }, rows - 1, columns - 1)}`;
}

/** Like `areaAddress`, with the dollar signs that hold a reference in place. */
export function areaReference(area: Area, home?: string): string {
  return areaAddress(area, home).replace(/[^!]+$/, (cells) => cells.replace(/[A-Z]+/g, "$$$&$$"));
}

export function overlaps(a: Area, b: Area): boolean {
  const sharesRows = a.top < bottomOf(b) && b.top < bottomOf(a);
  return a.sheet === b.sheet && sharesRows && a.left < rightOf(b) && b.left < rightOf(a);
}

/** The smallest area that holds both. */
export function bounding(a: Area, b: Area): Area {
  const top = Math.min(a.top, b.top);
  const left = Math.min(a.left, b.left);
  const rows = Math.max(bottomOf(a), bottomOf(b)) - top;
  return { sheet: a.sheet, top, left, rows, columns: Math.max(rightOf(a), rightOf(b)) - left };
}
