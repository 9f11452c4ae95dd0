import { Anchor } from "../model/anchor";
import { bounding, cellAt, contains, heightOf, isOnSheet, isUnbounded } from "../model/area";
import { isWholeColumns, isWholeRows, overlap, SHEET, sized, sizeOf, widthOf } from "../model/area";
import { demand, found, refuse } from "../model/errors";
import { ApiObject } from "./object";

/** The half of Range that says where it is and finds other ranges from there. */
export class RangeGeometry extends ApiObject {
  /** office.js keeps such an object between batches by a reference, not by its path. */
  isTracked = true;

  constructor(sheet, area) {
    super();
    demand(isOnSheet(area), `${JSON.stringify(area)} is not on the sheet.`);
    this.sheet = sheet;
    this.anchor = new Anchor(sheet, area);
  }

  /** The range at `{ sheet, area }`, or null. */
  static at(place) {
    return place?.area ? new this(place.sheet, place.area) : null;
  }

  /** The range that an argument gives, as an object or an address. */
  static from(range, home) {
    return range instanceof this ? range : this.at(home.book.locate(String(range), home));
  }

  get area() {
    return this.anchor.area ?? refuse("InvalidReference", "The range has been deleted.");
  }

  #to(area) {
    return area && new this.constructor(this.sheet, area);
  }

  #areaOf(range) {
    const { sheet, area } = this.constructor.from(range, this.sheet);
    demand(sheet === this.sheet, "The ranges are on different sheets.");
    return area;
  }

  get address() {
    return this.sheet.address(this.area);
  }

  get addressLocal() {
    return this.address;
  }

  get rowIndex() {
    return this.area.top;
  }

  get columnIndex() {
    return this.area.left;
  }

  get rowCount() {
    return heightOf(this.area);
  }

  get columnCount() {
    return widthOf(this.area);
  }

  get cellCount() {
    return sizeOf(this.area) < 2 ** 31 ? sizeOf(this.area) : -1;
  }

  get isEntireRow() {
    return isWholeRows(this.area);
  }

  get isEntireColumn() {
    return isWholeColumns(this.area);
  }

  getCell(row, column) {
    return this.#to(cellAt(this.area.top + row, this.area.left + column));
  }

  getRow(index) {
    demand(index >= 0 && index < this.rowCount, `The range has no row ${index}.`);
    return this.#to(sized(this.area.top + index, this.area.left, 1, this.columnCount));
  }

  getColumn(index) {
    demand(index >= 0 && index < this.columnCount, `The range has no column ${index}.`);
    return this.#to(sized(this.area.top, this.area.left + index, this.rowCount, 1));
  }

  getLastRow() {
    return this.getRow(this.rowCount - 1);
  }

  getLastColumn() {
    return this.getColumn(this.columnCount - 1);
  }

  getLastCell() {
    return this.getLastRow().getLastColumn();
  }

  getEntireRow() {
    return this.#to({ ...this.area, left: 0, right: SHEET.right });
  }

  getEntireColumn() {
    return this.#to({ ...this.area, top: 0, bottom: SHEET.bottom });
  }

  getOffsetRange(rows, columns) {
    const { top, left } = this.area;
    return this.#to(sized(top + rows, left + columns, this.rowCount, this.columnCount));
  }

  getResizedRange(rows, columns) {
    return this.getAbsoluteResizedRange(this.rowCount + rows, this.columnCount + columns);
  }

  getAbsoluteResizedRange(rows, columns) {
    return this.#to(sized(this.area.top, this.area.left, rows, columns));
  }

  /** A positive count lies beyond the edge, a negative one inside it. */
  #beside(side, opposite, outwards, count) {
    const lines = count ?? 1;
    const edge = this.area[side];
    const ends = lines > 0 ? [1, lines] : [lines + 1, 0];
    const [near, far] = ends.map((step) => edge + step * outwards);
    return this.#to({ ...this.area, [opposite]: near, [side]: far });
  }

  getRowsBelow(count) {
    return this.#beside("bottom", "top", 1, count);
  }

  getRowsAbove(count) {
    return this.#beside("top", "bottom", -1, count);
  }

  getColumnsAfter(count) {
    return this.#beside("right", "left", 1, count);
  }

  getColumnsBefore(count) {
    return this.#beside("left", "right", -1, count);
  }

  getBoundingRect(other) {
    return this.#to(bounding(this.area, this.#areaOf(other)));
  }

  getIntersection(other) {
    return found(this.getIntersectionOrNullObject(other), "intersection");
  }

  getIntersectionOrNullObject(other) {
    return this.#to(overlap(this.area, this.#areaOf(other)));
  }

  /** The reference is silent on protection, but VBA's CurrentRegion is documented to fail. */
  getSurroundingRegion() {
    this.sheet.checkAllowed();
    return this.#to(this.sheet.region(this.area.top, this.area.left));
  }

  getUsedRange(valuesOnly) {
    return found(this.getUsedRangeOrNullObject(valuesOnly), "used range");
  }

  getUsedRangeOrNullObject(valuesOnly) {
    return this.#to(this.sheet.usedArea(valuesOnly, this.area));
  }

  get #spill() {
    demand(sizeOf(this.area) === 1, "Spills are asked about one cell at a time.");
    return this.sheet.cells.spills.find((spill) => contains(spill, this.area));
  }

  /** True if every cell is part of a spill, false if none is, and otherwise null. */
  get hasSpill() {
    const parts = this.sheet.cells.spills.map((spill) => overlap(spill, this.area));
    const count = parts.reduce((sum, part) => sum + (part ? sizeOf(part) : 0), 0);
    return count > 0 && (isUnbounded(this.area) || count < sizeOf(this.area) ? null : true);
  }

  getSpillingToRange() {
    return found(this.getSpillingToRangeOrNullObject(), "spill");
  }

  getSpillingToRangeOrNullObject() {
    const spill = this.#spill;
    const isAnchor = spill?.top === this.area.top && spill.left === this.area.left;
    return isAnchor ? this.#to(spill) : null;
  }

  getSpillParent() {
    return found(this.getSpillParentOrNullObject(), "spill");
  }

  getSpillParentOrNullObject() {
    const spill = this.#spill;
    return spill ? this.#to(cellAt(spill.top, spill.left)) : null;
  }
}
