import { SECONDS, type TimeScale } from "../../read";
import { dayWords } from "../days";
import type { Shop, Span } from "../review";
import { axisTicks, type Tick } from "./axis";

/** A fold is drawn at this share of its length. */
const FOLDED = 1 / 16;
const SHORTEST_FOLD = (3 * SECONDS.h) / SECONDS.d;
/** One furnace that runs all night does not keep a plant's nights open. */
const MOST_CLOSED = 0.75;
const HAIR = 0.5 / SECONDS.d;

/** How many of a list come before the first for which `isBefore` fails. */
function countWhile(count: number, isBefore: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Lays time along a chart. Nights and weekends are folded, to leave the room to working hours. */
export class Timeline {
  /** The ends of each fold in turn, as times and as places. */
  private readonly times: number[];
  private readonly places: number[] = [];

  constructor(readonly folds: readonly Span[] = []) {
    this.times = folds.flatMap(({ from, to }) => [from, to]);
    this.times.forEach((time, at) => {
      const length = (time - this.times[at - 1]) * (at % 2 ? FOLDED : 1);
      this.places.push(at === 0 ? time : this.places[at - 1] + length);
    });
  }

  placeOf(time: number): number {
    return convert(time, this.times, this.places, FOLDED);
  }

  timeAt(place: number): number {
    return convert(place, this.places, this.times, 1 / FOLDED);
  }

  placesOf({ from, to }: Span): Span {
    return { from: this.placeOf(from), to: this.placeOf(to) };
  }

  timesIn({ from, to }: Span): Span {
    return { from: this.timeAt(from), to: this.timeAt(to) };
  }

  isFolded(time: number): boolean {
    return countWhile(this.times.length, (at) => this.times[at] <= time + HAIR) % 2 === 1;
  }
}

function convert(value: number, from: number[], to: number[], rateInFold: number): number {
  const passed = countWhile(from.length, (at) => from[at] <= value);
  if (passed === 0) return value;
  return to[passed - 1] + (value - from[passed - 1]) * (passed % 2 ? rateInFold : 1);
}

/** Folds the hours between shifts of most of the plant. Downtime keeps its length. */
export function timelineOf(scale: TimeScale, { resources }: Shop): Timeline {
  if (scale.kind === "number") return new Timeline();
  const changes = new Map<number, number>();
  for (const { from, to, reason } of resources.flatMap(({ closed }) => closed)) {
    if (reason !== undefined) continue;
    changes.set(from, (changes.get(from) ?? 0) + 1).set(to, (changes.get(to) ?? 0) - 1);
  }
  const folds: Span[] = [];
  let closed = 0;
  let from: number | undefined;
  for (const [time, change] of [...changes].sort(([one], [other]) => one - other)) {
    closed += change;
    if (closed >= MOST_CLOSED * resources.length) from ??= time;
    else if (from !== undefined) {
      if (time - from >= SHORTEST_FOLD) folds.push({ from, to: time });
      from = undefined;
    }
  }
  return new Timeline(folds);
}

/** With fewer ticks than this to a day, days alone are named. */
const TICKS_A_DAY = 2;
const DAYS_A_WORKING_DAY = 7 / 5;
const LONGEST_IN_DAYS = 14;

/** As `axisTicks`, for a view of places. Each tick's `time` is its place, and dates have weekdays. */
export function timelineTicks(
  scale: TimeScale,
  timeline: Timeline,
  view: Span,
  gaps: number,
): Tick[] {
  const span = timeline.timesIn(view);
  const [days, length] = [span.to - span.from, view.to - view.from];
  const isDaily = scale.kind === "date" && gaps < TICKS_A_DAY * days;
  const fitting = timeline.folds.length > 0 ? gaps * DAYS_A_WORKING_DAY : gaps;
  const drafts = isDaily
    ? axisTicks(scale, span, Math.min(days, fitting))
    : axisTicks(scale, span, (gaps * days) / length);
  if (scale.kind === "number" || days / fitting > LONGEST_IN_DAYS) {
    return drafts.map((tick) => ({ ...tick, time: timeline.placeOf(tick.time) }));
  }
  let day: string | undefined;
  const named = drafts.flatMap(({ time, label, day: own }): Tick[] => {
    const [weekday, month] = dayWords(time);
    const place = timeline.placeOf(time);
    if (isDaily) return [{ time: place, label: weekday, day: month, isStart: true }];
    day = scale.kind === "date" ? `${weekday} ${month}` : (own ?? day);
    return timeline.isFolded(time) ? [] : [{ time: place, label, day }];
  });
  // Of the ticks that a fold crowds together the last stays: Monday's, and not Saturday's.
  const kept: Tick[] = [];
  for (const tick of named.reverse()) {
    if ((kept.at(-1)?.time ?? Infinity) - tick.time >= (0.7 * length) / gaps) kept.push(tick);
  }
  return kept
    .reverse()
    .map((tick, at) => (tick.day === kept[at - 1]?.day ? { ...tick, day: undefined } : tick));
}
