import {
  addressAt,
  cellAt,
  formatAt,
  isBlank,
  isRefusal,
  isTimeFormat,
  meansNothing,
  textOf,
  type Cell,
  type Refusal,
  type Spot,
} from "../../cells";
import type { Interval } from "../../model";
import { clockText } from "../time/converter";
import type { Notation } from "../time/notation";
import { NOT_A_TIME } from "../time/time-columns";
import { SECONDS, type Unit } from "../time/time-scale";
import { Form, readWritten, type Written } from "../time/written";
import { EVERY_DAY, type Days } from "./days";
import { dayLength, readLength, type Work } from "./work";

/** A shift or a closure, in the solver's time: once, or with `days`, from the midnight of each. */
export interface Period {
  readonly hours: Interval;
  readonly days?: Days;
  readonly spot: Spot;
}

/** A cell of a period, with its header for messages. */
export interface Labelled {
  readonly spot: Spot;
  readonly title: string;
  readonly unit?: Unit;
  /** Which part of the cell to read, where it holds both From and To. */
  readonly part?: string;
  /** The cell with the date of this time of day. */
  readonly date?: Labelled;
}

export interface PeriodCells {
  readonly days?: Labelled;
  readonly from?: Labelled;
  readonly to?: Labelled;
  /** In place of `to`. */
  readonly length?: Labelled;
  /** In place of `days`: a bit for each weekday, from Monday. */
  readonly weekdays?: number;
}

type Read = Labelled & Written;

const DAY = SECONDS.d;
const NOT_A_CLOCK: Refusal = { why: "which is not a time of day. Write it like 06:00 or 2:30 PM." };
const NO_DATES =
  "but the table's times have no dates. Write them with dates or, if it has none, set the option now to a date.";

export function isFilled(cell: Labelled | undefined): cell is Labelled {
  return cell !== undefined && !meansNothing(textOf(cellAt(cell.spot)) ?? "?");
}

function isDated({ form, value }: Written): boolean {
  return form === Form.date || (form === Form.bare && value >= 20_000);
}

/** Whether a date is written with a time of day; undefined for a whole number with no format. */
function showsTime({ spot, form, value, date }: Read): boolean | undefined {
  const cell = cellAt(spot);
  if (date || (form === Form.bare ? value : value / DAY) % 1 !== 0) return true;
  if (typeof cell === "string" && form === Form.date) return /:|\dh\d|\d ?[ap]m/i.test(cell);
  const format = formatAt(spot);
  return isTimeFormat(format) ? /h/i.test(format ?? "") : undefined;
}

/** Reads the days and hours of one row of shifts or downtime. */
export class PeriodReader {
  constructor(
    private readonly work: Work,
    private readonly notation: Notation,
    private readonly readDays: (cell: Cell) => Days | Refusal,
    /** When work can first start, which tells on which day a clock time falls. */
    private readonly begins: number,
  ) {}

  /** Undefined where the cells are blank or at fault. */
  read(cells: PeriodCells, isClosed: boolean): Period | undefined {
    const { findings, scale } = this.work;
    const faultCount = findings.faultCount;
    const days = this.days(cells);
    const [from, to] = [cells.from, cells.to].map((cell) => this.written(cell));
    if (findings.faultCount > faultCount) return undefined;
    if (isFilled(cells.length) && !to) return this.lasting(cells, days, from, isClosed);
    if (!from && !to) {
      if (!days || !cells.days) return undefined;
      const { spot } = cells.days;
      const day = days.dates.length === 1 ? this.written(cells.days, true) : undefined;
      if (day && showsTime(day) && day.value % (day.form === Form.bare ? 1 : DAY) !== 0) {
        return this.refuse(day, {
          why: "which has a time of day. Give the hours under From and To.",
        });
      }
      if (isClosed) return { days, hours: [0, dayLength(scale)], spot };
      findings.fault(
        spot,
        "This shift has no hours. Give it From and To: 00:00 to 24:00 is all day.",
      );
      return undefined;
    }
    if (from && !to && isDated(from) && isClosed && !showsTime(from)) return this.once(from, from);
    if (!from || !to) {
      const [given, missing] = from ? [from, cells.to] : [to as Read, cells.from];
      const message = `${given.title} is given without ${missing?.title ?? (from ? "To" : "From")}. Give both.`;
      findings.fault(missing?.spot ?? given.spot, message);
      return undefined;
    }
    if (!this.isOnce([from, to], days, isClosed)) return this.daily(days ?? EVERY_DAY, from, to);
    const period = this.once(from, to);
    if (isClosed || !to.date || !period || period.hours[1] - period.hours[0] <= DAY) return period;
    return this.refuse(to.date, {
      why: "which could end one long shift or a run of daily ones. Write the run under Days, as in 2026-03-09 to 2026-03-13.",
    });
  }

