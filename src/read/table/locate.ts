import { addressOf } from "../../cells/address";
import type { Findings } from "../../cells/findings";
import type { Range, Spot } from "../../cells/range";
import type { Field } from "./fields";
import type { Layout } from "./table";

/** The address of a table row's cell; undefined where the table has no such column. */
export function cellOf(layout: Layout, field: Field, row: number): string | undefined {
  const column = layout.columnOf[field];
  return column === undefined ? undefined : addressOf(layout.place, layout.gridRow[row], column);
}

/** A machine table that is being read. */
export interface TableCells {
  readonly range: Range;
  readonly layout: Layout;
  readonly findings: Findings;
}

/** A table row's cell in a column that exists. */
export function spotOf({ range, layout }: TableCells, field: Field, row: number): Spot {
  return { range, row: layout.gridRow[row], column: layout.columnOf[field] ?? 0 };
}
