import * as U from "univer";
import { addressOf, CORNER } from "../../../src/cells/address";
import { toRange, UNIT } from "./grid";

/** Lets `lookAt(sheetId, row, column, style)` give `{ text?, style }` to draw a cell with. */
export function overlay(grid, lookAt) {
  grid.injector.get(U.SheetInterceptorService).intercept(U.INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: 1,
    handler(cell, { subUnitId, row, col }, next) {
      const own = grid.workbook.getStyles().getStyleByCell(cell);
      const { text, style } = lookAt(subUnitId, row, col, own);
      if (!text && style === own) return next(cell);
      return next({ ...cell, ...(text && { v: text }), s: style });
    },
  });
}

export function redraw(grid) {
  const render = grid.injector.get(U.IRenderManagerService).getRenderUnitById(UNIT);
  render.with(U.SheetSkeletonManagerService).reCalculate();
  render.mainComponent.makeDirty();
}

/** A formula that Univer keeps calculated for each cell of an area, as a conditional format's is. */
export class AreaFormula {
  constructor(grid, sheetId, area, formula) {
    this.service = grid.injector.get(U.RegisterOtherFormulaService);
    this.sheetId = sheetId;
    this.area = area;
    // In such a formula Univer's bare ROW() and COLUMN() do not know their cell.
    const here = addressOf(CORNER, area.top, area.left);
    const located = formula.replace(/\b(ROW|COLUMN)\(\)/gi, `$1(${here})`);
    this.id = this.service.registerFormulaWithRange(UNIT, sheetId, located, [toRange(area)]);
  }

  isTrueAt(row, column) {
    const { result } = this.service.getFormulaValueSync(UNIT, this.sheetId, this.id);
    const value = result?.[row - this.area.top]?.[column - this.area.left]?.[0]?.[0]?.v;
    return typeof value !== "string" && Boolean(value);
  }

  dispose() {
    this.service.deleteFormula(UNIT, this.sheetId, [this.id]);
  }
}
