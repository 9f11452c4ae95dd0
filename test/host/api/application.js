import { ApiObject, oneOf } from "./object";

export class Application extends ApiObject {
  constructor(session) {
    super();
    this.session = session;
  }

  get calculationMode() {
    return this.session.book.setup.calculation;
  }

  set calculationMode(mode) {
    this.session.book.setUp({ calculation: oneOf("Automatic AutomaticExceptTables Manual")(mode) });
  }

  get calculationState() {
    return this.session.functions.isBusy ? "Calculating" : "Done";
  }

  get decimalSeparator() {
    return this.session.book.setup.language === "de-DE" ? "," : ".";
  }

  get thousandsSeparator() {
    return this.decimalSeparator === "." ? "," : ".";
  }

  calculate(type) {
    if (type === "Recalculate") this.session.book.grid.recalculate();
    else this.session.functions.recalculate();
  }

  // Both only make a batch quicker in Excel; here it already ends before anything is drawn.
  suspendApiCalculationUntilNextSync() {}
  suspendScreenUpdatingUntilNextSync() {}
}
