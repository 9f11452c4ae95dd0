import {
  addressOf,
  CORNER,
  countText,
  SHEET_COLUMNS,
  SHEET_ROWS,
  widthOf,
  type Cell,
  type Source,
} from "../cells";
import type { Edit, EditTarget, SetCell } from "./edit";
import { EditRefused } from "./request";

const SHEET = { rows: SHEET_ROWS, columns: SHEET_COLUMNS };

/** The most characters that Excel keeps in a cell. */
export const CELL_LENGTH = 32_767;

/** Gathers the edits to one range, and hands them over in the order that `Edit` promises. */
export class Draft {
  private readonly width: number;
  private readonly added = { rows: 0, columns: 0 };
  private readonly sets = new Map<number, SetCell>();
  private readonly removed = { removeRow: new Set<number>(), removeColumn: new Set<number>() };

  constructor(
    private readonly target: EditTarget,
    readonly source: Source,
  ) {
    this.width = widthOf(source.cells);
  }

  /** The cell as it was read. */
  cell(row: number, column: number): Cell {
    return this.source.cells[row]?.[column];
  }

  address(row: number, column: number): string {
    return addressOf(this.source.place ?? CORNER, row, column);
  }

  set(row: number, column: number, value: SetCell["value"], format?: string): void {
    const key = row * SHEET.columns + column;
    if ((value ?? "") === (this.cell(row, column) ?? "")) this.sets.delete(key);
    else this.sets.set(key, { kind: "set", target: this.target, row, column, value, format });
  }

  /** Returns the new row. */
  appendRow(): number {
    return this.grow("rows", this.source.cells.length, this.source.place?.top);
  }

  /** Returns the new column. */
  appendColumn(headerRow: number, header: string | number): number {
    const column = this.grow("columns", this.width, this.source.place?.left);
    this.set(headerRow, column, header);
    return column;
  }

  private grow(way: "rows" | "columns", size: number, offset = 0): number {
    const index = size + this.added[way]++;
    if (offset + index < SHEET[way]) return index;
    throw new EditRefused(`That would need more than a sheet's ${countText(SHEET[way])} ${way}.`);
  }

  remove(kind: "removeRow" | "removeColumn", index: number): void {
    this.removed[kind].add(index);
  }

  edits(): Edit[] {
    const { target, added, removed } = this;
    const edits: Edit[] = [];
    if (added.rows > 0) edits.push({ kind: "appendRows", target, count: added.rows });
    if (added.columns > 0) edits.push({ kind: "appendColumns", target, count: added.columns });
    for (const set of this.sets.values()) {
      if (!removed.removeRow.has(set.row) && !removed.removeColumn.has(set.column)) edits.push(set);
    }
    for (const kind of ["removeRow", "removeColumn"] as const) {
      const lastFirst = [...removed[kind]].sort((a, b) => b - a);
      for (const index of lastFirst) edits.push({ kind, target, index });
    }
    return edits;
  }
}

/** A whole number stays a number among numbers. Anything else, such as 007, is text. */
export function valueLike(sample: Cell, text: string): string | number {
  return typeof sample === "number" && /^[1-9]\d{0,8}$/.test(text) ? Number(text) : text;
}
