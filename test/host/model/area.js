// An area is { top, left, bottom, right }: the first and last row and column, from 0.
import { columnLetters } from "../../../src/cells/address";

export const SHEET = { top: 0, left: 0, bottom: 1_048_575, right: 16_383 };

export const cellAt = (row, column) => ({ top: row, left: column, bottom: row, right: column });
export const heightOf = (area) => area.bottom - area.top + 1;
export const widthOf = (area) => area.right - area.left + 1;
export const sizeOf = (area) => heightOf(area) * widthOf(area);
export const isWholeColumns = (area) => heightOf(area) === heightOf(SHEET);
export const isWholeRows = (area) => widthOf(area) === widthOf(SHEET);
export const isUnbounded = (area) => isWholeColumns(area) || isWholeRows(area);

export function sized(top, left, height, width) {
  return { top, left, bottom: top + height - 1, right: left + width - 1 };
}

export function contains(outer, { top, left, bottom, right }) {
  return outer.top <= top && outer.left <= left && outer.bottom >= bottom && outer.right >= right;
}

export function isOnSheet(area) {
  const isWhole = Object.values(area).every(Number.isInteger);
  return isWhole && heightOf(area) > 0 && widthOf(area) > 0 && contains(SHEET, area);
}

function combine(one, other, start, end) {
  return {
    top: start(one.top, other.top),
    left: start(one.left, other.left),
    bottom: end(one.bottom, other.bottom),
    right: end(one.right, other.right),
  };
}

export const bounding = (one, other) => combine(one, other, Math.min, Math.max);

export function overlap(one, other) {
  const area = combine(one, other, Math.max, Math.min);
  return isOnSheet(area) ? area : null;
}

/** The least area that holds the cells of objects keyed by row and then column, or null. */
export function areaOfCells(...matrices) {
  let area = null;
  for (const [row, cells] of matrices.flatMap((matrix) => Object.entries(matrix ?? {}))) {
    for (const column of Object.keys(cells ?? {})) {
      const cell = cellAt(Number(row), Number(column));
      area = bounding(area ?? cell, cell);
    }
  }
  return area;
}

export function mapCells(area, valueAt) {
  return Array.from({ length: heightOf(area) }, (_, row) =>
    Array.from({ length: widthOf(area) }, (_, column) =>
      valueAt(area.top + row, area.left + column),
    ),
  );
}

export function someCell(area, test) {
  for (let row = area.top; row <= area.bottom; row++) {
    for (let column = area.left; column <= area.right; column++) if (test(row, column)) return true;
  }
  return false;
}

/** `B2:C3`, `B2`, `A:C` or `2:3`, with `lock` before each row and column. */
export function areaText(area, lock = "") {
  const corner = (row, column) =>
    (isWholeRows(area) ? "" : lock + columnLetters(column)) +
    (isWholeColumns(area) && !isWholeRows(area) ? "" : lock + (row + 1));
  const first = corner(area.top, area.left);
  return sizeOf(area) === 1 ? first : `${first}:${corner(area.bottom, area.right)}`;
}

function parseCorner(text) {
  const [, letters, digits] = /^(?:\$?([A-Z]{1,3}))?(?:\$?(\d+))?$/.exec(text) ?? [];
  if (!letters && !digits) return null;
  const column = [...(letters ?? "")].reduce((sum, each) => sum * 26 + parseInt(each, 36) - 9, 0);
  return {
    ...SHEET,
    ...(digits && { top: digits - 1, bottom: digits - 1 }),
    ...(letters && { left: column - 1, right: column - 1 }),
  };
}

/** `{ sheetName?, area }`, or null if the text is not one area's address. */
export function parseAddress(address) {
  const match = /^(?:(?:'((?:[^']|'')+)'|([\p{L}\p{N}_.]+))!)?([^!]+)$/u.exec(address);
  const corners = match?.[3].toUpperCase().split(":").map(parseCorner) ?? [null];
  if (corners.length > 2 || !corners.every((corner) => corner && isOnSheet(corner))) return null;
  const [first, last = cellAt(0, 0)] = corners;
  if (isWholeRows(first) !== isWholeRows(last)) return null;
  if (isWholeColumns(first) !== isWholeColumns(last)) return null;
  return { sheetName: match[1]?.replaceAll("''", "'") ?? match[2], area: corners.reduce(bounding) };
}
