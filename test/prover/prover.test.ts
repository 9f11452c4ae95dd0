import type { Planned } from "../../src/engines/engine";
import { placementOf, scheduleOf, ticksOf } from "../../src/engines/search/instance";
import { instanceOf } from "../../src/engines/search/instance-compile";
import { canProve, Neighbourhoods, Prover, WORK_PER_MS } from "../../src/engines/search/prover";
import { Random } from "../../src/engines/search/random";
import { searchEngine } from "../../src/engines/search/search-engine";
import { judge } from "../support/job-checker";
import { problemOf, slotsOf } from "../support/job-problem";
import type { Shop } from "../support/job-shop";
import { shopOf } from "../support/job-shops";
import { after, on, prove, shopWith } from "./support";

function proven(shop: Shop, second = 0) {
  const { plans, ...progress } = prove(problemOf(shop, second));
  const plan = plans.at(-1);
  return { ...progress, ...(plan && { ...judge(shop, slotsOf(plan)), starts: [...plan.start] }) };
}

/** Fisher and Thompson's six orders, as machine and duration. The least length is 55. */
const FT06 = [
  [2, 1, 0, 3, 1, 6, 3, 7, 5, 3, 4, 6],
  [1, 8, 2, 5, 4, 10, 5, 10, 0, 10, 3, 4],
  [2, 5, 3, 4, 5, 8, 0, 9, 1, 1, 4, 7],
  [1, 5, 0, 5, 2, 5, 3, 3, 4, 8, 5, 9],
  [2, 9, 1, 3, 4, 5, 5, 4, 0, 3, 3, 1],
  [1, 3, 3, 3, 5, 9, 0, 10, 4, 4, 2, 1],
];

const ft06 = shopWith(
  Array.from({ length: 36 }, (_, row) => {
    const [order, step] = [Math.floor(row / 6), row % 6];
    const [machine, duration] = FT06[order].slice(2 * step);
    return on(machine, duration, {
      after: step > 0 ? after(row - 1) : [],
      windowEnd: step === 5 ? 0 : undefined,
    });
  }),
);

test("a published shop is proven, with the same plan however the work is sliced", () => {
  const [fine, coarse] = [1000, 50 * WORK_PER_MS].map((slice) =>
    prove(problemOf(ft06), "minmax", slice),
  );
  expect(fine).toMatchObject({ worstProven: true, bound: 55 });
  expect(judge(ft06, slotsOf(fine.plans.at(-1)))).toMatchObject({ fault: undefined, worst: 55 });
  expect(fine.plans.at(-1)).toEqual(coarse.plans.at(-1));
});

test("a schedule that is offered half way is beaten or proven", () => {
  const instance = instanceOf(problemOf(ft06));
  const [best] = prove(problemOf(ft06), "minmax").plans.slice(-1);
  const prover = new Prover(instance, "minmax");
  expect(prover.run(100).worstProven).toBe(false);
  prover.offer({ start: best.start, way: best.mode });
  expect(prover.run(100 * WORK_PER_MS)).toMatchObject({ worstProven: true, bound: 55 });
});

test("neighbourhoods keep every rule, and lead from a first plan to the best", () => {
  let improved = 0;
  for (const shop of [
    ft06,
    ...Array.from({ length: 30 }, (_, seed) => shopOf(seed, { most: 30, latest: Infinity })),
  ]) {
    const { plans, bound } = prove(problemOf(shop), "minmax", 1000);
    if (plans.length === 0) continue;
    const instance = instanceOf(problemOf(shop));
    const search = new Neighbourhoods(instance, new Random(1), scheduleOf(instance, plans[0]));
    let judged = judge(shop, slotsOf(plans[0]));
    improved += +(judged.worst > bound);
    for (let slice = 0; slice < 100 && judged.worst > bound && !judged.fault; slice++) {
      const found = search.run(WORK_PER_MS);
      if (found) judged = judge(shop, slotsOf(placementOf(instance, found)));
    }
    expect(judged).toMatchObject({ fault: undefined, worst: bound });
  }
  expect(improved).toBeGreaterThan(5);
});

test("a table of very many pairs is left to the local search", () => {
  const sizes = [100, 2000].map((count) => shopWith(Array.from({ length: count }, () => on(0, 1))));
  expect(sizes.map((shop) => canProve(instanceOf(problemOf(shop))))).toEqual([true, false]);
});

test("thirty deadlines on one machine are refuted without trying their orders", () => {
  const operations = Array.from({ length: 30 }, (_, row) => on(0, row + 1, { finishBy: 464 }));
  expect(proven(shopWith(operations)).impossible).toBe(true);
});

