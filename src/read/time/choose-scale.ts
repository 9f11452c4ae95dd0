import { FIRST_DATE, type Findings } from "../../cells";
import type { TableKind } from "../../model";
import type { Options } from "../options";
import { Converter, SECOND_TOLERANCE } from "./converter";
import type { TimeColumn } from "./time-columns";
import { SECONDS, type TimeScale, type Unit } from "./time-scale";
import { UNIT_NAMES } from "./units";
import { Form, WITH_UNIT, type Written } from "./written";

/** All that bears on what kind of time a table keeps. */
export interface Clues {
  readonly times: readonly TimeColumn[];
  /** The columns that say how long the work takes. */
  readonly lengths: readonly TimeColumn[];
  readonly now?: Written;
  readonly step?: Written;
  readonly hasFormats: boolean;
  readonly kind: TableKind;
}

const UNITS = Object.keys(SECONDS) as Unit[];
const CLOCK_FORMS = Form.formatted | Form.hours | Form.timeOfDay;

/** Bare serials of dates lie in here: 1954 to 2119. */
const DATES = { from: 20_000, to: 80_000 };

function formsOf(columns: readonly TimeColumn[]): number {
  return columns.reduce((forms, { seen }) => forms | seen, 0) & ~Form.faulty;
}

/** Stops at the first that fails, so a table of plain numbers is told at a glance. */
function everyBare(times: readonly TimeColumn[], test: (value: number) => boolean): boolean {
  for (const { values, forms } of times) {
    for (let row = 0; row < forms.length; row++) {
      if (forms[row] === Form.bare && !test(values[row])) return false;
    }
  }
  return true;
}

function isWhole(value: number, tolerance: number): boolean {
  return Math.abs(value - Math.round(value)) <= tolerance;
}

const isWholeSeconds = (days: number): boolean => isWhole(days * SECONDS.d, SECOND_TOLERANCE);
const isDateSerial = (days: number): boolean => days >= DATES.from && days <= DATES.to;

/** Cells with no time format hold plain numbers, unless they have digits that nobody would type. */
function looksTyped(times: readonly TimeColumn[]): boolean {
  return everyBare(times, (days) => isWhole(isDateSerial(days) ? days : days * 1e4, 1e-9));
}

/** What bare numbers look like, with no format or text to go by. */
function kindOfBare({ times, lengths, now, step, hasFormats, kind }: Clues): TimeScale["kind"] {
  const spans = formsOf(lengths) | (step?.form ?? 0);
  const showsClock = ((spans | (now?.form ?? 0)) & CLOCK_FORMS) !== 0;
  if (formsOf(times) === 0) {
    // A formula receives NOW() as a bare number, and TODAY() and 6:00 too.
    const bare = now?.form === Form.bare ? now.value : NaN;
    const isTimed = kind === "jobs" && (spans & WITH_UNIT || lengths.some(({ unit }) => unit));
    if (now?.form === Form.date || (isDateSerial(bare) && (bare % 1 !== 0 || isTimed)))
      return "date";
    return showsClock || (isTimed && bare > 0 && bare < 1) ? "clock" : "number";
  }
  const namesUnit = times.some(({ unit, seen }) => unit !== undefined || seen & WITH_UNIT);
  if (namesUnit || (hasFormats && !showsClock && looksTyped(times))) return "number";
  if (everyBare(times, (days) => isDateSerial(days) && isWholeSeconds(days))) return "date";
  if (!everyBare(times, (days) => days >= 0 && days < 2 && isWholeSeconds(days))) return "number";
  const spanNamesUnit = showsClock || lengths.some(({ unit }) => unit) || (spans & WITH_UNIT) !== 0;
  return spanNamesUnit || !everyBare(times, (days) => isWhole(days * 20, 1e-9))
    ? "clock"
    : "number";
}

