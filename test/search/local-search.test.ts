import { PartialOrder } from "../../src/engines/search/annealing/partial-order";
import { Trial } from "../../src/engines/search/annealing/trial";
import { unitsOf } from "../../src/engines/search/annealing/units";
import { placementOf } from "../../src/engines/search/instance";
import { instanceOf } from "../../src/engines/search/instance-compile";
import { Lane } from "../../src/engines/search/lane";
import { firstPlans, quickSchedule } from "../../src/engines/search/list/first-plans";
import { networkOf } from "../../src/engines/search/list/network";
import { settle } from "../../src/engines/search/list/settle";
import { Random } from "../../src/engines/search/random";
import { Graph } from "../../src/engines/search/shop/graph";
import { shopOf as flexibleShopOf } from "../../src/engines/search/shop/shop";
import { bruteForce } from "../support/job-brute-force";
import { judge } from "../support/job-checker";
import { problemOf, slotsOf } from "../support/job-problem";
import type { Operation, Shop } from "../support/job-shop";
import { shopOf } from "../support/job-shops";
import { operationOn, plantOf, shopWith, times } from "./engine-support";

/** The checker's verdicts on the first plan and on that of a lane with no prover. */
function searchLocally(shop: Shop, length: number) {
  const instance = instanceOf(problemOf(shop));
  if (instance.ways.some((ways) => ways.length === 0)) return undefined;
  const lane = new Lane({ instance, seed: 0, goal: "total", isWarm: false });
  const verdict = (found = lane.incumbent.best) =>
    found && {
      ...judge(shop, slotsOf(placementOf(instance, found.schedule))),
      claimed: found.worst,
    };
  Array.from(firstPlans(lane.builder, lane.incumbent));
  const first = verdict();
  for (const aim of ["worst", "total"] as const) {
    Array.from(lane.run({ aim, length, isTimed: false, progress: [0, 1], bound: 0 }));
    if (!lane.incumbent.best) return undefined;
  }
  return { first, last: verdict(settle(lane.builder, lane.incumbent.best!))! };
}

test("local search alone keeps every rule, and nearly always finds the optimum of a small table", () => {
  let [possible, optimal] = [0, 0];
  for (let seed = 0; seed < 90; seed++) {
    const shop = shopOf(seed, { most: 4 });
    const [best, found] = [bruteForce(shop, 1, 16), searchLocally(shop, 1)];
    expect([seed, found?.first?.fault, found?.last.fault]).toEqual([seed, undefined, undefined]);
    possible += best ? 1 : 0;
    optimal += best && found?.last.worst === best.worst ? 1 : 0;
  }
  expect(possible).toBeGreaterThan(45);
  expect(optimal).toBeGreaterThan(0.95 * possible);
});

const nights = times(200, (day): [number, number] => [24 * day + 16, 24 * day + 24]);
const VARIANTS: Record<string, (shop: Shop) => void> = {
  "nothing more": () => {},
  "shifts and a breakdown": ({ machines }) =>
    machines.forEach((machine, at) => (machine.closed = at === 0 ? [[2, 9], ...nights] : nights)),
  "work that cannot pause": ({ machines, operations }) => {
    machines.forEach((machine) => (machine.closed = nights));
    operations.forEach((operation, row) => (operation.canPause = row % 2 === 0));
  },
  changeovers: ({ machines, operations }) => {
    machines.forEach(
      (machine) =>
        (machine.changeovers = [
          [0, 1, 6],
          [2, 0, 1],
          [1, 3, 0],
        ]),
    );
    operations.forEach((operation, row) => (operation.family = row % 3));
  },
  "Max wait": ({ operations }) =>
    operations.forEach((operation, row) => (operation.maxWait = row % 3)),
  "Max wait under shifts": ({ machines, operations }) => {
    machines.forEach((machine) => (machine.closed = nights));
    operations.forEach((operation, row) => (operation.maxWait = row % 4 ? undefined : row % 3));
  },
  "Next earliest": ({ operations }) => {
    for (let row = 4; row < 110; row += 15) {
      operations[row].waitsFor = [row, row + 3].map((feeder) => ({ row: feeder, lag: 1 }));
      operations[row].nextEarliest = 15 + row / 2;
    }
  },
  "a crew": ({ machines, operations }) => {
    machines.push({ count: 3, closed: [] });
    operations.forEach(
      ({ options }, row) =>
        row % 2 && options.forEach(({ uses }) => (uses[6] = 1 + (row % 3 === 0 ? 1 : 0))),
    );
  },
  "windows and weights": ({ operations }) =>
    operations.forEach((operation, row) => {
      if (operation.windowEnd !== undefined) operation.windowStart = operation.windowEnd - 8;
      operation.lateWeight = 1 + (row % 4);
    }),
  "facts and a fixed start": (shop) => {
    shop.now = 3;
    for (const row of [0, 5, 10, 15]) shop.operations[row].actualStart = 1;
    shop.operations[100].fixedStart = 40;
  },
};

