import { areaText, isWholeColumns, isWholeRows } from "../model/area";
import { demand } from "../model/errors";
import { between, flag, oneOf, recorded, text } from "./object";
import { Range } from "./range";

const line = ["", text(255)];
const margin = [54, between(0, 3000)];

const HeaderFooter = recorded("HeaderFooter", {
  leftHeader: line,
  centerHeader: line,
  rightHeader: line,
  leftFooter: line,
  centerFooter: line,
  rightFooter: line,
});

function zoom(value) {
  const { scale, horizontalFitToPages, verticalFitToPages } = value;
  const pages = [horizontalFitToPages, verticalFitToPages].filter((n) => typeof n === "number");
  pages.forEach(between(0, 32_767));
  if (typeof scale === "number") between(10, 400)(scale);
  demand(pages.length > 0 !== (typeof scale === "number"), "Zoom is a scale or a fit to pages.");
  return value;
}

export class PageLayout extends recorded("PageLayout", {
  orientation: ["Portrait", oneOf("Portrait Landscape")],
  paperSize: ["Letter", oneOf("Letter Legal Tabloid Ledger Executive A3 A4 A5 B4 B5")],
  zoom: [{ scale: 100 }, zoom],
  blackAndWhite: [false, flag],
  centerHorizontally: [false, flag],
  centerVertically: [false, flag],
  printGridlines: [false, flag],
  printHeadings: [false, flag],
  topMargin: margin,
  bottomMargin: margin,
  leftMargin: margin,
  rightMargin: margin,
  headerMargin: margin,
  footerMargin: margin,
  headersFooters: recorded("HeaderFooterGroup", { defaultForAllPages: HeaderFooter }),
}) {
  constructor(sheet) {
    super();
    this.sheet = sheet;
  }

  setPrintArea(range) {
    this.state.printArea = areaText(Range.from(range, this.sheet).area);
  }

  setPrintTitleRows(range) {
    const { area } = Range.from(range, this.sheet);
    demand(isWholeRows(area), "Title rows are whole rows.");
    this.state.printTitleRows = areaText(area);
  }

  setPrintTitleColumns(range) {
    const { area } = Range.from(range, this.sheet);
    demand(isWholeColumns(area), "Title columns are whole columns.");
    this.state.printTitleColumns = areaText(area);
  }

  #rangeOf(key) {
    return this.state[key] ? Range.from(this.state[key], this.sheet) : null;
  }

  getPrintTitleRowsOrNullObject() {
    return this.#rangeOf("printTitleRows");
  }

  getPrintTitleColumnsOrNullObject() {
    return this.#rangeOf("printTitleColumns");
  }

  setPrintMargins(unit, margins) {
    const points = { Points: 1, Inches: 72, Centimeters: 72 / 2.54 };
    const scale = points[oneOf("Points Inches Centimeters")(unit)];
    for (const [side, size] of Object.entries(margins)) this[`${side}Margin`] = size * scale;
  }
}
