import type { Locator } from "playwright-core";
import { eventually, type Excel, type Rows } from "./support";

/** Machines in a ring, each waiting for itself and the next. */
export function ringOf(count: number): Rows {
  const rows = Array.from({ length: count }, (_, row) => [
    `Machine ${row + 1}`,
    5 + (row % 7),
    row % 50,
    (row % 50) + 10,
    `Machine ${row + 1}; Machine ${((row + 1) % count) + 1}`,
  ]);
  return [["Machine", "Duration", "Window start", "Window end", "Waits for"], ...rows];
}

export function chosenRow(excel: Excel): Locator {
  return excel.pane.getByRole("region", { name: "Chosen row" });
}

export function optionsOf(excel: Excel, list: string): Locator {
  return excel.pane.getByRole("listbox", { name: list }).getByRole("option");
}

export async function keys(excel: Excel, ...names: string[]): Promise<void> {
  for (const name of names) await excel.page.keyboard.press(name);
}

/** Presses Tab until the focus reaches an element, as someone with no mouse must. */
export async function tabTo(excel: Excel, target: Locator, key = "Tab"): Promise<void> {
  for (let presses = 0; presses < 30; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await keys(excel, key);
  }
  throw new Error(`The keyboard does not reach ${target}.`);
}

export function expectSelection(excel: Excel, cell: string): Promise<void> {
  return eventually(async () => expect((await excel.selection()).split("!")[1]).toBe(cell));
}

/** A description list's values by their terms. */
export function factsIn(list: Locator): Promise<Record<string, string>> {
  return list.evaluate((element) =>
    Object.fromEntries(
      Array.from(element.querySelectorAll("dt"), (term) => [
        term.textContent,
        (term.nextElementSibling as HTMLElement).innerText.replace(/\s+/g, " "),
      ]),
    ),
  );
}
