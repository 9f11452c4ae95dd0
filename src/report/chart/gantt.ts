import { SECONDS, type TimeScale } from "../../read";
import type { Schedule, ScheduleRow, Span } from "../review";

export type BarKind = "window" | "nextLimits" | "idle" | "laterCycle" | "work" | "early" | "late";
export type MarkKind =
  | "earliestStart"
  | "latestStart"
  | "nextEarliest"
  | "nextLatest"
  | "nextStart"
  | "workBefore"
  | "workAfter";

/** Positions run from 0 at the chart's left edge to 1 at its right. */
export interface Bar extends Span {
  readonly kind: BarKind;
  /** For a later cycle: its number, from 2. */
  readonly cycle?: number;
}

export interface Mark {
  readonly kind: MarkKind;
  readonly at: number;
}

/** What one row of the chart shows, each list from back to front. */
export interface RowShapes {
  readonly bars: Bar[];
  readonly marks: Mark[];
}

export type RowOrder = "table" | "start" | "penalty";

const LIMITS = ["earliestStart", "latestStart", "nextEarliest", "nextLatest"] as const;
const WINDOWS_AND_LIMITS = ["windowStart", "windowEnd", ...LIMITS] as const;
const MARKED = [...LIMITS, "nextStart"] as const;

/** How far beyond the work a window or limit is still drawn, as a share of the work's span. */
const REACH = 0.5;
const MARGIN = 0.03;

/** The time that the whole chart covers. A far-off limit is left out, lest it squash the work. */
export function chartSpan(scale: TimeScale, rows: readonly ScheduleRow[]): Span {
  let [from, to] = [Infinity, -Infinity];
  const include = (time: number | null): void => {
    if (time === null) return;
    from = Math.min(from, time);
    to = Math.max(to, time);
  };
  for (const row of rows) {
    include(row.start);
    include(row.finish);
    include(row.nextStart);
    if (row.laterStarts.length > 0) include(row.laterStarts.at(-1)! + (row.duration ?? 0));
  }
  if (from > to) [from, to] = [0, 0];
  const length = to - from || leastLength(scale);
  const [nearFrom, nearTo] = [from - REACH * length, to + REACH * length];
  for (const row of rows) {
    for (const field of WINDOWS_AND_LIMITS) {
      const time = row[field];
      if (time !== null && time >= nearFrom && time <= nearTo) include(time);
    }
  }
  return withMargins(scale, { from, to });
}

function leastLength(scale: TimeScale): number {
  return scale.kind === "number" ? 1 : SECONDS.h / SECONDS.d;
}

export function withMargins(scale: TimeScale, { from, to }: Span): Span {
  const margin = from === to ? leastLength(scale) / 2 : (to - from) * MARGIN;
  return { from: from - margin, to: to + margin };
}

/** Whether a chart can keep its span for other work: it holds that, and is not left half empty. */
export function stillFits(span: Span, work: Span): boolean {
  const isHeld = span.from <= work.from && work.to <= span.to;
  return isHeld && work.to - work.from > 0.8 * (span.to - span.from);
}

/** A plan that repeats, with the starts of so many cycles. Any other is left as it is. */
export function withRepeats(schedule: Schedule, cycleCount: number): Schedule {
  const { every } = schedule;
  if (every === undefined) return schedule;
  const startsAfter = (start: number): number[] =>
    Array.from({ length: cycleCount - 1 }, (_, cycle) => start + (cycle + 1) * every);
  const rows = schedule.rows.map((row) =>
    row.start === null ? row : { ...row, laterStarts: startsAfter(row.start) },
  );
  return { ...schedule, rows };
}

/** A part of the whole, `zoom` times shorter, as nearly centred on `centre` as its ends allow. */
export function zoomedSpan(whole: Span, zoom: number, centre: number): Span {
  const length = (whole.to - whole.from) / zoom;
  const from = Math.max(whole.from, Math.min(centre - length / 2, whole.to - length));
  return { from, to: from + length };
}

