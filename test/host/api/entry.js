import { ApiObject } from "./object";

/** One key of a map: a setting, or a sheet's custom property. */
export class Entry extends ApiObject {
  constructor(collection, name) {
    super();
    this.collection = collection;
    this.name = name;
  }

  identity() {
    return { _Id: this.name };
  }

  get key() {
    return this.name;
  }

  get value() {
    return this.collection.read(this.name);
  }

  set value(value) {
    this.collection.add(this.name, value);
  }

  delete() {
    this.collection.map.delete(this.name);
  }
}
