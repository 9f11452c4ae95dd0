import { Entry } from "./entry";
import { Collection } from "./object";

export class SettingCollection extends Collection {
  constructor(book) {
    super();
    this.map = book.settings;
  }

  get items() {
    return [...this.map.keys()].map((key) => new Entry(this, key));
  }

  find(key) {
    return this.items.find((entry) => entry.key === key);
  }

  read(key) {
    return JSON.parse(this.map.get(key));
  }

  add(key, value) {
    this.map.set(key, JSON.stringify(value));
    return new Entry(this, key);
  }
}