  /** The parts of a shift before and after its break. */
  around(shift: Period, cells: PeriodCells): Period[] {
    const pause = this.read(cells, false);
    if (!pause) return [shift];
    const day = dayLength(this.work.scale);
    const [opens, closes] = shift.hours;
    const [from, to] = pause.hours.map(
      (time) => time + day * Math.ceil((opens - pause.hours[0]) / day),
    );
    if (to > closes)
      this.refuse(cells.from as Labelled, { why: "but the break is not within its shift." });
    const parts: Interval[] = [
      [opens, from],
      [to, closes],
    ];
    return parts.filter(([start, end]) => end > start).map((hours) => ({ ...shift, hours }));
  }

  private isOnce(ends: readonly Read[], days: Days | undefined, isClosed: boolean): boolean {
    return ends.some(isDated) || (!days && (isClosed || Number.isNaN(dayLength(this.work.scale))));
  }

  /** A period that gives its length in place of its end. */
  private lasting(
    cells: PeriodCells,
    days: Days | undefined,
    from: Read | undefined,
    isClosed: boolean,
  ): Period | undefined {
    const cell = cells.length as Labelled;
    const { spot, unit } = cell;
    const length = readLength(this.work, cellAt(spot), isTimeFormat(formatAt(spot)), unit);
    if (isRefusal(length)) return this.refuse(cell, length);
    if (length.span === 0) return undefined;
    if (!from) {
      if (days && length.span % dayLength(this.work.scale) === 0)
        return { days, hours: [0, length.span], spot };
      return this.refuse(cell, { why: "but nothing says when it starts. Give it a From." });
    }
    if (this.isOnce([from], days, isClosed)) return this.once(from, from, length.span);
    const period = this.daily(days ?? EVERY_DAY, from, from);
    return period && { ...period, hours: [period.hours[0], period.hours[0] + length.span] };
  }

  private refuse({ spot, title }: Labelled, refusal: Refusal): undefined {
    const { findings } = this.work;
    // These have one cause, however many cells show it.
    if (refusal.why !== NO_DATES || findings.isNew(NO_DATES)) findings.refuse(spot, title, refusal);
    return undefined;
  }

  private days({ days: cell, weekdays }: PeriodCells): Days | undefined {
    if (!isFilled(cell)) return undefined;
    const days = weekdays ? { weekdays, dates: [] } : this.readDays(cellAt(cell.spot));
    if (isRefusal(days)) return this.refuse(cell, days);
    const needsDates = days.weekdays !== EVERY_DAY.weekdays;
    const { scale } = this.work;
    if ((needsDates && scale.kind !== "date") || Number.isNaN(dayLength(scale))) {
      return this.refuse(cell, { why: NO_DATES });
    }
    return days;
  }

  private written(cell: Labelled | undefined, isQuiet = false): Read | undefined {
    const date = cell?.date && this.written(cell.date);
    if (!cell || isBlank(cellAt(cell.spot))) return date;
    if (date) {
      const time = this.written({ ...cell, date: undefined });
      const seconds = time && this.timeOfDay(time, false);
      const day = Math.floor(date.form === Form.bare ? date.value : date.value / DAY);
      if (!isDated(date)) return this.refuse(date, { why: "which is not a date." });
      return seconds === undefined
        ? date
        : { ...cell, form: Form.date, value: day * DAY + seconds };
    }
    const value = cell.part ?? cellAt(cell.spot);
    const text =
      typeof value === "string"
        ? value.replace(/^\s*midnight\s*$/i, "0:00").replace(/ Uhr\s*$/i, "")
        : value;
    const written = readWritten(text, isTimeFormat(formatAt(cell.spot)), this.notation);
    if (isQuiet && (!written || isRefusal(written))) return undefined;
    if (isRefusal(written)) return this.refuse(cell, written);
    if (!written || written.form === Form.endless) return this.refuse(cell, NOT_A_TIME);
    return written.form === Form.blank ? undefined : { ...cell, ...written };
  }

