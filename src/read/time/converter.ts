import { FIRST_DATE, type Refusal } from "../../cells";
import { NOT_A_SPAN } from "./time-columns";
import { SECONDS, type TimeScale, type Unit } from "./time-scale";
import { Form, WITH_UNIT } from "./written";

/** How far from a whole second a time may be and still count as one. Sums of dates drift this much. */
export const SECOND_TOLERANCE = 5e-4;

/**
 * Seconds from `origin`, less the rounding error of serials. Any other fraction stays, since our own starts
 * come back as input and may fall on a third of a second.
 */
function snap(seconds: number, origin = 0): number {
  const time = seconds - origin * SECONDS.d;
  // Adding 0 turns -0 into 0.
  if (Math.abs(time - Math.round(time)) <= SECOND_TOLERANCE) return Math.round(time) + 0;
  const rounded = Math.round(time * 1000) / 1000;
  return Math.abs(time - rounded) <= 1e-14 * Math.abs(seconds) ? rounded : time;
}

/** Seconds after midnight as 06:30, or 06:30:15. */
export function clockText(seconds: number): string {
  const whole = Math.round(seconds);
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  return parts
    .slice(0, parts[2] === 0 ? 2 : 3)
    .map((part) => String(part).padStart(2, "0"))
    .join(":");
}

/** A clock time before the day starts belongs to the next day. */
export function wrapped(time: number, dayStarts: number): number {
  return time >= 0 && time < dayStarts ? time + SECONDS.d : time;
}

const NO_UNIT: Refusal = {
  why: "but the table's plain numbers have no unit. Set the option unit to s, min, h or d, or time=clock if they are Excel times.",
};

/** 8 and 830 among clock times are meant as 08:00 and 08:30, but 8.5 and 8.30 are anyone's guess. */
function strayNumber(value: number): Refusal {
  const [hours, minutes] = value <= 24 ? [value, 0] : [Math.floor(value / 100), value % 100];
  const isEvident = Number.isInteger(value) && hours > 0 && hours <= 24 && minutes < 60;
  const seconds = isEvident ? hours * 3600 + minutes * 60 : 8.5 * 3600;
  return {
    why: `a plain number among clock times. Write it like ${clockText(seconds)}, or like 50:00 for two days on.`,
    fix: isEvident ? seconds / SECONDS.d : undefined,
  };
}

/** What a table leaves open, so that a bare number cannot be taken on trust. */
interface Doubts {
  /** Among clock times, a bare number from here on is more likely 08:00 than eight days. */
  readonly clockEnd?: number;
  /** The headers of plain numbers name different units. */
  readonly hasMixedUnits?: boolean;
}

function needsUnit(value: number, where: string): Refusal {
  // A formula receives 26:00 as 1.0833…, which nobody typed.
  const minutes = snap(value * SECONDS.d) / 60;
  const isSerial = Number.isInteger(minutes) && !Number.isInteger(snap(value * 1e4));
  const example = isSerial
    ? `If it is ${clockText(Math.abs(minutes) * 60)}, write "${minutes} min"; or else`
    : `Write it like "${Number(value.toPrecision(10))} min",`;
  return {
    why: `which needs a unit ${where}. ${example} set the option unit or, in a column, put "(min)" in the header.`,
  };
}

/** Turns what was written into the solver's times. */
export class Converter {
  constructor(
    readonly scale: TimeScale,
    /** The unit of a bare number whose header names none. */
    readonly bareUnit: Unit | undefined,
    private readonly doubts: Doubts = {},
  ) {}

  /** A duration, a lag or a step. */
  span(form: number, value: number, headerUnit?: Unit): number | Refusal {
    if (form & (Form.timeOfDay | Form.date | Form.endless)) return NOT_A_SPAN;
    const unit = headerUnit ?? this.bareUnit;
    if (this.scale.kind === "number") {
      const isOpen = form === Form.bare && !unit && value !== 0 && this.doubts.hasMixedUnits;
      return isOpen
        ? needsUnit(value, "where headers name several")
        : this.plain(form, value, headerUnit);
    }
    if (form !== Form.bare) return snap(value);
    if (unit || Math.abs(value) < 1) return snap(value * SECONDS[unit ?? "d"]);
    return needsUnit(value, "beside clock times and dates");
  }

  /** A moment. */
  time(form: number, value: number, headerUnit?: Unit): number | Refusal {
    const { scale } = this;
    if (scale.kind === "number") {
      if (form & (Form.bare | WITH_UNIT)) return this.plain(form, value, headerUnit);
      return {
        why: "but times are read as plain numbers here. Write a number, or set time=clock or time=date.",
      };
    }
    // The French write 8:00 as 8h.
    if (form & WITH_UNIT && (form !== Form.h || scale.kind === "date")) {
      return { why: "a length of time among clock times or dates. Write the time itself." };
    }
    const seconds = form === Form.bare ? value * SECONDS.d : value;
    if (scale.kind === "date") {
      if (seconds >= FIRST_DATE * SECONDS.d) return snap(seconds, scale.origin);
      return {
        why: "which has no date, but times are read as dates here. Write it like 2026-03-04 06:30.",
      };
    }
    if (form === Form.date)
      return { why: "a date among clock times. Write a clock time such as 06:30." };
    const clockEnd = headerUnit ? 2 : (this.doubts.clockEnd ?? FIRST_DATE);
    if (form === Form.bare && Math.abs(value) >= clockEnd) return strayNumber(value);
    return wrapped(snap(seconds), scale.dayStarts ?? 0);
  }

  private plain(form: number, value: number, headerUnit?: Unit): number | Refusal {
    const { unit } = this.scale;
    if (form !== Form.bare) return unit ? value / SECONDS[unit] : NO_UNIT;
    const from = headerUnit ?? this.bareUnit ?? unit;
    if (!from || from === unit) return value;
    return unit ? (value * SECONDS[from]) / SECONDS[unit] : NO_UNIT;
  }
}
