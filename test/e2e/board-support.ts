import type { Locator } from "playwright-core";
import type { Excel } from "./support";

export function lanes(excel: Excel): Locator {
  return excel.pane.getByRole("listbox", { name: "Lanes" });
}

export function lane(excel: Excel, name: string): Locator {
  return lanes(excel).getByRole("option", { name: new RegExp(`^${name}:`) });
}

/** The bar of a table row, counted from 0. */
export function bar(excel: Excel, row: number): Locator {
  return excel.pane.locator(`[data-row="${row}"] rect`).first();
}

/** A list's items as they read. */
export async function itemsOf(excel: Excel, name: string): Promise<string[]> {
  const items = excel.pane.getByRole("list", { name, exact: true }).getByRole("listitem");
  return (await items.allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
}

/** Takes a bar along by so many of its own lengths, and into another lane. It is not let go. */
export async function carry(
  excel: Excel,
  row: number,
  lengths: number,
  to?: string,
): Promise<void> {
  await lanes(excel).scrollIntoViewIfNeeded();
  const from = (await bar(excel, row).boundingBox())!;
  const target = to ? (await lane(excel, to).boundingBox())! : from;
  const x = from.x + from.width / 2;
  await excel.page.mouse.move(x, from.y + from.height / 2);
  await excel.page.mouse.down();
  await excel.page.mouse.move(x + lengths * from.width, target.y + target.height * 0.7, {
    steps: 2,
  });
}

export async function drag(excel: Excel, row: number, lengths: number, to?: string): Promise<void> {
  await carry(excel, row, lengths, to);
  await excel.page.mouse.up();
}

/** The values below a header of the table on the sheet Plan. */
export async function columnOf(excel: Excel, header: string, rowCount = 4): Promise<unknown[]> {
  const [headers, ...rows] = await excel.values(`Plan!A1:Z${rowCount + 1}`);
  return rows.map((row) => row[headers.indexOf(header)]);
}
