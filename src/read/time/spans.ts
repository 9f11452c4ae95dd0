import {
  addressAt,
  isRefusal,
  type Cell,
  type Finding,
  type Findings,
  type Refusal,
  type Spot,
} from "../../cells";
import { clockText, type Converter } from "./converter";
import type { Notation } from "./notation";
import { NOT_A_SPAN } from "./time-columns";
import { SECONDS, type Unit } from "./time-scale";
import { UNIT_NAMES } from "./units";
import { Form, readWritten } from "./written";

export const DAYS_TOPIC = "days";

/** Reads durations, lags and the step, and notes how bare numbers among them were taken. */
export class SpanReader {
  /** Set where a cell's format decided its value, and a formula would decide otherwise. */
  formulaCaveat?: Finding;

  constructor(
    readonly converter: Converter,
    readonly notation: Notation,
    readonly findings: Findings,
  ) {}

  /** A blank is 0. */
  read(cell: Cell, isTime: boolean, unit: Unit | undefined, spot?: Spot): number | Refusal {
    const written = readWritten(cell, isTime, this.notation) ?? NOT_A_SPAN;
    if (isRefusal(written)) return written;
    return written.form === Form.blank ? 0 : this.convert(written.form, written.value, unit, spot);
  }

  convert(form: number, value: number, unit: Unit | undefined, spot?: Spot): number | Refusal {
    const span = this.converter.span(form, value, unit);
    if (typeof span !== "number" || value === 0) return span;
    const bareUnit = unit ?? this.converter.bareUnit;
    const { kind, unit: scaleUnit } = this.converter.scale;
    const isInDays = form === Form.d || (form === Form.bare && bareUnit === "d");
    if (isInDays && (kind !== "number" || scaleUnit !== "d") && this.findings.isNew(DAYS_TOPIC)) {
      this.findings.note("A day counts 24 hours here, whatever the working hours.", [spot]);
    }
    if (form === Form.formatted) this.compareWithFormula(span, value, unit, spot);
    else if (form === Form.bare && value > 0 && value < 1 && kind !== "number") {
      this.noteFraction(value, bareUnit, spot);
    }
    return span;
  }

  private noteFraction(value: number, unit: Unit | undefined, spot?: Spot): void {
    const minutes = value * 24 * 60;
    const couldBeTime = unit !== "d" && Math.abs(minutes - Math.round(minutes)) < 1e-6;
    if ((unit && !couldBeTime) || !this.findings.isNew(`fraction ${unit}`)) return;
    const found = `${Number(value.toPrecision(4))}${spot ? ` in ${addressAt(spot)}` : ""}`;
    const asTime = clockText(value * SECONDS.d);
    this.findings.note(
      unit
        ? `Bare lengths of time count ${UNIT_NAMES[unit]}, so ${found} is not the Excel time ${asTime}.`
        : `Bare lengths of time below 1 are read as Excel times: ${found} is ${asTime}.`,
      [spot],
    );
  }

  private compareWithFormula(span: number, seconds: number, unit?: Unit, spot?: Spot): void {
    if (this.formulaCaveat || !spot) return;
    const days = seconds / SECONDS.d;
    if (this.converter.span(Form.bare, days, unit) === span) return;
    this.findings.note(
      `${addressAt(spot)} is read as ${clockText(Math.abs(seconds))}, as its format shows. A formula ` +
        `sees only ${Number(days.toPrecision(4))} and would not read it so: for formulas, write ` +
        `such cells as text, like "${Number((seconds / 60).toPrecision(10))} min".`,
      [spot],
    );
    this.formulaCaveat = this.findings.notes[this.findings.notes.length - 1];
  }
}
