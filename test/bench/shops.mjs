// Shops for the benchmark, as { name, capacities, operations, best? }. An operation is
// { order?, after: [operation], ways: [{ duration, demands: [[resource, amount]] }], due? }.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { randomIntegers } from "./problems.mjs";

export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
export const onMachine = (machine, duration) => ({ duration, demands: [[machine, 1]] });

/** Orders whose steps follow one another. Each step is its list of ways. */
export function shopOfOrders(machineCount, orders) {
  const operations = [];
  orders.forEach((steps, order) =>
    steps.forEach((ways, step) =>
      operations.push({ order, ways, after: step > 0 ? [operations.length - 1] : [] }),
    ),
  );
  return { capacities: times(machineCount, () => 1), operations };
}

/** By file extension. `next` gives the file's numbers one by one. */
const READERS = {
  ".jsp"(next) {
    const [jobs, machines] = [next(), next()];
    const step = () => [onMachine(next(), next())];
    return shopOfOrders(
      machines,
      times(jobs, () => times(machines, step)),
    );
  },
  ".fjs"(next, firstLine) {
    const [jobs, machines] = firstLine.map(() => next());
    const step = () => times(next(), () => onMachine(next() - 1, next()));
    return shopOfOrders(
      machines,
      times(jobs, () => times(next(), step)),
    );
  },
  ".rcp"(next) {
    const count = next();
    const capacities = times(next(), next);
    const operations = times(count, () => ({ after: [] }));
    operations.forEach((operation, at) => {
      const duration = next();
      const demands = capacities.map((_, resource) => [resource, next()]);
      operation.ways = [{ duration, demands: demands.filter(([, amount]) => amount > 0) }];
      times(next(), () => operations[next() - 1].after.push(at));
    });
    return { capacities, operations };
  },
};

/** The best known lengths of some public instances. A folder's best.json adds to them. */
const BEST_KNOWN = {
  ...{ ft06: 55, ft10: 930, la19: 842, la21: 1046, ta01: 1231, ta21: 1642, ta41: 2005 },
  ...{ ta51: 2760, ta71: 5464, mk01: 40, mk06: 57, mk10: 193, j90_5_1: 78, j90_21_1: 110 },
};

export function readShops(folder) {
  const listed = path.join(folder, "best.json");
  const best = {
    ...BEST_KNOWN,
    ...(existsSync(listed) && JSON.parse(readFileSync(listed, "utf8"))),
  };
  return readdirSync(folder).flatMap((file) => {
    const { name, ext } = path.parse(file);
    if (!READERS[ext]) return [];
    const text = readFileSync(path.join(folder, file), "utf8").trim();
    const numbers = text.split(/\s+/).map(Number).values();
    const firstLine = text.split("\n")[0].trim().split(/\s+/);
    return { name, best: best[name], ...READERS[ext](() => numbers.next().value, firstLine) };
  });
}

function shuffled(count, pick) {
  const items = times(count, (at) => at);
  for (let at = count - 1; at > 0; at--) {
    const other = pick(0, at);
    [items[at], items[other]] = [items[other], items[at]];
  }
  return items;
}

function jobShop(jobs, machines, pick) {
  const route = () => shuffled(machines, pick).map((machine) => [onMachine(machine, pick(1, 99))]);
  return { name: `shop ${jobs}×${machines}`, ...shopOfOrders(machines, times(jobs, route)) };
}

function flexibleShop(jobs, machines, pick) {
  const step = () =>
    shuffled(machines, pick)
      .slice(0, pick(1, 5))
      .map((machine) => onMachine(machine, pick(5, 19)));
  const orders = times(jobs, () => times(pick(10, 14), step));
  return { name: `flexible ${jobs}×${machines}`, ...shopOfOrders(machines, orders) };
}

function project(count, capacity, pick) {
  const operations = times(count, (at) => {
    const crews = shuffled(4, pick).slice(0, pick(1, 3));
    return {
      after:
        at < 3 ? [] : [...new Set(times(pick(1, 2), () => pick(Math.max(0, at - 30), at - 1)))],
      ways: [{ duration: pick(1, 10), demands: crews.map((crew) => [crew, pick(1, 10)]) }],
    };
  });
  return { name: `crews of ${capacity}`, capacities: times(4, () => capacity), operations };
}

/** Instances of the same kinds and sizes as the public ones. */
export function seededShops(seed = 1963) {
  const pick = randomIntegers(seed);
  const sizes = [
    [10, 10],
    [15, 15],
    [20, 20],
    [30, 20],
    [100, 20],
  ];
  return [
    ...sizes.map(([jobs, machines]) => jobShop(jobs, machines, pick)),
    flexibleShop(20, 15, pick),
    project(90, 28, pick),
    project(90, 18, pick),
  ];
}
