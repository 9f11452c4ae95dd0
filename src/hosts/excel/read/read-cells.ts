import type { Area, Cell } from "../../../cells";
import { failureCode } from "../failure";
import { rangeOf } from "../range-of";
import { dateShift } from "./dates";

/** The cells of an area. Dates are 1900 serials, whatever the workbook's date system. */
export interface Block {
  readonly cells: Cell[][];
  readonly formats: string[][];
}

type Content = "values" | "formulas" | "text";

/** Some 1 MB of ordinary cells: little enough to unpack without stalling the pane. */
const CHUNK_CELLS = 30_000;

/** Asking for a range, however small, weighs as much as this many cells. */
const RANGE_CELLS = 30;

/** An error's text is in Excel's own language, but always starts like this. */
function mayBeError(value: unknown): boolean {
  return typeof value === "string" && value[0] === "#";
}

function cellOf(value: string | number | boolean, format: string, type?: string): Cell {
  if (typeof value === "number") return value + dateShift(format);
  return type === "Error" && mayBeError(value) ? { error: String(value) } : value;
}

/** Cuts areas into slices of whole rows, and groups those into chunks of about `limit` cells. */
function chunksOf(areas: readonly Area[], limit: number): { index: number; slice: Area }[][] {
  const chunks: { index: number; slice: Area }[][] = [[]];
  let room = limit;
  areas.forEach((area, index) => {
    for (let row = 0; row < area.rows;) {
      if (room <= 0) {
        chunks.push([]);
        room = limit;
      }
      const rows = Math.min(area.rows - row, Math.ceil(room / area.columns));
      chunks[chunks.length - 1].push({ index, slice: { ...area, top: area.top + row, rows } });
      room -= Math.max(rows * area.columns, RANGE_CELLS);
      row += rows;
    }
  });
  return chunks;
}

/**
 * Reads values (or formulas, or the text shown) and number formats, with one sync for each chunk. `alongside` queues
 * other loads to share the first sync.
 */
export async function readAreas(
  context: Excel.RequestContext,
  areas: readonly Area[],
  { content = "values", alongside }: { content?: Content; alongside?(): void } = {},
): Promise<Block[]> {
  for (let limit = CHUNK_CELLS; ; limit = Math.floor(limit / 8)) {
    try {
      alongside?.();
      return await readChunks(context, areas, content, limit);
    } catch (error) {
      // Cells of long text can pass the limit, and their size is not known until they are read.
      if (failureCode(error) !== "ResponsePayloadSizeLimitExceeded" || limit < 8) throw error;
    }
  }
}

async function readChunks(
  context: Excel.RequestContext,
  areas: readonly Area[],
  content: Content,
  limit: number,
): Promise<Block[]> {
  const blocks = areas.map((): Block => ({ cells: [], formats: [] }));
  for (const chunk of chunksOf(areas, limit)) {
    const ranges = chunk.map(({ slice }) =>
      rangeOf(context, slice).load([content, "numberFormat"]),
    );
    await context.sync();
    // Types weigh as much as values, so they are read only where they can matter.
    const typed = ranges.map((range) => range[content].some((row) => row.some(mayBeError)));
    ranges.forEach((range, at) => typed[at] && range.load("valueTypes"));
    if (typed.includes(true)) await context.sync();
    ranges.forEach((range, at) => {
      const { cells, formats } = blocks[chunk[at].index];
      const numberFormat = range.numberFormat as string[][];
      range[content].forEach((values, row) => {
        const types = typed[at] ? range.valueTypes[row] : [];
        cells.push(values.map((value, to) => cellOf(value, numberFormat[row][to], types[to])));
        formats.push(numberFormat[row]);
      });
    });
  }
  return blocks;
}
