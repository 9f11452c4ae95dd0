import { cellAt, SHEET, sized } from "../model/area";
import { choose, demand } from "../model/errors";
import { AutoFilter } from "./auto-filter";
import { CommentCollection } from "./comment-collection";
import { NamedItemCollection } from "./named-item-collection";
import { ApiObject, between, colour, flag } from "./object";
import { PageBreakCollection } from "./page-break-collection";
import { PageLayout } from "./page-layout";
import { Range } from "./range";
import { TableCollection } from "./table-collection";
import { WorksheetCustomPropertyCollection } from "./worksheet-custom-property-collection";
import { WorksheetFreezePanes } from "./worksheet-freeze-panes";
import { WorksheetProtection } from "./worksheet-protection";

const VISIBILITIES = ["Visible", "Hidden", "VeryHidden"];

export const SHEET_EVENTS = [
  "Activated",
  "Calculated",
  "DataChanged",
  "FormatChanged",
  "NameChanged",
  "ProtectionChanged",
  "RowHiddenChanged",
  "RowSorted",
  "SelectionChanged",
];

export class Worksheet extends ApiObject {
  constructor(sheet) {
    super();
    this.sheet = sheet;
    this.book = sheet.book;
  }

  identity() {
    return { Id: this.id };
  }

  events() {
    return SHEET_EVENTS;
  }

  get id() {
    return this.sheet.id;
  }

  get name() {
    return this.sheet.name;
  }

  /** A setter that has to wait is a method named `set` and the property. */
  setName(name) {
    return this.book.renameSheet(this.sheet, name);
  }

  get position() {
    return this.book.sheets.indexOf(this.sheet);
  }

  set position(position) {
    this.book.checkStructure();
    const toOrder = between(0, this.book.sheets.length - 1)(position);
    this.sheet.cells.mutate("set-worksheet-order", { fromOrder: this.position, toOrder });
  }

  get visibility() {
    return this.sheet.visibility;
  }

  set visibility(visibility) {
    const hidden = VISIBILITIES.indexOf(choose(visibility, VISIBILITIES));
    this.book.checkStructure();
    if (hidden) this.book.leave(this.sheet);
    this.book.staying(() => this.sheet.cells.mutate("set-worksheet-hidden", { hidden }));
  }

  get showGridlines() {
    return this.sheet.cells.store.getConfig().showGridlines !== 0;
  }

  /** office.js sends `showGridlines` under this name. */
  set gridlines(isShown) {
    this.sheet.cells.mutate("toggle-gridlines", { showGridlines: Number(flag(isShown)) });
  }

  get tabColor() {
    return this.sheet.cells.store.getTabColor() ?? "";
  }

  set tabColor(value) {
    this.sheet.cells.mutate("set-tab-color", { color: value && colour(value) });
  }

  get tables() {
    return new TableCollection(this.book, this.sheet);
  }

  get names() {
    return new NamedItemCollection(this.book, this.sheet);
  }

  get comments() {
    return new CommentCollection(this.sheet);
  }

  get protection() {
    return new WorksheetProtection(this.sheet);
  }

  get autoFilter() {
    return new AutoFilter(this.sheet);
  }

  get freezePanes() {
    return new WorksheetFreezePanes(this.sheet);
  }

  get pageLayout() {
    return (this.sheet.pageLayout ??= new PageLayout(this.sheet));
  }

  get horizontalPageBreaks() {
    return new PageBreakCollection(this.sheet, "top");
  }

  get verticalPageBreaks() {
    return new PageBreakCollection(this.sheet, "left");
  }

  get customProperties() {
    return new WorksheetCustomPropertyCollection(this.sheet);
  }

  activate() {
    this.sheet.activate();
  }

  delete() {
    return this.book.deleteSheet(this.sheet);
  }

  calculate() {
    this.book.grid.recalculate();
  }

  getRange(address) {
    if (!address) return new Range(this.sheet, SHEET);
    const { sheet, area } = this.book.locate(address, this.sheet);
    demand(sheet === this.sheet, `${address} is not on ${this.name}.`);
    return new Range(sheet, area);
  }

  getRangeByIndexes(row, column, rowCount, columnCount) {
    return new Range(this.sheet, sized(row, column, rowCount, columnCount));
  }

  getCell(row, column) {
    return new Range(this.sheet, cellAt(row, column));
  }

  getUsedRange(valuesOnly) {
    return this.getUsedRangeOrNullObject(valuesOnly) ?? this.getCell(0, 0);
  }

  getUsedRangeOrNullObject(valuesOnly) {
    return this.getRange().getUsedRangeOrNullObject(valuesOnly);
  }
}
