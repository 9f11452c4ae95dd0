import {
  calendarOf,
  finishOf,
  firstOpening,
  hasStarted,
  isFromStart,
  isMachine,
  isToFinish,
  pinnedStart,
  releaseOf,
  type Calendar,
  type Changeovers,
  type Interval,
  type Mode,
  type Precedences,
  type Problem,
} from "../../model";
import type { Cover, Instance, Way } from "./instance";
import { clockOf, type Clock } from "./instance-tick";
import { memo } from "./memo";

/**
 * What becomes of times that fall between ticks. `safe`: every schedule is a valid plan. `relaxed`:
 * every valid plan, rounded down, is a schedule that costs no more, so bounds and proofs hold.
 */
export type Rounding = "safe" | "relaxed";

/** Turns times into ticks. */
class Scale {
  constructor(
    private readonly clock: Clock,
    readonly isRelaxed: boolean,
  ) {}

  get leeway(): number {
    return this.clock.leeway ?? 0;
  }

  /** Whole where it is within the tolerance of that. */
  length(length: number): number {
    const ticks = length / this.clock.length;
    const whole = Math.round(ticks);
    return Math.abs(ticks - whole) * this.clock.length <= 2 * this.clock.tolerance
      ? whole + 0
      : ticks;
  }

  time(time: number): number {
    return this.length(time - this.clock.origin);
  }

  /** Rounds what a plan must reach or exceed. */
  least(ticks: number): number {
    return (this.isRelaxed ? Math.floor(ticks) : Math.ceil(ticks - 1e-9)) + 0;
  }

  readonly calendar = memo((calendar: Calendar | undefined) => {
    if (!calendar) return undefined;
    const intervals = Array.from(calendar.opens, (opening, at): Interval => [
      Math.max(0, this.least(this.time(opening))),
      0 - this.least(-this.time(calendar.closes[at])),
    ]);
    const isAlwaysOpen = intervals.some(([from, to]) => from === 0 && to === Infinity);
    return isAlwaysOpen ? undefined : calendarOf(intervals);
  });

  readonly changeovers = memo(
    (changeovers: Changeovers | undefined) =>
      changeovers && {
        ...changeovers,
        times: changeovers.times.map((time) => this.least(this.length(time))),
      },
  );
}

/** By row, how many ticks later than in a schedule its real start is, and its real finish may be. */
interface Errors {
  readonly start: Float64Array;
  readonly leastFinish: Float64Array;
  readonly mostFinish: Float64Array;
}

function waysOf(problem: Problem, scale: Scale): { ways: Way[][]; errors: Errors } {
  const column = (): Float64Array => new Float64Array(problem.rowCount);
  const errors = { start: column(), leastFinish: column(), mostFinish: column() };
  const hasRoom = ({ duration, demands }: Mode): boolean =>
    duration === 0 ||
    demands.every(({ resource, amount }) => amount <= problem.resources[resource].capacity);
  const freeWays = memo((modes: readonly Mode[]) =>
    modes.flatMap((mode, index): Way[] => {
      if (!hasRoom(mode)) return [];
      const duration = scale.least(scale.length(mode.duration));
      if (duration === 0) return [{ index, duration, demands: [], calendar: undefined }];
      return [{ index, duration, demands: mode.demands, calendar: scale.calendar(mode.calendar) }];
    }),
  );
  const pinnedWays = (row: number, modes: readonly Mode[], pin: number): Way[] =>
    modes.flatMap((mode, index): Way[] => {
      const finish = finishOf(problem, row, pin, index);
      const unbroken = problem.canPause[row] ? 0 : mode.duration;
      const isOpen = mode.duration === 0 || firstOpening(mode.calendar, pin, unbroken) === pin;
      if (finish === Infinity || !(hasStarted(problem, row) || (isOpen && hasRoom(mode))))
        return [];
      const duration =
        finish > pin ? scale.least(scale.time(finish)) - Math.floor(scale.time(pin)) : 0;
      return [{ index, duration, demands: duration > 0 ? mode.demands : [], calendar: undefined }];
    });

  const ways = Array.from({ length: problem.rowCount }, (_, row) => {
    if (!isMachine(problem, row)) return [];
    const modes = problem.modes[row]?.length
      ? problem.modes[row]
      : [{ duration: problem.duration[row], demands: [] }];
    const pin = pinnedStart(problem, row);
    const isFree = Number.isNaN(pin);
    const own = isFree ? freeWays(modes) : pinnedWays(row, modes, pin);
    const start = Math.floor(scale.time(pin));
    if (!isFree) errors.start[row] = scale.time(pin) - start;
    own.forEach(({ index, duration }, at) => {
      const error = isFree
        ? scale.length(modes[index].duration) - duration
        : scale.time(finishOf(problem, row, pin, index)) - start - duration;
      errors.leastFinish[row] = at ? Math.min(errors.leastFinish[row], error) : error;
      errors.mostFinish[row] = at ? Math.max(errors.mostFinish[row], error) : error;
    });
    if (!scale.isRelaxed) return own;
    // Work that is cut short may end before a pause that the real work runs into.
    const pauses = problem.canPause[row] && own.some((way) => way.calendar);
    errors.start[row] = errors.mostFinish[row] = 0;
    errors.leastFinish[row] = pauses ? Infinity : 1;
    return own;
  });
  return { ways, errors };
}

