import { demand } from "../model/errors";
import { CHART_TYPES, DataLabels, PointFormat, SeriesFormat } from "./chart-parts";
import { between, Collection, flag, oneOf, recorded, text } from "./object";

const ChartPoint = recorded("ChartPoint", { format: PointFormat, hasDataLabel: [false, flag] });

class ChartPointsCollection extends Collection {
  constructor(length) {
    super();
    this.list = Array.from({ length }, () => new ChartPoint());
  }

  toJSON() {
    return this.list;
  }

  get items() {
    return this.list;
  }
}

function lineAddress(range) {
  demand(range.rowCount === 1 || range.columnCount === 1, "A series takes one row or column.");
  return range.address;
}

export class ChartSeries extends recorded("ChartSeries", {
  name: ["", text(255)],
  chartType: ["ColumnClustered", CHART_TYPES],
  axisGroup: ["Primary", oneOf("Primary Secondary")],
  gapWidth: [150, between(0, 500)],
  overlap: [0, between(-100, 100)],
  invertIfNegative: [false, flag],
  hasDataLabels: [false, flag],
  dataLabels: DataLabels,
  format: SeriesFormat,
}) {
  #length = 0;

  constructor(collection) {
    super();
    this.collection = collection;
  }

  get points() {
    return (this.state.points ??= new ChartPointsCollection(this.#length));
  }

  setValues(range) {
    this.state.values = lineAddress(range);
    this.#length = range.cellCount;
    delete this.state.points;
  }

  setXAxisValues(range) {
    this.state.categories = range.address;
  }

  delete() {
    this.collection.list = this.collection.list.filter((series) => series !== this);
  }
}
