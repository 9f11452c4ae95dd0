import { format as formatValue } from "numfmt";
import { sheetPrefix } from "../../../src/cells/address";
import { Cells, isError } from "../grid/cells";
import { selectionOf, toRange } from "../grid/grid";
import { Anchor } from "./anchor";
import { areaText, bounding, cellAt, contains, heightOf, isUnbounded, mapCells } from "./area";
import { overlap, SHEET, sized, sizeOf, someCell, widthOf } from "./area";
import { enter } from "./entry";
import { demand, refuse } from "./errors";
import { localWord } from "./locale";

export function valueTypeOf(value) {
  if (value === null) return "Empty";
  if (isError(value)) return "Error";
  return { string: "String", number: "Double", boolean: "Boolean" }[typeof value];
}

/** A function that gives each cell's share of what is assigned to an area. One value fills it. */
export function spread(input, area) {
  if (!Array.isArray(input)) return () => input;
  demand(input.length > 0 && input.every(Array.isArray), "Values come as rows of cells.");
  if (input.length === 1 && input[0].length === 1) return () => input[0][0];
  const fits = input.length === heightOf(area) && input.every((r) => r.length === widthOf(area));
  demand(fits, `${input.length} rows of ${input[0].length} do not fit ${areaText(area)}.`);
  return (row, column) => input[row - area.top][column - area.left];
}

/** One worksheet: its cells, and what Excel keeps beside them that Univer does not. */
export class Sheet {
  /** Every insertion and deletion so far, for anchors to follow. */
  shifts = [];
  /** The options that it is protected with, or null. */
  protection = null;
  /** `{ anchor, key, value }` for the formats of cells, in Office.js terms. The last one wins. */
  marks = [];
  /** `{ anchor, criteria }` while the sheet has a filter outside any table. */
  filter = null;
  comments = [];
  validations = [];
  conditionalFormats = [];
  pageBreaks = { top: [], left: [] };
  properties = new Map();
  /** The selected area, or the last of several. */
  selection = cellAt(0, 0);
  hasSplitSelection = false;

  constructor(book, id) {
    this.book = book;
    this.id = id;
    this.cells = new Cells(book.grid, id);
  }

  get name() {
    return this.cells.store.getName();
  }

  get exists() {
    return Boolean(this.book.grid.workbook.getSheetBySheetId(this.id));
  }

  get visibility() {
    return ["Visible", "Hidden", "VeryHidden"][this.cells.store.isSheetHidden() ?? 0];
  }

  get tables() {
    return this.book.tables.filter((table) => table.sheet === this);
  }

  address(area, lock) {
    return sheetPrefix(this.name) + areaText(area, lock);
  }

  /** Whole rows and columns stop where Univer's sheet does. */
  clip(area) {
    return isUnbounded(area)
      ? (overlap(area, this.cells.extent) ?? cellAt(area.top, area.left))
      : area;
  }

  values(area) {
    const valueAt = this.cells.reader();
    return mapCells(area, (row, column) => {
      const value = valueAt(row, column) ?? "";
      return isError(value) ? localWord(value, this.book.setup) : value;
    });
  }

  /** A spilled cell has no formula of its own, and reads as blank. */
  formulas(area) {
    const valueAt = this.cells.reader();
    const { spills } = this.cells;
    return mapCells(area, (row, column) => {
      const formula = this.cells.formula(row, column);
      if (formula) return formula;
      const isSpilled = spills.some((spill) => contains(spill, cellAt(row, column)));
      return isSpilled ? "" : (valueAt(row, column) ?? "");
    });
  }

  formats(area) {
    return mapCells(area, (row, column) => this.cells.format(row, column));
  }

  text(area) {
    const valueAt = this.cells.reader();
    return mapCells(area, (row, column) => {
      const own = this.cells.format(row, column);
      const format =
        own === "General" ? (this.book.resultFormat(this.id, row, column) ?? own) : own;
      const value = valueAt(row, column) ?? "";
      const text = formatValue(format, value, { nbsp: false, throws: false });
      return isError(value) || typeof value === "boolean" ? localWord(text, this.book.setup) : text;
    });
  }

  /** Enters values and formulas as if typed. A null leaves its cell alone. */
  write(area, input) {
    demand(!isUnbounded(area), "Whole rows and columns cannot be written to.");
    const inputAt = spread(input, area);
    this.checkUnlocked(area, (row, column) => inputAt(row, column) !== null);
    const before = this.cells.reader()(area.top, area.left);
    this.cells.change(area, (row, column) => {
      const each = inputAt(row, column);
      if (each === null) return null;
      const dropsApostrophe = each[0] === "'" && this.book.setup.quirks.includes("reads text");
      return enter(dropsApostrophe ? each.slice(1) : each, this.cells.format(row, column));
    });
    this.edited(area, before);
  }

  /** Lets tables and listeners know that cells have changed. */
  edited(area, before) {
    for (const table of this.tables) table.follow(area);
    const after = this.cells.reader()(area.top, area.left);
    const details = sizeOf(area) === 1 &&
      before !== undefined && {
        valueBefore: before ?? "",
        valueAfter: after ?? "",
        valueTypeBefore: valueTypeOf(before),
        valueTypeAfter: valueTypeOf(after),
      };
    this.book.changed(this, area, { changeType: "RangeEdited", ...details });
  }