  /** Seconds after midnight. A pair such as 6 and 14 counts hours, and fractions are Excel's times. */
  private timeOfDay(end: Read, countsHours: boolean): number | undefined {
    const { form, value } = end;
    if (form !== Form.bare) {
      const isClock = form & (Form.formatted | Form.hours | Form.timeOfDay | Form.h);
      if (isClock && value >= 0 && value <= 2 * DAY) return Math.round(value);
      return this.refuse(end, NOT_A_CLOCK);
    }
    if (!countsHours && value >= 0 && value < 2) return Math.round(value * DAY);
    if (Number.isInteger(value) && value >= 0 && value <= 24) return value * 3600;
    if (value > 0 && value < 1) return Math.round(value * DAY);
    const isEvident = Number.isInteger(value) && value >= 100 && value <= 2400 && value % 100 < 60;
    const fix = clockText(Math.floor(value / 100) * 3600 + (value % 100) * 60);
    return this.refuse(
      end,
      isEvident ? { why: `a plain number. Write ${fix}.`, fix } : NOT_A_CLOCK,
    );
  }

  private daily(days: Days, from: Read, to: Read): Period | undefined {
    const countsHours = [from, to].some(({ form, value }) => form === Form.bare && value >= 2);
    const [opens, closes] = [from, to].map((end) => this.timeOfDay(end, countsHours));
    if (opens === undefined || closes === undefined) return undefined;
    const { scale, findings } = this.work;
    if (scale.kind === "number" && findings.isNew("midnight is 0")) {
      findings.note("The table's times are plain numbers, so 0 is taken as midnight.", [from.spot]);
    }
    // 24:00 to 08:00 is the small hours of the next day.
    const end = closes > opens ? closes : closes + DAY * (Math.floor((opens - closes) / DAY) + 1);
    const second = DAY / dayLength(scale);
    return { days, hours: [opens / second, end / second], spot: from.spot };
  }

  private moment(end: Read): number | undefined {
    const { scale, spans } = this.work;
    const hasDate = end.form === Form.date || (scale.kind === "clock" && isDated(end));
    const needsUnit = scale.kind === "number" && end.form & (Form.hours | Form.formatted);
    if ((hasDate && scale.kind !== "date") || needsUnit) return this.refuse(end, { why: NO_DATES });
    const time = spans.converter.time(end.form, end.value, end.unit);
    return isRefusal(time) ? this.refuse(end, time) : time;
  }

  private once(from: Read, to: Read, length?: number): Period | undefined {
    const { scale } = this.work;
    let start = this.moment(from);
    const isSameDay = scale.kind === "date" && isDated(from) && !isDated(to);
    let end = isSameDay ? this.timeOfDay(to, false) : to === from ? start : this.moment(to);
    if (start === undefined || end === undefined) return undefined;
    if (isSameDay) end += Math.floor(start / DAY) * DAY;
    if (length) end = start + length;
    else if (isSameDay || scale.kind === "clock") end += end <= start ? DAY : 0;
    else if (scale.kind === "date" && this.takesWholeDay(from, to)) end += DAY;
    if (scale.kind === "clock") {
      const isTomorrow = end <= (scale.dayStarts ?? 0) || start < this.begins - DAY / 2;
      if (isTomorrow) [start, end] = [start + DAY, end + DAY];
    }
    if (end > start) return { hours: [start, end], spot: from.spot };
    const why = `which is not after ${from.title} in ${addressAt(from.spot)}.`;
    return this.refuse(to, { why });
  }

  /** "24 December to 26 December" takes in the 26th. */
  private takesWholeDay(from: Read, to: Read): boolean {
    const hasTime = showsTime(to) ?? (showsTime(from) === true && to.value > from.value);
    const { findings } = this.work;
    if (!hasTime && from !== to && findings.isNew("last day")) {
      const message = `A last day with no time, as in ${addressAt(to.spot)}, counts to the end of that day.`;
      findings.note(message, [to.spot]);
    }
    return !hasTime;
  }
}
