import fc from "fast-check";
import type { TimeScale } from "../../src/read/time/time-scale";
import { axisTicks } from "../../src/report/chart/axis";
import { chartSpan, kindsIn, orderRows, rowShapes, zoomedSpan } from "../../src/report/chart/gantt";
import type { ScheduleRow } from "../../src/report/review";

const NUMBER: TimeScale = { kind: "number" };
const CLOCK: TimeScale = { kind: "clock", unit: "min", origin: 0 };
const DATE: TimeScale = { kind: "date", unit: "min", origin: 46_085 };
/** Wednesday 4 March 2026. */
const MARCH_4 = 46_085;

function rowOf(given: Partial<ScheduleRow>): ScheduleRow {
  return {
    ...{ name: "Oven", reason: "", bottleneck: false, pinned: null, setBy: null, laterStarts: [] },
    ...{ start: null, finish: null, duration: null, nextStart: null, penalty: null },
    ...{ earlyBy: null, lateBy: null, slackFrom: null, slackTo: null },
    ...{ earliestStart: null, latestStart: null, windowStart: null, windowEnd: null },
    ...{ nextEarliest: null, nextLatest: null, ...given },
  };
}

const work = (start: number, finish: number, more: Partial<ScheduleRow> = {}): ScheduleRow =>
  rowOf({ start, finish, duration: finish - start, ...more });

/** Shapes in a view of 0 to 16, given back as times. */
function drawn(row: ScheduleRow): string[] {
  const { bars, marks } = rowShapes(row, { from: 0, to: 16 });
  return [
    ...bars.map((bar) => `${bar.kind}${bar.cycle ?? ""} ${bar.from * 16}-${bar.to * 16}`),
    ...marks.map((mark) => `${mark.kind} ${mark.at * 16}`),
  ];
}

describe("a row's shapes", () => {
  test("machine 5 of the paper is early and late at once", () => {
    const row = work(1.5, 6.5, {
      ...{ windowStart: 3, windowEnd: 5, earlyBy: 1.5, lateBy: 1.5, nextStart: 7 },
      ...{ earliestStart: 0, latestStart: 10, nextEarliest: 6, nextLatest: 10 },
    });
    expect(drawn(row)).toEqual([
      ...["window 3-5", "nextLimits 6-10", "work 1.5-6.5", "early 1.5-3", "late 5-6.5"],
      ...["earliestStart 0", "latestStart 10", "nextEarliest 6", "nextLatest 10", "nextStart 7"],
    ]);
  });

  test("work wholly outside its window is late from end to end", () => {
    expect(drawn(work(6, 7, { windowEnd: 5, lateBy: 2 }))).toEqual([
      "window 0-5",
      "work 6-7",
      "late 6-7",
    ]);
  });

  test("rounding error is not drawn as lateness", () => {
    const kinds = kindsIn([work(1, 5 + 1e-12, { windowEnd: 5, lateBy: 0 })]);
    expect(kinds).toEqual(new Set(["window", "work"]));
  });

  test("a row that only waits has just its next start and that start's limits", () => {
    expect(drawn(rowOf({ nextStart: 4, nextLatest: 8 }))).toEqual([
      "nextLimits 4-8",
      "nextLatest 8",
      "nextStart 4",
    ]);
  });

  test("a fixed start replaces the limits on it", () => {
    const row = work(4, 6, { pinned: "fixed", earliestStart: 0, latestStart: 2 });
    expect(drawn(row)).toEqual(["work 4-6", "earliestStart 4", "latestStart 4"]);
  });

  test("work outside the view is pointed to from the nearer edge", () => {
    expect(drawn(work(-5, -1))).toEqual(["workBefore 0"]);
    expect(drawn(work(17, 20))).toEqual(["workAfter 16"]);
  });

  test("later cycles are numbered, and cut off at the edge of the view", () => {
    const row = work(0, 4, { laterStarts: [7, 14, 21], latestStart: 99 });
    expect(drawn(row)).toEqual(["work 0-4", "laterCycle2 7-11", "laterCycle3 14-16"]);
  });
});

