export type Unit = "s" | "min" | "h" | "d";

export const SECONDS: Readonly<Record<Unit, number>> = { s: 1, min: 60, h: 3600, d: 86_400 };

interface PenaltyScale {
  /** Weights or curves make penalties a cost of their own, and no longer a count of `unit`. */
  readonly isWeighted?: boolean;
}

/** Times that are plain numbers reach the solver as written, in `unit` where the table names one. */
export interface NumberScale extends PenaltyScale {
  readonly kind: "number";
  readonly unit?: Unit;
}

/**
 * Clock times and dates reach the solver as seconds from midnight of the earliest date. Whole
 * seconds add up exactly, which fractions of a day on top of a date do not.
 */
export interface CalendarScale extends PenaltyScale {
  readonly kind: "clock" | "date";
  /** What earliness, lateness and penalties are measured in. */
  readonly unit: Unit;
  /** The Excel serial of the solver's time 0: a whole day, and 0 for clock times. */
  readonly origin: number;
  /** Seconds after midnight. Clock times before it were read as the next day. */
  readonly dayStarts?: number;
  /** The limits write the small hours as 25:30, so a new limit must name its day too. */
  readonly countsOn?: boolean;
}

export type TimeScale = NumberScale | CalendarScale;

/** Up to this many seconds past midnight, the clock alone means the next day. */
export function wrapsUntil(scale: TimeScale): number {
  return scale.kind === "clock" && !scale.countsOn ? (scale.dayStarts ?? 0) : 0;
}

/** A solver's time as a cell holds it: the number itself, or an Excel serial. */
export function timeToCell(scale: TimeScale, time: number): number {
  return scale.kind === "number" ? time : scale.origin + time / SECONDS.d;
}

/** A solver's length of time in the units of Start: the number itself, or days. */
export function spanToCell(scale: TimeScale, span: number): number {
  return scale.kind === "number" ? span : span / SECONDS.d;
}
