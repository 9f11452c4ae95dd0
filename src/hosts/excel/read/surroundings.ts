import { bottomOf, rightOf, SHEET_COLUMNS, SHEET_ROWS, type Area, type Grid } from "../../../cells";
import { loadedArea, rangeOf } from "../range-of";
import { excelTableAt, isProtected, type Catalog, type Extent } from "../stored/catalog";
import { queueRegion } from "./region";

/** An input range and what lies around it. */
export interface Surroundings extends Extent {
  readonly hasHiddenRows: boolean;
  /** The first sheet column to its right, and row below it, that holds anything. */
  readonly nextColumn?: number;
  readonly nextRow?: number;
  /** Whether `nextRow` may be more of a plain range, cut off by a blank row. */
  readonly mayGoOn: boolean;
  /** The first rows of the cells just to the right of a plain range, where more headers may lie. */
  readonly margin?: Grid;
}

/** Rows this close below a range, past blank ones, may well be more of it. */
const NEAR_ROWS = 4;

const MARGIN = { rows: 20, columns: 3 };

/** A row that starts with one of our formulas is a result, however near it lies. */
function startsWithInput(rows: readonly unknown[][]): boolean {
  const first = rows.find((row) => row.some((cell) => cell !== ""));
  return !!first && !first.some((cell) => /^=OPTD[.(]/i.test(String(cell)));
}

function isHeading(cell: unknown): cell is string {
  return typeof cell === "string" && !cell.startsWith("=");
}

/**
 * Queues growing an area to its Excel table, or else over the filled cells that touch it, so that
 * rows typed below and columns typed beside it count. Call the result after the next sync.
 */
export function queueExtent(
  context: Excel.RequestContext,
  catalog: Catalog,
  area: Area,
): () => Promise<Extent> {
  const excelTable = excelTableAt(catalog, area);
  if (excelTable) return async () => excelTable;
  const region = queueRegion(context, area, isProtected(catalog, area.sheet));
  return async () => ({ area: await region() });
}

/** The row below a range, and below its totals if it has any. */
export function rowBelow({ area, excelTable }: Extent): number {
  return bottomOf(area) + Number(excelTable?.hasTotals ?? false);
}

/** Queues a look around an input range. Call the result after the next sync. */
export function queueSurroundings(
  context: Excel.RequestContext,
  extent: Extent,
): () => Surroundings {
  const { area } = extent;
  const [left, top] = [rightOf(area), rowBelow(extent)];
  const usedIn = (strip: Area): Excel.Range | undefined =>
    strip.rows > 0 && strip.columns > 0
      ? rangeOf(context, strip).getUsedRangeOrNullObject(true).load("address")
      : undefined;
  // One row more, since a formula beside the table needs it and a region joins diagonally.
  const rows = Math.min(top + 1, SHEET_ROWS) - area.top;
  const beside = usedIn({ ...area, left, rows, columns: SHEET_COLUMNS - left });
  const below = usedIn({ ...area, top, rows: SHEET_ROWS - top });
  const range = rangeOf(context, area).load("rowHidden");
  const near = { ...area, top, rows: Math.min(NEAR_ROWS, SHEET_ROWS - top) };
  const following = below && !extent.excelTable && rangeOf(context, near).load("formulas");
  const edge = {
    rows: Math.min(MARGIN.rows, area.rows),
    columns: Math.min(MARGIN.columns, SHEET_COLUMNS - left),
  };
  const margin =
    beside && !extent.excelTable
      ? rangeOf(context, { ...area, left, ...edge }).load("formulas")
      : undefined;
  return () => ({
    ...extent,
    margin: margin?.formulas.map((row) => row.map((cell) => (isHeading(cell) ? cell : ""))),
    hasHiddenRows: range.rowHidden !== false,
    nextColumn: beside && loadedArea(beside)?.left,
    nextRow: below && loadedArea(below)?.top,
    mayGoOn: !!following && startsWithInput(following.formulas),
  });
}