describe("the span of the chart", () => {
  test("takes in later cycles and near limits, but not far ones", () => {
    const row = work(10, 14, { laterStarts: [26], earliestStart: 5, latestStart: 1000 });
    expect(chartSpan(NUMBER, [row])).toEqual({ from: 4.25, to: 30.75 });
  });

  test("has a length even when nothing takes any time", () => {
    expect(chartSpan(NUMBER, [work(3, 3)])).toEqual({ from: 2.5, to: 3.5 });
    expect(chartSpan(NUMBER, [rowOf({})])).toEqual({ from: -0.5, to: 0.5 });
  });

  test("zooms about a centre without leaving the whole", () => {
    const whole = { from: 0, to: 100 };
    expect(zoomedSpan(whole, 4, 50)).toEqual({ from: 37.5, to: 62.5 });
    expect(zoomedSpan(whole, 4, 99)).toEqual({ from: 75, to: 100 });
    expect(zoomedSpan(whole, 1, 99)).toEqual(whole);
  });
});

test("rows are ordered by start or by penalty, and ties keep the table's order", () => {
  const rows = [
    work(5, 6, { penalty: 0 }),
    rowOf({ nextStart: 3 }),
    work(1, 2, { penalty: 2 }),
    work(1, 4, { penalty: 0 }),
  ];
  expect(orderRows(rows, "start")).toEqual([2, 3, 1, 0]);
  expect(orderRows(rows, "penalty")).toEqual([2, 0, 3, 1]);
});

describe("ticks", () => {
  test.each<[TimeScale, number, number, string]>([
    [NUMBER, -0.3, 10.3, "0 | 5 | 10"],
    [NUMBER, -0.25, 0.2, "−0.2 | −0.1 | 0 | 0.1 | 0.2"],
    [NUMBER, 0, 4e9, "0 | 1e+9 | 2e+9 | 3e+9 | 4e+9"],
    [CLOCK, 21 / 24, 28 / 24, "22:00 | day 2 00:00 | 02:00 | 04:00"],
    [CLOCK, 0.25, 0.25 + 1 / 1440, "06:00:00 | 06:00:15 | 06:00:30 | 06:00:45 | 06:01:00"],
    [CLOCK, 0.2, 4.5, "day 2 | day 3 | day 4 | day 5"],
    [DATE, MARCH_4 + 0.7, MARCH_4 + 1.6, "4 Mar 18:00 | 5 Mar 00:00 | 06:00 | 12:00"],
    [DATE, MARCH_4, MARCH_4 + 28, "9 Mar | 16 Mar | 23 Mar | 30 Mar"],
    [DATE, MARCH_4, MARCH_4 + 365, "Apr 2026 | Jul 2026 | Oct 2026 | Jan 2027"],
    [DATE, MARCH_4, MARCH_4 + 3000, "2028 | 2030 | 2032 | 2034"],
  ])("%j from %d to %d: %s", (scale, from, to, expected) => {
    const ticks = axisTicks(scale, { from, to }, 5);
    const labels = ticks.map(({ day, label }) => (day ? `${day} ${label}` : label));
    expect(labels.join(" | ")).toBe(expected);
  });

  test("rise, lie within the span, and are never more than asked for nor none", () => {
    const scales = fc.constantFrom(NUMBER, CLOCK, DATE);
    const powers = fc.integer({ min: -400, max: 400 });
    const check = (scale: TimeScale, offset: number, power: number, gaps: number): void => {
      const from = (scale === DATE ? MARCH_4 : 0) + offset / 100;
      const length = 10 ** (power / 100);
      const times = axisTicks(scale, { from, to: from + length }, gaps).map((tick) => tick.time);
      expect(times.length).toBeGreaterThan(0);
      expect(times.length).toBeLessThanOrEqual(gaps + 1);
      expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
      expect(times[0]).toBeGreaterThanOrEqual(from - length * 1e-5);
      expect(times.at(-1)).toBeLessThanOrEqual(from + length * (1 + 1e-5));
    };
    const offsets = fc.integer({ min: -5000, max: 5000 });
    const property = fc.property(scales, offsets, powers, fc.integer({ min: 3, max: 20 }), check);
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });
});
