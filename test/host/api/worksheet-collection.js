import { Collection } from "./object";
import { SHEET_EVENTS, Worksheet } from "./worksheet";

export class WorksheetCollection extends Collection {
  constructor(book) {
    super();
    this.book = book;
  }

  events() {
    return [...SHEET_EVENTS, "Added", "Deleted"];
  }

  get items() {
    return this.book.sheets.map((sheet) => new Worksheet(sheet));
  }

  find(key) {
    const sheet = this.book.sheet(key);
    return sheet && new Worksheet(sheet);
  }

  add(name) {
    return new Worksheet(this.book.addSheet(name ?? undefined));
  }

  getActiveWorksheet() {
    return new Worksheet(this.book.activeSheet);
  }

  getLast() {
    return this.items.at(-1);
  }
}
