import type { Locator } from "playwright-core";
import {
  button,
  choose,
  expectAccessible,
  expectText,
  openTab,
  openTable,
  PAPER,
  press,
  SIMPLE,
  solve,
  type,
} from "./pane-support";
import { eventually, openExcel, type Excel, type Options } from "./support";
import {
  chosenRow,
  expectSelection,
  factsIn,
  keys,
  optionsOf,
  ringOf,
  tabTo,
} from "./views-support";

const rows = (excel: Excel): Locator => optionsOf(excel, "Rows of the plan");
const ticks = (excel: Excel): Promise<string[]> =>
  excel.pane.locator("[data-axis] text").allTextContents();

async function openExampleInPane(title: string, options: Options = {}): Promise<Excel> {
  const excel = await openExcel({ paneWidth: 320, ...options });
  await press(excel, new RegExp(`^${title}`));
  await rows(excel).first().waitFor();
  return excel;
}

/** Where a row's shapes of one kind lie on the screen, read off a numeric axis as a planner would. */
async function timesOf(excel: Excel, row: number, kind: string): Promise<number[][]> {
  const marks = await excel.pane.locator("[data-axis] g").evaluateAll((groups) =>
    groups.map((group) => {
      const { left, right } = group.querySelector("path")!.getBoundingClientRect();
      return [(left + right) / 2, Number(group.textContent)];
    }),
  );
  const [[x0, t0], [x1, t1]] = [marks[0], marks[marks.length - 1]];
  const edges = await rows(excel)
    .nth(row)
    .locator(`[data-shape=${kind}]`)
    .evaluateAll((shapes) => shapes.map((shape) => shape.getBoundingClientRect().toJSON()));
  const toHalf = (x: number): number =>
    Math.round(2 * (t0 + ((x - x0) * (t1 - t0)) / (x1 - x0))) / 2;
  return edges.map(({ left, right }) =>
    kind === "nextStart" ? [toHalf((left + right) / 2)] : [toHalf(left), toHalf(right)],
  );
}

test("the paper's plan is drawn to scale, with who sets the worst penalty and why", async () => {
  const excel = await openExampleInPane("Five machines");
  expect(await factsIn(excel.pane.locator("dl").first())).toEqual({
    "Worst penalty": "3 set by M4",
    "Total penalty": "7.5 from 4 machines",
  });
  const drawn = ["work", "window", "early", "late", "nextLimits", "nextStart"];
  expect(await Promise.all(drawn.map((kind) => timesOf(excel, 4, kind)))).toEqual([
    [[1.5, 6.5]],
    [[3, 5]],
    [[1.5, 3]],
    [[5, 6.5]],
    [[6, 10]],
    [[7]],
  ]);
  expect(await timesOf(excel, 0, "late")).toEqual([]);

  const why = excel.pane.getByRole("region", { name: "Why no plan is better" });
  await why.getByRole("button", { name: "F5" }).click();
  await expectSelection(excel, "F5");
  const curve = why.getByRole("figure", { name: /as the Next earliest of M4 moves/ });
  expect(await curve.locator("svg").first().locator("text").allTextContents()).toEqual([
    "Now 3 at 8",
    "Best 2 at 7",
  ]);

  await rows(excel).nth(2).locator("[data-shape=late]").click();
  await expectSelection(excel, "A4");
  expect(await factsIn(chosenRow(excel))).toMatchObject({
    Runs: "6 to 7, taking 1",
    "Misses it by": "2 late",
    Slack: "could start 6 to 7",
    "Next start": "7, set by M3",
  });
  await chosenRow(excel)
    .getByText(/^Starts 6, not 1/)
    .waitFor();
  await expectText(excel, "Next earliest does not mean “wait until”");
  await expectText(excel, "To queue work on shared machines or crews, use a job table");
});

test("later cycles are drawn, with the period and what sets it", async () => {
  const excel = await openExampleInPane("Five machines", { paneWidth: 700 });
  await expectText(excel, "Cycles can repeat every 5 at best. The pace is set by M5 alone.");
  await excel.pane.getByLabel("Cycles shown").selectOption("3");
  await eventually(async () =>
    expect(await timesOf(excel, 4, "laterCycle")).toEqual([
      [7, 12],
      [12, 17],
    ]),
  );
  await excel.set("G3", "M4+4");
  await excel.set("I3", 20);
  await excel.set("G5", "M2+5");
  await excel.set("I5", 20);
  await expectText(excel, /every 8 at best. The pace is set by the loop M[24] → M[24], and back/);
});

