import { placementOf } from "../../src/engines/search/instance";
import { instanceOf } from "../../src/engines/search/instance-compile";
import { Prover, WORK_PER_MS, type Progress } from "../../src/engines/search/prover";
import type { Placement } from "../../src/model/plan";
import type { Goal, Problem } from "../../src/model/problem";
import { bruteForce } from "../support/job-brute-force";
import type { Operation, Shop } from "../support/job-shop";
import { shopOf, type Mix } from "../support/job-shops";

/** Runs the prover alone, from no plan and no bound. `plans` are all that it finds, the best last. */
export function prove(
  problem: Problem,
  goal: Goal = "total",
  slice = 5 * WORK_PER_MS,
  most = 200 * WORK_PER_MS,
) {
  const instance = instanceOf(problem);
  const prover = new Prover(instance, goal);
  const plans: Placement[] = [];
  let progress: Progress;
  do {
    progress = prover.run(slice);
    const { schedule, placement } = progress;
    if (schedule || placement) plans.push(placement ?? placementOf(instance, schedule));
  } while (!progress.done && (most -= slice) > 0);
  return { ...progress, plans };
}

/** Seeded shops, each with the best plan that brute force finds on a grid. */
export function solvedShops(count: number, mix: Mix, grid = mix.step ?? 1) {
  const horizon = mix.latest === Infinity ? 50 : (mix.latest ?? 16);
  return Array.from({ length: count }, (_, seed) => {
    const shop = shopOf(seed, mix);
    return { seed, shop, best: bruteForce(shop, grid, horizon) };
  });
}

/** For comparing penalties. */
export const rounded = (value?: number) => value && Number(value.toFixed(7));

export function on(machine: number, duration: number, more: Partial<Operation> = {}): Operation {
  const blank = {
    earlyWeight: 1,
    lateWeight: 1,
    curve: "linear" as const,
    after: [],
    waitsFor: [],
    canPause: true,
  };
  return { ...blank, options: [{ duration, uses: { [machine]: 1 } }], ...more };
}

export const after = (row: number, lag = 0) => [{ row, type: "FS" as const, lag }];

export function shopWith(operations: Operation[], first: Partial<Shop["machines"][0]> = {}): Shop {
  const count =
    1 +
    Math.max(
      ...operations.flatMap(({ options }) =>
        options.flatMap(({ uses }) => Object.keys(uses).map(Number)),
      ),
    );
  const machines = Array.from({ length: count }, (_, at) => ({
    count: 1,
    closed: [],
    ...(at === 0 && first),
  }));
  return { operations, machines, step: 0, now: 0 };
}
