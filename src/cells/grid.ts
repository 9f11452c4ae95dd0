/** A cell that holds a spreadsheet error, such as `#REF!`. */
export interface ErrorCell {
  readonly error: string;
}

/** Blank is null, undefined or "". A Date is read by its UTC fields. */
export type Cell = string | number | boolean | Date | ErrorCell | null | undefined;

/** Rows of cells. Rows may differ in length. */
export type Grid = readonly (readonly Cell[])[];

/** The length of the longest row. */
export function widthOf(rows: readonly (readonly unknown[])[]): number {
  return rows.reduce((widest, row) => Math.max(widest, row.length), 0);
}

/** Where a grid lies, so that messages can name its cells. */
export interface Place {
  /** The sheet row of the grid's first cell, from 0. */
  readonly top: number;
  /** The sheet column of the grid's first cell, from 0. */
  readonly left: number;
  /** Written before each address, as in `Links!B2`. Left out for the machine table's own sheet. */
  readonly sheet?: string;
}

/** A grid and whatever else is known of it. */
export interface Source {
  readonly cells: Grid;
  /** A1 when unknown. */
  readonly place?: Place;
  /** Excel number formats in the shape of `cells`. A formula never sees them. */
  readonly formats?: readonly (readonly (string | undefined)[])[];
}

/** A new value for one cell. Times are Excel serials where the table uses clock times or dates. */
export interface Fix {
  cell: string;
  value: string | number;
}

/** Something said about cells: a fault, a conflict or a note. The message reads well alone. */
export interface Finding {
  message: string;
  cells: string[];
  fix?: Fix;
  /** How many faults it stands for, where that is more than one. */
  count?: number;
}

/** An inference or a remark. A warning is one that the user must see before the plan. */
export interface Note extends Finding {
  isWarning?: boolean;
  /** An option that would settle it, with the label of a button that sets it. */
  option?: { name: string; value: string | number; label: string };
}
