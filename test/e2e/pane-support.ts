import fs from "node:fs";
import type { Locator } from "playwright-core";
import {
  eventually,
  openExcel,
  type Activity,
  type Excel,
  type Options,
  type Rows,
} from "./support";

/** The paper's example. */
// prettier-ignore
export const PAPER: Rows = [
  ["Machine", "Duration", "Earliest start", "Latest start", "Window start", "Window end", "Waits for", "Next earliest", "Next latest"],
  ["M1", 2, 0, 10, 1, 4, "M1; M2; M3", 6, 10],
  ["M2", 3, 0, 10, 1, 4, "M2; M4", 5, 10],
  ["M3", 1, 0, 10, 1, 5, "M1; M2; M3", 7, 10],
  ["M4", 4, 0, 10, 3, 5, "M1; M4; M5", 8, 10],
  ["M5", 5, 0, 10, 3, 5, "M1; M2; M3; M5", 6, 10],
];

/** Each machine starts at its Window start, so a test can see at a glance which row got what. */
export const SIMPLE: Rows = [
  ["Machine", "Duration", "Window start"],
  ["Oven", 2, 30],
  ["Press", 3, 10],
  ["Saw", 1, 20],
];

/** Two orders that both need the saw first. B is due sooner, and can be milled on either mill. */
export const JOBS: Rows = [
  ["Order", "Step", "Operation", "Runs on", "Duration", "Due"],
  ["A", 10, "Cut", "Saw", 3, 10],
  ["A", 20, "Mill", "Mill 1", 4],
  ["B", 10, "Cut", "Saw", 2, 7],
  ["B", 20, "Mill", "Mill 1 or Mill 2", 5],
];

export function button(excel: Excel, name: string | RegExp): Locator {
  return excel.pane.getByRole("button", { name, exact: true });
}

export function press(excel: Excel, name: string | RegExp): Promise<void> {
  return button(excel, name).click();
}

export function openTab(excel: Excel, name: string): Promise<void> {
  return excel.pane.getByRole("tab", { name }).click();
}

export async function choose(excel: Excel, box: string | RegExp, item: RegExp): Promise<void> {
  await excel.pane.getByRole("combobox", { name: box }).click();
  // The board's lanes are options too, and a dialog hides them from roles only after a moment.
  await excel.pane
    .getByRole("option", { name: item })
    .and(excel.pane.locator(".fui-Option"))
    .click();
}

export async function type(excel: Excel, label: string, text: string): Promise<void> {
  const field = excel.pane.getByRole("textbox", { name: label, exact: true });
  await field.fill(text);
  await field.press("Enter");
}

export function expectText(excel: Excel, text: string | RegExp): Promise<void> {
  return excel.pane.getByText(text).first().waitFor();
}

/** Waits for some cells to hold these values, row after row. */
export function expectCells(excel: Excel, address: string, values: unknown[]): Promise<void> {
  return eventually(async () => expect((await excel.values(address)).flat()).toEqual(values));
}

/** Opens a workbook and has the pane use the table at the selection, A1 unless given. */
export async function openTable(rows: Rows, options: Options = {}): Promise<Excel> {
  const excel = await openExcel({ ...options, sheets: { Plan: rows, ...options.sheets } });
  await press(excel, /^Use the selection/);
  await button(excel, "Solve").waitFor();
  return excel;
}

export async function solve(excel: Excel, receipt: RegExp = /^Wrote the plan/): Promise<void> {
  await press(excel, "Solve");
  await expectText(excel, receipt);
}

/** Waits until every action of the pane has ended. */
export function idle(excel: Excel): Promise<void> {
  return excel.pane.locator("main[data-busy=false]").waitFor();
}

export async function pick(excel: Excel, menu: string, item: string | RegExp): Promise<void> {
  await press(excel, menu);
  await excel.pane.getByRole("menuitem", { name: item }).click();
}

export async function useAsLinks(excel: Excel, cell: string): Promise<void> {
  await openTab(excel, "Table");
  await excel.select(cell);
  await pick(excel, "Add links", "Use the selection");
  await button(excel, "Change links").waitFor();
}

export async function chooseOutput(excel: Excel, name: RegExp): Promise<void> {
  await press(excel, "How to write the plan");
  await excel.pane.getByRole("menuitemradio", { name }).click();
}

/** Runs axe on the pane as it stands, and checks that nothing spills out sideways. */
export async function expectAccessible({ pane: frame }: Excel, state: string): Promise<void> {
  if (await frame.evaluate("typeof axe === 'undefined'")) {
    await frame.evaluate(fs.readFileSync(require.resolve("axe-core/axe.min.js"), "utf8"));
  }
  const faults = await frame.evaluate(async () => {
    const ending = document
      .getAnimations()
      .filter(({ effect }) => effect?.getComputedTiming().iterations !== Infinity);
    await Promise.allSettled(ending.map(({ finished }) => finished));
    const { violations } = await (window as any).axe.run();
    const found = violations.flatMap(({ id, nodes }: any) =>
      nodes.map(({ html, failureSummary }: any) => `${id}: ${failureSummary} ${html}`),
    );
    const boxes = [document.documentElement, ...document.querySelectorAll("[role=tabpanel]")];
    return boxes.some((box) => box.scrollWidth > box.clientWidth) ? [...found, "too wide"] : found;
  });
  expect({ state, faults }).toEqual({ state, faults: [] });
}

/** The syncs up to an action's last write. Later ones answer Excel's events, as after any edit. */
export function syncsOfAction(log: Activity["log"]): Activity["log"] {
  return log.slice(0, 1 + log.findLastIndex(({ calls }) => calls.includes("Range.formulas=")));
}
