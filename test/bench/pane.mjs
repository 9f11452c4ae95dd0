import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { closeAll, openExcel, pane } from "../tools/harness.mjs";
import { checkPlan, makeMachines, tableText } from "./problems.mjs";
import { figure, print } from "./support.mjs";

const MACHINES = 10_000;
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

/** Each step of a Solve loads the workbook's list of sheets. A further chunk of cells does not. */
function isChunk({ calls }) {
  return !calls.includes("WorksheetCollection.items");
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

/**
 * Opens 10,000 machines in the pane from dist/, solves, edits a cell, scrolls each tab and
 * publishes. Gives the longest block of the pane's thread in all that, and the syncs of the Solve,
 * chunks aside.
 */
async function measurePane() {
  const machines = makeMachines(MACHINES, LINKS_EACH);
  try {
    const excel = await openExcel({ sheets: { Plan: JSON.parse(tableText(machines, "M")) } });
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
      await pane.expectText(excel, "Solve writes this plan");
    });
    await excel.resetActivity();
    await step("solve", () => pane.solve(excel));
    const log = pane.syncsOfAction((await excel.activity()).log);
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
    const chunks = log.filter(isChunk).length;
    const blocks = longestTasks(JSON.parse(await browser.stopTracing()));
    const longest = (key) => Math.max(...Object.values(blocks).map((block) => block[key]));
    return {
      longestBlockMs: longest("clock"),
      longestWorkMs: longest("processor"),
      syncsPerSolve: log.length - chunks,
      chunks,
      blocks,
    };
  } finally {
    await closeAll();
  }
}

export async function benchPane() {
  const { longestBlockMs, longestWorkMs, syncsPerSolve } = await measurePane();
  const script = gzipSync(readFileSync(new URL("../../dist/functions.js", import.meta.url)));
  print([
    ["In the browser", "10,000 machines"],
    ["Longest block of the pane, ms", figure(longestBlockMs)],
    ["The same in processor time, ms", figure(longestWorkMs)],
    ["Calls to `context.sync` in a Solve", figure(syncsPerSolve)],
    ["Script before the first answer, KB gzipped", figure(script.length / 1000)],
  ]);
}
