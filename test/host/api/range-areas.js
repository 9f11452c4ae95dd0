import { ApiObject, Collection } from "./object";

class RangeCollection extends Collection {
  constructor(ranges) {
    super();
    this.ranges = ranges;
  }

  get items() {
    return this.ranges;
  }
}

export class RangeAreas extends ApiObject {
  isTracked = true;

  constructor(ranges) {
    super();
    this.ranges = ranges;
  }

  get areas() {
    return new RangeCollection(this.ranges);
  }

  get areaCount() {
    return this.ranges.length;
  }

  get cellCount() {
    return this.ranges.reduce((sum, { cellCount }) => sum + cellCount, 0);
  }

  get address() {
    return this.ranges.map(({ address }) => address).join(",");
  }
}
