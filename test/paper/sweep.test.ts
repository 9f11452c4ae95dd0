import fc from "fast-check";
import { explain, solve, sweep } from "../../src";
import { forAll, HEADER, instances, tableOf } from "../support/instances";
import { PAPER } from "../support/paper";

const pairs = ({ points }) => points.map(({ value, worstPenalty }) => [value, worstPenalty]);

test("lowering M4's Next earliest helps only down to 7, where the optimum is 2", async () => {
  const swept = await sweep(PAPER, { row: "M4", column: "Next earliest", from: 5, to: 11 });
  expect(swept).toMatchObject({ status: "optimal", isExact: true, warnings: [] });
  expect(swept.points).toEqual([
    { value: 5, worstPenalty: 2, setBy: "M3" },
    { value: 7, worstPenalty: 2, setBy: "M3" },
    { value: 10, worstPenalty: 5, setBy: "M4" },
    { value: 10, worstPenalty: null, setBy: null },
    { value: 11, worstPenalty: null, setBy: null },
  ]);
});

test("points run the way that was asked for", async () => {
  expect(pairs(await sweep(PAPER, { row: "m4", column: "d1", from: 8, to: 6 }))).toEqual([
    [8, 3],
    [7, 2],
    [6, 2],
  ]);
});

test("the advice says how far to move each limit, and for what gain", async () => {
  expect((await explain(PAPER)).why.relax).toBe(
    "To do better, move the Next earliest of M4 (H5) earlier by 1 for a worst penalty of 2, " +
      "or the Window end of M4 (F5) later by 1 for a worst penalty of 2.",
  );
});

test("values are in the column's own terms", async () => {
  const table = [
    ["Machine", "Duration (min)", "Earliest start", "Due"],
    ["Oven", 90, "6:00", "7:00"],
  ];
  const row = "Oven";
  expect(pairs(await sweep(table, { row, column: "Duration", from: 30, to: "2 h" }))).toEqual([
    [30, 0],
    [60, 0],
    [120, 60],
  ]);
  expect(pairs(await sweep(table, { row, column: "Due", from: "7:00", to: "9:00" }))).toEqual([
    [7 / 24, 30],
    [7.5 / 24, 0],
    [9 / 24, 0],
  ]);
});

test.each([
  [{ "Late penalty": "quadratic" }, {}, 16],
  [{ "Late weight": 1 }, { every: 9 }, 4],
])("with %j and %j it is sampled, and says so", async (extra, options, last) => {
  const cells = { Machine: "A", Duration: 2, "Earliest start": 0, Due: 2, ...extra };
  const swept = await sweep([Object.keys(cells), Object.values(cells)], {
    row: "A",
    column: "Duration",
    from: 2,
    to: 6,
    ...options,
  });
  expect(swept).toMatchObject({ isExact: false, warnings: [expect.stringContaining("sampled")] });
  expect(swept.points.at(-1)).toEqual({ value: 6, worstPenalty: last, setBy: "A" });
});

test.each([
  [{ row: "M9" }, "M9"],
  [{ column: "Waits for" }, "must be Duration, Earliest start"],
  [{ from: "soon" }, '"from" is "soon"'],
  [{ column: "Duration", to: -1 }, "must be a duration"],
  [{ kind: "jobs" as const }, "job table"],
])("%j is refused", async (wrong, cause) => {
  const swept = await sweep(PAPER, { row: "M4", column: "Due", from: 1, to: 2, ...wrong });
  expect(swept).toMatchObject({ status: "invalid", points: [] });
  expect(swept.problems[0].message).toContain(cause);
});

test("a sweep agrees with solving afresh, at its points and between them", () => {
  const columns = HEADER.filter((header) => !/Machine|Waits|weight|penalty|Actual/.test(header));
  const pin = fc.option(fc.integer({ min: 0, max: 9 }), { freq: 2 });
  return forAll(
    [
      instances(),
      fc.nat(),
      fc.constantFrom(...columns),
      fc.constantFrom(undefined, undefined, 2),
      pin,
      pin,
    ],
    async (rows, pick, column, step, actual, fixed) => {
      const row = pick % rows.length;
      fc.pre(column.startsWith("Next") ? rows[row].links.length > 0 : rows[row].t !== null);
      if (pick % 3 === 0) rows[0].actual = actual;
      if (pick % 5 === 0 && rows[1] && rows[1].t !== null) rows[1].fixed = fixed;
      const table = tableOf(rows);
      const options = { step, time: "number" as const };
      const afresh = async (value) => {
        table[row + 1][HEADER.indexOf(column)] = value;
        return (await solve(table, options)).worstPenalty;
      };
      const { points } = await sweep(table, {
        row: `M${row + 1}`,
        column,
        from: 0,
        to: 25,
        ...options,
      });
      const near = (value) => (value === null ? null : expect.closeTo(value, 7));
      expect([points[0].value, points.at(-1).value]).toEqual([0, 25]);
      for (const [at, point] of points.entries()) {
        const here = points.filter(({ value }) => value === point.value);
        expect(here.map(({ worstPenalty }) => worstPenalty)).toContainEqual(
          near(await afresh(point.value)),
        );
        const next = points[at + 1];
        if (!next || next.value === point.value) continue;
        for (const share of [0.03, 0.5, 0.91]) {
          const between = (from, to) => (from === null ? to : from + share * (to - from));
          expect(await afresh(between(point.value, next.value))).toEqual(
            near(between(point.worstPenalty, next.worstPenalty)),
          );
        }
      }
    },
    150,
  );
});