function kindOf(clues: Clues, given: Options["time"]): TimeScale["kind"] {
  if (given === "number" || given === "date") return given;
  const forms = formsOf(clues.times);
  if (forms & Form.date) return "date";
  if (given === "auto" && !(forms & CLOCK_FORMS)) return kindOfBare(clues);
  return everyBare(clues.times, (days) => !isDateSerial(days)) ? "clock" : "date";
}

/** The serial of the earliest date. `now` counts only where the table has none. */
function originOf({ times, now }: Clues): number {
  let earliest = Infinity;
  const include = (form: number, value: number): void => {
    const days = form === Form.bare ? value : form === Form.date ? value / SECONDS.d : 0;
    if (days >= FIRST_DATE && days < earliest) earliest = days;
  };
  for (const { forms, values } of times) forms.forEach((form, row) => include(form, values[row]));
  if (earliest === Infinity && now) include(now.form, now.value);
  return earliest === Infinity ? 0 : Math.floor(earliest + 5e-9);
}

/** Plain starts come back in the unit of the time columns. */
function unitOfNumbers({ times, lengths }: Clues, given?: Unit): Unit | undefined {
  const named =
    times.find(({ unit }) => unit)?.unit ?? given ?? lengths.find(({ unit }) => unit)?.unit;
  if (named) return named;
  const [timeForms, spanForms] = [formsOf(times), formsOf(lengths)];
  // One "90 min" among bare durations says nothing of what unit those are in.
  if (spanForms & Form.bare) return undefined;
  const units = UNITS.filter((unit) => (timeForms | spanForms) & Form[unit]);
  return timeForms & Form.bare && (units.length > 1 || spanForms & CLOCK_FORMS)
    ? undefined
    : units[0];
}

function numbersNote({ times, lengths }: Clues, unit?: Unit, given?: Unit): string {
  if (!unit) return "Times are read as plain numbers.";
  const others = UNITS.filter(
    (other) =>
      other !== unit &&
      [...times, ...lengths].some(
        (column) => (column.unit ?? given) === other || column.seen & Form[other],
      ),
  ).map((other) => UNIT_NAMES[other]);
  const converted = others.length > 0 ? `; ${others.join(" and ")} are converted` : "";
  return `Times are read as plain numbers, in ${UNIT_NAMES[unit]}${converted}.`;
}

export function chooseScale(clues: Clues, options: Options, findings: Findings): Converter {
  const kind = kindOf(clues, options.time);
  if (kind === "number") {
    const unit = unitOfNumbers(clues, options.unit);
    // 0.25 and 0.5 may be 6:00 and 12:00, to a formula or in cells that have lost their format.
    const mayBeClock =
      options.time === "auto" &&
      everyBare(clues.times, (days) => (days >= 0 && days < 2) || isDateSerial(days)) &&
      !everyBare(clues.times, (days) => Number.isInteger(days) && !isDateSerial(days));
    const doubt = mayBeClock
      ? " If they are clock times or dates, set time=clock or time=date."
      : "";
    findings.note(numbersNote(clues, unit, options.unit) + doubt);
    const hasMixedUnits = [...clues.times, ...clues.lengths].some(
      (column) => column.unit && column.unit !== unit,
    );
    return new Converter(unit ? { kind, unit } : { kind }, options.unit, { hasMixedUnits });
  }
  const unit = options.unit ?? "min";
  const isGuess = options.time === "auto" && formsOf(clues.times) === Form.bare;
  const countsDays =
    kind === "clock" && options.time === "clock" && !everyBare(clues.times, (days) => days < 2);
  findings.note(
    `Times are read as ${kind === "clock" ? "clock times" : "dates"}, and penalties count ` +
      `${UNIT_NAMES[unit]}.${isGuess ? " If they are plain numbers, set time=number." : ""}` +
      (countsDays ? " Bare numbers count days: 8 is 192:00, not 08:00." : ""),
  );
  const scale = { kind, unit, origin: kind === "date" ? originOf(clues) : 0 };
  return new Converter(scale, options.unit, { clockEnd: options.time === "auto" ? 2 : undefined });
}
