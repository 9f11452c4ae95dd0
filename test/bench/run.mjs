// npm run bench [-- --quick]: --quick leaves out HiGHS and the browser.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import webpack from "webpack";
import configs from "../../webpack.config.js";

const isQuick = process.argv.includes("--quick");
const SIZES = [
  { title: "100", count: 100, linkCount: 5, rounds: 201, withHighs: !isQuick },
  { title: "1,000", count: 1000, linkCount: 5, rounds: 101, withHighs: !isQuick },
  { title: "10,000", count: 10_000, linkCount: 5, rounds: 31, withHighs: !isQuick },
  { title: "100,000", count: 100_000, linkCount: 5, rounds: 11, withHighs: false },
  { title: "10,000 long names", count: 10_000, linkCount: 5, rounds: 31, prefix: "Heat furnace " },
  { title: "1,000 dense", count: 1000, linkCount: 500, rounds: 11, withHighs: !isQuick },
];

async function build() {
  const lib = configs.find(({ name }) => name === "lib");
  const internals = {
    ...lib,
    name: "bench",
    cache: false,
    entry: { internals: { import: "./test/bench/internals.ts", library: { type: "commonjs2" } } },
    output: { path: fileURLToPath(new URL("../../.cache/bench", import.meta.url)) },
    plugins: [],
  };
  const stats = await promisify(webpack)([...(isQuick ? [lib] : configs), internals]);
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
}

const figure = (value) =>
  value.toLocaleString("en", { maximumSignificantDigits: value < 10 ? 2 : 3 });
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

/** A Markdown table, ready for the manual. */
function print(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) =>
    `| ${row.map((text, at) => text[at ? "padStart" : "padEnd"](widths[at])).join(" | ")} |`;
  const rule = widths.map((width, at) => (at ? ":" : "-").padStart(width, "-"));
  console.log([rows[0], rule, ...rows.slice(1)].map(line).join("\n"));
}

await build();
const results = [];
for (const size of SIZES) {
  console.error(`Measuring ${size.title}…`);
  // A process each, so that one size's garbage is not collected on another's time.
  const script = fileURLToPath(new URL("measure.mjs", import.meta.url));
  results.push(JSON.parse(execFileSync(process.execPath, [script, JSON.stringify(size)])));
}
const table = Object.entries(ROWS).map(([title, cell]) => [title, ...results.map(cell)]);

if (!isQuick) {
  const { measurePane } = await import("./pane.mjs");
  const { longestBlockMs, longestWorkMs, syncsPerSolve } = await measurePane();
  const script = gzipSync(readFileSync(new URL("../../dist/functions.js", import.meta.url)));
  const atTenThousand = (value) =>
    SIZES.map(({ title }) => (title === "10,000" ? figure(value) : ""));
  table.push(
    ["Longest block of the pane, ms", ...atTenThousand(longestBlockMs)],
    ["The same in processor time, ms", ...atTenThousand(longestWorkMs)],
    ["Calls to `context.sync` in a Solve", ...atTenThousand(syncsPerSolve)],
    [
      "Script before the first answer, KB gzipped",
      ...SIZES.map(() => figure(script.length / 1000)),
    ],
  );
}
print([["Machines", ...SIZES.map(({ title }) => title)], ...table]);
console.log(
  `\nNode ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}.`,
);
