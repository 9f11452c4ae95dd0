import { cellAt } from "../model/area";
import { refuse } from "../model/errors";
import { Application } from "./application";
import { Functions } from "./functions";
import { NamedItemCollection } from "./named-item-collection";
import { ApiObject } from "./object";
import { Range } from "./range";
import { SettingCollection } from "./setting-collection";
import { TableCollection } from "./table-collection";
import { WorkbookProtection } from "./workbook-protection";
import { WorksheetCollection } from "./worksheet-collection";

export class Workbook extends ApiObject {
  constructor(session) {
    super();
    this.session = session;
    this.book = session.book;
  }

  get name() {
    return "Book1.xlsx";
  }

  get readOnly() {
    return false;
  }

  get worksheets() {
    return new WorksheetCollection(this.book);
  }

  get tables() {
    return new TableCollection(this.book);
  }

  get names() {
    return new NamedItemCollection(this.book, null);
  }

  get protection() {
    return new WorkbookProtection(this.book);
  }

  get settings() {
    return new SettingCollection(this.book);
  }

  get functions() {
    return new Functions(this.session.options.date1904);
  }

  get application() {
    return new Application(this.session);
  }

  get _Runtime() {
    return this.session.runtime;
  }

  getSelectedRange() {
    const sheet = this.book.activeSheet;
    if (sheet.hasSplitSelection) refuse("InvalidSelection", "Several areas are selected.");
    return new Range(sheet, sheet.selection);
  }

  getActiveCell() {
    const sheet = this.book.activeSheet;
    return new Range(sheet, cellAt(sheet.selection.top, sheet.selection.left));
  }

  _GetObjectByReferenceId(id) {
    return this.session.reference(id);
  }

  _RemoveReference(id) {
    this.session.references.delete(id);
  }

  _GetRangeForEventByReferenceId(address) {
    return Range.at(this.book.locate(address));
  }

  _GetRangeOrNullObjectForEventByReferenceId(address) {
    return Range.at(this.book.locateCells(address));
  }
}
