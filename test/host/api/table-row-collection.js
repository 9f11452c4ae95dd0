import { heightOf, widthOf } from "../model/area";
import { demand } from "../model/errors";
import { Collection } from "./object";
import { TableRow } from "./table-row";

export class TableRowCollection extends Collection {
  constructor(table) {
    super();
    this.table = table;
  }

  get items() {
    return Array.from({ length: heightOf(this.table.body) }, (_, i) => new TableRow(this.table, i));
  }

  async add(index, values) {
    const { table } = this;
    const place = index === null || index === undefined || index === -1 ? this.count : index;
    const rows = Array.isArray(values) ? values : [table.columnNames.map(() => values ?? null)];
    const fits = rows.length > 0 && rows.every((row) => row?.length === widthOf(table.area));
    demand(fits, "A new row has a value for every column of the table.");
    table.sheet.write(await table.insert("rows", place, rows.length), rows);
    return new TableRow(table, place);
  }
}
