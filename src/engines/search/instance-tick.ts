import {
  finishOf,
  isMachine,
  pinnedStart,
  precisionOf,
  releaseOf,
  type Calendar,
  type Problem,
} from "../../model";
import { calendarsOf, spanOf } from "../span";

/** How a problem's times become whole numbers: time = origin + ticks × length. */
export interface Clock {
  readonly origin: number;
  readonly length: number;
  /** Whether every time that matters falls on a tick. */
  readonly fits: boolean;
  /** Times this close are equal. */
  readonly tolerance: number;
  /** A plan that ends later than this has a twin that does not, and costs no more. */
  readonly horizon: number;
  /** The ticks by which a Max wait may be passed, where they are too short for `verify` to see. */
  readonly leeway?: number;
}

/** So that sums of a few times still fit 32 bits. */
const MOST_TICKS = 2 ** 29;

/** Doubles count halves of ticks exactly far beyond this. */
export const MOST_FINE_TICKS = 2 ** 44;

/** Working hours take a start this near to closing time for one at closing time, with room to spare. */
export const SHORTEST_IN_HOURS = 1e-5;

/** And sums of a few times up to this many ticks. */
const MOST_EXACT = 2 ** 49;

/** By how many ticks rounding can shorten the time that a Max wait leaves. */
const LEEWAY = 2;

/**
 * The lengths, from the origin for points in time, that ticks must measure. Under `step` all starts
 * and finishes are then on ticks, so that limits and lags can be rounded at no loss.
 */
function lengthsToFit(
  problem: Problem,
  calendars: Set<Calendar>,
  origin: number,
  horizon: number,
): Set<number> {
  const { precedences, links, step } = problem;
  const lengths = new Set([step]);
  const addLength = (length: number): void => {
    if (Math.abs(length) <= horizon - origin) lengths.add(Math.abs(length));
  };
  const addTime = (time: number): void => {
    if (time > origin) addLength(time - origin);
  };
  for (let row = 0; row < problem.rowCount; row++) {
    for (let link = links.first[row]; step === 0 && link < links.first[row + 1]; link++) {
      addTime(problem.nextEarliest[row] - links.lag[link]);
      addTime(problem.nextLatest[row] - links.lag[link]);
    }
    if (!isMachine(problem, row)) continue;
    const pin = pinnedStart(problem, row);
    const ways = problem.modes[row]?.length
      ? problem.modes[row]
      : [{ duration: problem.duration[row] }];
    ways.forEach(({ duration }, mode) => {
      if (Number.isNaN(pin)) addLength(duration);
      else addTime(finishOf(problem, row, pin, mode));
    });
    addTime(pin);
    if (step > 0 || !Number.isNaN(pin)) continue;
    addTime(releaseOf(problem, row));
    addTime(problem.latestStart[row]);
    addTime(problem.windowStart[row]);
    addTime(problem.windowEnd[row]);
    addTime(problem.finishBy[row]);
  }
  if (step === 0) [precedences.lag, precedences.maxLag].forEach((lags) => lags.forEach(addLength));
  for (const changeovers of new Set(problem.resources.map((resource) => resource.changeovers))) {
    changeovers?.times.forEach(addLength);
  }
  for (const { opens, closes } of calendars)
    [opens, closes].forEach((times) => times.forEach(addTime));
  return lengths;
}

/** The least whole number, up to `most`, that makes a value whole; by continued fractions. */
export function denominatorOf(value: number, tolerance: number, most: number): number {
  let [before, denominator, rest] = [0, 1, value % 1];
  while (
    Math.abs(value * denominator - Math.round(value * denominator)) >
    tolerance * denominator
  ) {
    rest = 1 / rest;
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
    rest %= 1;
    if (!(denominator <= most)) return Infinity;
  }
  return denominator;
}

export function greatestDivisor(one: number, other: number): number {
  while (other > 0) [one, other] = [other, one % other];
  return one;
}

/** The longest tick that measures all the lengths; 0 if it is shorter than `finest`. */
function commonMeasure(
  lengths: Set<number>,
  unit: number,
  tolerance: number,
  finest: number,
): number {
  let parts = 1;
  for (const length of lengths) {
    parts *= denominatorOf((length / unit) * parts, (tolerance / unit) * parts, 1e9);
    if (!(parts <= 1e9)) return 0;
  }
  let divisor = 0;
  for (const length of lengths) {
    divisor = greatestDivisor(divisor, Math.round((length / unit) * parts));
  }
  const measure = ((divisor || parts) * unit) / parts;
  return measure >= finest * (1 - 1e-9) ? measure : 0;
}

/** The largest tick that fits, no finer than a second unless `isFine`. */
export function largestClock(problem: Problem, isFine = false): Clock {
  const { step, second } = problem;
  const calendars = calendarsOf(problem);
  const [first, horizon] = spanOf(problem, calendars);
  const tolerance = precisionOf(problem).tolerance / 4;
  const origin = step > 0 ? Math.floor((first + tolerance) / step) * step : first;
  const shortest = (horizon - origin) / (isFine ? MOST_FINE_TICKS / 2 : MOST_TICKS);
  const finest = Math.max(
    shortest,
    calendars.size > 0 ? SHORTEST_IN_HOURS : 0,
    isFine ? 100 * tolerance : Math.min(second, step || second),
  );
  const lengths = lengthsToFit(problem, calendars, origin, horizon);
  const measure = commonMeasure(lengths, second || step || 1, tolerance, finest);
  if (measure > 0) return { origin, length: measure, fits: true, tolerance, horizon };

  const unit = second || 1;
  const round = unit * 10 ** Math.ceil(Math.log10(finest / unit) - 1e-9);
  const length = step > 0 ? step / Math.max(1, Math.floor(step / round + 1e-9)) : round;
  return { origin, length, fits: false, tolerance, horizon };
}

/** For times that no tick fits: ticks so short that each time is within rounding of one, if so many can be counted. */
export function finestClock(problem: Problem): Clock | undefined {
  const clock = largestClock(problem);
  const length = clock.length / 2 ** Math.ceil(Math.log2(clock.length / (4 * clock.tolerance)));
  return (clock.horizon - clock.origin) / length <= MOST_EXACT ? { ...clock, length } : undefined;
}

/** The clock to search by. Work that cannot wait cannot be rounded to seconds, so it has a finer one. */
export function clockOf(problem: Problem): Clock {
  const clock = largestClock(problem);
  const { lag, maxLag } = problem.precedences;
  const isTight = maxLag.some((wait, link) => wait - lag[link] <= LEEWAY * clock.length);
  if (clock.fits || !isTight || problem.step > 0) return clock;
  const fine = largestClock(problem, true);
  if (fine.fits) return fine;
  const finest = finestClock(problem);
  return finest ? { ...finest, tolerance: finest.length / 200, leeway: LEEWAY } : clock;
}
