import { SHEET } from "./area";

export const AXES = {
  rows: { start: "top", end: "bottom", from: "left", to: "right" },
  columns: { start: "left", end: "right", from: "top", to: "bottom" },
};

/** Where an area lies after cells are inserted or deleted; null once all of it is deleted. */
function shifted(area, { axis, isInsert, area: band }) {
  const { start, end, from, to } = AXES[axis];
  const spansSheet = area[start] === 0 && area[end] === SHEET[end];
  if (spansSheet || band[from] > area[from] || band[to] < area[to]) return area;
  const count = band[end] - band[start] + 1;
  if (isInsert) {
    const move = (index) => Math.min(index >= band[start] ? index + count : index, SHEET[end]);
    return { ...area, [start]: move(area[start]), [end]: move(area[end]) };
  }
  const deletedBefore = (index) => Math.min(Math.max(index - band[start], 0), count);
  const first = area[start] - deletedBefore(area[start]);
  const last = area[end] - deletedBefore(area[end] + 1);
  return last < first ? null : { ...area, [start]: first, [end]: last };
}

/** An area that follows inserted and deleted cells, by replaying its sheet's shifts when asked. */
export class Anchor {
  constructor(sheet, area) {
    this.sheet = sheet;
    this.area = area;
  }

  get area() {
    const { shifts } = this.sheet;
    while (this.known && this.seen < shifts.length) {
      this.known = shifted(this.known, shifts[this.seen++]);
    }
    return this.sheet.exists ? this.known : null;
  }

  set area(area) {
    this.known = area;
    this.seen = this.sheet.shifts.length;
  }
}
