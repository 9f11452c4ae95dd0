import { sheetPrefix } from "../../../src/cells/address";
import { Anchor } from "./anchor";
import { parseAddress, sizeOf } from "./area";
import { formulaFault } from "./entry";
import { demand } from "./errors";

/** Excel's rules for the name of a range or a table. */
export function checkName(name) {
  const isSpelled = /^[\p{L}_\\][\p{L}\p{N}_.\\]{0,254}$/u.test(name);
  const cell = parseAddress(name);
  const isAddress = (cell && sizeOf(cell.area) === 1) || /^(r\d*c?\d*|c\d*)$/i.test(name);
  demand(isSpelled && !isAddress, `${name} cannot be a name.`);
}

/** A defined name. One that holds a plain address follows its cells. */
export class DefinedName {
  id = crypto.randomUUID();
  isVisible = true;
  comment = "";
  anchor = null;
  text = "";

  /** `scope` is a sheet, or null for the whole workbook. */
  constructor(book, name, scope) {
    checkName(name);
    Object.assign(this, { book, name, scope });
  }

  get formula() {
    if (!this.anchor) return this.text;
    const { sheet, area } = this.anchor;
    if (area) return `=${sheet.address(area, "$")}`;
    return `=${sheet.exists ? sheetPrefix(sheet.name) : "#REF!"}#REF!`;
  }

  set formula(formula) {
    const text = formula.replace(/^=?/, "=");
    const fault = formulaFault(text);
    demand(!fault, `The formula ${text.slice(0, 80)} ${fault}.`);
    const place = parseAddress(text.slice(1)) && this.book.locate(text.slice(1));
    this.anchor = place && new Anchor(place.sheet, place.area);
    this.text = text;
    this.publish();
  }

  /** `{ sheet, area }`, or null unless the name stands for cells. */
  get place() {
    return this.book.locateCells(this.formula.slice(1));
  }

  forget(table) {
    if (this.book.tableIn(this.formula.slice(1)) === table) this.formula = "=#REF!";
  }

  #mutate(verb) {
    this.book.grid.mutate(`formula.mutation.${verb}-defined-name`, {
      id: this.id,
      name: this.name,
      formulaOrRefString: this.formula.includes("#REF!") ? "=#REF!" : this.formula,
      localSheetId: this.scope?.id ?? "AllDefaultWorkbook",
      hidden: !this.isVisible,
    });
  }

  publish() {
    this.#mutate("set");
  }

  /** Takes it from the formula engine. */
  withdraw() {
    this.#mutate("remove");
  }

  delete() {
    this.book.names = this.book.names.filter((name) => name !== this);
    this.withdraw();
  }
}
