import { sameName } from "../model/errors";
import { Chart } from "./chart";
import { Collection } from "./object";

export class ChartCollection extends Collection {
  constructor(sheet) {
    super();
    this.sheet = sheet;
  }

  get items() {
    return this.sheet.charts;
  }

  find(key) {
    return this.items.find(({ id, name }) => id === key || sameName(name, key));
  }

  add(type, source, seriesBy) {
    this.sheet.checkAllowed("allowEditObjects");
    const chart = new Chart(this.sheet);
    chart.name = `Chart ${this.count + 1}`;
    chart.chartType = type;
    chart.setData(source, seriesBy);
    this.items.push(chart);
    return chart;
  }
}
