import {
  areaReference,
  bottomOf,
  rightOf,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Area,
  type Cell,
  type Grid,
} from "../../../cells";
import type { Table } from "../../../read";
import { watchedRanges } from "../../../share";
import { rangeOf } from "../range-of";
import type { Snapshot } from "../read/snapshot";
import { partName, remember, type Extent, type Remembered } from "./catalog";

// Solve's values are marked as stale by ordinary formulas. A write from the pane would do it only
// while the pane is open, and would put a step between the user and undoing their own edit.

export const STALE = "Out of date";

/** Cells for a check sum to watch. */
interface Watched {
  /** From the first row to watch to the last, which may be a blank one where a row would be added. */
  readonly area: Area;
  /** The cells below the header, to tell which columns hold text. */
  readonly body: Grid;
  /** The columns of `area` to watch; undefined for a matrix, whose marks count by position. */
  readonly columns?: readonly number[];
  /** Whether the order of the rows matters. */
  readonly isOrdered?: boolean;
  /** The header row and the cell after it, where a column would be added or given a new meaning. */
  readonly headers?: Area;
  /** Rows of which only the number is watched. */
  readonly counted?: Area;
  /** A cell that follows the clock. Its row is watched only for still having a formula there. */
  readonly ticking?: Area;
}

/** Excel works a check sum out after every edit, so it reads about this many characters at most. */
const MOST_CHARACTERS = 600_000;

/** Text may grow this much before its end is watched by length alone. */
const SPARE_CHARACTERS = 2;

/** Enough to tell one header from another. */
const HEADER_CHARACTERS = 24;

/** More columns than this might not fit in one formula. */
const COLUMNS_IN_A_SUM = 12;

/** A range with more columns is a matrix. */
const MOST_COLUMNS = 4 * COLUMNS_IN_A_SUM;

/** Stands for the options' cells, so that a value of text is watched even where none is set yet. */
const OPTIONS_BODY = [["", "2000-01-01 00:00:00"]];

function sizeOf(cells: string): string {
  return `IF(ISNUMBER(${cells}),${cells}+0.7,LEN(${cells}))`;
}

function spellingOf(cells: string, length: number, seed: number): string {
  const padded = `IF(ISTEXT(${cells}),${cells},"")&REPT(" ",${length})`;
  const codes = `IFERROR(UNICODE(MID(${padded},SEQUENCE(1,${length}),1))-32,1)`;
  return `MMULT(${codes},SQRT(SEQUENCE(${length})+${seed}.3))`;
}

function longestText(body: Grid, column: number): number {
  const lengthOf = (cell: Cell): number => (typeof cell === "string" ? cell.length : 0);
  return body.reduce((longest, row) => Math.max(longest, lengthOf(row[column])), 0);
}

/** A range from its header down, and the places where a row or a column would be added. */
function watchedAreas(
  { area: whole, excelTable }: Extent,
  headerRow: number,
): Omit<Watched, "body"> {
  const area = { ...whole, top: whole.top + headerRow, rows: whole.rows - headerRow };
  const columns = area.columns + Number(rightOf(area) < SHEET_COLUMNS);
  const headers = { ...area, rows: 1, columns };
  const longer = { ...area, rows: area.rows + Number(bottomOf(area) < SHEET_ROWS) };
  // A filter changes what a totals row holds, so only its place is watched.
  return excelTable?.hasTotals ? { area, headers, counted: longer } : { area: longer, headers };
}

/** Formulas whose total changes when a cell does on which the table's plan depends. */
export function checkSums(snapshot: Snapshot, { layout, linksLayout, jobs }: Table): string[] {
  return watchedRanges(snapshot.request, layout).flatMap(({ name, source, ...watched }) => {
    const { columns } = watched;
    if (name === "optionCells") {
      const area = snapshot.remembered.parts.options!;
      const ticking = snapshot.clock?.isTicking ? snapshot.clock.cell : undefined;
      return sumsOf({ area, columns, ticking, body: [...OPTIONS_BODY, ...source.cells] });
    }
    const headerRow = (name === "links" && linksLayout?.headerRow) || watched.headerRow;
    const isMatrix =
      columns.length > MOST_COLUMNS || (name === "links" && linksLayout?.kind !== "list");
    // With no Step, an order's operations run in the order of their rows.
    const isOrdered =
      (name === "table" || name === "routings") &&
      !!jobs?.orders.length &&
      (layout.columnOf.order !== undefined || !!snapshot.routings) &&
      jobs.steps.every((step) => step === "");
    return sumsOf({
      ...watchedAreas(snapshot[name]!, headerRow),
      body: source.cells.slice(headerRow + 1),
      columns: isMatrix ? undefined : columns,
      isOrdered,
    });
  });
}

