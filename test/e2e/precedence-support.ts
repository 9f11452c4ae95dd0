import type { Locator } from "playwright-core";
import { openTab, openTable, press, type, useAsLinks } from "./pane-support";
import type { Excel, Options, Rows } from "./support";
import { keys, optionsOf } from "./views-support";

export const rows = (excel: Excel): Locator => optionsOf(excel, "Rows and what they wait for");
export const picker = (excel: Excel): Locator =>
  excel.pane.getByRole("combobox", { name: /^(Next cycle waits for|Starts after)$/ });
export const cell = (excel: Excel, name: string | RegExp): Locator =>
  excel.pane.getByRole("gridcell", { name, exact: true });

/** With `links`, they are put on a sheet of their own and chosen as the table's links. */
export async function openSets(table: Rows, options: Options = {}, links?: Rows): Promise<Excel> {
  const excel = await openTable(table, options);
  if (links) {
    await excel.addSheet("Links");
    await excel.set("Links!A1", links);
    await useAsLinks(excel, "Links!A1");
    await excel.select("Plan!A1");
  }
  await openTab(excel, "Precedence");
  return excel;
}

export async function pick(excel: Excel, search: string): Promise<void> {
  await picker(excel).fill(search);
  await keys(excel, "Enter", "Escape");
}

export async function rename(excel: Excel, from: string, to: string): Promise<void> {
  await press(excel, `Rename ${from}`);
  await type(excel, "New name", to);
}
