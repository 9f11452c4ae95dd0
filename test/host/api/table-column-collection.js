import { heightOf } from "../model/area";
import { demand, sameName } from "../model/errors";
import { Collection } from "./object";
import { TableColumn } from "./table-column";

export class TableColumnCollection extends Collection {
  constructor(table) {
    super();
    this.table = table;
  }

  get items() {
    return this.table.columnIds.map((id) => new TableColumn(this.table, id));
  }

  find(key) {
    return this.items.find(({ id, name }) =>
      typeof key === "number" ? id === key : sameName(name, key),
    );
  }

  /** `values` include the header. */
  async add(index, values, name) {
    const { table } = this;
    const place = index === null || index === undefined || index === -1 ? this.count : index;
    const fits = !Array.isArray(values) || values.length === heightOf(table.area);
    demand(fits, "A new column has a value for every row of the table, header included.");
    const area = await table.insert("columns", place, 1);
    if (values !== null && values !== undefined) table.sheet.write(area, values);
    const column = this.getItemAt(place);
    if (name) column.name = name;
    return column;
  }
}
