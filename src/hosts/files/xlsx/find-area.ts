import { boxAddress, listed, nameKey, sheetPrefix } from "../../../cells";
import { InputError } from "../input-error";
import { filledBox, parseRange } from "../region";
import { mostRows, type Role } from "../roles";
import type { SheetPart } from "./sheet-source";
import type { LoadedSheet, Tab, Workbook } from "./workbook";

export function tabNamed({ tabs }: Workbook, name: string): Tab | undefined {
  return (
    tabs.find((tab) => tab.name === name) ?? tabs.find((tab) => nameKey(tab.name) === nameKey(name))
  );
}

export function sheetList({ tabs }: Workbook): string {
  const names = tabs.filter((tab) => tab.hasCells).map(({ name }) => `"${name}"`);
  return `Its sheets are ${listed(names, "and", 20)}.`;
}

export function wholeSheet(sheet: LoadedSheet): SheetPart {
  return { sheet, box: filledBox(sheet.cells), label: `sheet "${sheet.name}"` };
}

export function excelTables(sheet: LoadedSheet): SheetPart[] {
  return sheet.tables.map(({ name, box }) => {
    return { sheet, box, label: `table ${name} (${sheetPrefix(sheet.name)}${boxAddress(box)})` };
  });
}

/** The visible worksheets. One that cannot be read is passed over, and added to `failures`. */
export async function visibleSheets(
  book: Workbook,
  failures: unknown[] = [],
): Promise<LoadedSheet[]> {
  const sheets: LoadedSheet[] = [];
  for (const tab of book.tabs.filter(({ hasCells, isHidden }) => hasCells && !isHidden)) {
    await tab.read(mostRows({ name: "table" })).then(
      (sheet) => sheets.push(sheet),
      (error) => failures.push(error),
    );
  }
  return sheets;
}

/** The sheet, Excel table, defined name or range that a flag names. A bare range lies on `home`. */
export async function namedArea(
  book: Workbook,
  name: string,
  role: Role,
  home?: LoadedSheet,
): Promise<SheetPart | undefined> {
  const tab = tabNamed(book, name);
  if (tab && !tab.hasCells) {
    throw new InputError(`Sheet "${tab.name}" is a chart, with no cells. ${sheetList(book)}`);
  }
  if (tab) return wholeSheet(await tab.read(mostRows(role)));

  const range = parseRange(book.names.get(name) ?? name);
  if (range) {
    const sheet = range.sheet
      ? await tabNamed(book, range.sheet)?.read(mostRows(role))
      : (home ?? (await visibleSheets(book))[0]);
    return (
      sheet && { sheet, box: range.box, label: sheetPrefix(sheet.name) + boxAddress(range.box) }
    );
  }
  const key = nameKey(name.replace(/\[#All\]$/i, ""));
  for (const sheet of await visibleSheets(book)) {
    const at = sheet.tables.findIndex((table) => nameKey(table.name) === key);
    if (at >= 0) return excelTables(sheet)[at];
  }
  return undefined;
}
