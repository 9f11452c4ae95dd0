import {
  calendarOf,
  isFromStart,
  isToFinish,
  type Calendar,
  type Changeovers,
  type Precedences,
} from "../../../model";
import type { Instance, Way } from "../instance";
import { memo } from "../memo";
import { listsOf } from "./network";

function reversed({ first, feeder, lag, maxLag, type }: Precedences): Precedences {
  const rowCount = first.length - 1;
  const rowOf = new Int32Array(feeder.length);
  for (let row = 0; row < rowCount; row++) rowOf.fill(row, first[row], first[row + 1]);
  const { first: reversedFirst, items } = listsOf(rowCount, [...feeder]);
  return {
    first: reversedFirst,
    feeder: items.map((link) => rowOf[link]),
    lag: Float64Array.from(items, (link) => lag[link]),
    maxLag: Float64Array.from(items, (link) => maxLag[link]),
    type: Uint8Array.from(items, (link) => +isToFinish(type[link]) + 2 * +isFromStart(type[link])),
  };
}

/**
 * The instance with time running backwards, so that the decoder packs work late. Its plans only
 * suggest an order, so it leaves out the step and the limits.
 */
export function mirrorOf(instance: Instance): Instance {
  const calendarFor = memo(
    (hours: Calendar | undefined) =>
      hours && calendarOf(Array.from(hours.opens, (opens, at) => [-hours.closes[at], -opens])),
  );
  const changeoversFor = memo((changeovers: Changeovers | undefined) => {
    if (!changeovers) return undefined;
    const { familyCount: count, times } = changeovers;
    const transposed = times.map((_, at) => times[(at % count) * count + Math.floor(at / count)]);
    return { familyCount: count, times: transposed };
  });
  const waysFor = memo((ways: readonly Way[]) =>
    ways.map((way) => ({ ...way, calendar: calendarFor(way.calendar) })),
  );
  return {
    ...instance,
    stride: 1,
    ways: instance.ways.map(waysFor),
    resources: instance.resources.map(({ capacity, calendar, changeovers }) => ({
      capacity,
      calendar: calendarFor(calendar),
      changeovers: changeoversFor(changeovers),
    })),
    precedences: reversed(instance.precedences),
    release: instance.release.map((start, row) => -start - (instance.ways[row][0]?.duration ?? 0)),
    latestStart: instance.latestStart.map(() => Infinity),
    covers: [],
  };
}
