// Records what a built library answers for seeded machine tables, for test/released/answers.test.ts.
// Usage: node test/tools/record-answers.mjs PATH/lib/index.js > test/cases/released-v1.json
import { createRequire } from "node:module";
import path from "node:path";

const optd = createRequire(import.meta.url)(path.resolve(process.argv[2]));

let state = 1992;
const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
const between = (least, most) => least + Math.floor(random() * (most - least + 1));
const pick = (...values) => values[between(0, values.length - 1)];
const sometimes = (share, value) => (random() < share ? value : null);

const clock = (tens) => `${6 + Math.floor(tens / 6)}:${tens % 6}0`;
const KINDS = [
  { time: (tens) => tens, span: (tens) => tens },
  { time: (tens) => tens / 4, span: (tens) => tens / 4 },
  { time: clock, span: (tens) => `${tens * 10} min` },
  { time: (tens) => `2026-03-04 ${clock(tens)}`, span: (tens) => `${tens * 10} min` },
];

function machine(row, count, { time, span }, isCurved) {
  const feeders = [...new Set([0, 0, 0].slice(between(0, 3)).map(() => between(1, count)))];
  const links = feeders.map((feeder) => `M${feeder}${pick("", "", `+${span(between(1, 3))}`)}`);
  const opens = between(0, 10);
  return {
    Machine: `M${row + 1}`,
    Duration: span(between(1, 8)),
    "Earliest start": sometimes(0.7, time(between(0, 6))),
    "Latest start": sometimes(0.6, time(between(7, 20))),
    "Window start": sometimes(0.8, time(opens)),
    "Window end": sometimes(0.8, time(opens + between(1, 8))),
    Predecessors: links.join("; "),
    "Next earliest": links.length > 0 ? sometimes(0.7, time(between(4, 17))) : null,
    "Next latest": sometimes(0.5, time(between(17, 30))),
    "Late weight": pick(1, 1, 2, 3, 0.5),
    "Late penalty": isCurved ? pick("linear", "quadratic", "MAX(0,x-2)", "SQRT(x)") : null,
    "Fixed start": sometimes(0.05, time(between(0, 10))),
  };
}

const lines = [];
for (let at = 0; at < 120; at++) {
  const [kind, count, isCurved] = [KINDS[at % 4], between(1, 6), at % 5 === 0];
  const rows = Array.from({ length: count }, (_, row) => machine(row, count, kind, isCurved));
  const table = [Object.keys(rows[0]), ...rows.map(Object.values)];
  const options = { goal: pick("minmax", "efficient", isCurved ? "minmax" : "total") };
  if (at % 7 === 0) options.step = kind.span(2);
  const { status, worstPenalty, totalPenalty, machines, problems, why } = await optd.explain(
    table,
    options,
  );
  const { period, criticalLoop } = await optd.cycles(table, options);
  const answer = {
    ...{ status, worstPenalty, totalPenalty, machines, period, criticalLoop },
    why: why && { reason: why.reason, cells: why.cells },
    problems: problems.map(({ cells, fix }) => ({ cells, fix })),
  };
  lines.push(JSON.stringify({ table, options, answer }));
}
console.log(`[\n${lines.join(",\n")}\n]`);
