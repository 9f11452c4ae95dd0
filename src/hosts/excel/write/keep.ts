import { sameData, type Area, type Grid } from "../../../cells";
import { rangeOf } from "../range-of";
import { dateShift } from "../read/dates";
import { readAreas } from "../read/read-cells";
import { onFailure, undoable } from "../undo";
import { writeCells, type NewCell } from "./write-cells";

/** What would have to be written to give an area its present contents. */
export interface Entries {
  /** Dates are in the workbook's own system. */
  readonly cells: NewCell[][];
  readonly formats: string[][];
}

/** The values of up to this many areas, of this many cells each, are read in case they are needed. */
const FEW = { areas: 16, cells: 200 };

export async function readEntries(
  context: Excel.RequestContext,
  areas: readonly Area[],
  alongside?: () => void,
): Promise<Entries[]> {
  const small = areas
    .filter(({ rows, columns }) => rows * columns <= FEW.cells)
    .slice(0, FEW.areas);
  let ranges: Excel.Range[] = [];
  const blocks = await readAreas(context, areas, {
    content: "formulas",
    alongside() {
      alongside?.();
      ranges = small.map((area) => rangeOf(context, area).load("values"));
    },
  });
  const valuesOf = new Map<Area, Grid>(small.map((area, at) => [area, ranges[at].values]));
  const looksLikeFormula = (cell: unknown): boolean => typeof cell === "string" && cell[0] === "=";
  const doubtful = areas.filter(
    (area, at) => !valuesOf.has(area) && blocks[at].cells.some((row) => row.some(looksLikeFormula)),
  );
  const values = doubtful.length > 0 ? await readAreas(context, doubtful) : [];
  doubtful.forEach((area, at) => valuesOf.set(area, values[at].cells));
  return blocks.map(({ cells, formats }, at) => ({
    formats,
    cells: cells.map((entries, row) =>
      entries.map((entry, column): NewCell => {
        if (typeof entry === "number") return entry - dateShift(formats[row][column]);
        if (entry && typeof entry === "object" && "error" in entry) return { formula: entry.error };
        // Text that looks like a formula reads the same both ways.
        const isFormula =
          looksLikeFormula(entry) && entry !== valuesOf.get(areas[at])![row][column];
        return isFormula ? { formula: String(entry) } : (entry as NewCell);
      }),
    ),
  }));
}

/** The first row in which two grids differ, and the row after the last. */
function differingRows(a: readonly unknown[], b: readonly unknown[]): [number, number] {
  const differs = a.map((row, at) => !sameData(row, b[at]));
  return [Math.max(0, differs.indexOf(true)), differs.lastIndexOf(true) + 1];
}

/** Reads cells that are about to be written, so that they are put back if the batch fails. It keeps `looks` in the same sync. */
export async function keepCells(
  context: Excel.RequestContext,
  areas: readonly Area[],
  looks: readonly Area[] = [],
): Promise<void> {
  let loaded!: () => Look[];
  const kept = await readEntries(context, areas, () => (loaded = queueLooks(context, looks)));
  noteLooks(context, looks, loaded());
  onFailure(context, async (fresh) => {
    for (const [at, now] of (await readEntries(fresh, areas)).entries()) {
      const { cells, formats } = kept[at];
      // A protected sheet may refuse a format even where it takes a value.
      const withFormats = !sameData(formats, now.formats);
      const rowsOf = (entries: Entries): unknown[] =>
        entries.cells.map((row, index) => [row, entries.formats[index]]);
      const [first, end] = differingRows(rowsOf(kept[at]), rowsOf(now));
      const shifted = (row: NewCell[], index: number): NewCell[] =>
        row.map((cell, column) =>
          withFormats && typeof cell === "number"
            ? cell + dateShift(formats[first + index][column])
            : cell,
        );
      const corner = { ...areas[at], top: areas[at].top + first };
      const rows = cells.slice(first, end).map(shifted);
      await writeCells(fresh, corner, rows, withFormats ? formats.slice(first, end) : undefined);
    }
  });
}

/** Like `keepCells`, for the number formats of cells whose contents may be a spill. */
export async function keepFormats(context: Excel.RequestContext, area: Area): Promise<void> {
  const [kept] = await readAreas(context, [area]);
  onFailure(context, async (fresh) => {
    const [{ formats }] = await readAreas(fresh, [area]);
    if (!sameData(formats, kept.formats)) rangeOf(fresh, area).numberFormat = kept.formats;
  });
}

interface Look {
  readonly bold: boolean;
  readonly horizontalAlignment: Excel.RangeFormat["horizontalAlignment"];
  readonly indentLevel: number;
  readonly columnWidth: number;
  readonly rules: number;
}

function queueLooks(context: Excel.RequestContext, areas: readonly Area[]): () => Look[] {
  const loaded = areas.map((area) => {
    const { format, conditionalFormats } = rangeOf(context, area);
    format.load("horizontalAlignment,indentLevel,columnWidth,font/bold");
    return { format, rules: conditionalFormats.getCount() };
  });
  // Excel gives null where the cells of an area differ.
  return () =>
    loaded.map(({ format, rules }) => ({
      bold: format.font.bold ?? false,
      horizontalAlignment: format.horizontalAlignment ?? "General",
      indentLevel: format.indentLevel ?? 0,
      columnWidth: format.columnWidth,
      rules: rules.value,
    }));
}

/** Like `keepCells`, for bold, alignment, indent, width and added conditional formats. */
export async function keepLooks(
  context: Excel.RequestContext,
  areas: readonly Area[],
): Promise<void> {
  const loaded = queueLooks(context, areas);
  await context.sync();
  noteLooks(context, areas, loaded());
}

function noteLooks(context: Excel.RequestContext, areas: readonly Area[], kept: Look[]): void {
  if (areas.length === 0) return;
  onFailure(context, async (fresh) => {
    for (const [at, area] of areas.entries()) {
      const loaded = queueLooks(fresh, [area]);
      await fresh.sync();
      const [[now], was] = [loaded(), kept[at]];
      const { format, conditionalFormats } = rangeOf(fresh, area);
      if (now.bold !== was.bold) format.font.bold = was.bold;
      for (const key of ["indentLevel", "horizontalAlignment", "columnWidth"] as const) {
        if (now[key] !== was[key] && was[key] !== null) format.set({ [key]: was[key] });
      }
      // A new rule goes to the top.
      for (let rules = now.rules; rules > was.rules; rules--) {
        conditionalFormats.getItemAt(0).delete();
      }
    }
  });
}

/** Adds a sheet, which is deleted again if the batch fails. */
export function addSheet(context: Excel.RequestContext, name: string): Promise<void> {
  return undoable(
    context,
    () => context.workbook.worksheets.add(name),
    (fresh) => fresh.workbook.worksheets.getItem(name).delete(),
  );
}
