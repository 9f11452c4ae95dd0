// Solves a shop as a user would: as a table, with the library's `schedule`.
import { schedule } from "../../lib/index.js";
import { startAt, workedBy } from "./plants.mjs";
import { dateOf, namesOf, tableOf } from "./shop-table.mjs";
import { answer, insist, peakMegabytes } from "./support.mjs";

/** Excel's number for a Monday, 4 January 2027. */
const MONDAY = 46391;
const SHIFTS = [
  ["Days", "From", "To"],
  ["Mon-Fri", "06:00", "14:00"],
  ["Mon-Fri", "14:00", "22:00"],
];

function workingHour(date) {
  const hour = (date - MONDAY) * 24;
  const worked = workedBy(Math.round(hour));
  insist(Math.abs(startAt(worked) - hour) < 1e-4, "work starts while the plant is closed");
  return worked;
}

await answer(async ({ shop, options }) => {
  const { operations, capacities, hasShifts } = shop;
  const table = tableOf(shop);
  const resources = [
    ["Resource", "Count"],
    ...capacities.map((count, at) => [`Unit ${at + 1}`, count]),
  ];
  const ranges = { resources, ...(hasShifts && { shifts: SHIFTS, now: dateOf(0) }) };
  const began = performance.now();
  const result = await schedule(table, { goal: "minmax", ...ranges, ...options });
  const elapsed = performance.now() - began;
  insist(result.operations.length > 0, `${result.status}: ${result.problems[0]?.message}`);
  const plan = result.operations.map(({ start, assignedTo }, at) => ({
    start: hasShifts ? workingHour(start) : start,
    way: operations[at].ways.findIndex((way) =>
      namesOf(way).every((name) => assignedTo.includes(name)),
    ),
  }));
  const { status, bound } = result;
  return { plan, elapsed, bound, isProven: status === "optimal", memory: peakMegabytes() };
});
