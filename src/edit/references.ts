import { placeOf, SHEET_COLUMNS, SHEET_ROWS, sheetPrefix, type Area } from "../cells";

const QUOTED_SHEET = String.raw`'(?:[^']|'')*'`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const CELLS = String.raw`${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
const LETTER = String.raw`[\p{L}\p{N}_.]`;

/** A reference; or else text, a table's column or a word, to be passed over whole. */
const TOKEN = new RegExp(
  [
    String.raw`(${QUOTED_SHEET}!|(?:\[[^\]]*\])?${LETTER}+!)?(${CELLS})(?!${LETTER}|[([!])`,
    String.raw`"(?:[^"]|"")*"|${QUOTED_SHEET}|\[(?:'.|[^\]'])*\]|${LETTER}+`,
  ].join("|"),
  "gu",
);

/** The blocks of cells that a formula on the sheet `home` gives by their A1 addresses. */
export function referencesIn(formula: string, home: string): Area[] {
  const areas: Area[] = [];
  for (const [, prefix = sheetPrefix(home), cells] of formula.matchAll(TOKEN)) {
    if (!cells) continue;
    const [from, to = from] = cells.split(":");
    const [first, last] = [placeOf(prefix + from), placeOf(to)];
    if (first?.sheet === undefined || !last) continue;
    const rows = /\d/.test(from) ? last.top - first.top + 1 : SHEET_ROWS;
    const columns = /[A-Z]/.test(from) ? last.left - first.left + 1 : SHEET_COLUMNS;
    areas.push({ ...first, sheet: first.sheet, rows, columns });
  }
  return areas;
}
