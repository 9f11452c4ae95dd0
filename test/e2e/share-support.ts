import { expectCells, expectText, openTab, openTable, press } from "./pane-support";
import type { Excel, Options, Rows } from "./support";

export const PLAN = "'Published plan'!";

export async function openShare(rows: Rows, options?: Options): Promise<Excel> {
  const excel = await openTable(rows, options);
  await openTab(excel, "Share");
  return excel;
}

export async function publish(excel: Excel, outcome: RegExp): Promise<void> {
  await press(excel, "Publish plan");
  await expectText(excel, outcome);
}

export function expectBanner(excel: Excel, text: string, sheet = PLAN): Promise<void> {
  return expectCells(excel, `${sheet}A3`, [text]);
}
