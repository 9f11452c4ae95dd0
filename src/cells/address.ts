import type { Place } from "./grid";

export const CORNER: Place = { top: 0, left: 0 };

/** 0 is A, 26 is AA. */
export function columnLetters(column: number): string {
  let letters = "";
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return letters;
}

/** A sheet's name as a reference writes it, with its `!`. */
export function sheetPrefix(sheet: string): string {
  const looksLikeCell = /^([a-z]{1,3}\d+|r\d*c?\d*|c\d*)$/i.test(sheet);
  const isPlain = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(sheet) && !looksLikeCell;
  return isPlain ? `${sheet}!` : `'${sheet.replace(/'/g, "''")}'!`;
}

/** The address of a grid's cell, given its row and column within the grid. */
export function addressOf(place: Place, row: number, column: number): string {
  const prefix = place.sheet === undefined ? "" : sheetPrefix(place.sheet);
  return `${prefix}${columnLetters(place.left + column)}${place.top + row + 1}`;
}

/** The first cell of an address such as `'Line 2'!$B$3:$F$9` or `A:C`; undefined if it is none. */
export function placeOf(address: string): Place | undefined {
  const match = /^(?:(.+)!)?\$?([A-Z]{0,3})\$?(\d*)(?::[$A-Z\d]+)?$/i.exec(address);
  if (!match) return undefined;
  const [, prefix, letters, digits] = match as (string | undefined)[];
  if (!letters && !digits) return undefined;
  let column = 0;
  for (const letter of (letters || "A").toUpperCase())
    column = column * 26 + letter.charCodeAt(0) - 64;
  const corner = { top: Number(digits || 1) - 1, left: column - 1 };
  if (prefix === undefined) return corner;
  const sheet = prefix.startsWith("'") ? prefix.slice(1, -1).replace(/''/g, "'") : prefix;
  return { ...corner, sheet };
}
