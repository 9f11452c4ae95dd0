import { demand } from "../model/errors";
import { ChartSeries } from "./chart-series";
import { Collection } from "./object";

const MOST_SERIES = 255;

export class ChartSeriesCollection extends Collection {
  list = [];

  toJSON() {
    return this.list;
  }

  get items() {
    return this.list;
  }

  add(name, index) {
    demand(this.count < MOST_SERIES, `A chart has at most ${MOST_SERIES} series.`);
    const series = new ChartSeries(this);
    series.name = name ?? `Series${this.count + 1}`;
    this.list.splice(index ?? this.count, 0, series);
    return series;
  }
}
