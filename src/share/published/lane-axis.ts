import { SECONDS, type TimeScale } from "../../read";
import type { Span } from "../../report";
import { ROUND_SECONDS } from "../sheet/gantt";

/** The narrow columns across a band of the chart. */
export const SLOTS = 144;

/** Any more, and a tick would be too narrow for its label or for the name of an order. */
const MOST_TICKS = 24;

/** Keeps the search for a tick short on a plan of years. */
const MOST_TICKS_TRIED = 20_000;

/**
 * Time as the chart lays it out: in ticks of one length, less those in which nothing is worked on,
 * such as nights. The ticks run on from one band to the next, as words do from line to line.
 */
export interface Axis {
  /** When each begins. */
  readonly ticks: readonly number[];
  readonly tickLength: number;
  readonly slotsPerTick: number;
  readonly ticksPerBand: number;
  /** Counted from the first band's first slot. A time that is left out falls on the next tick. */
  slotOf(time: number): number;
}

/** Round lengths of time, in the units of a cell, from the first that is at least so long. */
function* roundLengths({ kind }: TimeScale, least: number): Generator<number> {
  const isNumber = kind === "number";
  const lengths = isNumber ? [] : ROUND_SECONDS.map((seconds) => seconds / SECONDS.d);
  yield* lengths.filter((length) => length >= least);
  for (let decade = isNumber ? 10 ** Math.floor(Math.log10(least)) : 1; ; decade *= 10) {
    yield* [decade, 2 * decade, 5 * decade].filter((length) => length >= least);
  }
}

/** The numbers of the ticks that hold work, and of any single tick between them. */
function ticksWith(work: readonly Span[], length: number): number[] {
  const numbers: number[] = [];
  for (const { from, to } of work) {
    const first = Math.floor(from / length + 1e-6);
    const next = (numbers.at(-1) ?? -Infinity) + 1;
    const end = Math.max(first + 1, Math.ceil(to / length - 1e-6));
    for (let at = first - next > 1 ? first : next; at < end; at++) numbers.push(at);
  }
  return numbers;
}

/** `work` is each stretch of work, pauses left out, and `usual` the length that a name must fit. */
export function axisOf(scale: TimeScale, work: Span[], usual: number, mostBands: number): Axis {
  work.sort((a, b) => a.from - b.from);
  const end = work.reduce((latest, { to }) => Math.max(latest, to), -Infinity);
  const far = Math.max(Math.abs(end), Math.abs(work[0].from));
  const least = Math.max((end - work[0].from) / MOST_TICKS_TRIED, far * 1e-12) || 1;
  let [numbers, tickLength] = [[0], Infinity];
  // The first length that fits one band, or else the last at which a name does.
  for (const length of roundLengths(scale, least)) {
    if (length > usual * 1.001 && numbers.length <= mostBands * MOST_TICKS && tickLength < Infinity)
      break;
    [numbers, tickLength] = [ticksWith(work, length), length];
    if (numbers.length <= MOST_TICKS) break;
  }
  const evenShare = Math.ceil(numbers.length / Math.ceil(numbers.length / MOST_TICKS));
  const slotsPerTick = [144, 72, 48, 36, 24, 12, 8, 6].find((slots) => slots * evenShare <= SLOTS)!;
  const ticks = numbers.map((number) => number * tickLength);
  return {
    ticks,
    tickLength,
    slotsPerTick,
    ticksPerBand: SLOTS / slotsPerTick,
    slotOf(time) {
      let [at, end] = [0, ticks.length];
      while (end - at > 1) {
        const middle = (at + end) >> 1;
        if (ticks[middle] <= time) at = middle;
        else end = middle;
      }
      const share = Math.min(1, Math.max(0, (time - ticks[at]) / tickLength));
      return Math.round((at + share) * slotsPerTick);
    },
  };
}
