import { isValidFormat } from "numfmt";
import { toRange } from "../grid/grid";
import { contains, isUnbounded, mapCells, overlap, sizeOf } from "../model/area";
import { choose, demand, found, refuse } from "../model/errors";
import { spread, valueTypeOf } from "../model/sheet";
import { shiftCells, sortRows } from "../model/structure";
import { ConditionalFormatCollection } from "./conditional-format-collection";
import { DataValidation } from "./data-validation";
import { ApiObject, flag } from "./object";
import { RangeAreas } from "./range-areas";
import { RangeFormat, shared } from "./range-format";
import { RangeGeometry } from "./range-geometry";
import { TableCollection } from "./table-collection";
import { Worksheet } from "./worksheet";

const MOST_CELLS_READ = 5_000_000;

class RangeSort extends ApiObject {
  constructor(range) {
    super();
    this.range = range;
  }

  /** The sort is stable, so the last key goes first. */
  async apply(fields, _matchCase, hasHeaders) {
    const { sheet, area, columnCount } = this.range;
    const body = { ...area, top: area.top + (hasHeaders ? 1 : 0) };
    for (const { key, ascending } of fields.toReversed()) {
      demand(key >= 0 && key < columnCount, `The range has no column ${key}.`);
      await sortRows(sheet, body, key, ascending === false);
    }
  }
}

export class Range extends RangeGeometry {
  /** Whole rows and columns read as null, as do ranges past Excel's limit. */
  #read(read) {
    const { area } = this;
    return isUnbounded(area) || sizeOf(area) > MOST_CELLS_READ ? null : read(area);
  }

  get values() {
    return this.#read((area) => this.sheet.values(area));
  }

  set values(values) {
    this.sheet.write(this.area, values);
  }

  get formulas() {
    return this.#read((area) => this.sheet.formulas(area));
  }

  set formulas(formulas) {
    this.values = formulas;
  }

  get text() {
    return this.#read((area) => this.sheet.text(area));
  }

  get valueTypes() {
    const valueAt = this.sheet.cells.reader();
    return this.#read((area) => mapCells(area, (row, column) => valueTypeOf(valueAt(row, column))));
  }

  get numberFormat() {
    return this.#read((area) => this.sheet.formats(area));
  }

  set numberFormat(formats) {
    const formatAt = spread(formats, this.area);
    const isValid = new Map();
    this.sheet.restyle(this.area, (row, column) => {
      const pattern = formatAt(row, column);
      if (pattern === null) return null;
      if (!isValid.has(pattern)) isValid.set(pattern, isValidFormat(pattern));
      demand(isValid.get(pattern), `${pattern} is not a number format.`);
      return { n: /^(General)?$/i.test(pattern) ? null : { pattern } };
    });
  }

  get #firstColumn() {
    return this.sheet.clip({ ...this.area, right: this.area.left });
  }

  get rowHidden() {
    return shared(this.#firstColumn, (row) => this.sheet.isRowHidden(row));
  }

  set rowHidden(isHidden) {
    this.sheet.checkAllowed("allowFormatRows");
    this.sheet.hideRows(mapCells(this.#firstColumn, (row) => row).flat(), flag(isHidden));
  }

  get columnHidden() {
    const row = this.sheet.clip({ ...this.area, bottom: this.area.top });
    return shared(row, (_, column) => !this.sheet.cells.store.getColVisible(column));
  }

  set columnHidden(isHidden) {
    this.sheet.checkAllowed("allowFormatColumns");
    const ranges = [toRange(this.sheet.clip(this.area))];
    this.sheet.cells.mutate(flag(isHidden) ? "set-col-hidden" : "set-col-visible", { ranges });
  }

  get hidden() {
    const { rowHidden, columnHidden } = this;
    return (
      rowHidden || columnHidden || (rowHidden === null || columnHidden === null ? null : false)
    );
  }

  get worksheet() {
    return new Worksheet(this.sheet);
  }

  get format() {
    return new RangeFormat(this);
  }

  get sort() {
    return new RangeSort(this);
  }

  get dataValidation() {
    return new DataValidation(this);
  }

  get conditionalFormats() {
    return new ConditionalFormatCollection(this);
  }

  getTables(fullyContained) {
    const test = fullyContained ? contains : overlap;
    return new TableCollection(this.sheet.book, this.sheet, (table) => test(this.area, table.area));
  }

  getSpecialCells(type, valueType) {
    return found(this.getSpecialCellsOrNullObject(type, valueType), "such cell");
  }

  /** As with VBA's SpecialCells, a protected sheet refuses, and one cell stands for the sheet. */
  getSpecialCellsOrNullObject(type, valueType) {
    if (type !== "Formulas" || valueType) throw new Error("The stand-in finds only formulas.");
    const { sheet, area } = this;
    sheet.checkAllowed();
    const areas = sheet.formulaAreas(sizeOf(area) === 1 ? undefined : area);
    return areas.length > 0 ? new RangeAreas(areas.map((each) => new Range(sheet, each))) : null;
  }

  select() {
    this.sheet.select(this.area);
  }

  calculate() {
    this.sheet.book.grid.recalculate();
  }

  clear(applyTo) {
    const what = choose(applyTo ?? "All", ["All", "Contents", "Formats"]);
    if (what !== "Formats") this.sheet.clearContents(this.area);
    if (what === "Contents") return;
    this.sheet.clearFormats(this.area);
    this.conditionalFormats.clearAll();
    if (what === "All") this.dataValidation.clear();
  }

  async insert(shift) {
    const { area } = this;
    const axis = choose(shift, ["Down", "Right"]) === "Down" ? "rows" : "columns";
    await shiftCells(this.sheet, area, axis, true);
    return new Range(this.sheet, area);
  }

  delete(shift) {
    const axis = choose(shift, ["Up", "Left"]) === "Up" ? "rows" : "columns";
    return shiftCells(this.sheet, this.area, axis, false);
  }

  /** Only the first value of each merged block is kept. */
  merge(across) {
    const { area, sheet } = this;
    sheet.checkAllowed();
    if (this.getTables().count > 0) refuse("InvalidOperation", "A table's cells cannot be merged.");
    const rows = mapCells(this.#firstColumn, (row) => ({ ...area, top: row, bottom: row })).flat();
    const isFirst = (row, column) => column === area.left && (across || row === area.top);
    sheet.cells.change(area, (row, column) => (isFirst(row, column) ? null : { value: null }));
    sheet.unmerge(area);
    sheet.cells.setMerged(across ? rows : [area], true);
  }

  unmerge() {
    this.sheet.checkAllowed();
    this.sheet.unmerge(this.area);
  }

  /** office.js asks this before it sends a large array in pieces. */
  _ValidateArraySize(rows, columns) {
    const fits = rows === this.rowCount && columns === this.columnCount;
    demand(fits, `${rows} rows of ${columns} do not fit ${this.address}.`);
  }
}
