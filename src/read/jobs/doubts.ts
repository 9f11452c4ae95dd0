import { addressAt, quoted } from "../../cells";
import type { Problem } from "../../model";
import type { WorkLengths } from "../resources";
import { columnFor, headerSpot, spotOf, type TableCells } from "../table/locate";
import { clockText, type Converter } from "../time/converter";
import type { TimeColumn } from "../time/time-columns";
import { SECONDS } from "../time/time-scale";
import { UNIT_NAMES } from "../time/units";
import { Form } from "../time/written";

/** Warns of bare numbers whose unit was taken from elsewhere. */
export function warnOfUnits(
  sheet: TableCells,
  lengths: readonly TimeColumn[],
  { scale, bareUnit }: Converter,
): void {
  if (bareUnit) return;
  const header = ({ field }: TimeColumn): string => quoted(columnFor(sheet, field)?.header ?? "");
  const advice = 'Put its unit in the header, like "(h)", or set the option unit.';
  for (const column of lengths.filter(
    ({ unit, seen, field }) =>
      !unit && seen & Form.bare && (field !== "rate" || scale.kind === "number"),
  )) {
    const { field, forms, values } = column;
    if (scale.kind === "number") {
      if (!scale.unit || lengths.length === 1) continue;
      const message = `${header(column)} names no unit, so it is read in ${UNIT_NAMES[scale.unit]}. ${advice}`;
      sheet.findings.warn(message, [headerSpot(sheet, field)]);
      continue;
    }
    // People type 0.5 for half an hour, and an Excel time seldom has so few digits.
    const isTyped = (time: number, row: number): boolean =>
      forms[row] !== Form.bare || (time * 100) % SECONDS.d === 0;
    const row = forms.findIndex((form, at) => form === Form.bare && values[at] > 0);
    if (row < 0 || !values.every(isTyped)) continue;
    const spot = spotOf(sheet, field, row);
    const message = `${header(column)} names no unit, so ${addressAt(spot)} is read as the Excel time ${clockText(values[row])}. ${advice}`;
    sheet.findings.warn(message, [spot]);
  }
}

/** Says what a day is where no shifts shorten it, and that lags run on while the plant is closed. */
export function noteCalendar(
  sheet: TableCells,
  { days, duration }: WorkLengths,
  problem: Problem,
  { scale }: Converter,
): void {
  const { findings } = sheet;
  const row =
    days?.findIndex((count, at) => count > 0 && problem.duration[at] === duration[at]) ?? -1;
  if (row >= 0 && (scale.kind !== "number" || scale.unit !== "d")) {
    const spot = spotOf(sheet, columnFor(sheet, "duration") ? "duration" : "timePerPiece", row);
    findings.warn(
      "A day counts 24 hours, as no shifts say otherwise. Give shifts to count working days.",
      [spot],
    );
  }
  const { lag, maxLag } = problem.precedences;
  const hasHours = problem.modes.some((ways) => ways[0]?.calendar);
  if (hasHours && (lag.some(Boolean) || maxLag.some(Number.isFinite))) {
    findings.note("Lags and Max wait are elapsed time, so they run on outside working hours.");
  }
}
