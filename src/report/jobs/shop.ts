import { addTo } from "../../cells";
import type { Hold, Holds } from "../../engines";
import {
  afterWork,
  changeoverTime,
  closedBetween,
  isMachine,
  lateBy,
  workBetween,
  type Interval,
  type Mode,
  type Plan,
} from "../../model";
import type { Narrator } from "../narrator";
import type { Shop, ShopOperation, ShopOrder, ShopResource, Span } from "../review";
import { heldUpBy } from "./delays";
import type { Reasons } from "./reasons";

function spanOf(say: Narrator, [from, to]: Interval): Span {
  return { from: say.value(from) as number, to: say.value(to) as number };
}

/** The rows of each order, in table order of their first rows. */
function rowsByOrder({ written }: Narrator): number[][] {
  const orders = new Map<number, number[]>();
  written.order.forEach((order, row) => {
    if (!isMachine(written, row) || (order < 0 && written.windowEnd[row] === Infinity)) return;
    const key = order < 0 ? -1 - row : order;
    addTo(orders, key, row);
  });
  return [...orders.values()];
}

function orderOf(
  say: Narrator,
  plan: Plan,
  holds: Holds,
  reasons: Reasons,
  rows: number[],
): ShopOrder {
  const { windowEnd, order } = say.written;
  const lateness = (row: number): number => lateBy(say.model, row, plan.start[row], plan.mode[row]);
  const dueOf = (row: number): number => (windowEnd[row] < Infinity ? windowEnd[row] : -Infinity);
  const last = rows.reduce((best, row) =>
    (lateness(row) - lateness(best) || dueOf(row) - dueOf(best)) > 0 ? row : best,
  );
  return {
    name: say.table.jobs?.orders[order[last]] ?? say.table.names[last],
    due: say.value(windowEnd[last]),
    finish: say.value(rows.reduce((latest, row) => Math.max(latest, plan.finish[row]), -Infinity)),
    lateBy: say.amount(lateness(last)),
    heldUpBy: lateness(last) > 0 ? heldUpBy(say, plan, holds, reasons, last) : "",
    rows: rows.sort((one, other) => plan.start[one] - plan.start[other]),
  };
}

/** A resource's closed stretches, with its downtime told apart from the hours between its shifts. */
function closedHours(say: Narrator, resource: number, whole: Interval): ShopResource["closed"] {
  const downtime = (say.table.jobs?.downtime ?? [])
    .filter((down) => down.resource === resource || down.resource < 0)
    .sort((one, other) => one.from - other.from);
  return closedBetween(say.written.resources[resource].calendar, ...whole).flatMap(([from, to]) => {
    const parts: ShopResource["closed"] = [];
    for (const down of downtime) {
      const [begins, ends] = [Math.max(from, down.from), Math.min(to, down.to)];
      if (ends <= begins) continue;
      if (begins > from) parts.push(spanOf(say, [from, begins]));
      parts.push({ ...spanOf(say, [begins, ends]), reason: down.reason });
      from = ends;
    }
    return to > from ? [...parts, spanOf(say, [from, to])] : parts;
  });
}

function resourceOf(
  say: Narrator,
  plan: Plan,
  holds: Holds,
  resource: number,
  whole: Interval,
): ShopResource {
  const { resources, modes, family } = say.written;
  const { capacity, calendar } = resources[resource];
  const bookings = holds.bookings[resource];
  const busy = bookings.reduce(
    (sum, { row, amount }) =>
      sum +
      amount * workBetween(modes[row][plan.mode[row]].calendar, plan.start[row], plan.finish[row]),
    0,
  );
  const open = capacity * workBetween(calendar, ...whole);
  const changeovers = bookings.slice(1).flatMap(({ row }, at) => {
    const before = bookings[at].row;
    const length = changeoverTime(resources[resource], family[before], family[row]);
    const to = Math.min(plan.start[row], afterWork(calendar, plan.finish[before], length));
    return to > plan.finish[before] ? { ...spanOf(say, [plan.finish[before], to]), row } : [];
  });
  return {
    name: say.table.jobs?.resources[resource] ?? "",
    busy: say.amount(busy),
    open: say.amount(open),
    load: open > 0 ? busy / open : 0,
    capacity,
    rows: bookings.map(({ row }) => row),
    closed: closedHours(say, resource, whole),
    changeovers,
  };
}

/** A plan by operation, by order and by resource. `deciding` is what holds each row's start. */
export function shopOf(
  say: Narrator,
  plan: Plan,
  holds: Holds,
  reasons: Reasons,
  deciding: readonly (Hold | undefined)[],
): Shop {
  const { modes, planStart, now } = say.written;
  const whole: Interval = [
    plan.start.reduce((first, start) => (start < first ? start : first), planStart),
    plan.finish.reduce((last, finish) => (finish > last ? finish : last), planStart),
  ];
  const known = new Map<readonly Mode[], number[][]>();
  const choicesOf = (ways: readonly Mode[]): number[][] => {
    if (!known.has(ways))
      known.set(
        ways,
        ways.map(({ demands }) => demands.map(({ resource }) => resource)),
      );
    return known.get(ways)!;
  };
  const operations = deciding.map((hold, row): ShopOperation => {
    const choices = modes[row] ? choicesOf(modes[row]) : [];
    return {
      order: null,
      assignedTo: choices[plan.mode[row]] ?? [],
      choices: say.table.jobs?.offered[row] ?? choices,
      pauses: reasons.pausesOf(row).map((pause) => spanOf(say, pause)),
      heldUpBy: hold && hold.kind !== "limit" ? hold.other : null,
      hasFinished: !Number.isNaN(say.model.problem.actualFinish[row]),
    };
  });
  const orders = rowsByOrder(say).map((rows, order) => {
    for (const row of rows) operations[row].order = order;
    return orderOf(say, plan, holds, reasons, rows);
  });
  const resources = holds.bookings.map((_, resource) =>
    resourceOf(say, plan, holds, resource, whole),
  );
  return { operations, orders, resources, span: spanOf(say, whole), now: say.value(now) };
}
