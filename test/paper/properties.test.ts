import fc from "fast-check";
import { given, solve } from "../../src";
import { forAll, instances, tableOf } from "../support/instances";
import {
  allPlans,
  keepsLimits,
  nextStartOf,
  optimumOf,
  penaltiesOf,
  planExists,
} from "../support/oracle";
import { column } from "../support/paper";

const goals = fc.constantFrom("minmax", "efficient");
const closeTo = (values, digits = 6) =>
  values.map((value) => (value === null ? null : expect.closeTo(value, digits)));

async function solvable(rows, options = {}) {
  const result = await solve(tableOf(rows), options);
  expect(result.status).not.toBe("invalid");
  fc.pre(result.status === "optimal");
  return result;
}

test.each([false, true])("the plan is feasible and optimal (curved: %s)", (curved) =>
  forAll([instances({ curved }), goals], async (rows, goal) => {
    const result = await solve(tableOf(rows), { goal });
    const optimum = optimumOf(rows);
    expect(result.status).toBe(optimum === null ? "infeasible" : "optimal");
    fc.pre(optimum !== null);
    const starts = column(result, "start");
    expect(keepsLimits(rows, starts)).toBe(true);
    expect(result.worstPenalty).toBeCloseTo(optimum, 4);
    expect(column(result, "penalty").map(Number)).toEqual(closeTo(penaltiesOf(rows, starts)));
    expect(column(result, "nextStart")).toEqual(
      closeTo(rows.map((row) => nextStartOf(rows, row, starts))),
    );
  }),
);

test("Theorem 1: given d̂ reaches the optimum, and no other allowed d does better", () =>
  forAll(
    [instances({ curved: true }), fc.nat(8), fc.integer({ min: -3, max: 3 })],
    async (rows, pick, shift) => {
      const best = await solvable(rows);
      const nextStarts = column(best, "nextStart");
      expect((await given(tableOf(rows), nextStarts)).worstPenalty).toBeCloseTo(
        best.worstPenalty,
        6,
      );

      const starts = column(best, "start").map(
        (start, j) => start + (j === pick % rows.length ? shift : 0),
      );
      if (!keepsLimits(rows, starts)) return;
      const other = await given(
        tableOf(rows),
        rows.map((row) => nextStartOf(rows, row, starts)),
      );
      expect(other.worstPenalty).toBeGreaterThanOrEqual(best.worstPenalty - 1e-6);
    },
  ));

/** With no time at all, a start falls back on 0, which does not shift. */
const namesATime = (rows) =>
  rows.some((row) => [row.k, row.K, row.a, row.b, row.d1, row.d2].some((time) => time != null));

test("shifting every time shifts the plan", () =>
  forAll(
    [instances({ curved: true }), goals, fc.constantFrom(0.1, -7.3, 46085.375)],
    async (rows, goal, shift) => {
      fc.pre(namesATime(rows));
      const plain = await solvable(rows, { goal });
      const moved = await solve(
        tableOf(rows, (time) => time + shift),
        { goal, time: "number" },
      );
      expect(column(moved, "start")).toEqual(
        closeTo(column(plain, "start").map((x) => (x === null ? x : x + shift))),
      );
    },
  ));

test("under linear penalties a change of unit, on a date or not, keeps the plan", () =>
  forAll(
    [instances(), goals, fc.constantFrom(0.1, 1 / 1440, 1 / 3, 3600), fc.constantFrom(0, 46085)],
    async (rows, goal, unit, date) => {
      fc.pre(namesATime(rows));
      const plain = await solvable(rows, { goal });
      const table = tableOf(
        rows,
        (time) => date + time * unit,
        (span) => span * unit,
      );
      const scaled = await solve(table, { goal, time: "number" });
      const back = column(scaled, "start").map((x) => (x === null ? x : (x - date) / unit));
      expect(back).toEqual(closeTo(column(plain, "start"), 5));
      expect(column(scaled, "penalty").map((paid) => paid === 0)).toEqual(
        column(plain, "penalty").map((paid) => paid === 0),
      );
    },
    1000,
  ));

test("in an efficient plan no penalty can fall without another rising", () =>
  forAll([instances({ curved: true })], async (rows) => {
    const paid = column(await solvable(rows, { goal: "efficient" }), "penalty").map(Number);
    const paper = column(await solvable(rows), "penalty").map(Number);
    paid.forEach((own, j) => {
      expect(own).toBeLessThanOrEqual(paper[j] + 1e-6);
      const canFall =
        own > 0.01 && planExists(rows, (other) => paid[other] + (other === j ? -0.01 : 1e-9));
      expect(canFall).toBe(false);
    });
  }));

test("on a grid the plan is the best of all plans on that grid, and a Fixed start is exempt", () =>
  forAll(
    [
      instances({ curved: true, most: 3 }),
      goals,
      fc.constantFrom(2, 2.5, 3, 5),
      fc.option(fc.nat(9), { freq: 2 }),
    ],
    async ([first, ...others], goal, step, fixed) => {
      const rows = [{ ...first, fixed }, ...others];
      const grid = Array.from(
        { length: Math.ceil(45 / step) },
        (_, at) => (at - Math.ceil(15 / step)) * step,
      );
      const plans = allPlans(rows, grid);
      const result = await solve(tableOf(rows), { goal, step });
      expect(result.status).toBe(plans.length > 0 ? "optimal" : "infeasible");
      fc.pre(plans.length > 0);
      const best = plans.reduce(
        (least, starts) => Math.min(least, Math.max(...penaltiesOf(rows, starts))),
        Infinity,
      );
      expect(result.worstPenalty).toBeCloseTo(best, 6);
      expect(plans.map(String)).toContain(String(column(result, "start")));
    },
    120,
  ));