test("a loop is refuted without creeping to a far horizon", () => {
  const operations = [
    on(0, 1),
    on(0, 1, { after: after(0), maxWait: 0 }),
    on(1, 1, { earliest: 1e8 }),
  ];
  const shop = shopWith(operations, { changeovers: [[1]] });
  operations.forEach((operation) => (operation.family = 0));
  expect(proven(shop).impossible).toBe(true);
});

test("a loop that gains only by the step is refuted apart from the work that it feeds, and can pause", () => {
  const operations = [
    on(0, 0.5),
    ...Array.from({ length: 100 }, (_, row) => on(row + 1, 1, { after: after(row) })),
    on(0, 1, { earliest: 200_000 }),
  ];
  operations[1].maxWait = 0;
  const prover = new Prover(instanceOf(problemOf({ ...shopWith(operations), step: 1 })), "minmax");
  expect(prover.run(WORK_PER_MS).impossible).toBe(false);
  expect(prover.run(200 * WORK_PER_MS).impossible).toBe(true);
});

test("a changeover binds neighbours only, so a rinse between two colours saves it", () => {
  const changeovers = [
    [0, 9, 0],
    [9, 0, 0],
    [0, 0, 0],
  ];
  const operations = [0, 1, 2].map((family) => on(0, 1, { family, windowEnd: 0 }));
  expect(proven(shopWith(operations, { changeovers }))).toMatchObject({
    worst: 3,
    worstProven: true,
    fault: undefined,
  });
});

describe("between ticks", () => {
  const rivals = (more = {}) =>
    shopWith([0, 1].map(() => on(0, 1, { windowStart: 5, windowEnd: 6, ...more })));

  test("an early row and a late one share the delay by their weights", () => {
    const result = proven(rivals({ earlyWeight: 2, lateWeight: 5 }));
    expect(result).toMatchObject({ worstProven: true, totalProven: true });
    expect(result.worst).toBeCloseTo(10 / 7, 9);
  });

  test("an irrational optimum is approached, and bounded, but not called proven", () => {
    const { worst, bound, worstProven } = proven(rivals({ curve: "quadratic", lateWeight: 2 }));
    const optimum = (2 - Math.SQRT2) ** 2;
    expect([worstProven, bound <= optimum, worst >= optimum]).toEqual([false, true, true]);
    expect(worst - bound).toBeLessThan(1e-3);
  });

  test("a plan that exists only there is found", () => {
    // The first must run into the break to end late enough, and cannot start in it.
    const operations = [
      on(0, 1, { latest: 1 }),
      on(1, 1, { after: after(0), maxWait: 0, earliest: 3 }),
    ];
    const { starts, fault } = proven(shopWith(operations, { closed: [[1, 3]] }));
    expect([fault, starts[0] > 0 && starts[0] < 1]).toEqual([undefined, true]);
  });

  test("durations that no second fits are rounded for the search, and exact in the proof", () => {
    const shop = shopWith([on(0, 10 / 7), on(1, 1, { after: after(0), windowEnd: 0 })]);
    expect(ticksOf(instanceOf(problemOf(shop, 1)))).toEqual({
      length: 1,
      roundsUp: true,
      mayHideBetter: true,
    });
    const result = proven(shop, 1);
    expect(result).toMatchObject({ worstProven: true, fault: undefined });
    expect(result.worst).toBeCloseTo(17 / 7, 9);
  });

  test("steps that cannot wait meet exactly, though no tick fits their durations", () => {
    const second = (row: number) => ({ after: after(row), maxWait: 0, windowEnd: 0 });
    const result = proven(
      shopWith([on(0, Math.SQRT2), on(1, Math.PI, second(0)), on(0, Math.E), on(1, 1, second(2))]),
    );
    expect(result).toMatchObject({ worstProven: true, fault: undefined });
    expect(result.worst).toBeCloseTo(Math.SQRT2 + Math.PI + 1, 9);
  });

  test("and a first plan for many such steps needs no prover", async () => {
    const operations = Array.from({ length: 200 }, (_, row) =>
      on(
        row % 5,
        Math.sqrt(row + 2),
        row % 2 ? { after: after(row - 1), maxWait: 0, windowEnd: 0 } : {},
      ),
    );
    const shop = shopWith(operations);
    const solveProgram = () => Promise.reject(new Error("Job tables need no HiGHS."));
    const solution = await searchEngine.solve(problemOf(shop), {
      goal: "minmax",
      effort: 0,
      solveProgram,
    });
    expect(judge(shop, slotsOf(solution as Planned)).fault).toBeUndefined();
  });

  test("the tick is the largest that fits, and a far limit has no say in it", () => {
    const instance = instanceOf(
      problemOf(
        shopWith([on(0, 1.5, { earliest: 0.25 }), on(0, 2.25, { earliest: 1, latest: 1e99 })]),
      ),
    );
    expect([instance.clock.length, ticksOf(instance)]).toEqual([0.75, undefined]);
  });
});
