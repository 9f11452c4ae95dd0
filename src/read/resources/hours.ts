import { addTo } from "../../cells";
import {
  calendarOf,
  closedBetween,
  intersection,
  workBetween,
  type Calendar,
  type Interval,
} from "../../model";
import type { TimeScale } from "../time/time-scale";
import { weekdayOf } from "./days";
import type { Period } from "./periods";
import { dayLength } from "./work";

/** The hours of a resource, or of the plant. Those with like rows share one. */
export interface Pattern {
  readonly id: number;
  /** With none it is always open. */
  readonly shifts: readonly Period[];
  readonly closures: readonly Period[];
}

export const isWeekly = ({ days }: Period): boolean => days !== undefined && days.weekdays !== 0;

/** The days of the solver's time. Day 0 starts at time 0. */
export class Almanac {
  readonly day: number;
  private readonly origin: number;

  constructor(scale: TimeScale) {
    this.day = dayLength(scale);
    this.origin = scale.kind === "number" ? 0 : scale.origin;
  }

  /** Each time that a period comes round. Only what repeats is kept to the days of `reach`. */
  intervals({ hours, days }: Period, [from, to]: Interval): Interval[] {
    if (!days) return [hours];
    const found: Interval[] = [];
    const [first, last] = [Math.floor(from / this.day) - 2, Math.ceil(to / this.day)];
    const add = (at: number): number =>
      found.push([at * this.day + hours[0], at * this.day + hours[1]]);
    for (let at = first; days.weekdays !== 0 && at <= last; at++) {
      if (days.weekdays & (1 << weekdayOf(this.origin + at))) add(at);
    }
    for (const dates of days.dates) {
      const end = Math.min(last, dates[1] - this.origin);
      for (let at = Math.max(first, dates[0] - this.origin); at <= end; at++) add(at);
    }
    return found;
  }

  /** When a period that does not repeat for ever is over. */
  endOf({ hours, days }: Period): number {
    if (!days) return hours[1];
    const last = days.dates.reduce((most, dates) => Math.max(most, dates[1]), -Infinity);
    return (last - this.origin) * this.day + hours[1];
  }

  /** Undefined where it is always open. Weekly hours end with `reach`. */
  calendar({ shifts, closures }: Omit<Pattern, "id">, reach: Interval): Calendar | undefined {
    const union = (periods: readonly Period[]): Calendar =>
      calendarOf(periods.flatMap((period) => this.intervals(period, reach)));
    const open = shifts.length > 0 ? union(shifts) : undefined;
    const repeats = shifts.some(isWeekly);
    const isUnbroken = repeats && open && closedBetween(open, ...reach).length === 0;
    const hours = isUnbroken ? undefined : open;
    if (closures.length === 0) return hours;
    const end = closures.some(isWeekly) ? reach[1] : Infinity;
    return intersection(hours, calendarOf(closedBetween(union(closures), -Infinity, end)));
  }

  /** How long all of these are open in a week with no dated rows. */
  weeklyHours(patterns: readonly Pattern[]): number {
    const week: Interval = [0, 7 * this.day];
    const weekly = (periods: readonly Period[]): Period[] =>
      periods.filter(isWeekly).map((period) => ({
        ...period,
        days: { weekdays: period.days?.weekdays ?? 0, dates: [] },
      }));
    if (patterns.some(({ shifts }) => shifts.length > 0 && !shifts.some(isWeekly))) return 0;
    const calendars = patterns.map(({ shifts, closures }) =>
      this.calendar({ shifts: weekly(shifts), closures: weekly(closures) }, week),
    );
    return workBetween(calendars.reduce(intersection, undefined), ...week);
  }

  /** The commonest length of a working day, and of equals the longest; undefined with no shifts. */
  usualDay({ shifts, closures }: Pattern): number | undefined {
    const byDay = new Map<number, Interval[]>();
    const weekly = shifts.filter(isWeekly);
    const onDay = ({ days }: Period, day: number): boolean =>
      ((days?.weekdays ?? 0) & (1 << day)) !== 0;
    for (const period of weekly.length > 0 ? weekly : shifts) {
      const { days, hours } = period;
      if (!days) addTo(byDay, Math.floor(hours[0] / this.day) + this.origin, hours);
      else if (weekly.length === 0) for (const [first] of days.dates) addTo(byDay, first, hours);
      else for (let day = 0; day < 7; day++) if (onDay(period, day)) addTo(byDay, day, hours);
    }
    const counts = new Map<number, number>();
    for (const [day, intervals] of byDay) {
      const breaks = closures.filter((period) => weekly.length > 0 && onDay(period, day));
      const between = closedBetween(calendarOf(breaks.map((it) => it.hours)), -Infinity, Infinity);
      const open = intersection(calendarOf(intervals), calendarOf(between));
      const length = workBetween(open, -Infinity, Infinity);
      if (length > 0) counts.set(length, (counts.get(length) ?? 0) + 1);
    }
    return [...counts].sort((one, other) => other[1] - one[1] || other[0] - one[0])[0]?.[0];
  }
}
