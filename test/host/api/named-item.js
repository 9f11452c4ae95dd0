import { refuse } from "../model/errors";
import { localFormula, localWord } from "../model/locale";
import { ApiObject, flag, text } from "./object";
import { Range } from "./range";
import { Worksheet } from "./worksheet";

export class NamedItem extends ApiObject {
  constructor(defined) {
    super();
    this.defined = defined;
  }

  identity() {
    return { _Id: this.name };
  }

  get name() {
    return this.defined.name;
  }

  get scope() {
    return this.defined.scope ? "Worksheet" : "Workbook";
  }

  get formula() {
    return localFormula(this.defined.formula, this.defined.book.setup);
  }

  set formula(formula) {
    this.defined.formula = text()(formula);
  }

  get comment() {
    return this.defined.comment;
  }

  set comment(comment) {
    this.defined.comment = text(255)(comment);
  }

  get visible() {
    return this.defined.isVisible;
  }

  set visible(isVisible) {
    this.defined.isVisible = flag(isVisible);
  }

  /** A range's address, or a constant. Other formulas are not worked out. */
  get value() {
    const { formula, book, place } = this.defined;
    const body = formula.slice(1);
    if (/^"([^"]|"")*"$/.test(body)) return body.slice(1, -1).replaceAll('""', '"');
    if (/^(TRUE|FALSE)$/i.test(body)) return /^T/i.test(body);
    if (Number.isFinite(Number(body))) return Number(body);
    if (!place) return localWord(body.includes("#REF!") ? "#REF!" : "#VALUE!", book.setup);
    return localFormula(place.sheet.address(place.area, "$"), book.setup);
  }

  get type() {
    const { value } = this;
    if (this.defined.place) return "Range";
    if (typeof value === "number") return Number.isInteger(value) ? "Integer" : "Double";
    if (typeof value === "boolean") return "Boolean";
    return this.formula.startsWith('="') ? "String" : "Error";
  }

  get worksheetOrNullObject() {
    return this.defined.scope && new Worksheet(this.defined.scope);
  }

  getRange() {
    return this.getRangeOrNullObject() ?? refuse("InvalidOperation", `${this.name} is no range.`);
  }

  getRangeOrNullObject() {
    return Range.at(this.defined.place);
  }

  delete() {
    this.defined.delete();
  }
}
