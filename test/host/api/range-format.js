import { toRange } from "../grid/grid";
import { someCell } from "../model/area";
import { ApiObject, between, colour, flag, oneOf, text } from "./object";
import { RangeBorderCollection } from "./range-border-collection";

const PIXELS_PER_POINT = 4 / 3;
const CELL_PADDING = 12;

/** The value that all of an area's cells have, or null where they differ. */
export function shared(area, valueAt) {
  const first = valueAt(area.top, area.left);
  return someCell(area, (row, column) => valueAt(row, column) !== first) ? null : first;
}

/**
 * A class whose properties are kept with each cell. A member is `[default, check, toStyle?]`,
 * where `toStyle` gives the Univer style that draws it.
 */
function cellSettings(name, members) {
  class CellSettings extends ApiObject {
    constructor(range) {
      super();
      this.range = range;
    }
  }
  Object.defineProperty(CellSettings, "name", { value: name });
  for (const [member, [initial, check, toStyle]] of Object.entries(members)) {
    const key = `${name}.${member}`;
    Object.defineProperty(CellSettings.prototype, member, {
      get() {
        const { sheet, area } = this.range;
        return shared(sheet.clip(area), (row, column) => sheet.markAt(row, column, key) ?? initial);
      },
      set(input) {
        const { sheet, area } = this.range;
        const value = check(input);
        sheet.checkAllowed("allowFormatCells");
        sheet.mark(area, key, value);
        if (toStyle) sheet.restyle(area, () => toStyle(value));
      },
    });
  }
  return CellSettings;
}

export const UNDERLINES = oneOf("None Single Double SingleAccountant DoubleAccountant");
const ACROSS = oneOf("General Left Center Right Fill Justify CenterAcrossSelection Distributed");
const DOWN = oneOf("Top Center Bottom Justify Distributed");

const RangeFont = cellSettings("RangeFont", {
  bold: [false, flag, (isOn) => ({ bl: Number(isOn) })],
  italic: [false, flag, (isOn) => ({ it: Number(isOn) })],
  strikethrough: [false, flag, (isOn) => ({ st: { s: Number(isOn) } })],
  underline: ["None", UNDERLINES, (kind) => ({ ul: { s: Number(kind !== "None") } })],
  color: ["#000000", colour, (rgb) => ({ cl: { rgb } })],
  size: [11, between(1, 409), (fs) => ({ fs })],
  name: ["Calibri", text(31), (ff) => ({ ff })],
});

class RangeFill extends cellSettings("RangeFill", {
  color: ["#FFFFFF", colour, (rgb) => ({ bg: { rgb } })],
}) {
  clear() {
    const { sheet, area } = this.range;
    sheet.restyle(area, () => ({ bg: null }));
    sheet.mark(area, "RangeFill.color", undefined);
  }
}

const FormatProtection = cellSettings("FormatProtection", {
  locked: [true, flag],
  formulaHidden: [false, flag],
});

export class RangeFormat extends cellSettings("RangeFormat", {
  horizontalAlignment: [
    "General",
    ACROSS,
    (to) => ({ ht: { Left: 1, Center: 2, Right: 3 }[to] ?? 0 }),
  ],
  verticalAlignment: ["Bottom", DOWN, (to) => ({ vt: { Top: 1, Center: 2 }[to] ?? 3 })],
  wrapText: [false, flag, (isOn) => ({ tb: isOn ? 3 : 1 })],
  textOrientation: [0, between(-90, 180), (angle) => ({ tr: { a: -angle } })],
  indentLevel: [0, between(0, 250), (level) => ({ pd: level ? { l: 2 + 9 * level } : null })],
  shrinkToFit: [false, flag],
}) {
  get font() {
    return new RangeFont(this.range);
  }

  get fill() {
    return new RangeFill(this.range);
  }

  get protection() {
    return new FormatProtection(this.range);
  }

  get borders() {
    return new RangeBorderCollection(this.range);
  }

  get #cells() {
    return this.range.sheet.cells;
  }

  get #area() {
    return this.range.sheet.clip(this.range.area);
  }

  get columnWidth() {
    const widthAt = (_, column) => this.#cells.store.getColumnWidth(column) / PIXELS_PER_POINT;
    return shared({ ...this.#area, bottom: this.#area.top }, widthAt);
  }

  set columnWidth(points) {
    this.#setWidth(this.#area, between(0, 1790)(points) * PIXELS_PER_POINT);
  }

  get rowHeight() {
    const heightAt = (row) => this.#cells.store.getRowHeight(row) / PIXELS_PER_POINT;
    return shared({ ...this.#area, right: this.#area.left }, heightAt);
  }

  set rowHeight(points) {
    this.range.sheet.checkAllowed("allowFormatRows");
    const rowHeight = between(0, 409.5)(points) * PIXELS_PER_POINT;
    this.#cells.growTo(this.#area);
    this.#cells.mutate("set-worksheet-row-height", { ranges: [toRange(this.#area)], rowHeight });
  }

  set useStandardHeight(isStandard) {
    const { defaultRowHeight } = this.#cells.store.getConfig();
    if (flag(isStandard)) this.rowHeight = defaultRowHeight / PIXELS_PER_POINT;
  }

  set useStandardWidth(isStandard) {
    const { defaultColumnWidth } = this.#cells.store.getConfig();
    if (flag(isStandard)) this.#setWidth(this.#area, defaultColumnWidth);
  }

  #setWidth(area, colWidth) {
    this.range.sheet.checkAllowed("allowFormatColumns");
    this.#cells.growTo({ bottom: 0, right: area.right });
    this.#cells.mutate("set-worksheet-col-width", { ranges: [toRange(area)], colWidth });
  }

  /** Text is measured as if bold, and only the longest few in each column. */
  autofitColumns() {
    const { sheet, area } = this.range;
    sheet.checkAllowed("allowFormatColumns");
    const used = sheet.usedArea(true, area);
    if (!used) return;
    const ruler = new OffscreenCanvas(1, 1).getContext("2d");
    ruler.font = "bold 11pt Arial";
    for (let column = used.left; column <= used.right; column++) {
      const strip = { ...used, left: column, right: column };
      const longest = sheet
        .text(strip)
        .flat()
        .sort((a, b) => b.length - a.length);
      const widths = longest
        .slice(0, 20)
        .map((each) => ruler.measureText(each.slice(0, 255)).width);
      if (longest[0]) this.#setWidth(strip, Math.ceil(Math.max(...widths)) + CELL_PADDING);
    }
  }

  /** Row heights are left as they are. */
  autofitRows() {
    this.range.sheet.checkAllowed("allowFormatRows");
  }
}