function sumsOf(watched: Watched): string[] {
  const { headers, counted, columns = [] } = watched;
  const groups = columns.length > COLUMNS_IN_A_SUM ? [] : [watched];
  // Each group has the first column too, which ties its cells to their row.
  for (let at = 1; groups[0] !== watched && at < columns.length; at += COLUMNS_IN_A_SUM) {
    groups.push({ ...watched, columns: [columns[0], ...columns.slice(at, at + COLUMNS_IN_A_SUM)] });
  }
  const [first, ...rest] = groups.map((group) => sumOfRows(group, groups.length));
  const sums = [first];
  if (headers) {
    const cells = `TRANSPOSE(${areaReference(headers)})`;
    sums.push(sumOfSines([sizeOf(cells), spellingOf(cells, HEADER_CHARACTERS, 1)]));
  }
  if (counted) sums.push(`ROWS(${areaReference(counted)})`);
  return [sums.join("+"), ...rest].map((sum) => `=${sum}`);
}

function sumOfSines(terms: readonly string[]): string {
  // SIN refuses very large numbers.
  return `SUMPRODUCT(SIN(MOD(${terms.join("+")},2*PI())))`;
}

/** Each row gives one sine, so sorting changes nothing, but swapping two cells does. */
function sumOfRows({ area, body, columns, isOrdered, ticking }: Watched, groups: number): string {
  if (!columns) {
    const all = areaReference(area);
    return `SUMPRODUCT(${sizeOf(all)}*SIN(SEQUENCE(ROWS(${all}),COLUMNS(${all}))))`;
  }
  const lengths = columns.map((column) => longestText(body, column));
  const share =
    MOST_CHARACTERS / groups / area.rows / lengths.filter((length) => length > 0).length;
  const terms = columns.map((column, at) => {
    const cells = areaReference({ ...area, left: area.left + column, columns: 1 });
    const size = `${sizeOf(cells)}*SQRT(${at + 2}.1)`;
    const length = Math.max(1, Math.floor(Math.min(lengths[at] + SPARE_CHARACTERS, share)));
    return lengths[at] === 0 ? size : `${size}+${spellingOf(cells, length, 7 * at)}`;
  });
  if (isOrdered) terms.push(`SQRT(SEQUENCE(ROWS(${areaReference(area)}))+0.2)`);
  if (!ticking) return sumOfSines(terms);
  const [rows, clock] = [{ ...area, columns: 1 }, ticking].map((cells) => areaReference(cells));
  const others = `(${terms.join("+")})*(ROW(${rows})<>ROW(${clock}))`;
  return `${sumOfSines([others])}+ISFORMULA(${clock})`;
}

/** Compares the check sums with their total when the plan was written. */
export function statusFormula(sums: Area, total: Area): string {
  const [now, then] = [sums, total].map((area) => areaReference(area, area.sheet));
  return `=IF(IFERROR(ABS(SUM(${now})-${then})<0.0000001,FALSE),"Up to date","${STALE}")`;
}

/** Queues the conditional format that strikes result columns through while they are stale. */
export function markWhenStale(
  context: Excel.RequestContext,
  remembered: Remembered,
  columns: readonly (Area & { isNew: boolean })[],
  all: Area,
): void {
  // Rules cannot be told from the user's own, so they are only ever added where there is none yet.
  const { marked } = remembered.parts;
  for (const { isNew, ...area } of columns) {
    const top = isNew || !marked ? area.top : Math.max(area.top, bottomOf(marked));
    if (top >= bottomOf(area)) continue;
    const range = rangeOf(context, { ...area, top, rows: bottomOf(area) - top });
    const { rule, format } = range.conditionalFormats.add("Custom").custom;
    rule.formula = `=${partName(remembered.id, "status")}="${STALE}"`;
    format.font.strikethrough = true;
    format.font.color = "#8A8A8A";
  }
  remember(context, remembered, "marked", all);
}
