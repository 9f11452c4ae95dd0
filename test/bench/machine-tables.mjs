import { figure, inNewProcess, print } from "./support.mjs";

const SIZES = [
  { title: "100", count: 100, linkCount: 5, rounds: 201, withHighs: true },
  { title: "1,000", count: 1000, linkCount: 5, rounds: 101, withHighs: true },
  { title: "10,000", count: 10_000, linkCount: 5, rounds: 31, withHighs: true },
  {
    title: "10,000 tight",
    count: 10_000,
    linkCount: 5,
    rounds: 31,
    withHighs: true,
    isTight: true,
  },
  { title: "100,000", count: 100_000, linkCount: 5, rounds: 11 },
  { title: "10,000 long names", count: 10_000, linkCount: 5, rounds: 31, prefix: "Heat furnace " },
  { title: "1,000 dense", count: 1000, linkCount: 500, rounds: 11, withHighs: true },
];

const median = (times) => times[times.length >> 1];
const time = (name) => (found) => figure(median(found[name]));
const rival = ({ highs }, per = 1) =>
  highs ? `${highs.gaveUp ? "over " : ""}${figure(highs.elapsed / per)}` : "";
const againstHighs = (name) => (found) => rival(found, median(found[name])).replace(/\d$/, "$&×");
const ROWS = {
  "Solver alone, ms": time("solver"),
  "Table in to plan out, ms": time("pipeline"),
  "Its fastest and slowest run, ms": ({ pipeline }) =>
    `${figure(pipeline[0])}–${figure(pipeline.at(-1))}`,
  "`JSON.parse` of the table, ms": time("parse"),
  "HiGHS, ms": (found) => rival(found),
  "HiGHS ÷ solver alone": againstHighs("solver"),
  "HiGHS ÷ table to plan": againstHighs("pipeline"),
  "Table to plan ÷ `JSON.parse`": ({ pipeline, parse }) =>
    `${figure(median(pipeline) / median(parse))}×`,
  "With goal `efficient`, ms": time("efficient"),
  "With a step, ms": time("step"),
  "`explain`, goal `efficient`, ms": time("explain"),
  "`cycles`, five cycles, ms": time("cycles"),
  "Conflicts and fixes, ms": time("repair"),
  "Peak memory of the process, MB": ({ memory }) => figure(memory),
};

export function benchMachineTables({ quick }) {
  const results = SIZES.map((size) => {
    console.error(`Measuring ${size.title}…`);
    return inNewProcess("measure.mjs", { ...size, withHighs: size.withHighs && !quick });
  });
  const rows = Object.entries(ROWS).map(([title, cell]) => [title, ...results.map(cell)]);
  print([["Machines", ...SIZES.map(({ title }) => title)], ...rows]);
}
