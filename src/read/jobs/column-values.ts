import { meansNothing, textOf, type Range } from "../../cells";

/** What a column holds shows well within this many rows. */
export const SAMPLE_ROWS = 2000;

export function rowsUnder({ cells }: Range, headerRow: number): number[] {
  const length = Math.min(SAMPLE_ROWS, cells.length - headerRow - 1);
  return Array.from({ length }, (_, at) => headerRow + 1 + at);
}

/** A column's cells in some rows, with "" for those that say nothing. */
export function textsIn({ cells }: Range, rows: readonly number[], column: number): string[] {
  return rows
    .map((row) => textOf(cells[row][column]) ?? "")
    .map((text) => (text.length < 9 && meansNothing(text) ? "" : text));
}

/** Totals rows and repeated headers lie among the values, so a few may differ. */
export function mostly(texts: readonly string[], test: (text: string) => unknown): boolean {
  const filled = texts.filter(Boolean);
  return filled.length > 0 && filled.filter(test).length >= 0.75 * filled.length;
}

export function repeats(texts: readonly string[]): boolean {
  const filled = texts.filter(Boolean);
  return new Set(filled).size < filled.length;
}

/** The items of a list, less its brackets and quotes. */
export function itemsOf(list: string): string[] {
  return list.split(/[;,|\n[\]{}"']/).flatMap((item) => item.trim() || []);
}

/** Whether the items of some lists are among these labels, with or without a type and a lag. */
export function refersTo(lists: readonly string[], labels: readonly string[]): boolean {
  const known = new Set(labels);
  return mostly(
    lists.flatMap(itemsOf),
    (item) =>
      known.has(item) || known.has(item.slice(0, 200).replace(/ ?([A-Z]{2}( ?[-+].*)?|\+.*)$/, "")),
  );
}
