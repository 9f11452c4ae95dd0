import { bottomOf, box, rightOf, widthOf, type Box } from "../../cells";
import { isFormula, UNFINISHED, type Content, type Sheet, type Value } from "./sheet";

/** Whole rows of a sheet, with every cell filled in and each formula as it is typed. */
export interface Slice {
  readonly top: number;
  readonly cells: (Value | { readonly formula: string })[][];
  readonly formats?: string[][];
}

/** A sheet made ready to draw in an open workbook. */
export interface Drawing extends Omit<Sheet, "rows" | "unfinished"> {
  /** From A1 to the last row and column of `rows`. */
  readonly used: Box;
  /** The first rows while the sheet is being drawn, and once it is whole. */
  readonly head: { readonly unfinished: Slice["cells"]; readonly whole: Slice["cells"] };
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

function grid<T>(rows: number, columns: number, cell: (row: number, column: number) => T): T[][] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => cell(row, column)),
  );
}

export function drawingOf({ rows, unfinished = [[UNFINISHED]], ...look }: Sheet): Drawing {
  const used = box(0, 0, rows.length, widthOf(rows));
  const formatted = (look.styles ?? []).filter(({ style }) => style.format);
  const columns = formatted.reduce((most, { box }) => Math.max(most, rightOf(box)), used.columns);
  const height = formatted.reduce((most, { box }) => Math.max(most, bottomOf(box)), used.rows);
  const headOf = (from: Sheet["rows"]): Slice["cells"] =>
    grid(unfinished.length, widthOf(unfinished), (row, column) => typed(from[row]?.[column]));
  const head = { unfinished: headOf(unfinished), whole: headOf(rows) };

  const slices: Blob[] = [];
  const sliceRows = Math.ceil(SLICE_CELLS / columns);
  for (let top = 0; top < height; top += sliceRows) {
    const count = Math.min(sliceRows, height - top);
    const cells = grid(
      count,
      columns,
      (row, column) => head.unfinished[top + row]?.[column] ?? typed(rows[top + row]?.[column]),
    );
    const formats = formatted.length > 0 ? grid(count, columns, () => "General") : undefined;
    for (const { box, style } of formatted) {
      for (let row = Math.max(top, box.top); row < Math.min(top + count, bottomOf(box)); row++)
        formats?.[row - top].fill(style.format ?? "General", box.left, rightOf(box));
    }
    slices.push(new Blob([JSON.stringify({ top, cells, formats } satisfies Slice)]));
  }
  // A hidden sheet's styles are only its number formats, which the slices hold.
  return { ...look, styles: look.hidden ? undefined : look.styles, used, head, slices };
}

export async function unpack(slice: Blob): Promise<Slice> {
  return JSON.parse(await slice.text()) as Slice;
}
