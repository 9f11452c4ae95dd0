// The parts of a chart that only hold settings.
import { demand } from "../model/errors";
import { between, colour, flag, oneOf, recorded, text } from "./object";

export const CHART_TYPES = oneOf(
  "BarClustered BarStacked BarStacked100 ColumnClustered ColumnStacked ColumnStacked100 Line LineMarkers XYScatter XYScatterLines XYScatterLinesNoMarkers Area AreaStacked Pie",
);

class ChartFill extends recorded("ChartFill", {}) {
  setSolidColor(color) {
    this.state = { color: colour(color) };
  }

  clear() {
    this.state = { cleared: true };
  }
}

class ChartLine extends recorded("ChartLineFormat", {
  color: [null, colour],
  weight: [1, between(0, 1584)],
  lineStyle: ["Automatic", oneOf("None Continuous Dash DashDot DashDotDot Dot Automatic RoundDot")],
}) {
  clear() {
    this.state = { cleared: true };
  }
}

const font = recorded("ChartFont", {
  bold: [false, flag],
  italic: [false, flag],
  color: ["#595959", colour],
  size: [10, between(1, 409)],
  name: ["Calibri", text(31)],
});

export const BoxFormat = recorded("ChartAreaFormat", { fill: ChartFill, border: ChartLine, font });
export const PointFormat = recorded("ChartPointFormat", { fill: ChartFill, border: ChartLine });
export const SeriesFormat = recorded("ChartSeriesFormat", { fill: ChartFill, line: ChartLine });

export const Title = recorded("ChartTitle", {
  text: ["", text(255)],
  visible: [true, flag],
  overlay: [false, flag],
  format: BoxFormat,
});

export const Legend = recorded("ChartLegend", {
  visible: [true, flag],
  overlay: [false, flag],
  position: ["Right", oneOf("Top Bottom Left Right Corner Custom")],
  format: BoxFormat,
});

export const DataLabels = recorded("ChartDataLabels", {
  showValue: [false, flag],
  showSeriesName: [false, flag],
  showCategoryName: [false, flag],
  numberFormat: ["General", text(255)],
  position: ["Center", oneOf("None Center InsideEnd InsideBase OutsideEnd Left Right Top Bottom")],
  format: BoxFormat,
});

const Gridlines = recorded("ChartGridlines", {
  visible: [true, flag],
  format: recorded("ChartGridlinesFormat", { line: ChartLine }),
});

/** An empty string leaves the number to Excel. */
function automaticOr(isRight) {
  return (value) => {
    demand(value === "" || (typeof value === "number" && isRight(value)), `${value} does not fit.`);
    return value;
  };
}

const Axis = recorded("ChartAxis", {
  visible: [true, flag],
  minimum: ["", automaticOr(Number.isFinite)],
  maximum: ["", automaticOr(Number.isFinite)],
  majorUnit: ["", automaticOr((unit) => unit > 0)],
  minorUnit: ["", automaticOr((unit) => unit > 0)],
  numberFormat: ["General", text(255)],
  linkNumberFormat: [true, flag],
  reversePlotOrder: [false, flag],
  tickLabelSpacing: ["", automaticOr((count) => count >= 1 && count <= 31_999)],
  tickLabelPosition: ["NextToAxis", oneOf("NextToAxis High Low None")],
  majorTickMark: ["None", oneOf("None Cross Inside Outside")],
  position: ["Automatic", oneOf("Automatic Maximum Minimum Custom")],
  categoryType: ["Automatic", oneOf("Automatic TextAxis DateAxis")],
  textOrientation: [0, between(-90, 180)],
  title: Title,
  majorGridlines: Gridlines,
  minorGridlines: Gridlines,
  format: recorded("ChartAxisFormat", { font, line: ChartLine }),
});

export const Axes = recorded("ChartAxes", { categoryAxis: Axis, valueAxis: Axis });
