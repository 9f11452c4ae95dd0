import Papa from "papaparse";

/** What a spreadsheet would run as a formula, also after blanks and in full-width forms. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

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
