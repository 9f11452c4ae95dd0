import { solveLevels } from "../../src/engines/levels/levels-engine";
import { relaxed } from "../../src/engines/relax";
import { pricingOf } from "../../src/model/penalty";
import { planOf } from "../../src/model/plan";
import { verify } from "../../src/model/verify";
import { bruteForce } from "../support/job-brute-force";
import { judge } from "../support/job-checker";
import { problemOf, slotsOf } from "../support/job-problem";
import { shopOf } from "../support/job-shops";
import { column, planned } from "./support";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

test("with nothing shared, the optimum, a proven total and each conflict agree with brute force", () => {
  for (const seed of [...seeds(300), 818]) {
    const shop = shopOf(seed, { most: 6, shared: false });
    const [best, solution]: any[] = [bruteForce(shop, 1, 16), solveLevels(problemOf(shop))];
    if (!best) {
      const changes = solution.clashes.flatMap((clash) => clash.changes);
      expect([seed, solveLevels(relaxed(problemOf(shop), changes)).status]).toEqual([
        seed,
        "optimal",
      ]);
      continue;
    }
    const total = solution.totalProven ? expect.closeTo(best.total, 9) : expect.any(Number);
    expect([seed, judge(shop, slotsOf(solution))]).toEqual([
      seed,
      { worst: expect.closeTo(best.worst, 9), total },
    ]);
  }
});

test("verify accepts just the plans that the independent checker does", () => {
  let accepted = 0;
  for (const seed of seeds(3000)) {
    const shop = shopOf(seed, { most: 3 });
    const slots = shop.operations.map(({ options, actualStart, fixedStart }, row) => ({
      start: actualStart ?? fixedStart ?? (seed * (row + 3) + 5 * row) % 11,
      option: seed % options.length,
    }));
    const pricing = pricingOf(problemOf(shop));
    const plan = planOf(
      pricing,
      Float64Array.from(column(slots, "start")),
      Int32Array.from(column(slots, "option")),
    );
    const isValid = judge(shop, slots).fault === undefined;
    expect([seed, verify(pricing, plan).length === 0]).toEqual([seed, isValid]);
    accepted += Number(isValid);
  }
  expect(accepted).toBeGreaterThan(300);
});

test("work starts as early as it can for free, and one hopeless row makes no other late", async () => {
  const { operations, totalProven } = await planned([
    "Operation,Duration,Starts after,Window start,Due",
    "Hopeless,50,,,1",
    "Cut,2,,,20",
    "Weld,3,Cut,6,20",
  ]);
  expect([column(operations, "start"), totalProven]).toEqual([[0, 0, 6], true]);
});
