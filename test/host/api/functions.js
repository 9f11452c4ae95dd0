import { dateToSerial } from "numfmt";
import { ApiObject } from "./object";

const DAYS_FROM_1900_TO_1904 = 1462;

class FunctionResult extends ApiObject {
  isTracked = true;

  constructor(serial) {
    super();
    this.serial = serial;
  }

  get value() {
    return this.serial < 0 ? null : this.serial;
  }

  get error() {
    return this.serial < 0 ? "#NUM!" : null;
  }
}

export class Functions extends ApiObject {
  constructor(uses1904) {
    super();
    this.epoch = uses1904 ? DAYS_FROM_1900_TO_1904 : 0;
  }

  date(year, month, day) {
    return new FunctionResult(dateToSerial([year, month, day]) - this.epoch);
  }
}
