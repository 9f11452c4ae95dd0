import Papa from "papaparse";

/**
 * What a spreadsheet would run as a formula, also after blanks and in full-width forms. Text that
 * already has an apostrophe before that gets one more, so that reading can always take one off.
 */
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** A cell as it was before it was guarded. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/**
 * Text that could run gets an apostrophe, and numbers are left alone. The byte-order mark, without
 * which Excel misreads UTF-8, is added only where the text needs it.
 */
export function csvText(rows: (string | number)[][], separator: string): string {
  const text = Papa.unparse(rows, {
    delimiter: separator,
    escapeFormulae: FORMULA,
    // An Excel that splits at another separator must not find a formula after it.
    quotes: (cell: unknown) => typeof cell === "string" && /[,;\t]/.test(cell),
  });
  return `${/\P{ASCII}/u.test(text) ? "\ufeff" : ""}${text}\r\n`;
}
