import { sameName } from "../model/errors";
import { Entry } from "./entry";
import { Collection, text } from "./object";

export class WorksheetCustomPropertyCollection extends Collection {
  constructor(sheet) {
    super();
    this.map = sheet.properties;
  }

  get items() {
    return Array.from(this.map.keys(), (key) => new Entry(this, key));
  }

  find(key) {
    return this.items.find((entry) => sameName(entry.key, key));
  }

  read(key) {
    return this.map.get(key);
  }

  add(key, value) {
    const entry = this.find(key) ?? new Entry(this, text(255)(key));
    this.map.set(entry.key, text()(value));
    return entry;
  }
}
