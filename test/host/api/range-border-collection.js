import { ApiObject, Collection, colour, oneOf } from "./object";

export const LINE_STYLES = oneOf("None Continuous Dash DashDot DashDotDot Dot Double SlantDashDot");
const WEIGHTS = oneOf("Hairline Thin Medium Thick");

/** For each side: the edge of a cell that Univer draws, and which of the area's cells have it. */
const SIDES = {
  EdgeTop: ["t", (area, row) => row === area.top],
  EdgeBottom: ["b", (area, row) => row === area.bottom],
  EdgeLeft: ["l", (area, _, column) => column === area.left],
  EdgeRight: ["r", (area, _, column) => column === area.right],
  InsideVertical: ["r", (area, _, column) => column < area.right],
  InsideHorizontal: ["b", (area, row) => row < area.bottom],
  DiagonalDown: ["tl_br", () => true],
  DiagonalUp: ["bl_tr", () => true],
};

class RangeBorder extends ApiObject {
  constructor(range, side) {
    super();
    this.range = range;
    this.side = side;
  }

  identity() {
    return { _Id: this.side };
  }

  get #line() {
    const { sheet, area } = this.range;
    const line = sheet.markAt(area.top, area.left, this.side);
    return line ?? { style: "None", weight: "Thin", color: "#000000" };
  }

  /** Giving a border a colour or a weight makes it show. */
  #draw(change) {
    const { sheet, area } = this.range;
    const line = {
      ...this.#line,
      ...(this.style === "None" && { style: "Continuous" }),
      ...change,
    };
    const [edge, isOn] = SIDES[this.side];
    const s = { Medium: 8, Thick: 13 }[line.weight] ?? 1;
    const bd = { [edge]: line.style === "None" ? null : { s, cl: { rgb: line.color } } };
    sheet.restyle(area, (row, column) => (isOn(area, row, column) ? { bd } : null));
    sheet.mark(area, this.side, line);
  }

  get sideIndex() {
    return this.side;
  }

  get style() {
    return this.#line.style;
  }

  set style(style) {
    this.#draw({ style: LINE_STYLES(style) });
  }

  get weight() {
    return this.#line.weight;
  }

  set weight(weight) {
    this.#draw({ weight: WEIGHTS(weight) });
  }

  get color() {
    return this.#line.color;
  }

  set color(color) {
    this.#draw({ color: colour(color) });
  }
}

export class RangeBorderCollection extends Collection {
  constructor(range) {
    super();
    this.range = range;
  }

  get items() {
    return Object.keys(SIDES).map((side) => new RangeBorder(this.range, side));
  }

  find(side) {
    return new RangeBorder(this.range, oneOf(Object.keys(SIDES).join(" "))(side));
  }
}
