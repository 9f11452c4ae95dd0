import { Anchor } from "../model/anchor";
import { cellAt } from "../model/area";
import { demand, found } from "../model/errors";
import { ApiObject, Collection } from "./object";
import { Range } from "./range";

const MOST_BREAKS = 1026;

class PageBreak extends ApiObject {
  constructor(collection, anchor) {
    super();
    this.collection = collection;
    this.anchor = anchor;
  }

  identity() {
    return { _Id: this.collection.indexes.indexOf(this.anchor.area[this.collection.side]) };
  }

  get rowIndex() {
    return this.anchor.area.top;
  }

  get columnIndex() {
    return this.anchor.area.left;
  }

  getCellAfterBreak() {
    return Range.at(this.anchor);
  }

  delete() {
    this.anchor.area = null;
  }
}

/** The manual breaks above rows, where `side` is "top", or to the left of columns. */
export class PageBreakCollection extends Collection {
  constructor(sheet, side) {
    super();
    this.sheet = sheet;
    this.side = side;
  }

  get items() {
    return this.sheet.pageBreaks[this.side]
      .filter(({ area }) => area)
      .sort((one, other) => one.area[this.side] - other.area[this.side])
      .map((anchor) => new PageBreak(this, anchor));
  }

  get indexes() {
    return this.items.map(({ anchor }) => anchor.area[this.side]);
  }

  getItem(index) {
    return found(this.items[index], `page break ${index}`);
  }

  add(range) {
    const { sheet, side, indexes } = this;
    sheet.checkAllowed();
    const index = Range.from(range, sheet).area[side];
    demand(index > 0, "No page can end before the first row or column.");
    demand(indexes.length < MOST_BREAKS, `A sheet has at most ${MOST_BREAKS} page breaks.`);
    const cell = side === "top" ? cellAt(index, 0) : cellAt(0, index);
    if (!indexes.includes(index)) sheet.pageBreaks[side].push(new Anchor(sheet, cell));
    return this.items[this.indexes.indexOf(index)];
  }

  removePageBreaks() {
    this.sheet.checkAllowed();
    this.sheet.pageBreaks[this.side] = [];
  }
}
