import { startAt, workedBy } from "./plants.mjs";
import { insist } from "./support.mjs";

const dateOf = (hours) =>
  new Date(Date.UTC(2027, 0, 4, hours)).toISOString().slice(0, 16).replace("T", " ");
const namesOf = ({ demands }) => demands.map(([resource]) => `Unit ${resource + 1}`);

function runsOn(ways) {
  const isAlike = ways.every(({ duration }) => duration === ways[0].duration);
  const textOf = (way) =>
    namesOf(way)
      .map((name, at) => (way.demands[at][1] > 1 ? `${name} x${way.demands[at][1]}` : name))
      .join("; ") + (isAlike ? "" : ` (${way.duration})`);
  return ways.map(textOf).join(" or ");
}

/** A shop as a planner would write it. */
export function tableOf({ operations, hasShifts }) {
  const header = ["Operation", "Order", "Runs on", "Duration", "Starts after"];
  const rows = operations.map(({ order, ways, after, due }, at) => [
    `Op ${at + 1}`,
    order === undefined ? "" : `Order ${order + 1}`,
    runsOn(ways),
    hasShifts ? `${ways[0].duration} h` : ways[0].duration,
    order === undefined ? after.map((feeder) => `Op ${feeder + 1}`).join("; ") : "",
    ...(hasShifts ? [due === undefined ? "" : dateOf(due)] : []),
  ]);
  return [hasShifts ? [...header, "Due"] : header, ...rows];
}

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

/** The library's options that describe a shop. */
export function optionsOf({ capacities, hasShifts }) {
  const counts = capacities.map((count, at) => [`Unit ${at + 1}`, count]);
  const resources = [["Resource", "Count"], ...counts];
  return { resources, ...(hasShifts && { shifts: SHIFTS, now: dateOf(0) }) };
}

/** A result as the checker takes it. */
export function planOf({ operations, hasShifts }, result) {
  insist(result.operations.length > 0, `${result.status}: ${result.problems[0]?.message}`);
  return result.operations.map(({ start, assignedTo }, at) => ({
    start: hasShifts ? workingHour(start) : start,
    way: operations[at].ways.findIndex((way) =>
      namesOf(way).every((name) => assignedTo.includes(name)),
    ),
  }));
}
