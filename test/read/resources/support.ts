import { closedBetween } from "../../../src/model/calendar";
import { readJobs } from "../../../src/read/jobs";
import { INPUT_NAMES } from "../../../src/read/inputs";
import { timeToCell } from "../../../src/read/time/time-scale";
import { grid } from "../support";

/** A Monday. */
export const NOW = "2026-03-02 00:00";

/** Reads a job table. It and its ranges are lines of cells between bars, or grids. */
export function shop(table, extras = {}): any {
  const source = (rows) => ({ cells: typeof rows[0] === "string" ? grid(...rows) : rows });
  const entries = Object.entries(extras);
  const isRange = ([name]) => INPUT_NAMES.includes(name);
  return readJobs({
    table: source(table),
    ...Object.fromEntries(entries.filter(isRange).map(([name, rows]) => [name, source(rows)])),
    options: Object.fromEntries(entries.filter((entry) => !isRange(entry))) as any,
  });
}

export function sound(table, extras = {}) {
  const reading = shop(table, extras);
  if (!reading.ok) throw new Error(reading.faults.map(({ message }) => message).join("\n"));
  return reading;
}

export const warningsOf = ({ notes }) =>
  notes.flatMap(({ isWarning, message }) => (isWarning ? message : []));

/** A row's modes, as "Mill+Fitter*2:3 / Lathe:4". */
export function waysOf({ problem, table }, row = 0) {
  const demand = ({ resource, amount }) =>
    table.jobs.resources[resource] + (amount === 1 ? "" : `*${amount}`);
  return problem.modes[row]
    .map(({ demands, duration }) => `${demands.map(demand).join("+")}:${duration}`)
    .join(" / ");
}

/** When a row can work in the days from NOW, as "6-14 30-38" in hours. */
export function openHours({ problem, table }, days = 7, row = 0) {
  const zero = (46083 - timeToCell(table.scale, 0)) * 86400;
  const [from, to] = table.scale.kind === "date" ? [zero, zero + days * 86400] : [0, days * 86400];
  const edges = [from, ...closedBetween(problem.modes[row]?.[0].calendar, from, to).flat(), to];
  return edges
    .flatMap((opens, at) => (at % 2 === 0 && edges[at + 1] > opens ? [[opens, edges[at + 1]]] : []))
    .map((interval) => interval.map((time) => (time - from) / 3600).join("-"))
    .join(" ");
}
