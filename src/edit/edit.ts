import { widthOf, type Cell, type Source } from "../cells";
import type { InputName, Request } from "../read";

/** Which range of the request an edit changes. */
export type EditTarget = "table" | InputName;

/** Gives a cell a new value. A string must end up as text, whatever it looks like; null clears. */
export interface SetCell {
  readonly kind: "set";
  readonly target: EditTarget;
  readonly row: number;
  readonly column: number;
  readonly value: string | number | boolean | null;
  /** A number format to go with the value. */
  readonly format?: string;
  /** It only repeats a new name, so a formula in the cell may come to this value by itself. */
  readonly mayFollow?: boolean;
}

/** Grows the range by blank rows below its last, or by blank columns to the right of its last. */
export interface Append {
  readonly kind: "appendRows" | "appendColumns";
  readonly target: EditTarget;
  readonly count: number;
}

/** Takes a row or a column out of the range and closes the gap. Cells outside the range stay. */
export interface Remove {
  readonly kind: "removeRow" | "removeColumn";
  readonly target: EditTarget;
  readonly index: number;
}

/**
 * One change to the sheet. Rows and columns count from 0 within the target's grid. A list of edits
 * is one action, in this order: appends, then sets, then removals from the last to the first. So
 * every position in it refers to the grid as it was read, or to what was appended.
 */
export type Edit = SetCell | Append | Remove;

/** The request as the sheet holds it once the edits are made. */
export function afterEdits(request: Request, edits: readonly Edit[]): Request {
  let after = request;
  for (const target of new Set(edits.map((edit) => edit.target))) {
    const [source, own] = [request[target], edits.filter((edit) => edit.target === target)];
    if (source) after = { ...after, [target]: editSource(source, own) };
  }
  return after;
}

function editSource(source: Source, edits: readonly Edit[]): Source {
  const width = widthOf(source.cells);
  const cells = source.cells.map((row) => Array.from({ length: width }, (_, at): Cell => row[at]));
  const formats = source.formats?.map((row) => [...row]);
  for (const edit of edits) {
    if (edit.kind === "set") {
      cells[edit.row][edit.column] = edit.value;
      if (formats && edit.format) formats[edit.row][edit.column] = edit.format;
    } else for (const grid of formats ? [cells, formats] : [cells]) reshape(grid, edit);
  }
  return { ...source, cells, formats };
}

function reshape(grid: Cell[][], edit: Append | Remove): void {
  switch (edit.kind) {
    case "appendRows":
      for (let added = 0; added < edit.count; added++) grid.push(new Array(grid[0]?.length ?? 0));
      break;
    case "appendColumns":
      for (const row of grid) row.length += edit.count;
      break;
    case "removeRow":
      grid.splice(edit.index, 1);
      break;
    case "removeColumn":
      for (const row of grid) row.splice(edit.index, 1);
  }
}
