import { toArea, toRange } from "./grid";

const [TEXT, NUMBER, BOOLEAN] = [1, 2, 3];
const ERROR = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A|SPILL!|CALC!|BUSY!)$/;

/** Univer keeps an error as its text. */
export const isError = (value) => typeof value === "string" && ERROR.test(value);

function valueOf(cell) {
  const value = cell?.v ?? cell?.p?.body?.dataStream.replace(/\r\n$/, "") ?? null;
  return value !== null && cell.t === BOOLEAN ? Boolean(value) : value;
}

function typeOf(value) {
  if (value === null) return null;
  return { string: TEXT, number: NUMBER, boolean: BOOLEAN }[typeof value];
}

/** The cells of one Univer sheet. A blank is null; rows and columns count from 0. */
export class Cells {
  constructor(grid, id) {
    this.grid = grid;
    this.id = id;
    this.attach();
  }

  /** Univer makes a new store for a sheet that is brought back. */
  attach() {
    this.store = this.grid.workbook.getSheetBySheetId(this.id);
  }

  mutate(name, params) {
    this.grid.mutate(`sheet.mutation.${name}`, { subUnitId: this.id, ...params });
  }

  command(name, params) {
    return this.grid.command(`sheet.command.${name}`, { subUnitId: this.id, ...params });
  }

  /** The part of the sheet that Univer holds so far. */
  get extent() {
    const { store } = this;
    return { top: 0, left: 0, bottom: store.getRowCount() - 1, right: store.getColumnCount() - 1 };
  }

  growTo({ bottom, right }) {
    const { extent } = this;
    if (bottom >= extent.bottom)
      this.mutate("set-worksheet-row-count", { rowCount: bottom + 1000 });
    if (right >= extent.right)
      this.mutate("set-worksheet-column-count", { columnCount: right + 26 });
  }

  /** A function that gives any cell's value, spilled ones included. */
  reader() {
    const spilled = this.grid.spills(this.id).cells;
    return (row, column) =>
      valueOf(this.store.getCellRaw(row, column)) ?? valueOf(spilled[row]?.[column]);
  }

  formula(row, column) {
    const cell = this.store.getCellRaw(row, column);
    if (cell?.f) return cell.f;
    return cell?.si ? this.grid.formulaAt(this.id, row, column) : null;
  }

  style(row, column) {
    return this.grid.workbook.getStyles().getStyleByCell(this.store.getCellRaw(row, column)) ?? {};
  }

  format(row, column) {
    return this.style(row, column).n?.pattern || "General";
  }

  /** The areas that formulas spill over, each with its formula at the top left. */
  get spills() {
    return Object.values(this.grid.spills(this.id).ranges)
      .flatMap((row) => Object.values(row ?? {}))
      .filter(Boolean)
      .map(toArea)
      .filter(({ top, left, bottom, right }) => bottom > top || right > left)
      .filter(({ top, left }) => this.formula(top, left))
      .filter(({ top, left }) => this.store.getCellRaw(top, left).v !== "#SPILL!");
  }

  /** Visits each stored cell, saying whether it holds more than formatting. */
  forEach(visit) {
    this.store.getCellMatrix().forValue((row, column, cell) => {
      const hasContent = valueOf(cell) !== null || Boolean(cell?.f || cell?.si);
      if (hasContent || cell?.s) visit(row, column, hasContent);
    });
  }

  /**
   * Changes each cell of an area. `changeAt` gives `{ value | formula, style }`, any part of
   * which may be missing, or nothing to leave the cell alone. A null style clears it.
   */
  change(area, changeAt) {
    this.growTo(area);
    const cellValue = {};
    for (let row = area.top; row <= area.bottom; row++) {
      for (let column = area.left; column <= area.right; column++) {
        const change = changeAt(row, column);
        if (change) (cellValue[row] ??= {})[column] = this.#patch(row, column, change);
      }
    }
    this.mutate("set-range-values", { cellValue });
  }

  #patch(row, column, { value, formula, style }) {
    const patch = style === undefined ? {} : { s: style };
    if (formula) return { ...patch, f: formula, v: null, si: null, p: null };
    if (value !== undefined) {
      return { ...patch, v: value, t: typeOf(value), f: null, si: null, p: null };
    }
    // Univer would read the value again under a new format, and take a value alone to replace a
    // formula. Excel leaves both as they are.
    const { v, t, f, si } = this.store.getCellRaw(row, column) ?? {};
    return { ...patch, ...(t && { v, t }), ...((f || si) && { f, si }) };
  }

  get merges() {
    return this.store.getMergeData().map(toArea);
  }

  setMerged(areas, isMerged) {
    if (areas.length === 0) return;
    this.mutate(`${isMerged ? "add" : "remove"}-worksheet-merge`, { ranges: areas.map(toRange) });
  }
}
