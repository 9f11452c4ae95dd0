import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { closeAll, openExcel, pane } from "../tools/harness.mjs";
import { makePlant } from "./plants.mjs";
import { checkPlan, makeMachines, tableText } from "./problems.mjs";
import { tableOf } from "./shop-table.mjs";
import { figure, print } from "./support.mjs";

const MACHINES = 10_000;
const OPERATIONS = 2000;
const LINKS_EACH = 5;
const MARK = "step: ";
const TRACED = ["disabled-by-default-devtools.timeline", "blink.user_timing"];

/** Milliseconds: longer than the pane waits before it reads the sheet after a change. */
const AFTERMATH = 1500;

/** The stand-in's grid is far slower than Excel at this size. */
const PATIENCE = 600_000;

/**
 * The longest task of the pane's thread between each two of its marks, in milliseconds: by the
 * clock, and in processor time, which other work on the machine does not stretch.
 */
function longestTasks({ traceEvents }) {
  const marks = traceEvents.filter(({ name }) => name.startsWith(MARK)).sort((a, b) => a.ts - b.ts);
  const [{ pid, tid }] = marks;
  const tasks = traceEvents.filter((e) => e.pid === pid && e.tid === tid && e.name === "RunTask");
  const entries = marks.map(({ name, ts }, at) => {
    const within = tasks.filter(
      (task) => task.ts > ts && task.ts < (marks[at + 1]?.ts ?? Infinity),
    );
    const longest = (key) =>
      within.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000;
    return [name.slice(MARK.length), { clock: longest("dur"), processor: longest("tdur") }];
  });
  return Object.fromEntries(entries);
}

/** How many web workers ran for half a second in all. */
function busyWorkers({ traceEvents }) {
  const workers = traceEvents.filter(({ args }) => args?.name === "DedicatedWorker thread");
  const microseconds = ({ pid, tid }) =>
    traceEvents
      .filter((event) => event.pid === pid && event.tid === tid && event.name === "RunTask")
      .reduce((sum, task) => sum + (task.dur ?? 0), 0);
  return workers.filter((worker) => microseconds(worker) > 500_000).length;
}

/** Scrolls frame by frame, with a long jump now and then. */
function scroll(excel, role) {
  return excel.pane.locator(`[role=${role}]`).evaluate(async (list) => {
    for (let frame = 0; frame < 40; frame++) {
      const distance = frame % 4 === 0 ? 9000 : 120;
      list.scrollBy(distance, distance);
      await new Promise(requestAnimationFrame);
    }
  });
}

async function rest(excel) {
  await pause(AFTERMATH);
  await excel.settle();
}

/** Opens a table in the pane from dist/, and traces the steps that `use` then takes. */
async function traced(table, use) {
  try {
    const excel = await openExcel({ sheets: { Plan: table } });
    excel.page.context().setDefaultTimeout(PATIENCE);
    await pane.expectText(excel, "Try an example");
    const browser = excel.page.context().browser();
    await browser.startTracing(undefined, { categories: TRACED });
    const step = async (name, act) => {
      await excel.pane.evaluate((mark) => void performance.mark(mark), MARK + name);
      await act();
      await rest(excel);
    };
    await step("open", async () => {
      await pane.press(excel, /^Use the selection/);
      await pane.button(excel, "Solve").waitFor();
    });
    const syncs = await use(excel, step);
    const trace = JSON.parse(await browser.stopTracing());
    const blocks = longestTasks(trace);
    const longest = (key) => Math.max(...Object.values(blocks).map((block) => block[key]));
    return {
      clock: longest("clock"),
      processor: longest("processor"),
      workers: busyWorkers(trace),
      syncs,
    };
  } finally {
    await closeAll();
  }
}

/** Solves, and counts the syncs of that. They are one undo step, which tells them from any others. */
async function solve(excel, step) {
  await excel.resetActivity();
  await step("solve", () => pane.solve(excel));
  const own = (await excel.activity()).log.filter(({ isGrouped }) => isGrouped);
  return { all: own.length, writing: pane.syncsOfAction(own).length };
}

/** Solves 10,000 machines, edits a cell, scrolls each tab and publishes. */
function measureMachines() {
  const machines = makeMachines(MACHINES, LINKS_EACH);
  return traced(JSON.parse(tableText(machines, "M")), async (excel, step) => {
    const syncs = await solve(excel, step);
    checkPlan(machines, (await excel.values(`L2:L${MACHINES + 1}`)).flat());
    await step("edit", async () => {
      await excel.set("F2", machines[0].b + 1);
      await pane.expectText(excel, /out of date/);
    });
    await step("chart", () => scroll(excel, "listbox"));
    await step("Precedence", async () => {
      await pane.openTab(excel, "Precedence");
      await pane.button(excel, "Matrix").waitFor();
      await scroll(excel, "listbox");
      await pane.press(excel, "Matrix");
      await scroll(excel, "grid");
    });
    for (const tab of ["Table", "Options", "Share", "Plan"]) {
      await step(tab, () => pane.openTab(excel, tab));
    }
    await step("publish", async () => {
      await pane.openTab(excel, "Share");
      await pane.press(excel, "Publish plan");
      await pane.expectText(excel, /^Published the/);
    });
    return syncs;
  });
}

/** Searches a flexible shop to the end of its effort, and writes the plan. */
function measureSearch() {
  return traced(tableOf({ ...makePlant(OPERATIONS, 32), hasShifts: false }), solve);
}

export async function benchPane() {
  const results = [await measureMachines(), await measureSearch()];
  const script = gzipSync(readFileSync(new URL("../../dist/functions.js", import.meta.url)));
  const row = (title, value) => [title, ...results.map((found) => figure(value(found)))];
  print([
    ["In the browser", "10,000 machines", "2,000 operations"],
    row("Longest block of the pane, ms", ({ clock }) => clock),
    row("The same in processor time, ms", ({ processor }) => processor),
    row("Workers busy for half a second", ({ workers }) => workers),
    row("Calls to `context.sync` in a first Solve", ({ syncs }) => syncs.all),
    row("Of those, up to its last write", ({ syncs }) => syncs.writing),
    row("Script before the first answer, KB gzipped", () => script.length / 1000),
  ]);
}
