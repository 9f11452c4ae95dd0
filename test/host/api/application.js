import { ApiObject } from "./object";

export class Application extends ApiObject {
  constructor(session) {
    super();
    this.session = session;
  }

  get calculationMode() {
    return "Automatic";
  }

  get calculationState() {
    return this.session.functions.isBusy ? "Calculating" : "Done";
  }

  get decimalSeparator() {
    return ".";
  }

  get thousandsSeparator() {
    return ",";
  }

  calculate(type) {
    if (type !== "Recalculate") this.session.functions.recalculate();
  }

  // Both only make a batch quicker in Excel; here it already ends before anything is drawn.
  suspendApiCalculationUntilNextSync() {}
  suspendScreenUpdatingUntilNextSync() {}
}
