import { isWholeColumns, isWholeRows, SHEET } from "../model/area";
import { ApiObject } from "./object";
import { Range } from "./range";

export class WorksheetFreezePanes extends ApiObject {
  constructor(sheet) {
    super();
    this.sheet = sheet;
  }

  #freeze(ySplit, xSplit) {
    const start = { startRow: ySplit || -1, startColumn: xSplit || -1 };
    this.sheet.cells.mutate("set-frozen", { ySplit, xSplit, ...start });
  }

  freezeRows(count) {
    this.#freeze(count ?? 1, 0);
  }

  freezeColumns(count) {
    this.#freeze(0, count ?? 1);
  }

  freezeAt(range) {
    const { area } = Range.from(range, this.sheet);
    this.#freeze(
      isWholeColumns(area) ? 0 : area.bottom + 1,
      isWholeRows(area) ? 0 : area.right + 1,
    );
  }

  unfreeze() {
    this.#freeze(0, 0);
  }

  getLocationOrNullObject() {
    const { ySplit, xSplit } = this.sheet.cells.store.getFreeze();
    if (!ySplit && !xSplit) return null;
    const ends = { ...(ySplit && { bottom: ySplit - 1 }), ...(xSplit && { right: xSplit - 1 }) };
    return new Range(this.sheet, { ...SHEET, ...ends });
  }
}