export function positionIn(view: Span, time: number): number {
  return (time - view.from) / (view.to - view.from);
}

/** The shapes of a row that fall within the view, cut to its edges. */
export function rowShapes(row: ScheduleRow, view: Span): RowShapes {
  const bars = barsOf(row)
    .filter((bar) => bar.to >= view.from && bar.from <= view.to)
    .map((bar) => ({
      ...bar,
      from: Math.max(0, positionIn(view, bar.from)),
      to: Math.min(1, positionIn(view, bar.to)),
    }));
  const marks = marksOf(row)
    .map((mark) => ({ ...mark, at: positionIn(view, mark.at) }))
    .filter((mark) => mark.at >= 0 && mark.at <= 1);
  // In a zoomed chart, a row would otherwise look as if it had no work.
  if (row.finish !== null && row.finish < view.from) marks.push({ kind: "workBefore", at: 0 });
  if (row.start !== null && row.start > view.to) marks.push({ kind: "workAfter", at: 1 });
  return { bars, marks };
}

/** The kinds of shape that a plan has anywhere, so that a legend can leave out the rest. */
export function kindsIn(rows: readonly ScheduleRow[]): Set<BarKind | MarkKind> {
  const kinds = new Set<BarKind | MarkKind>();
  for (const row of rows) {
    for (const bar of firstCycleBars(row)) kinds.add(bar.kind);
    for (const mark of marksOf(row)) kinds.add(mark.kind);
    if (row.laterStarts.length > 0) kinds.add("laterCycle");
  }
  return kinds;
}

/** Row numbers in the order asked for. Ties keep the table's order. */
export function orderRows(rows: readonly ScheduleRow[], order: RowOrder): number[] {
  const numbers = rows.map((_, row) => row);
  if (order === "table") return numbers;
  const keys = rows.map((row) =>
    order === "start" ? (row.start ?? row.nextStart ?? Number.MAX_VALUE) : -(row.penalty ?? -1),
  );
  return numbers.sort((a, b) => keys[a] - keys[b]);
}

function barsOf(row: ScheduleRow): Bar[] {
  const later = row.laterStarts.map((from, index): Bar => ({
    kind: "laterCycle",
    from,
    to: from + (row.duration ?? 0),
    cycle: index + 2,
  }));
  return [...firstCycleBars(row), ...later];
}

function firstCycleBars(row: ScheduleRow): Bar[] {
  const bars: Bar[] = [];
  const addBetween = (kind: BarKind, from: number | null, to: number | null): void => {
    if (from !== null || to !== null)
      bars.push({ kind, from: from ?? -Infinity, to: to ?? Infinity });
  };
  addBetween("window", row.windowStart, row.windowEnd);
  if (row.nextEarliest !== null || row.nextLatest !== null) {
    addBetween("nextLimits", row.nextEarliest ?? row.nextStart, row.nextLatest ?? row.nextStart);
  }
  const { start, finish } = row;
  if (start === null || finish === null) return bars;
  if (row.idle) addBetween("idle", finish, finish + row.idle);
  addBetween("work", start, finish);
  // The amounts decide, not the times: serials carry rounding error that the solver's times do not.
  if (row.earlyBy) addBetween("early", start, Math.min(finish, row.windowStart ?? start));
  if (row.lateBy) addBetween("late", Math.max(start, row.windowEnd ?? finish), finish);
  return bars;
}

function marksOf(row: ScheduleRow): Mark[] {
  const marks: Mark[] = [];
  for (const kind of MARKED) {
    // A fixed or actual start replaces both limits on the start.
    const isPinned = row.pinned !== null && (kind === "earliestStart" || kind === "latestStart");
    const at = isPinned ? row.start : row[kind];
    if (at !== null) marks.push({ kind, at });
  }
  return marks;
}
