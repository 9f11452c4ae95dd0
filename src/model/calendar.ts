/**
 * Working hours as sorted intervals that neither touch nor overlap. The first may open at -Infinity
 * and the last may close at Infinity. Every look-up is a binary search.
 */
export interface Calendar {
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  /** The closed time between the first interval and this one. */
  readonly closedBefore: Float64Array;
}

export type Interval = readonly [from: number, to: number];

/** Work that passes a closing time by less than this has only been rounded. */
export const ROUNDING = 1e-6;

/** The union of intervals given in any order. */
export function calendarOf(intervals: readonly Interval[]): Calendar {
  const opens: number[] = [];
  const closes: number[] = [];
  for (const [from, to] of [...intervals].sort(([one], [other]) => one - other || 0)) {
    const last = closes.length - 1;
    if (!(to > from)) continue;
    if (last >= 0 && from <= closes[last]) closes[last] = Math.max(closes[last], to);
    else {
      opens.push(from);
      closes.push(to);
    }
  }
  const closedBefore = new Float64Array(opens.length);
  for (let at = 1; at < opens.length; at++) {
    closedBefore[at] = closedBefore[at - 1] + opens[at] - closes[at - 1];
  }
  return { opens: Float64Array.from(opens), closes: Float64Array.from(closes), closedBefore };
}

/** The hours when both are open. Undefined stands for always open. */
export function intersection(one?: Calendar, other?: Calendar): Calendar | undefined {
  if (!one || !other || one === other) return one ?? other;
  const shared: Interval[] = [];
  for (let a = 0, b = 0; a < one.opens.length && b < other.opens.length;) {
    shared.push([Math.max(one.opens[a], other.opens[b]), Math.min(one.closes[a], other.closes[b])]);
    if (one.closes[a] < other.closes[b]) a++;
    else b++;
  }
  return calendarOf(shared);
}

/** The last look-up's answer. A search asks about nearby times, so it is often the next one too. */
let recent = 0;

/** The first interval that closes after a time; the count of intervals if none does. */
function closingAfter({ closes }: Calendar, time: number): number {
  if (
    recent < closes.length &&
    closes[recent] > time &&
    (recent === 0 || closes[recent - 1] <= time)
  )
    return recent;
  let [low, high] = [0, closes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (closes[middle] > time) high = middle;
    else low = middle + 1;
  }
  return (recent = low);
}

/** A time on a clock that runs only while the calendar is open. */
function workingClock(calendar: Calendar, time: number): number {
  const { opens, closes, closedBefore } = calendar;
  if (opens.length === 0) return 0;
  const at = Math.min(closingAfter(calendar, time), opens.length - 1);
  return Math.min(Math.max(time, opens[at]), closes[at]) - closedBefore[at];
}

/** The first interval in which the working clock reaches a reading; their count if it never does. */
function reaching({ closes, closedBefore }: Calendar, reading: number): number {
  for (let at = recent; at < recent + 2 && at < closes.length; at++) {
    if (closes[at] - closedBefore[at] < reading) continue;
    if (at === 0 || closes[at - 1] - closedBefore[at - 1] < reading) return at;
  }
  let [low, high] = [0, closes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (closes[middle] - closedBefore[middle] >= reading) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How long the calendar is open between two times. */
export function workBetween(calendar: Calendar | undefined, from: number, to: number): number {
  return calendar ? workingClock(calendar, to) - workingClock(calendar, from) : to - from;
}

/** When work that is taken up at `from` is done, pausing while closed; Infinity if it never is. */
export function afterWork(calendar: Calendar | undefined, from: number, work: number): number {
  if (!calendar || work === 0) return from + work;
  const reading = workingClock(calendar, from) + work;
  const at = reaching(calendar, reading - ROUNDING);
  return at < calendar.opens.length ? reading + calendar.closedBefore[at] : Infinity;
}

/** The last time at which to take up work so that it is done by `to`; -Infinity if there is none. */
export function beforeWork(calendar: Calendar | undefined, to: number, work: number): number {
  if (!calendar || work === 0) return to - work;
  const reading = workingClock(calendar, to) - work;
  if (!(reading >= calendar.opens[0] - ROUNDING)) return -Infinity;
  const at = Math.min(reaching(calendar, reading + ROUNDING), calendar.opens.length - 1);
  return reading + calendar.closedBefore[at];
}

/**
 * The first start from `time` on that is open, and stays open for `unbroken`: the length of work that
 * cannot pause, else 0. Infinity if there is none.
 */
export function firstOpening(calendar: Calendar | undefined, time: number, unbroken = 0): number {
  if (!calendar) return time;
  const { opens, closes } = calendar;
  for (let at = closingAfter(calendar, time + ROUNDING); at < opens.length; at++) {
    const start = Math.max(time, opens[at]);
    if (start + unbroken <= closes[at] + ROUNDING) return start;
  }
  return Infinity;
}

/**
 * Likewise the last start up to `time`; -Infinity if there is none. Nothing starts at a closing time,
 * so work that can pause passes its tick as `unbroken`.
 */
export function lastOpening(
  calendar: Calendar | undefined,
  time: number,
  unbroken: number,
): number {
  if (!calendar) return time;
  const { opens, closes } = calendar;
  for (let at = Math.min(closingAfter(calendar, time), opens.length - 1); at >= 0; at--) {
    const start = Math.min(time, closes[at] - unbroken);
    if (start >= opens[at] - ROUNDING) return start;
  }
  return -Infinity;
}

/** The closed stretches between two times, cut to them. */
export function closedBetween(
  calendar: Calendar | undefined,
  from: number,
  to: number,
): Interval[] {
  if (!calendar) return [];
  const { opens, closes } = calendar;
  const closed: Interval[] = [];
  for (let at = closingAfter(calendar, from), time = from; time < to - ROUNDING; at++) {
    const opening = Math.min(opens[at] ?? Infinity, to);
    if (opening > time + ROUNDING) closed.push([time, opening]);
    time = closes[at] ?? Infinity;
  }
  return closed;
}
