import { afterWork, calendarOf, workBetween, type Calendar, type Interval } from "../../../model";
import { memo } from "../memo";

function intervalsOf({ opens, closes }: Calendar): Interval[] {
  return Array.from(opens, (opening, at) => [opening, closes[at]]);
}

/**
 * Time that runs only while some of the given calendars are open. On it, a plant whose machines all
 * keep the same shifts has no closed hours at all.
 */
export class WorkingClock {
  private readonly open?: Calendar;

  /** With none, or with one that is always open, this is elapsed time. */
  constructor(calendars: ReadonlySet<Calendar | undefined>) {
    if (calendars.size === 0 || calendars.has(undefined)) return;
    this.open = calendarOf([...calendars].flatMap((hours) => intervalsOf(hours as Calendar)));
  }

  reading(time: number): number {
    return workBetween(this.open, 0, time);
  }

  /** The first time with this reading. */
  timeAt(reading: number): number {
    return afterWork(this.open, 0, reading);
  }

  /** A calendar on this clock for work that can pause; undefined if it never closes. */
  readonly hoursOf = memo((hours: Calendar | undefined) => {
    if (!hours || !this.open) return hours;
    const joined = calendarOf(intervalsOf(this.shiftsOf(hours) as Calendar));
    const isAlways = joined.opens[0] === 0 && joined.closes[0] === this.reading(Infinity);
    return isAlways ? undefined : joined;
  });

  /** Likewise for work that cannot: shifts stay apart though they touch. */
  readonly shiftsOf = memo((hours: Calendar | undefined): Calendar | undefined => {
    if (!hours || !this.open) return hours;
    const opens = hours.opens.map((time) => this.reading(time));
    const closes = hours.closes.map((time) => this.reading(time));
    const closedBefore = new Float64Array(opens.length);
    for (let at = 1; at < opens.length; at++) {
      closedBefore[at] = closedBefore[at - 1] + opens[at] - closes[at - 1];
    }
    return { opens, closes, closedBefore };
  });
}
