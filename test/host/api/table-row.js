import { shiftCells } from "../model/structure";
import { ApiObject } from "./object";
import { Range } from "./range";

/** As in Excel, a row is a position: it does not follow its data when the table is sorted. */
export class TableRow extends ApiObject {
  constructor(table, position) {
    super();
    this.table = table;
    this.position = position;
  }

  get index() {
    return this.position;
  }

  get values() {
    return this.getRange().values;
  }

  set values(values) {
    this.getRange().values = values;
  }

  getRange() {
    return new Range(this.table.sheet, this.table.body).getRow(this.position);
  }

  delete() {
    return shiftCells(this.table.sheet, this.getRange().area, "rows", false);
  }
}
