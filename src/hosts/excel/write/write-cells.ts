import type { Area } from "../../../cells";
import { rangeOf } from "../range-of";
import { dateShift } from "../read/dates";

/** A string is always stored as text. Null clears the cell. */
export type NewCell = string | number | boolean | null | { readonly formula: string };

/** Well below the 5 MB that Excel on the web accepts, and quick enough not to stall the pane. */
const CHUNK_BYTES = 1_000_000;

/** What a request spends on naming one range and what to do with it. */
const RANGE_BYTES = 600;

const queuedBytes = new WeakMap<Excel.RequestContext, number>();

/** Text as Excel must be given it, so that `=A1`, `007`, `1-3` and `Jan 5` stay as they are. */
function asText(text: string): string {
  const isWords = /^\p{L}[\p{L} ;]*$/u.test(text) && !/^(true|false) *$/i.test(text);
  return isWords || text === "" ? text : `'${text}`;
}

function entryOf(cell: NewCell, format: string | undefined): string | number | boolean {
  if (typeof cell === "string") return asText(cell);
  if (typeof cell === "number") return cell - dateShift(format);
  if (typeof cell === "boolean") return cell;
  return cell?.formula ?? "";
}

/** An upper bound: a character takes up to three bytes, and more once escaped. */
function bytesOf(row: readonly NewCell[], formats: readonly string[] = []): number {
  let bytes = 0;
  for (const cell of row) {
    const text = typeof cell === "object" ? cell?.formula : cell;
    bytes += typeof text === "string" ? 3 * text.length + 8 : 20;
  }
  return formats.reduce((sum, format) => sum + format.length + 6, bytes);
}

/**
 * Writes a block of cells, and their number formats if given. It syncs whenever a chunk is full,
 * counting earlier calls on the same context, and leaves the last chunk for the caller's sync.
 * Numbers with a date format are 1900 serials, whatever the workbook's date system.
 */
export async function writeCells(
  context: Excel.RequestContext,
  corner: Pick<Area, "sheet" | "top" | "left">,
  cells: readonly (readonly NewCell[])[],
  formats?: readonly (readonly string[])[],
): Promise<void> {
  let bytes = queuedBytes.get(context) ?? 0;
  for (let first = 0, end = 0; first < cells.length; first = end) {
    if (bytes >= CHUNK_BYTES) {
      await context.sync();
      bytes = 0;
    }
    bytes += RANGE_BYTES;
    do bytes += bytesOf(cells[end], formats?.[end]);
    while (++end < cells.length && bytes < CHUNK_BYTES);
    const size = { rows: end - first, columns: cells[first].length };
    const range = rangeOf(context, { ...corner, top: corner.top + first, ...size });
    if (formats) range.numberFormat = formats.slice(first, end) as string[][];
    range.formulas = cells
      .slice(first, end)
      .map((row, at) => row.map((cell, column) => entryOf(cell, formats?.[first + at][column])));
  }
  queuedBytes.set(context, bytes);
}
