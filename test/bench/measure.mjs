// Measures one size of machine table.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { checkPlan, makeMachines, tableText } from "./problems.mjs";
import { timeHighs } from "./highs.mjs";
import { answer, insist } from "./support.mjs";

const require = createRequire(import.meta.url);
const { solve, explain, cycles } = require("../../lib/index.js");
const {
  readRequest,
  startRangesOf,
  solveMinmax,
  planOf,
} = require("../../.cache/bench/internals.js");
const highs = await require("highs")();

const WARM_UP_RUNS = 3;
const startsOf = (result) => result.machines.map(({ start }) => start);

/**
 * Runs the tasks in turn, round after round, so that they share any noise, and gives each one's
 * times in order of size. A task gets a freshly parsed table, and its first answer is checked.
 */
async function timeTogether(text, rounds, tasks) {
  const times = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]));
  for (let round = -WARM_UP_RUNS; round < rounds; round++) {
    for (const [name, { prepare = JSON.parse, run, check }] of Object.entries(tasks)) {
      const input = prepare(text);
      const began = performance.now();
      const answer = await run(input);
      const elapsed = performance.now() - began;
      if (round === -WARM_UP_RUNS) await check(answer);
      if (round >= 0) times[name].push(elapsed);
    }
  }
  for (const list of Object.values(times)) list.sort((one, other) => one - other);
  return times;
}

/** Lowers every tenth Next latest so far that no feeder can meet it. */
function spoil(table) {
  for (let row = 1; row < table.length; row += 10) table[row][8] = 0;
  return table;
}

async function checkRepair(text, { status, problems }) {
  const table = spoil(JSON.parse(text));
  for (const { fix } of problems)
    table[fix.cell.slice(1) - 1][fix.cell.charCodeAt(0) - 65] = fix.value;
  insist(
    status === "infeasible" && (await solve(table)).status === "optimal",
    "the fixes do not mend it",
  );
}

function checkPeriod(machines, { period, criticalLoop }) {
  const loop = criticalLoop.map((name) => name.replace(/\D+/, "") - 1);
  const lagOf = (j, at) =>
    machines[loop[(at + 1) % loop.length]].links.find((link) => link.j === j).lag;
  const sum = loop.reduce((total, j, at) => total + machines[j].t + lagOf(j, at), 0);
  insist(Math.abs(sum / loop.length - period) < 1e-9, "the loop's mean is not the period");
}

function peakMemory(text) {
  const file = fileURLToPath(new URL("../../.cache/bench/table.json", import.meta.url));
  const script = fileURLToPath(new URL("memory.mjs", import.meta.url));
  writeFileSync(file, text);
  const megabytes = Number(execFileSync(process.execPath, [script, file], { encoding: "utf8" }));
  rmSync(file);
  return megabytes;
}

/** Every figure for one size of problem. Times are in milliseconds. */
async function measure({ count, linkCount, rounds, withHighs, isTight, prefix = "M" }) {
  const machines = makeMachines(count, linkCount, isTight);
  const text = tableText(machines, prefix);
  const check = (result) => checkPlan(machines, startsOf(result));
  const { problem } = readRequest({ table: { cells: JSON.parse(text) } });

  const core = await timeTogether(text, rounds, {
    parse: {
      prepare: (same) => same,
      run: JSON.parse,
      check: (rows) => insist(rows.length > count, "rows are missing"),
    },
    pipeline: { run: (table) => solve(table), check },
    solver: {
      prepare: () => problem,
      run: (input) => {
        const ranges = startRangesOf(input);
        return planOf(ranges, solveMinmax(ranges).start);
      },
      check: (plan) => checkPlan(machines, plan.start),
    },
  });
  const beyond = await timeTogether(text, 5, {
    efficient: { run: (table) => solve(table, { goal: "efficient" }), check },
    step: {
      run: (table) => solve(table, { step: 1 }),
      check: (result) =>
        insist(
          result.status === "optimal" && startsOf(result).every(Number.isInteger),
          "a start is off the grid",
        ),
    },
    explain: { run: (table) => explain(table, { goal: "efficient" }), check },
    cycles: {
      run: (table) => cycles(table, { count: 5 }),
      check: (result) => checkPeriod(machines, result),
    },
    repair: {
      prepare: (same) => spoil(JSON.parse(same)),
      run: (table) => solve(table),
      check: (result) => checkRepair(text, result),
    },
  });
  const optimum = check(await solve(JSON.parse(text)));
  return {
    ...core,
    ...beyond,
    highs: withHighs ? timeHighs(highs, machines, optimum) : undefined,
    memory: peakMemory(text),
  };
}

await answer(measure);
