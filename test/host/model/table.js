import { toRange } from "../grid/grid";
import { Anchor } from "./anchor";
import { bounding, contains, heightOf, overlap, sized, someCell, widthOf } from "./area";
import { demand, refuse } from "./errors";
import { shiftCells } from "./structure";

/** An Excel table. Univer knows only its outline, for structured references. */
export class ListObject {
  id = `{${crypto.randomUUID().toUpperCase()}}`;
  style = "TableStyleMedium2";
  hasTotals = false;
  /** The filter's lists of text to show, by column. */
  criteria = [];
  /** `{ id, anchor }` for each header cell, so that a column keeps its id as others come and go. */
  columns = [];
  lastColumnId = 0;
  #outline = null;

  constructor(sheet, area, name) {
    this.sheet = sheet;
    this.name = name;
    this.anchor = new Anchor(sheet, area);
    this.resize(heightOf(area) > 1 ? area : { ...area, bottom: area.top + 1 });
  }

  get area() {
    return this.anchor.area;
  }

  get header() {
    return { ...this.area, bottom: this.area.top };
  }

  get body() {
    const { area } = this;
    return { ...area, top: area.top + 1, bottom: area.bottom - Number(this.hasTotals) };
  }

  get columnNames() {
    return this.sheet.values(this.header)[0];
  }

  get columnIds() {
    const { top, left } = this.area;
    return this.columnNames.map((_, index) => {
      const isHere = ({ anchor }) => anchor.area?.left === left + index;
      if (!this.columns.some(isHere)) {
        const anchor = new Anchor(this.sheet, sized(top, left + index, 1, 1));
        this.columns.push({ id: ++this.lastColumnId, anchor });
      }
      return this.columns.find(isHere).id;
    });
  }

  #isFree(area) {
    return this.sheet.tables.every((other) => other === this || !overlap(other.area, area));
  }

  resize(area) {
    if (!this.#isFree(area)) refuse("InvalidOperation", "A table cannot overlap another.");
    this.sheet.unmerge(area);
    this.anchor.area = area;
    this.publish();
  }

  /** Excel keeps every header as text, filled in and different from the others. */
  #mendHeader() {
    const { header, sheet } = this;
    const text = sheet.text(header)[0];
    const held = sheet.formulas(header)[0];
    const taken = new Set();
    const names = text.map((given) => {
      const stem = given || "Column";
      let name = given || "Column1";
      for (let n = 2; taken.has(name.toLowerCase()); n++) name = stem + n;
      taken.add(name.toLowerCase());
      return name;
    });
    if (names.every((name, index) => name === held[index])) return;
    sheet.cells.change(header, (_, column) => ({ value: names[column - header.left] }));
  }

  /** Tells the formula engine where the table now is. */
  publish() {
    this.#mendHeader();
    const reference = {
      sheetId: this.sheet.id,
      range: toRange(this.area),
      titleMap: Object.fromEntries(this.columnNames.map((name, index) => [name, index])),
      showFooter: this.hasTotals,
    };
    const outline = JSON.stringify([this.name, reference, this.columnIds]);
    if (outline === this.#outline) return;
    this.#outline = outline;
    const { grid } = this.sheet.book;
    grid.mutate("formula.mutation.set-super-table", { tableName: this.name, reference });
  }

  /** Takes in what is entered directly below the table or to its right. */
  follow(edited) {
    const { area, sheet } = this;
    const valueAt = sheet.cells.reader();
    const isFilled = (line) => {
      const part = overlap(line, edited);
      return part && someCell(part, (r, c) => valueAt(r, c) !== null || sheet.cells.formula(r, c));
    };
    const grown = { ...area };
    const below = () => sized(grown.bottom + 1, area.left, 1, widthOf(area));
    const beside = () => sized(area.top, grown.right + 1, heightOf(area), 1);
    while (!this.hasTotals && isFilled(below())) grown.bottom++;
    while (isFilled(beside())) grown.right++;
    if (!contains(area, grown) && this.#isFree(grown) && !sheet.protection) this.resize(grown);
    else if (overlap(edited, this.header)) this.publish();
  }

  followShift() {
    if (!this.area) return this.remove();
    // A table always has a row for data.
    if (heightOf(this.body) < 1) this.anchor.area = { ...this.area, bottom: this.area.bottom + 1 };
    return this.publish();
  }

  /** Inserts rows or columns before `index`, which may be one past the last. Gives their area. */
  async insert(axis, index, count) {
    const { area, body } = this;
    const room =
      axis === "rows"
        ? sized(body.top + index, area.left, count, widthOf(area))
        : sized(area.top, area.left + index, heightOf(area), count);
    demand(
      index >= 0 && index <= (axis === "rows" ? heightOf(body) : widthOf(area)),
      "No such place.",
    );
    await shiftCells(this.sheet, room, axis, true);
    this.resize(bounding(this.area, room));
    return room;
  }

  async showTotals(isShown) {
    if (isShown === this.hasTotals) return;
    const { area, sheet } = this;
    const row = sized(area.bottom + Number(isShown), area.left, 1, widthOf(area));
    if (isShown && sheet.usedArea(true, row)) await shiftCells(sheet, row, "rows", true);
    this.hasTotals = isShown;
    this.resize({ ...area, bottom: area.bottom + (isShown ? 1 : -1) });
    const sum = `=SUBTOTAL(109,${this.name}[${this.columnNames.at(-1)}])`;
    const totals = this.columnNames.map((_, index) => (index === 0 ? "Total" : ""));
    sheet.write(row, isShown ? [totals.with(-1, sum)] : "");
  }

  /** Takes it from the formula engine. */
  withdraw() {
    this.#outline = null;
    this.sheet.book.grid.mutate("formula.mutation.remove-super-table", { tableName: this.name });
  }

  rename(name) {
    this.withdraw();
    this.name = name;
    this.publish();
  }

  /** Stops being a table, leaving the cells as they are. */
  remove() {
    const { book } = this.sheet;
    book.tables = book.tables.filter((table) => table !== this);
    this.withdraw();
    book.announce("TableDeleted", this.sheet, { tableId: this.id, tableName: this.name });
  }

  delete() {
    this.sheet.checkAllowed();
    const { area } = this;
    for (const name of this.sheet.book.names) name.forget(this);
    this.remove();
    this.sheet.clearContents(area);
    this.sheet.clearFormats(area);
  }
}