function variantOf(name: string) {
  const shop = plantOf(7, 24, 6, (order) => 15 + 3 * order);
  VARIANTS[name](shop);
  return shop;
}

test.each(Object.keys(VARIANTS))("a plant with %s gets a better plan than its first", (name) => {
  const { first, last } = searchLocally(variantOf(name), 40)!;
  expect([first!.fault, last.fault]).toEqual([undefined, undefined]);
  expect(last.claimed).toBe(last.worst);
  expect(last.worst).toBeLessThan(first!.worst);
});

test.each(Object.keys(VARIANTS).slice(0, 4))(
  "heads and tails stay true move after move, with %s",
  (name) => {
    const instance = instanceOf(problemOf(variantOf(name)));
    const shop = flexibleShopOf(instance, networkOf(instance))!;
    const [graph, fresh, random] = [new Graph(shop), new Graph(shop), new Random(1)];
    for (const each of [graph, fresh]) each.deadline.fill(2000);
    graph.load({ order: shop.row.map((_, op) => op), option: shop.firstOption });
    const outcomes = times(300, () => {
      const op = random.below(shop.size);
      const option =
        shop.firstOption[op] + random.below(shop.firstOption[op + 1] - shop.firstOption[op]);
      const isMoved = graph.move(
        op,
        option,
        random.below(graph.lines[shop.optionMachine[option]].length),
      );
      fresh.load(graph.save());
      expect([graph.finish, graph.latest, graph.lines].join()).toBe(
        [fresh.finish, fresh.latest, fresh.lines].join(),
      );
      return isMoved;
    });
    expect(new Set(outcomes).size).toBe(2);
  },
);

test("an order that waits for long does not keep tied work out of the time before it", () => {
  const order = (row: number, more: Partial<Operation>) => [
    operationOn(0, 1, { earliest: more.earliest }),
    operationOn(1, 1, { after: [{ row, type: "FS", lag: 0 }], maxWait: 0, ...more }),
  ];
  const operations = [
    ...order(0, { earliest: 1000, windowEnd: 0 }),
    ...order(2, { windowEnd: 50 }),
  ];
  // No order fits between two of these breaks.
  const closed = times(20, (at): [number, number] => [2 * at + 1, 2 * at + 2]);
  const instance = instanceOf(problemOf(shopWith(2, operations, { closed })));
  expect([...quickSchedule(instance)!.start]).toEqual([1000, 1001, 40, 41]);
});

test.each(Object.keys(VARIANTS).filter((name) => !/nothing|windows|breakdown/.test(name)))(
  "a move in a partial order is priced exactly and can be undone, with %s",
  (name) => {
    const instance = instanceOf(problemOf(variantOf(name)));
    const random = new Random(2);
    const order = new PartialOrder(instance, networkOf(instance), unitsOf(instance)!, random);
    const trial = new Trial(order, (_, finish) => finish);
    order.release.set(instance.release);
    expect(order.load(quickSchedule(instance)!)).toBe(true);
    const finishes = () => Array.from(order.way, (_, row) => order.time[2 * row + 1]);
    const sum = (values: number[]) => values.reduce((one, other) => one + other);
    trial.cost.set(finishes());
    const free = instance.operations.filter((row) => !instance.isPinned[row]);
    for (let moves = 0; moves < 200; moves++) {
      const [row, before] = [random.pick(free), finishes()];
      const way = random.below(instance.ways[row].length);
      const change = trial.move(row, way, order.place[row] + random.below(41) - 20);
      const isKept = change < 30;
      if (!isKept) trial.undo();
      const after = finishes();
      order.list.forEach((each) => order.retime(each));
      expect(finishes().join()).toBe(after.join());
      expect(sum(after) - sum(before)).toBe(isKept ? change : 0);
    }
    const placement = placementOf(instance, order.schedule());
    expect(judge(variantOf(name), slotsOf(placement)).fault).toBeUndefined();
  },
);
