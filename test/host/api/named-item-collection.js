import { NamedItem } from "./named-item";
import { Collection, text } from "./object";
import { Range } from "./range";

/** The names of a sheet, or with a null scope those of the workbook. */
export class NamedItemCollection extends Collection {
  constructor(book, scope) {
    super();
    this.book = book;
    this.scope = scope;
  }

  get items() {
    const names = this.book.names.filter((name) => name.scope === this.scope);
    return names.sort((a, b) => a.name.localeCompare(b.name)).map((name) => new NamedItem(name));
  }

  find(key) {
    const name = this.book.name(key, this.scope);
    return name && new NamedItem(name);
  }

  add(name, reference, comment) {
    const note = text(255)(comment ?? "");
    const formula = reference instanceof Range ? reference.address : text()(reference);
    const defined = this.book.addName(name, formula, this.scope);
    defined.comment = note;
    return new NamedItem(defined);
  }
}