test("a plan that repeats is drawn over three cycles, with each machine's idle time", async () => {
  const excel = await openTable(SIMPLE);
  await openTab(excel, "Options");
  await type(excel, "Repeat every", "2");
  await openTab(excel, "Plan");
  await press(excel, "Repeat every 3");
  await expectText(excel, "This plan repeats every 3.");
  await openTab(excel, "Options");
  await type(excel, "Repeat every", "10");
  await openTab(excel, "Plan");
  await expectText(excel, "This plan repeats every 10.");
  await excel.pane.getByRole("option", { name: /^Press: runs 10 to 13, idle 7/ }).waitFor();
  expect(await timesOf(excel, 1, "idle")).toEqual([[13, 20]]);
  expect(await timesOf(excel, 1, "laterCycle")).toEqual([
    [20, 23],
    [30, 33],
  ]);
});

test("the chart follows the sheet, keeps its chosen row through a sort, and goes with the plan", async () => {
  const excel = await openTable(PAPER);
  await rows(excel).first().click();
  await excel.sort("A2:I6", 0, true);
  await excel.set("B6", 2.5);
  await chosenRow(excel).getByText("taking 2.5").waitFor();
  expect(await rows(excel).last().getAttribute("aria-selected")).toBe("true");
  await excel.set("B6", "long");
  await rows(excel).first().waitFor({ state: "detached" });
  expect(await excel.pane.getByText("Worst penalty", { exact: true }).count()).toBe(0);
});

test("a least total says that it is proven", async () => {
  const excel = await openTable(PAPER);
  await choose(excel, "Goal", /total/i);
  await solve(excel);
  const facts = await factsIn(excel.pane.locator("dl").first());
  expect(facts["Total penalty"]).toMatch(/^6 from \d machines, proven least$/);
});

test("the keyboard alone can move through rows, select a cell, zoom and pan", async () => {
  const excel = await openExampleInPane("Night shift");
  expect(await ticks(excel)).toEqual(expect.arrayContaining(["22:00", "day 2", "00:00", "04:00"]));
  await excel.pane.getByRole("tab", { name: "Plan" }).focus();
  await tabTo(excel, excel.pane.getByRole("listbox"));
  await keys(excel, "ArrowDown", "ArrowDown", "ArrowDown", "Enter");
  await chosenRow(excel).getByText("Quench Tank").first().waitFor();
  await expectSelection(excel, "A4");
  await keys(excel, "Home");
  await chosenRow(excel).getByText("taking 4 h 30 min").waitFor();
  await expectSelection(excel, "A4");
  await keys(excel, "ArrowDown", "ArrowDown");

  await tabTo(excel, button(excel, "Zoom in"), "Shift+Tab");
  await keys(excel, "Enter", "Enter");
  expect(await ticks(excel)).toContain("01:00");
  await tabTo(excel, excel.pane.getByRole("slider"));
  await keys(excel, "Home");
  await eventually(async () => expect(await ticks(excel)).toContain("21:00"));
});

test.each(["light", "dark", "contrast"] as const)("axe passes at 320 px in %s", async (theme) => {
  const excel = await openExampleInPane("Loading dock", { theme });
  await excel.pane.getByRole("option", { name: /^North van: only waits, next start/ }).click();
  await expectAccessible(excel, "a row that only waits");
  await excel.pane.getByRole("option", { name: /sets the worst penalty/ }).click();
  await press(excel, "Zoom in");
  await excel.pane.getByLabel("Cycles shown").selectOption("2");
  await expectText(excel, "Limits and windows bind the first cycle only");
  await expectAccessible(excel, "a bottleneck, zoomed, over two cycles");
});

test("10,000 machines are drawn a few at a time, and can be ordered and searched", async () => {
  const excel = await openTable(ringOf(10_000), { paneWidth: 320 });
  await excel.pane.getByRole("listbox").press("End");
  await keys(excel, "Enter");
  await expectSelection(excel, "A10001");
  expect(await rows(excel).count()).toBeLessThan(30);

  await excel.pane.getByLabel("Find a row").fill("machine 777");
  await excel.pane.getByLabel("Order of rows").selectOption("By penalty");
  await expectText(excel, "11 of 10,000");
  await rows(excel).nth(1).click();
  await expectSelection(excel, "A7771");
});
