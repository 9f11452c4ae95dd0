import { addressOf, type Cell, type Findings, type Range, type Spot } from "../../cells";
import { rowOfLink } from "../../model";
import type { Field } from "./fields";
import { LINK_ORIGINS, type Column, type Layout, type Table } from "./table";

/** The address of a table row's cell; undefined where the table has no such column. */
export function cellOf(layout: Layout, field: Field, row: number): string | undefined {
  const column = layout.columnOf[field];
  return column === undefined ? undefined : addressOf(layout.place, layout.gridRow[row], column);
}

/** Where a row's work is given by no Duration, the cell that stands for it. */
const WORK_CELLS: readonly Field[] = ["duration", "timePerPiece", "rate", "setup", "runsOn"];

/** The address of the cell behind a row's value, in the table or its routings. */
export function locate({ layout, jobs }: Table, field: Field, row: number): string | undefined {
  if (!jobs) return cellOf(layout, field, row);
  const at = field === "windowEnd" ? jobs.dueRow[row] : row;
  return (field === "duration" ? WORK_CELLS : [field])
    .map((one) => (jobs.routings && cellOf(jobs.routings, one, at)) ?? cellOf(layout, one, at))
    .find(Boolean);
}

/** The address of the cell that gives a link within the cycle, by its index in `precedences`. */
export function locateLink(table: Table, index: number): string | undefined {
  const { jobs, layout, linksLayout } = table;
  if (!jobs) return undefined;
  const origin = LINK_ORIGINS[jobs.linkOrigin[index]];
  const gridRow = jobs.linkGridRow[index];
  if (origin === "step") {
    const row = rowOfLink(jobs.precedences, index);
    return locate(table, "step", row) ?? locate(table, "order", row);
  }
  if (origin === "links" && linksLayout) {
    const column =
      linksLayout.kind === "list"
        ? linksLayout.fromColumn
        : linksLayout.feederAt.indexOf(jobs.precedences.feeder[index]);
    return addressOf(linksLayout.place, gridRow, Math.max(0, column));
  }
  const { place } = (origin === "routings" && jobs.routings) || layout;
  return addressOf(place, gridRow, jobs.linkColumn[index]);
}

/** The grid row of each table row, and then of each further choice. */
export function gridRowsWithChoices({ gridRow, choices }: Layout): Int32Array {
  return choices ? Int32Array.from([...gridRow, ...choices.gridRow]) : gridRow;
}

/** A range and where its columns and rows lie. */
export interface LaidOut {
  readonly range: Range;
  readonly layout: Layout;
}

/** A table that is being read. */
export interface TableCells extends LaidOut {
  readonly findings: Findings;
  /** Where orders are expanded, each row's step. */
  readonly routings?: LaidOut;
}

/** The range that holds a column: the routings if they have it, else the table. */
export function holderOf(sheet: TableCells, field: Field): LaidOut {
  return sheet.routings?.layout.columnOf[field] === undefined ? sheet : sheet.routings;
}

/** Undefined where there is no such column. */
export function columnFor(sheet: TableCells, field: Field): Column | undefined {
  const { columns, columnOf } = holderOf(sheet, field).layout;
  const column = columnOf[field];
  return column === undefined ? undefined : columns[column];
}

/** A table row's cell in a column that exists. */
export function spotOf(sheet: TableCells, field: Field, row: number): Spot {
  const { range, layout } = holderOf(sheet, field);
  return { range, row: layout.gridRow[row], column: layout.columnOf[field] ?? 0 };
}

/** The header of a column that exists. */
export function headerSpot(sheet: TableCells, field: Field): Spot {
  return { ...spotOf(sheet, field, 0), row: holderOf(sheet, field).layout.headerRow };
}

/** A column's cells by table row; none where there is no such column. */
export function cellsIn(sheet: TableCells, field: Field): Cell[] {
  const { range, layout } = holderOf(sheet, field);
  const column = layout.columnOf[field];
  const cells: Cell[] = [];
  if (column !== undefined) for (const row of layout.gridRow) cells.push(range.cells[row][column]);
  return cells;
}
