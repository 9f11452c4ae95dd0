import { box, type Box } from "../../cells/area";
import { widthOf } from "../../cells/grid";
import { isFormula, type Content, type Sheet, type Value } from "./sheet";

/** Whole rows of a sheet, with every cell filled in and each formula as it is typed. */
export interface Slice {
  readonly top: number;
  readonly cells: (Value | { readonly formula: string })[][];
  readonly formats?: string[][];
}

/** A sheet made ready to draw in an open workbook. */
export interface Drawing extends Omit<Sheet, "rows"> {
  /** From A1 to the last row and column of `rows`. */
  readonly used: Box;
  /** Each a `Slice` as JSON. A blob passes between threads uncopied, to be unpacked in its turn. */
  readonly slices: readonly Blob[];
}

/** Few enough to unpack and queue within a frame or two. */
const SLICE_CELLS = 5_000;

function typed(content: Content | undefined): Slice["cells"][number][number] {
  if (isFormula(content)) return { formula: `=${content.formula}` };
  if (typeof content === "object" && content !== null) return { formula: `=${content.error}` };
  return content ?? null;
}

export function drawingOf({ rows, ...look }: Sheet): Drawing {
  const used = box(0, 0, rows.length, widthOf(rows));
  const formatted = (look.styles ?? []).filter(({ style }) => style.format);
  const width = formatted.reduce((most, { box }) => Math.max(most, box.left + box.columns), 0);
  const height = formatted.reduce((most, { box }) => Math.max(most, box.top + box.rows), 0);
  const columns = Math.max(width, used.columns);
  const grid = <T>(cell: (row: number, column: number) => T): T[][] =>
    Array.from({ length: Math.max(height, used.rows) }, (_, row) =>
      Array.from({ length: columns }, (_, column) => cell(row, column)),
    );
  const formats = formatted.length > 0 ? grid(() => "General") : undefined;
  for (const { box, style } of formatted) {
    for (let row = box.top; row < box.top + box.rows; row++) {
      formats?.[row].fill(style.format ?? "General", box.left, box.left + box.columns);
    }
  }
  const cells = grid((row, column) => typed(rows[row]?.[column]));

  const slices: Blob[] = [];
  for (let top = 0, end = 0; top < cells.length; top = end) {
    end += Math.ceil(SLICE_CELLS / columns);
    const slice: Slice = { top, cells: cells.slice(top, end), formats: formats?.slice(top, end) };
    slices.push(new Blob([JSON.stringify(slice)]));
  }
  // A hidden sheet's styles are only its number formats, which the slices hold.
  return { ...look, styles: look.hidden ? undefined : look.styles, used, slices };
}

export async function unpack(slice: Blob): Promise<Slice> {
  return JSON.parse(await slice.text()) as Slice;
}
