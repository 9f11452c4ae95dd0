import { isUnbounded, sized, widthOf } from "../model/area";
import { demand } from "../model/errors";
import { shiftCells } from "../model/structure";
import { Collection } from "./object";
import { Range } from "./range";
import { Table } from "./table";

/** The tables of the workbook, of one sheet, or of those on a sheet that pass a test. */
export class TableCollection extends Collection {
  constructor(book, sheet, test = () => true) {
    super();
    Object.assign(this, { book, sheet, test });
  }

  events() {
    return ["DataChanged", "Added", "Deleted"];
  }

  get items() {
    return (this.sheet ?? this.book).tables.filter(this.test).map((table) => new Table(table));
  }

  find(key) {
    const table = this.book.table(key);
    return this.items.find((item) => item.table === table);
  }

  /** Without headers, Excel moves the data down a row and makes some up. */
  async add(address, hasHeaders) {
    const { sheet, area } = Range.from(address, this.sheet ?? this.book.activeSheet);
    demand(sheet === (this.sheet ?? sheet), "The range is on another sheet.");
    demand(!isUnbounded(area), "A table cannot fill whole rows or columns.");
    if (hasHeaders) return new Table(this.book.addTable(sheet, area));
    await shiftCells(sheet, sized(area.top, area.left, 1, widthOf(area)), "rows", true);
    return new Table(this.book.addTable(sheet, { ...area, bottom: area.bottom + 1 }));
  }
}
