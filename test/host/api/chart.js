import { areaText } from "../model/area";
import { Axes, BoxFormat, CHART_TYPES, DataLabels, Legend, Title } from "./chart-parts";
import { ChartSeriesCollection } from "./chart-series-collection";
import { between, flag, oneOf, recorded, text } from "./object";
import { Range } from "./range";
import { Worksheet } from "./worksheet";

const points = between(0, 169_056);

/** Checked and kept, but not drawn. */
export class Chart extends recorded("Chart", {
  name: ["", text(255)],
  chartType: ["ColumnClustered", CHART_TYPES],
  top: [0, between(0, Infinity)],
  left: [0, between(0, Infinity)],
  width: [360, points],
  height: [216, points],
  plotVisibleOnly: [true, flag],
  displayBlanksAs: ["NotPlotted", oneOf("NotPlotted Zero Interplotted")],
  title: Title,
  legend: Legend,
  axes: Axes,
  dataLabels: DataLabels,
  format: BoxFormat,
  plotArea: recorded("ChartPlotArea", { format: BoxFormat }),
  series: ChartSeriesCollection,
}) {
  #id = `{${crypto.randomUUID().toUpperCase()}}`;

  constructor(sheet) {
    super();
    this.sheet = sheet;
  }

  identity() {
    return { Id: this.id };
  }

  get id() {
    return this.#id;
  }

  get worksheet() {
    return new Worksheet(this.sheet);
  }

  /** Text in the first row names the series, and text in the first column the categories. */
  setData(source, seriesBy) {
    const way = oneOf("Auto Columns Rows")(seriesBy ?? "Auto");
    const isLabel = (value) => typeof value === "string";
    const rows = source.values;
    const top = Number(rows.length > 1 && isLabel(rows[0].at(-1)) && rows[0].at(-1) !== "");
    const left = Number(rows[0].length > 1 && (isLabel(rows.at(-1)[0]) || rows[0][0] === ""));
    const data = source.getOffsetRange(top, left).getResizedRange(-top, -left);
    const byColumns = way === "Auto" ? data.rowCount > data.columnCount : way === "Columns";
    this.series.list = [];
    for (let index = 0; index < (byColumns ? data.columnCount : data.rowCount); index++) {
      const label = byColumns ? top && rows[0][left + index] : left && rows[top + index][0];
      const series = this.series.add(label ? String(label) : null);
      series.setValues(byColumns ? data.getColumn(index) : data.getRow(index));
      if (byColumns && left) series.setXAxisValues(data.getColumnsBefore(1));
      if (!byColumns && top) series.setXAxisValues(data.getRowsAbove(1));
    }
  }

  setPosition(start, end) {
    const first = Range.from(start, this.sheet);
    this.state.position = areaText((end ? first.getBoundingRect(end) : first).area);
  }

  delete() {
    this.sheet.checkAllowed("allowEditObjects");
    this.sheet.charts = this.sheet.charts.filter((chart) => chart !== this);
  }
}
