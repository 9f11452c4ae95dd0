// Plants with two shifts, weekends and twin machines. Times are hours from Monday 00:00.
import { randomIntegers } from "./problems.mjs";
import { onMachine, shopOfOrders, times } from "./shops.mjs";

const [OPENS, HOURS_A_DAY, DAYS_A_WEEK] = [6, 16, 5];

/** The time at which that many working hours have passed and the next begins. */
export function startAt(worked) {
  const day = Math.floor(worked / HOURS_A_DAY);
  const date = 7 * Math.floor(day / DAYS_A_WEEK) + (day % DAYS_A_WEEK);
  return 24 * date + OPENS + (worked % HOURS_A_DAY);
}

export const finishAt = (worked) => startAt(worked - 1) + 1;

/** How many working hours have passed by a time. */
export function workedBy(time) {
  const date = Math.floor(time / 24);
  const days = DAYS_A_WEEK * Math.floor(date / 7) + Math.min(DAYS_A_WEEK, date % 7);
  const today = Math.min(HOURS_A_DAY, Math.max(0, time - 24 * date - OPENS));
  return HOURS_A_DAY * days + (date % 7 < DAYS_A_WEEK ? today : 0);
}

/** Each order's finish when no machine stands idle while work waits, and takes the lowest rank first. */
function dispatch(machineCount, orders, rankOf) {
  const freeAt = times(machineCount, () => 0);
  const queues = times(machineCount, () => new Set());
  const states = orders.map(() => ({ step: 0, readyAt: 0, rank: 0 }));
  const join = (order) => {
    states[order].rank = rankOf(order);
    for (const { demands } of orders[order][states[order].step] ?? [])
      queues[demands[0][0]].add(order);
  };
  orders.forEach((_, order) => join(order));
  for (let hour = 0; queues.some(({ size }) => size > 0); hour++) {
    queues.forEach((queue, machine) => {
      if (freeAt[machine] > hour) return;
      const waiting = [...queue].filter((order) => states[order].readyAt <= hour);
      if (waiting.length === 0) return;
      const order = waiting.reduce((one, other) =>
        states[other].rank < states[one].rank ? other : one,
      );
      const ways = orders[order][states[order].step++];
      for (const { demands } of ways) queues[demands[0][0]].delete(order);
      freeAt[machine] = states[order].readyAt = hour + ways[0].duration;
      join(order);
    });
  }
  return states.map(({ readyAt }) => finishAt(readyAt));
}

/**
 * Orders of 3 to 7 steps of 1 to 8 hours, two in five with a twin. Each is due just when it ends in a
 * hidden plan, which takes orders roughly in turn, give or take `disorder` of them all.
 */
export function makePlant(size, machineCount, seed = 2024, disorder = 0.3) {
  const pick = randomIntegers(seed + size);
  const step = () => {
    const [machine, duration] = [pick(0, machineCount - 1), pick(1, 8)];
    const machines = pick(1, 5) <= 2 ? [machine, machine ^ 1] : [machine];
    return machines.map((one) => onMachine(one, duration));
  };
  const orders = [];
  for (let left = size; left > 0; left -= orders.at(-1).length) {
    orders.push(times(left <= 7 ? left : pick(3, Math.min(7, left - 3)), step));
  }
  const turn = orders.map(() => pick(0, 1000));
  const dues = dispatch(machineCount, orders, (order) => turn[order] + disorder * pick(0, 1000));
  const plant = {
    name: `${size} operations`,
    hasShifts: true,
    ...shopOfOrders(machineCount, orders),
  };
  plant.operations.forEach((operation, at) => {
    if (plant.operations[at + 1]?.order !== operation.order) operation.due = dues[operation.order];
  });
  return plant;
}

/** Plans whole orders by due date, each step in the first gap that it fits. Starts are working hours. */
export function planByDueDate({ capacities, operations }) {
  const taken = capacities.map(() => []);
  const firstGap = ({ duration, demands: [[machine]] }, from) => {
    let start = from;
    for (let hour = from; hour < start + duration; hour++)
      if (taken[machine][hour]) start = hour + 1;
    return start;
  };
  const plan = [];
  const place = (at) => {
    const { ways, after } = operations[at];
    const ready = after.length > 0 ? place(after[0]) : 0;
    const starts = ways.map((way) => firstGap(way, ready));
    const start = Math.min(...starts);
    plan[at] = { start, way: starts.indexOf(start) };
    const { duration, demands } = ways[plan[at].way];
    for (let hour = start; hour < start + duration; hour++) taken[demands[0][0]][hour] = true;
    return start + duration;
  };
  const lasts = [...operations.keys()].filter((at) => operations[at].due !== undefined);
  lasts
    .sort((one, other) => operations[one].due - operations[other].due)
    .forEach((at) => place(at));
  return plan;
}
