import { bottomOf, overlaps } from "../../../cells/area";
import { isBlank, textOf } from "../../../cells/cell-text";
import type { Cell } from "../../../cells/grid";
import { nameKey } from "../../../cells/spelling";
import { listed } from "../../../cells/wording";
import { optionNamed } from "../../../read/options";
import { crop, holds, isFilledRow, parseRange } from "../region";
import { isLinksList, isMachineTable } from "../roles";
import { excelTables, namedArea, tabNamed, visibleSheets, wholeSheet } from "./find-area";
import type { SheetPart } from "./sheet-source";
import type { Workbook } from "./workbook";

/** The pane remembers a table's ranges under hidden names such as OptD_v1_3_table. */
const PANE_TABLE = /^OptD_v1_\d+_table$/;

/** What the pane uses with this table, or else the sheet or Excel table named after the part. */
async function companion(
  book: Workbook,
  table: SheetPart,
  part: "links" | "options",
): Promise<SheetPart | undefined> {
  for (const [name, reference] of book.names) {
    const range = PANE_TABLE.test(name) ? parseRange(reference) : undefined;
    const home = { ...table.box, sheet: table.sheet.name };
    if (!range?.sheet || !overlaps({ ...range.box, sheet: range.sheet }, home)) continue;
    const area = await namedArea(book, name.replace(/table$/, part), part);
    if (area) return part === "links" ? grownDown(area) : area;
  }
  return tabNamed(book, part)?.hasCells === false ? undefined : namedArea(book, part, part);
}

/** Rows typed under a remembered range are not in its name. */
function grownDown(area: SheetPart): SheetPart {
  const box = { ...area.box };
  while (isFilledRow(area.sheet.cells, bottomOf(box), box)) box.rows++;
  return { ...area, box };
}

/** A plan that left out the workbook's links would be wrong, and would look right. */
export async function ownLinks(
  book: Workbook,
  table: SheetPart,
  notes: string[],
): Promise<SheetPart | undefined> {
  const links = await companion(book, table, "links");
  const isUsable =
    links &&
    links.sheet.cells.length > 0 &&
    !(links.sheet === table.sheet && holds(links.box, table.box.top, table.box.left)) &&
    holdsLinks(links, table);
  if (isUsable) {
    notes.push(`Links were read from ${links.label}. To leave them out, use --no-links.`);
    return links;
  }
  const lists = (await visibleSheets(book))
    .flatMap((sheet) => (sheet.tables.length > 0 ? excelTables(sheet) : [wholeSheet(sheet)]))
    .filter(({ sheet, box }) => isLinksList(crop(sheet, box)));
  const labels = new Set([...(links ? [links] : []), ...lists].map(({ label }) => label));
  if (labels.size > 0) {
    notes.push(`No links were read from ${listed([...labels])}. To use them, add --links.`);
  }
  return undefined;
}

/** A sheet named Links may hold web addresses. A list has its header, and a matrix names machines. */
function holdsLinks(links: SheetPart, table: SheetPart): boolean {
  const source = crop(links.sheet, links.box);
  if (isLinksList(source)) return true;
  if (isMachineTable(source)) return false;
  const keyOf = (cell: Cell): string => nameKey(textOf(cell) ?? "");
  const edge = new Set(source.cells.map(([first]) => keyOf(first)).filter(Boolean));
  return crop(table.sheet, table.box).cells.some((row) =>
    row.some((cell) => edge.has(keyOf(cell))),
  );
}

/** The rows of names and values that the pane or `optd publish` keeps with the table. */
export async function ownOptions(
  book: Workbook,
  table: SheetPart,
  notes: string[],
): Promise<SheetPart | undefined> {
  const area = await companion(book, table, "options");
  if (!area) return undefined;
  const { sheet, box } = area;
  const isOption = (row: number): boolean =>
    row < bottomOf(box) && optionNamed(sheet.cells[row]?.[box.left]) !== undefined;
  let top = box.top;
  while (top < bottomOf(box) && !isOption(top)) top++;
  if (top === bottomOf(box)) return undefined;
  let rows = 1;
  while (isOption(top + rows)) rows++;
  const options = { ...area, box: { top, left: box.left, rows, columns: 2 } };
  const given = crop(sheet, options.box).cells.filter(([, value]) => !isBlank(value));
  if (given.length === 0) return undefined;
  const names = listed(
    given.map(([name, value]) => (typeof value === "string" ? `${name} (${value})` : `${name}`)),
    "and",
    given.length,
  );
  notes.push(`Options were read from ${area.label}: ${names}. A flag overrides each.`);
  return options;
}
