import fc from "fast-check";
import { solve } from "../../src";
import { sound } from "./resources/support";
import { good, grid, HOUR } from "./support";

const clock = (minutes) => {
  const face = ((minutes % 1440) + 1440) % 1440;
  return `${Math.floor(face / 60)}:${String(face % 60).padStart(2, "0")}`;
};

const warningsOf = ({ notes }) => notes.filter(({ isWarning }) => isWarning);

describe("a night shift with no limits crossed", () => {
  test.each([
    ["an actual start after now", "t|b|Started", "2:00|23:30|22:20", "0:20", 50],
    ["an actual start long before its window", "t|a|b|Started", "0:30|23:00|23:45|0:10", null, 55],
    ["an actual start long before it may", "t|k|b|Started", "0:30|21:00|23:45|0:10", null, 55],
    ["a window long before now", "t|a|b", "1:00|0:30|2:00", "22:45", 0],
    ["a due time long before the earliest start", "t|k|b", "1:30|22:00|1:00", null, 0],
    ["a latest start before now", "t|K", "1:00|1:30", "22:15", 0],
    ["a latest start long before its window", "t|K|a", "1:00|0:30|23:00", null, 0],
    ["a next latest before now", "t|N|d2", "1:00|1|0:30", "22:00", 0],
    ["a next latest long before the window", "t|a|N|d2", "2:00|23:00|1|0:30", null, 30],
    ["a next earliest long before the window", "t|a|b|N|d1", "1:00|22:00|23:45|1|0:15", null, 30],
  ])("is told by %s", async (_, headers, row, now, worstPenalty) => {
    const result = await solve(grid(headers, row), { now: now ?? undefined });
    expect(result).toMatchObject({ status: "optimal", worstPenalty });
    expect(result.notes.join()).toMatch(/runs across midnight, and/);
  });
});

test.each([
  ["a long day", "t|k|b", "1h|5:00|20:00", undefined],
  ["an evening planned at dawn", "t|a|b", "1h|19:00|21:00", "5:00"],
  ["a morning's work still open in the afternoon", "t|K|b", "1h|8:00|9:00", "15:00"],
  ["an actual start mistyped by day", "t|a|Started", "1h|6:00|13:20", "7:00"],
])("%s stays one day", (_, headers, row, now) => {
  expect(good(grid(headers, row), { now }).table.scale).not.toHaveProperty("dayStarts");
});

test("a doubt is a warning whose option settles it, either way", () => {
  const late = grid("t|b", "1h|23:30");
  const [{ option }] = warningsOf(good(late, { now: "0:20" }));
  const settled = good(late, { now: "0:20", [option.name]: option.value });
  expect([settled.problem.now, warningsOf(settled)]).toEqual([24 * HOUR + 1200, []]);

  const long = grid("t|k|b", "1h|19:00|2:00", "1h|23:00|8:00");
  const [back] = warningsOf(good(long));
  expect(good(long).problem.windowEnd[0]).toBe(26 * HOUR);
  expect(good(long, { dayStarts: back.option.value }).problem.windowEnd[0]).toBe(2 * HOUR);
});

describe("moving a table of under 12 hours round the clock", () => {
  const minute = fc.integer({ min: 0, max: 143 }).map((fives) => 5 * fives);
  const maybe = (values) => fc.option(values, { freq: 2 });
  const rows = fc.array(
    fc.record({
      duration: fc.integer({ min: 5, max: 120 }),
      times: fc.array(minute, { minLength: 6, maxLength: 6 }),
      given: fc.array(fc.boolean(), { minLength: 6, maxLength: 6 }),
      started: maybe(minute),
      feeder: fc.nat(),
    }),
    { minLength: 1, maxLength: 4 },
  );
  const HEADERS = ["Duration (min)", "k", "a", "b", "d1", "K", "d2", "Started", "N"];
  const solveAt = (table, now, shift, more = {}) => {
    const at = (time) => (time === null ? null : clock(time + shift));
    const cells = table.map(({ duration, times, given, started, feeder }) => [
      duration,
      ...[...times].sort((a, b) => a - b).map((time, column) => (given[column] ? at(time) : null)),
      at(started),
      1 + (feeder % table.length),
    ]);
    return solve([HEADERS, ...cells], { now: at(now) ?? undefined, time: "clock", ...more });
  };
  const answer = ({ status, machines }) => [status, machines.map(({ penalty }) => penalty)];
  const shift = fc.integer({ min: 0, max: 1439 });

  test("keeps its penalties, once work that is due is under way or still to come", () =>
    fc.assert(
      fc.asyncProperty(rows, minute, shift, async (table, now, by) => {
        const anchored = table.map((row) => ({
          ...row,
          given: row.given.map((is, column) => is || column < 3),
          started: row.started !== null && row.started <= now ? row.started : null,
        }));
        // One row in hand ties now to the table.
        anchored[0].started = Math.min(now, ...table.flatMap(({ times }) => times));
        const [home, moved] = [await solveAt(anchored, now, 360), await solveAt(anchored, now, by)];
        expect(answer(moved)).toEqual(answer(home));
      }),
      { seed: 11, numRuns: 250 },
    ));

  // "From 01:00, due 23:00" is a late night's work or a whole day's, and only its owner knows which.
  test("keeps them whatever it holds, or warns with the option that does", () =>
    fc.assert(
      fc.asyncProperty(rows, maybe(minute), shift, async (table, now, by) => {
        fc.pre(table.every(({ given }) => given[1] || given[2]));
        const [home, moved] = [await solveAt(table, now, 360), await solveAt(table, now, by)];
        const dayStarts = /set dayStarts=([\d:]+)/.exec(moved.notes.join())?.[1];
        const settled = dayStarts ? await solveAt(table, now, by, { dayStarts }) : moved;
        expect(answer(settled)).toEqual(answer(home));
      }),
      { seed: 11, numRuns: 250 },
    ));
});

test("a job table of under 12 hours reads the same at any time of day", () => {
  const minute = fc.integer({ min: 0, max: 715 });
  const order = fc.record({
    times: fc.tuple(minute, minute),
    steps: fc.integer({ min: 1, max: 3 }),
    isHard: fc.boolean(),
  });
  const timesAt = (orders, hasNow, shift) => {
    const at = (time) => clock(time + shift);
    const rows = orders.flatMap(({ times, steps, isHard }, name) =>
      Array.from({ length: steps }, (_, step) => {
        const end = step === steps - 1 ? at(Math.max(...times)) : null;
        const release = step === 0 && !hasNow ? at(Math.min(...times)) : null;
        return [name, "Saw", "20 min", release, isHard ? null : end, isHard ? end : null];
      }),
    );
    // The first order spans the night, as the others need not.
    const cells = [["Order", "Runs on", "Duration", "Earliest start", "Due", "Finish by"], ...rows];
    const { problem } = sound(cells, hasNow ? { now: at(0) } : {});
    const { earliestStart, windowEnd, finishBy, planStart } = problem;
    return [earliestStart, windowEnd, finishBy].map((times) =>
      [...times].map((it) => it - planStart),
    );
  };
  fc.assert(
    fc.property(
      fc.array(order, { maxLength: 3 }),
      fc.boolean(),
      fc.nat(1439),
      (others, hasNow, by) => {
        const orders = [{ times: [0, 715], steps: 2, isHard: false }, ...others];
        expect(timesAt(orders, hasNow, by)).toEqual(timesAt(orders, hasNow, 360));
      },
    ),
    { seed: 11, numRuns: 200 },
  );
});
