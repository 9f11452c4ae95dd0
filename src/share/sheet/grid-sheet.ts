import { box, isDate, widthOf, type Source } from "../../cells";
import { HEADER_STYLE } from "./look";
import { contentOf, type Content, type Sheet, type Styled } from "./sheet";

export const DATE_FORMAT = "yyyy-mm-dd hh:mm";
const WIDTH = { least: 10, most: 60, padding: 3 };

/** A style for each run of cells down a column that share a number format. */
export function formatRuns({ cells, formats }: Source): Styled[] {
  const formatAt = (row: number, column: number): string | undefined =>
    formats?.[row]?.[column] ?? (isDate(cells[row][column]) ? DATE_FORMAT : undefined);
  const runs: Styled[] = [];
  for (let column = 0, width = widthOf(cells); column < width; column++) {
    for (let top = 0, end = 1; top < cells.length; top = end++) {
      const format = formatAt(top, column);
      while (end < cells.length && formatAt(end, column) === format) end++;
      if (format && format !== "General") {
        runs.push({ box: box(top, column, end - top), style: { format } });
      }
    }
  }
  return runs;
}

/** Wide enough for each column's text, and for a number as long as its format. */
function fittingWidths(rows: Content[][], runs: Styled[], headerRow: number): number[] {
  const lengths = new Array<number>(widthOf(rows)).fill(0);
  for (let row = headerRow; row < rows.length; row++) {
    rows[row].forEach((content, column) => {
      if (typeof content === "string") lengths[column] = Math.max(lengths[column], content.length);
    });
  }
  for (const { box, style } of runs) {
    lengths[box.left] = Math.max(lengths[box.left], Math.min(style.format?.length ?? 0, 20));
  }
  return lengths.map((length) =>
    Math.min(WIDTH.most, Math.max(WIDTH.least, length + WIDTH.padding)),
  );
}

/** A grid from A1 with its number formats, under a header row that stays in view. */
export function gridSheet(name: string, source: Source, headerRow = 0): Sheet {
  const rows = source.cells.map((row) => Array.from(row, contentOf));
  const runs = formatRuns(source);
  return {
    name,
    rows,
    styles: [...runs, { box: box(headerRow, 0, 1, widthOf(rows)), style: HEADER_STYLE }],
    widths: fittingWidths(rows, runs, headerRow),
    frozen: { rows: headerRow + 1, columns: 0 },
  };
}
