import { schedule } from "../../src";
import type { Solution } from "../../src/engines/engine";
import { solveLevels } from "../../src/engines/levels/levels-engine";
import { lowerBound } from "../../src/engines/search/bounds";
import { instanceOf } from "../../src/engines/search/instance-compile";
import { searchEngine } from "../../src/engines/search/search-engine";
import { bruteForce } from "../support/job-brute-force";
import { judge } from "../support/job-checker";
import { problemOf, slotsOf } from "../support/job-problem";
import { shopOf } from "../support/job-shops";
import { tableOf, writable } from "../support/job-table";
import { prove, rounded, solvedShops } from "./support";

const solveProgram = () => Promise.reject(new Error("Job tables need no HiGHS."));

type Case = ReturnType<typeof solvedShops>[0];

/** Where brute force has tried every plan, an engine's answer must be the same. */
function expectSameAnswer({ seed, shop, best }: Case, solution: Solution) {
  const found = "start" in solution ? judge(shop, slotsOf(solution)) : undefined;
  const isTotalProven = "start" in solution && solution.totalProven;
  expect({
    seed,
    status: solution.status,
    fault: found?.fault,
    worst: rounded(found?.worst),
    total: isTotalProven && rounded(found.total),
  }).toEqual({
    seed,
    status: best ? "optimal" : "infeasible",
    worst: rounded(best?.worst),
    total: isTotalProven && rounded(best?.total),
  });
}

describe.each([
  ["whole steps", 200, { most: 5 }],
  ["no Latest start", 60, { most: 3, latest: Infinity }],
  ["times between the steps", 120, { most: 5, step: 2, parts: 2 }],
])("with %s", (_, count, mix) => {
  let cases: Case[];
  beforeAll(() => void (cases = solvedShops(count, mix)));

  test("the prover finds and proves what brute force finds", () => {
    for (const { seed, shop, best } of cases) {
      const { plans, impossible, worstProven, totalProven, bound } = prove(problemOf(shop));
      const judged = plans.map((plan) => judge(shop, slotsOf(plan)));
      const [worst, total] = [rounded(judged.at(-1)?.worst), rounded(judged.at(-1)?.total)];
      expect({
        seed,
        faults: judged.flatMap(({ fault }) => fault ?? []),
        impossible,
        worst,
        total,
      }).toEqual({
        seed,
        faults: [],
        impossible: !best,
        worst: rounded(best?.worst),
        total: rounded(best?.total),
      });
      expect([worstProven, totalProven, rounded(bound)]).toEqual([
        !!best,
        !!best,
        worst ?? Infinity,
      ]);
    }
    expect(new Set(cases.map(({ best }) => !best)).size).toBe(2);
  });

  test("the bound is never above the optimum, and mostly at it", () => {
    const gaps = cases.flatMap(({ shop, best }) =>
      best ? rounded(best.worst - lowerBound(instanceOf(problemOf(shop))).level) : [],
    );
    expect(gaps.filter((gap) => !(gap >= 0))).toEqual([]);
    expect(gaps.filter((gap) => gap === 0).length).toBeGreaterThan(0.6 * gaps.length);
  });

  test("the search engine agrees", async () => {
    for (const one of cases.slice(0, 20)) {
      expectSameAnswer(
        one,
        await searchEngine.solve(problemOf(one.shop), { goal: "total", effort: 1, solveProgram }),
      );
    }
  });

  test("the levels engine agrees where nothing is shared", () => {
    for (const one of solvedShops(count / 2, { ...mix, shared: false })) {
      expectSameAnswer(one, solveLevels(problemOf(one.shop)));
    }
  });
});

test.each([
  ["starts at any time", { most: 3, step: 0, latest: 12 }, 1 / 2, 0],
  ["pairs on a fine grid", { most: 2, step: 0, latest: 12 }, 1 / 12, 0],
  ["times that no second fits", { most: 3, step: 0, parts: 3, latest: 10 }, 1 / 3, 1],
  ["a step, and times that no second fits", { most: 4, step: 1, parts: 3 }, 1, 1],
])("with %s, no plan on a grid beats a bound or a proof", (_, mix, grid, second) => {
  let proofs = 0;
  for (const { seed, shop, best } of solvedShops(80, mix, grid)) {
    const problem = problemOf(shop, second);
    const { plans, bound, worstProven, totalProven, impossible } = prove(problem);
    const found = plans.length > 0 ? judge(shop, slotsOf(plans.at(-1))) : undefined;
    const least = Math.min(best?.worst ?? Infinity, found?.worst ?? Infinity) + 1e-7;
    expect({
      seed,
      fault: found?.fault,
      boundsHold: Math.max(bound, lowerBound(instanceOf(problem)).level) <= least,
      meetsBound: !worstProven || rounded(found.worst) === rounded(bound),
      totalHolds: !totalProven || !(best?.worst <= least) || found.total <= best.total + 1e-7,
    }).toEqual({ seed, boundsHold: true, meetsBound: true, totalHolds: true });
    proofs += +(worstProven || impossible);
  }
  expect(proofs).toBeGreaterThan(72);
});

test("written as a planner's tables, with dates and ranges, shops get the same answers", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const shop = writable(shopOf(seed, { most: 5 }));
    const { table, options } = tableOf(shop);
    const best = bruteForce(shop, 1, 16);
    const { status, worstPenalty, totalPenalty, totalProven } = await schedule(table, options);
    expect([seed, status]).toEqual([seed, best ? "optimal" : "infeasible"]);
    if (!best) continue;
    expect([seed, rounded(worstPenalty), totalProven && rounded(totalPenalty)]).toEqual([
      seed,
      best.worst,
      totalProven && best.total,
    ]);
  }
});
