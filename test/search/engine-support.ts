import type { Controls, Planned } from "../../src/engines/engine";
import { Random } from "../../src/engines/search/random";
import { searchEngine } from "../../src/engines/search/search-engine";
import { judge } from "../support/job-checker";
import { problemOf, slotsOf } from "../support/job-problem";
import type { Machine, Operation, Shop } from "../support/job-shop";

export const times = <Value>(count: number, make: (at: number) => Value) =>
  Array.from({ length: count }, (_, at) => make(at));

export function operationOn(
  machine: number,
  duration: number,
  more: Partial<Operation> = {},
): Operation {
  const options = [{ duration, uses: { [machine]: 1 } }];
  return {
    options,
    earlyWeight: 1,
    lateWeight: 1,
    curve: "linear",
    after: [],
    waitsFor: [],
    canPause: true,
    ...more,
  };
}

export function shopWith(
  machineCount: number,
  operations: Operation[],
  machine: Partial<Machine> = {},
): Shop {
  return {
    operations,
    machines: times(machineCount, () => ({ count: 1, closed: [], ...machine })),
    step: 0,
    now: 0,
  };
}

/** Orders of five steps, each on a machine or its twin, with due dates that `dueOf` gives. */
export function plantOf(
  seed: number,
  orders: number,
  machines: number,
  dueOf: (order: number) => number = () => 0,
): Shop {
  const random = new Random(seed);
  const operations = times(5 * orders, (row) => {
    const [machine, duration] = [random.below(machines), 1 + random.below(8)];
    const operation = operationOn(machine, duration, {
      after: row % 5 > 0 ? [{ row: row - 1, type: "FS", lag: 0 }] : [],
      windowEnd: row % 5 === 4 ? dueOf((row - 4) / 5) : undefined,
    });
    if (random.below(5) < 2) operation.options.push({ duration, uses: { [machine ^ 1]: 1 } });
    return operation;
  });
  return shopWith(machines, operations);
}

export function solve(shop: Shop, controls: Partial<Controls> = {}) {
  const solveProgram = () => Promise.reject(new Error("The search needs no HiGHS."));
  return searchEngine.solve(problemOf(shop), {
    goal: "total",
    effort: 0.05,
    solveProgram,
    ...controls,
  });
}

/** A plan, with what the independent checker finds it to cost. Throws if it is not valid. */
export async function planFor(shop: Shop, controls: Partial<Controls> = {}) {
  const solution = (await solve(shop, controls)) as Planned;
  if (!solution.start) throw new Error(`No plan: ${solution.status}`);
  const { fault, worst, total } = judge(shop, slotsOf(solution));
  if (fault) throw new Error(`The plan breaks a rule: ${fault}`);
  return { ...solution, worst, total };
}
