import { Anchor } from "../model/anchor";
import { found } from "../model/errors";
import { applyFilter } from "../model/structure";
import { ApiObject } from "./object";
import { Range } from "./range";

/** The filter of a sheet, or of one of its tables. It filters by lists of values only. */
export class AutoFilter extends ApiObject {
  constructor(sheet, table) {
    super();
    this.sheet = sheet;
    this.table = table;
  }

  get #filter() {
    return this.table ?? (this.sheet.filter?.anchor.area ? this.sheet.filter : null);
  }

  get enabled() {
    return Boolean(this.#filter);
  }

  get isDataFiltered() {
    return this.#filter?.criteria.some(Boolean) ?? false;
  }

  getRange() {
    return found(this.getRangeOrNullObject(), "filter");
  }

  getRangeOrNullObject() {
    return Range.at(this.#filter?.anchor);
  }

  apply(range, column, criteria) {
    this.sheet.checkAllowed("allowAutoFilter");
    const { area } = Range.from(range, this.sheet);
    if (!this.#filter) this.sheet.filter = { anchor: new Anchor(this.sheet, area), criteria: [] };
    if (!criteria) return;
    if (!criteria.values) throw new Error("The stand-in filters by values only.");
    const all = [...this.#filter.criteria];
    all[column] = criteria.values;
    applyFilter(this.#filter, all);
  }

  clearCriteria() {
    this.sheet.checkAllowed("allowAutoFilter");
    if (this.#filter) applyFilter(this.#filter, []);
  }

  reapply() {
    if (this.#filter) applyFilter(this.#filter, this.#filter.criteria);
  }

  remove() {
    this.clearCriteria();
    if (!this.table) this.sheet.filter = null;
  }
}
