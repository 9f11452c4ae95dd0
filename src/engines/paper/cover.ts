import { waitersOf, type Waiters } from "../../model";
import { meets, requiredStart, type StartRanges } from "./start-ranges";

/** Starts that can be moved, with a count for each row of the feeders that meet its Next earliest. */
export class Cover {
  readonly start: Float64Array;
  readonly count: Int32Array;
  readonly waiters: Waiters;

  constructor(
    private readonly model: StartRanges,
    starts: Float64Array,
  ) {
    const { rowCount, links } = model.problem;
    this.start = starts.slice();
    this.count = new Int32Array(rowCount);
    this.waiters = waitersOf(model.problem);
    for (let row = 0; row < rowCount; row++) {
      for (let link = links.first[row]; link < links.first[row + 1]; link++) {
        if (this.covers(row, link, starts[links.feeder[link]])) this.count[row]++;
      }
    }
  }

  /** Whether the row has a Next earliest, and the feeder on this link meets it from `start`. */
  covers(row: number, link: number, start: number): boolean {
    return this.model.problem.nextEarliest[row] > -Infinity && meets(this.model, row, link, start);
  }

  /** How early a machine can go without breaking its own limit or a row that only it satisfies. */
  floorOf(machine: number): number {
    const { first, row, link } = this.waiters;
    let floor = this.model.lowest[machine];
    for (let at = first[machine]; at < first[machine + 1]; at++) {
      if (this.count[row[at]] === 1 && this.covers(row[at], link[at], this.start[machine])) {
        floor = Math.max(floor, requiredStart(this.model, row[at], link[at]));
      }
    }
    return floor;
  }

  move(machine: number, to: number): void {
    const { first, row, link } = this.waiters;
    const from = this.start[machine];
    if (from === to) return;
    for (let at = first[machine]; at < first[machine + 1]; at++) {
      if (this.covers(row[at], link[at], from)) this.count[row[at]]--;
      if (this.covers(row[at], link[at], to)) this.count[row[at]]++;
    }
    this.start[machine] = to;
  }
}