  clearContents(area) {
    this.checkUnlocked(this.clip(area));
    const used = this.usedArea(true, area);
    if (used) this.cells.change(used, () => ({ value: null }));
    this.edited(area);
  }

  clearFormats(area) {
    this.checkAllowed("allowFormatCells");
    const used = this.usedArea(false, area);
    if (used) this.cells.change(used, () => ({ style: null }));
    this.unmerge(area);
    this.mark(area);
  }

  /** `styleAt` gives each cell's change of Univer style. */
  restyle(area, styleAt) {
    this.checkAllowed("allowFormatCells");
    this.cells.change(this.clip(area), (row, column) => {
      const style = styleAt(row, column);
      return style && { style };
    });
    this.book.announce("FormatChanged", this, {
      address: areaText(area),
      referenceId: this.address(area),
    });
  }

  unmerge(area) {
    const merges = this.cells.merges.filter((merge) => overlap(merge, area));
    this.cells.setMerged(merges, false);
  }

  /** With no key, it resets every setting. */
  mark(area, key, value) {
    this.marks.push({ anchor: new Anchor(this, area), key, value });
  }

  markAt(row, column, key) {
    const covers = ({ anchor: { area } }) => area && contains(area, cellAt(row, column));
    return this.marks.findLast((mark) => (mark.key ?? key) === key && covers(mark))?.value;
  }

  checkUnlocked(area, isTouched = () => true) {
    if (this.book.setup.quirks.includes("ignores locks")) return;
    const isLocked = (row, column) =>
      isTouched(row, column) && this.markAt(row, column, "FormatProtection.locked") !== false;
    if (this.protection && someCell(area, isLocked)) {
      refuse("AccessDenied", `${this.address(area)} is locked on a protected sheet.`);
    }
  }

  /** With no option named, any protection forbids it. */
  checkAllowed(option) {
    if (this.protection && !this.protection[option]) {
      refuse("AccessDenied", `${this.name} is protected.`);
    }
  }

  /** The least area within `limit` that holds everything in use, or null. */
  usedArea(valuesOnly, limit = SHEET) {
    let used = null;
    const include = (area) => {
      const part = overlap(area, limit);
      if (part) used = bounding(used ?? part, part);
    };
    this.cells.forEach((row, column, hasContent) => {
      if (hasContent || !valuesOnly) include(cellAt(row, column));
    });
    this.cells.spills.forEach(include);
    if (!valuesOnly) for (const table of this.tables) include(table.area);
    return used;
  }

  /** The cells with formulas, as runs down a column. */
  formulaAreas(limit = SHEET) {
    const runs = [];
    const lastIn = new Map();
    this.cells.forEach((row, column) => {
      if (!this.cells.formula(row, column) || !contains(limit, cellAt(row, column))) return;
      const last = lastIn.get(column);
      if (last?.bottom === row - 1) last.bottom = row;
      else runs.push(lastIn.set(column, cellAt(row, column)).get(column));
    });
    return runs;
  }

  /** The block around a cell that blank rows and columns bound. */
  region(row, column) {
    const valueAt = this.cells.reader();
    const isFilled = (r, c) => valueAt(r, c) !== null || this.cells.formula(r, c);
    const area = cellAt(row, column);
    const grow = (side, step, line) => {
      const edge = overlap(line, SHEET);
      if (!edge || !someCell(edge, isFilled)) return false;
      area[side] += step;
      return true;
    };
    const across = (r) => sized(r, area.left - 1, 1, widthOf(area) + 2);
    const down = (c) => sized(area.top - 1, c, heightOf(area) + 2, 1);
    while (
      grow("bottom", 1, across(area.bottom + 1)) ||
      grow("top", -1, across(area.top - 1)) ||
      grow("right", 1, down(area.right + 1)) ||
      grow("left", -1, down(area.left - 1))
    );
    return area;
  }

  isRowHidden(row) {
    return !this.cells.store.getRowRawVisible(row);
  }

  hideRows(rows, isHidden) {
    if (rows.length === 0) return;
    const ranges = rows.map((row) => toRange({ ...this.cells.extent, top: row, bottom: row }));
    this.cells.mutate(isHidden ? "set-row-hidden" : "set-row-visible", { ranges });
    const area = { ...SHEET, top: rows[0], bottom: rows.at(-1) };
    const changeType = isHidden ? "Hidden" : "Unhidden";
    this.book.announce("RowHiddenChanged", this, { address: areaText(area), changeType });
  }

  protect(options) {
    this.protection = options;
    this.book.announce("ProtectionChanged", this, { isProtected: Boolean(options) });
  }

  activate() {
    if (this.visibility !== "Visible") refuse("InvalidOperation", `${this.name} is hidden.`);
    this.book.grid.mutate("sheet.operation.set-worksheet-active", { subUnitId: this.id });
  }

  select(area) {
    if (this.book.activeSheet !== this) this.activate();
    const selections = [selectionOf(this.clip(area))];
    const params = { subUnitId: this.id, selections, reveal: true };
    this.book.grid.mutate("sheet.operation.set-selections", params);
    this.hasSplitSelection = false;
    this.selected(area);
  }

  selected(area) {
    this.selection = area;
    this.book.announce("SelectionChanged", this, { address: areaText(area) });
  }
}
