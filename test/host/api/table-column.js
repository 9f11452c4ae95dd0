import { shiftCells } from "../model/structure";
import { ApiObject } from "./object";
import { Table } from "./table";

export class TableColumn extends ApiObject {
  #id;

  constructor(table, id) {
    super();
    this.table = table;
    this.#id = id;
  }

  identity() {
    return { Id: this.id };
  }

  get id() {
    return this.#id;
  }

  get index() {
    return this.table.columnIds.indexOf(this.id);
  }

  get name() {
    return this.table.columnNames[this.index];
  }

  set name(name) {
    this.getHeaderRowRange().values = `'${name}`;
  }

  get values() {
    return this.getRange().values;
  }

  set values(values) {
    this.getRange().values = values;
  }

  getRange() {
    return new Table(this.table).getRange().getColumn(this.index);
  }

  getHeaderRowRange() {
    return this.getRange().getRow(0);
  }

  getDataBodyRange() {
    return new Table(this.table).getDataBodyRange().getColumn(this.index);
  }

  getTotalRowRange() {
    return new Table(this.table).getTotalRowRange().getColumn(this.index);
  }

  delete() {
    return shiftCells(this.table.sheet, this.getRange().area, "columns", false);
  }
}
