import { heightOf, overlap } from "../model/area";
import { demand, found, sameName } from "../model/errors";
import { AutoFilter } from "./auto-filter";
import { flag, recorded } from "./object";
import { Range } from "./range";
import { TableColumnCollection } from "./table-column-collection";
import { TableRowCollection } from "./table-row-collection";
import { Worksheet } from "./worksheet";

const STYLE = /^TableStyle(Light([1-9]|1\d|2[01])|Medium([1-9]|1\d|2[0-8])|Dark([1-9]|1[01]))$/;

export class Table extends recorded("Table", {
  showBandedRows: [true, flag],
  showBandedColumns: [false, flag],
  showFilterButton: [true, flag],
  highlightFirstColumn: [false, flag],
  highlightLastColumn: [false, flag],
}) {
  constructor(table) {
    super();
    this.table = table;
    this.sheet = table.sheet;
    this.state = table.look ??= {};
  }

  identity() {
    return { Id: this.id };
  }

  events() {
    return ["DataChanged"];
  }

  get id() {
    return this.table.id;
  }

  get name() {
    return this.table.name;
  }

  set name(name) {
    if (!sameName(name, this.name)) this.sheet.book.checkNameIsFree(name);
    this.table.rename(name);
  }

  get style() {
    return this.table.style;
  }

  set style(style) {
    demand(STYLE.test(style), `${style} is not a table style.`);
    this.table.style = style;
  }

  get showHeaders() {
    return true;
  }

  get showTotals() {
    return this.table.hasTotals;
  }

  setShowTotals(isShown) {
    this.sheet.checkAllowed();
    return this.table.showTotals(flag(isShown));
  }

  get worksheet() {
    return new Worksheet(this.sheet);
  }

  get columns() {
    return new TableColumnCollection(this.table);
  }

  get rows() {
    return new TableRowCollection(this.table);
  }

  get autoFilter() {
    return new AutoFilter(this.sheet, this.table);
  }

  getRange() {
    return new Range(this.sheet, this.table.area);
  }

  getHeaderRowRange() {
    return new Range(this.sheet, this.table.header);
  }

  getDataBodyRange() {
    return new Range(this.sheet, this.table.body);
  }

  getTotalRowRange() {
    return found(this.showTotals ? this.getRange().getLastRow() : null, "totals row");
  }

  clearFilters() {
    this.autoFilter.clearCriteria();
  }

  reapplyFilters() {
    this.autoFilter.reapply();
  }

  resize(range) {
    const { sheet, area } = Range.from(range, this.sheet);
    sheet.checkAllowed();
    const keepsHeader = sheet === this.sheet && area.top === this.table.area.top;
    const isRight = keepsHeader && overlap(area, this.table.area) && heightOf(area) > 1;
    demand(isRight, "A resized table overlaps the old one and keeps its header row.");
    this.table.resize(area);
  }

  convertToRange() {
    this.sheet.checkAllowed();
    this.table.remove();
    return this.getRange();
  }

  delete() {
    this.table.delete();
  }
}
