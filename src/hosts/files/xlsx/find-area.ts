import { basename } from "node:path";
import { sheetPrefix } from "../../../cells/address";
import { bottomOf, boxAddress } from "../../../cells/area";
import { nameKey } from "../../../cells/spelling";
import { listed, messageOf } from "../../../cells/wording";
import { InputError } from "../input-error";
import { crop, filledBox, isFilledRow, parseRange, tableBox } from "../region";
import { isMachineTable, mostRows, type Role } from "../roles";
import type { SheetPart } from "./sheet-source";
import type { LoadedSheet, Tab, Workbook } from "./workbook";

/** An area that may be chosen, with what to say if it is. */
type Candidate = SheetPart & { notes: string[] };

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
    await tab.read(mostRows("table")).then(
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

/** A sheet's Excel tables that hold machines; failing those, the sheet less what stands beside. */
function candidatesOn(sheet: LoadedSheet): Candidate[] {
  const tables = excelTables(sheet).flatMap((area, at) => {
    if (!isMachineTable(crop(sheet, area.box))) return [];
    const { hasTotals, name } = sheet.tables[at];
    const below = bottomOf(area.box) + (hasTotals ? 1 : 0);
    const notes = hasTotals ? [`The totals row of table ${name} was left out.`] : [];
    if (isFilledRow(sheet.cells, below, area.box)) {
      notes.push(`Row ${below + 1} is just below table ${name} but not in it, and was left out.`);
    }
    return [{ ...area, notes }];
  });
  if (tables.length > 0) return tables;
  const notes: string[] = [];
  return [{ ...wholeSheet(sheet), box: tableBox(sheet.cells, notes), notes }];
}

/** Where the machine table is: in what --sheet names, or else on the first sheet that has one. */
export async function machineArea(
  book: Workbook,
  wanted: string | undefined,
  notes: string[],
): Promise<SheetPart> {
  const [chosen, ...others] = await (wanted === undefined
    ? search(book, notes)
    : candidatesNamed(book, wanted));
  const rest = listed(others.map(({ label }) => label));
  notes.push(
    `The machines were read from ${chosen.label} of ${basename(book.path)}.` +
      (rest && ` There are also machines in ${rest}: choose with --sheet.`),
    ...chosen.notes,
  );
  return chosen;
}

async function candidatesNamed(book: Workbook, name: string): Promise<Candidate[]> {
  const area = await namedArea(book, name, "table");
  if (!area) throw new InputError(`${book.path} has no sheet "${name}". ${sheetList(book)}`);
  return tabNamed(book, name) ? candidatesOn(area.sheet) : [{ ...area, notes: [] }];
}

async function search(book: Workbook, notes: string[]): Promise<Candidate[]> {
  const failures: unknown[] = [];
  const all = (await visibleSheets(book, failures)).flatMap(candidatesOn);
  const found = all.filter(({ sheet, box }) => isMachineTable(crop(sheet, box)));
  if (found.length > 0) {
    notes.push(...failures.map((error) => `A sheet was passed over: ${messageOf(error)}`));
    const rank = ({ sheet }: SheetPart): number => (nameKey(sheet.name) === "machines" ? 0 : 1);
    return found.sort((a, b) => rank(a) - rank(b));
  }
  if (failures.length > 0) throw failures[0];
  // With one sheet to go by, the reader says best what is wrong with it.
  const filled = all.filter(({ sheet }) => sheet.cells.length > 0);
  const hasHidden = book.tabs.some((tab) => tab.isHidden);
  if (filled.length === 1 && !hasHidden) return filled;
  throw new InputError(
    `No ${hasHidden ? "visible " : ""}sheet of ${book.path} has a header row with a Duration ` +
      `column. ${sheetList(book)} Name one with --sheet.`,
  );
}