function precedencesOf(
  { precedences, rowCount }: Problem,
  scale: Scale,
  errors: Errors,
): Precedences {
  const { first, feeder, type } = precedences;
  const [lag, maxLag] = [precedences.lag.slice(), precedences.maxLag.slice()];
  for (let row = 0; row < rowCount; row++) {
    for (let link = first[row]; link < first[row + 1]; link++) {
      const [from, to] = [
        (finish: Float64Array): number =>
          (isFromStart(type[link]) ? errors.start : finish)[feeder[link]],
        (finish: Float64Array): number => (isToFinish(type[link]) ? finish : errors.start)[row],
      ];
      const [least, most] = [scale.length(lag[link]), scale.length(maxLag[link])];
      lag[link] = scale.least(least + from(errors.mostFinish) - to(errors.leastFinish));
      maxLag[link] = 0 - scale.least(to(errors.mostFinish) - from(errors.leastFinish) - most);
    }
  }
  return { ...precedences, lag, maxLag: maxLag.map((wait) => wait + scale.leeway) };
}

export function instanceOf(
  problem: Problem,
  rounding: Rounding = "safe",
  clock: Clock = clockOf(problem),
): Instance {
  const { rowCount, links } = problem;
  const scale = new Scale(clock, rounding === "relaxed" && !clock.fits);
  const { ways, errors } = waysOf(problem, scale);
  const stride = Math.max(1, Math.round(problem.step / clock.length));
  const rows = new Int32Array(rowCount).map((_, row) => row);
  const operations = rows.filter((row) => isMachine(problem, row));
  const isPinned = new Uint8Array(rowCount).map(
    (_, row) => +!Number.isNaN(pinnedStart(problem, row)),
  );
  const column = (value: (row: number) => number): Float64Array =>
    new Float64Array(rowCount).map((_, row) => value(row));
  const pin = (row: number): number => Math.floor(scale.time(pinnedStart(problem, row)));
  const lastFinish = (row: number, time: number): number =>
    Math.floor(scale.time(time) - errors.mostFinish[row] + 1e-9);

  const finishBy = column((row) => lastFinish(row, problem.finishBy[row]));
  const covers: Cover[] = [];
  for (const row of rows) {
    if (links.first[row] === links.first[row + 1]) continue;
    const feeders = Array.from(links.feeder.subarray(links.first[row], links.first[row + 1]));
    const finishFrom = feeders.map((feeder, at) => {
      const lag = links.lag[links.first[row] + at];
      finishBy[feeder] = Math.min(
        finishBy[feeder],
        lastFinish(feeder, problem.nextLatest[row] - lag),
      );
      return scale.least(scale.time(problem.nextEarliest[row] - lag) - errors.leastFinish[feeder]);
    });
    if (finishFrom.every((time) => time > 0)) covers.push({ row, feeders, finishFrom });
  }

  // Rounding can lengthen each row's work, lag and changeover by a tick or two.
  const horizon = Math.ceil(scale.time(clock.horizon)) + (clock.fits ? 0 : 4 * rowCount);
  const isVanishing = (row: number): boolean =>
    ways[row].some((way) => way.duration === 0 && problem.modes[row]?.[way.index]?.duration > 0);
  // Without work that lay between them, two operations could need a longer changeover.
  const dropsChangeovers = scale.isRelaxed && operations.some(isVanishing);
  return {
    problem,
    clock,
    rowCount,
    operations,
    stride,
    horizon,
    ways,
    resources: problem.resources.map(({ capacity, calendar, changeovers }) => ({
      capacity,
      calendar: scale.calendar(calendar),
      changeovers: dropsChangeovers ? undefined : scale.changeovers(changeovers),
    })),
    precedences: precedencesOf(problem, scale, errors),
    release: column((row) => {
      if (isPinned[row]) return pin(row);
      return (
        Math.ceil(Math.max(0, scale.least(scale.time(releaseOf(problem, row)))) / stride) * stride
      );
    }),
    latestStart: column((row) =>
      isPinned[row] ? pin(row) : Math.floor(scale.time(problem.latestStart[row]) / stride) * stride,
    ),
    finishBy,
    covers,
    windowStart: column((row) =>
      problem.earlyWeight[row] > 0
        ? scale.time(problem.windowStart[row]) - (scale.isRelaxed ? 1 : errors.start[row])
        : -Infinity,
    ),
    windowEnd: column((row) =>
      problem.lateWeight[row] > 0
        ? scale.time(problem.windowEnd[row]) - errors.mostFinish[row]
        : Infinity,
    ),
    isPinned,
    hasStarted: new Uint8Array(rowCount).map((_, row) => +hasStarted(problem, row)),
  };
}
