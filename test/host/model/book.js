import { sheetPrefix } from "../../../src/cells/address";
import { blankSheet } from "../grid/grid";
import { areaText, overlap, parseAddress } from "./area";
import { demand, refuse, sameName } from "./errors";
import { checkName, DefinedName } from "./name";
import { Sheet } from "./sheet";
import { ListObject } from "./table";

/** The workbook as Excel would hold it. It outlives the add-in, which may be loaded again. */
export class Book {
  tables = [];
  names = [];
  /** Office's settings for the add-in, as serialised values by key. */
  settings = new Map();
  isProtected = false;
  isStaying = false;
  isRestoring = false;
  setup = { language: "en-US", referenceStyle: "A1", calculation: "Automatic", quirks: [] };
  /** "add-in", "user" or "co-author" during a scripted change; null when a person is at the grid. */
  actor = null;
  listeners = [];
  /** The number format that a custom function gave with the value in a cell, if any. */
  resultFormat = () => undefined;
  #sheets = new Map();

  constructor(grid) {
    this.grid = grid;
  }

  setUp(changes) {
    Object.assign(this.setup, changes);
    this.grid.isManual = this.setup.calculation === "Manual";
  }

  get sheets() {
    return this.grid.workbook.getSheetOrders().map((id) => this.sheetById(id));
  }

  get activeSheet() {
    return this.sheetById(this.grid.workbook.getActiveSheet().getSheetId());
  }

  sheetById(id) {
    if (!this.#sheets.has(id)) this.#sheets.set(id, new Sheet(this, id));
    return this.#sheets.get(id);
  }

  sheet(key) {
    return this.sheets.find(({ id, name }) => id === key || sameName(name, key));
  }

  table(key) {
    return this.tables.find(({ id, name }) => id === key || sameName(name, key));
  }

  name(key, scope = null) {
    return this.names.find((each) => each.scope === scope && sameName(each.name, key));
  }

  /** The table of a reference such as `Table1` or `Table1[#All]`. */
  tableIn(reference) {
    return this.table(reference.replace(/\[.*\]$/, ""));
  }

  /** `{ sheet, area }` for an address or a structured reference, or null. */
  locateCells(reference, home = this.activeSheet) {
    const address = parseAddress(reference);
    if (address) {
      const sheet = address.sheetName ? this.sheet(address.sheetName) : home;
      return sheet ? { sheet, area: address.area } : null;
    }
    const table = this.tableIn(reference);
    if (!table) return null;
    const part = /\[(.+)\]$/.exec(reference)?.[1].toLowerCase() ?? "#data";
    const index = table.columnNames.findIndex((name) => sameName(name, part));
    const column = table.area.left + index;
    const area =
      index >= 0
        ? { ...table.body, left: column, right: column }
        : { "#all": table.area, "#data": table.body, "#headers": table.header }[part];
    return area ? { sheet: table.sheet, area } : null;
  }

  /** As `locateCells`, but it takes names too, and refuses what it cannot find. */
  locate(reference, home = this.activeSheet) {
    const name = this.name(reference, home) ?? this.name(reference);
    const place = name ? name.place : this.locateCells(reference, home);
    demand(place, `${reference} is not a range.`);
    return place;
  }

  checkStructure() {
    if (this.isProtected) refuse("AccessDenied", "The workbook's structure is protected.");
  }

  checkSheetName(name, owner) {
    const isSpelled = /^(?!')[^:\\/?*[\]]{1,31}(?<!')$/.test(name) && !sameName(name, "History");
    demand(isSpelled, `${name} cannot be a sheet's name.`);
    if ((this.sheet(name) ?? owner) !== owner) refuse("ItemAlreadyExists", `${name} is taken.`);
  }

  checkAnotherIsVisible(sheet) {
    if (!this.sheets.some((other) => other !== sheet && other.visibility === "Visible")) {
      refuse("InvalidOperation", "A workbook needs a visible sheet.");
    }
  }

  #unusedName(stem, isTaken) {
    let number = 1;
    while (isTaken(stem + number)) number++;
    return stem + number;
  }

  /** Univer moves to a sheet that is added or shown. Excel's API stays where it is. */
  staying(change) {
    const { activeSheet } = this;
    this.isStaying = true;
    change();
    activeSheet.activate();
    this.isStaying = false;
  }

  addSheet(name = this.#unusedName("Sheet", (each) => this.sheet(each))) {
    this.checkStructure();
    this.checkSheetName(name);
    const sheet = blankSheet(name);
    const index = this.sheets.length;
    this.staying(() => this.grid.mutate("sheet.mutation.insert-sheet", { sheet, index }));
    return this.sheetById(sheet.id);
  }

  /** Copies cells with their formats, custom properties, and the names that are the sheet's own. */
  copySheet(sheet, name) {
    const copy = this.addSheet(name);
    const cellValue = structuredClone(sheet.cells.store.getCellMatrix().getMatrix());
    copy.cells.growTo(sheet.usedArea(false) ?? sheet.selection);
    copy.cells.mutate("set-range-values", { cellValue });
    copy.cells.setMerged(sheet.cells.merges, true);
    copy.properties = new Map(sheet.properties);
    for (const own of this.names.filter(({ scope }) => scope === sheet)) {
      const formula = own.formula.replaceAll(sheetPrefix(sheet.name), sheetPrefix(name));
      this.addName(own.name, formula, copy).isVisible = own.isVisible;
    }
  }

  async renameSheet(sheet, name) {
    this.checkStructure();
    this.checkSheetName(name, sheet);
    await sheet.cells.command("set-worksheet-name", { name });
  }

  /** Moves off a sheet that is about to be hidden or deleted. */
  leave(sheet) {
    this.checkStructure();
    this.checkAnotherIsVisible(sheet);
    if (this.activeSheet !== sheet) return;
    this.sheets.find((other) => other !== sheet && other.visibility === "Visible").activate();
  }

  async deleteSheet(sheet) {
    if (sheet.visibility === "VeryHidden") refuse("InvalidOperation", "The sheet is very hidden.");
    this.leave(sheet);
    await sheet.cells.command("remove-sheet");
  }

  checkNameIsFree(name, scope = null) {
    checkName(name);
    if (this.name(name, scope) || this.table(name))
      refuse("ItemAlreadyExists", `${name} is taken.`);
  }

  addName(name, formula, scope = null) {
    this.checkNameIsFree(name, scope);
    const defined = new DefinedName(this, name, scope);
    defined.formula = formula;
    this.names.push(defined);
    return defined;
  }

  publishNames() {
    for (const name of this.names) name.publish();
  }

  addTable(sheet, area, name = this.#unusedName("Table", (n) => this.table(n) ?? this.name(n))) {
    sheet.checkAllowed();
    this.checkNameIsFree(name);
    const table = new ListObject(sheet, area, name);
    this.tables.push(table);
    this.announce("TableAdded", sheet, { tableId: table.id });
    return table;
  }

  announce(event, sheet, details) {
    const source = this.actor === "co-author" ? "Remote" : "Local";
    for (const listener of this.listeners) {
      listener(event, { worksheetId: sheet.id, source, ...details });
    }
  }

  changed(sheet, area, details) {
    const change = {
      address: areaText(area),
      referenceId: sheet.address(area),
      triggerSource: this.actor === "add-in" ? "ThisLocalAddin" : "Unknown",
      shiftDirection: "None",
      ...details,
    };
    this.announce("Changed", sheet, change);
    for (const table of sheet.tables.filter((each) => overlap(each.area, area))) {
      this.announce("TableChanged", sheet, { ...change, tableId: table.id });
    }
  }
}
