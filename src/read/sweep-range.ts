import { listed, quoted, shown, textOf, type Cell, type Finding } from "../cells";
import { waitsForReader } from "./links/link-text";
import { findRows, readTimesByRow } from "./names/by-row";
import { HEADERS, type Field } from "./table/fields";
import { fieldOf, headerOf, variantOf } from "./table/headers";
import type { Request, Table } from "./table/table";
import { spanToCell, timeToCell } from "./time/time-scale";

/** Which cell is to move, and between which values, as the user gave them. */
export interface SweepCells {
  readonly row: Cell;
  readonly column: Cell;
  readonly from: Cell;
  readonly to: Cell;
}

export interface SweepRange<Swept extends Field> {
  readonly row: number;
  readonly field: Swept;
  /** In the solver's time. */
  readonly from: number;
  readonly to: number;
  /** A value as the column would hold it. */
  toCell(value: number): number;
  /** Those are Excel times, and not counts of the column's unit. */
  readonly isTime: boolean;
}

/** A fault about a made-up range, without that range's address. */
function unplaced({ message }: Finding): Finding {
  return { message: message.replace(/^\S+: /, ""), cells: [] };
}

export function readSweepRange<Swept extends Field>(
  request: Request,
  table: Table,
  given: SweepCells,
  fields: readonly Swept[],
): SweepRange<Swept> | Finding[] {
  const { layout, scale } = table;
  const found = findRows(table, { cells: [[given.row]] });
  const [[row]] = found.rows;
  const header = headerOf(given.column);
  const own = layout.columns.find((column) => column.header === textOf(given.column))?.readAs;
  const field = fields.find((one) => one === (fieldOf(header) ?? variantOf(header) ?? own));
  const faults = found.faults.map(unplaced);
  const refuse = (message: string): number => faults.push({ message, cells: [] });
  if (row < 0 && faults.length === 0) refuse("Name the row to sweep.");
  if (!field)
    refuse(
      `The column to sweep is ${shown(given.column)}, but it must be ${listed(
        fields.map((one) => HEADERS[one]),
        "or",
        fields.length,
      )}.`,
    );
  if (!field || faults.length > 0) return faults;

  const lengths = field === "duration" ? waitsForReader(request, table) : undefined;
  const unit = layout.columns[layout.columnOf[field] ?? -1]?.unit;
  const one = lengths?.lag(1, unit);
  const [from, to] = (["from", "to"] as const).map((end) => {
    const cell = given[end];
    const value =
      textOf(cell) === ""
        ? NaN
        : lengths
          ? lengths.lag(cell, unit)
          : readTimesByRow(
              {
                cells: [
                  ["Name", "Start"],
                  [table.names[row], cell],
                ],
              },
              table,
            ).times[row];
    if (value !== undefined && Number.isFinite(value) && !(lengths && value < 0)) return value;
    return refuse(
      `The sweep's ${quoted(end)} is ${shown(cell)}, but it must be ${lengths ? "a duration" : "a time"} such as the table's.`,
    );
  });
  if (faults.length > 0) return faults;
  const toCell = (value: number): number =>
    !lengths ? timeToCell(scale, value) : one ? value / one : spanToCell(scale, value);
  return { row, field, from, to, toCell, isTime: scale.kind !== "number" && !one };
}
