import {
  bottomOf,
  boxAddress,
  isBlank,
  listed,
  nameKey,
  overlaps,
  textOf,
  type Cell,
} from "../../../cells";
import {
  INPUT_NAMES,
  inputOf,
  inputOfRange,
  INPUTS,
  optionNamed,
  type InputName,
  type Request,
} from "../../../read";
import type { Notes } from "../notes";
import { crop, holds, isFilledRow, parseRange } from "../region";
import { isLinksList, isMachineTable } from "../roles";
import { boxesBeside } from "../table-box";
import { excelTables, namedArea, tabNamed, visibleSheets, wholeSheet } from "./find-area";
import type { SheetPart } from "./sheet-source";
import type { Workbook } from "./workbook";

/** The pane remembers a table's ranges under hidden names such as OptD_v1_3_table. */
const PANE_TABLE = /^OptD_v1_\d+_table$/;

/** A part of the workbook that goes with the table. */
export interface Companion extends SheetPart {
  readonly name: InputName;
  /** The pane keeps it for this table. Otherwise only its name speaks for it. */
  readonly isRemembered: boolean;
  readonly isUsable: boolean;
}

/** What the pane uses with this table, or else the sheet or Excel table named after the part. */
async function companion(
  book: Workbook,
  table: SheetPart,
  part: InputName | "options",
): Promise<(SheetPart & { isRemembered: boolean }) | undefined> {
  const role = { name: part };
  const home = { ...table.box, sheet: table.sheet.name };
  for (const [name, reference] of book.names) {
    const range = PANE_TABLE.test(name) ? parseRange(reference) : undefined;
    if (!range?.sheet || !overlaps({ ...range.box, sheet: range.sheet }, home)) continue;
    const area = await namedArea(book, name.replace(/table$/, part), role);
    if (area) return { ...(part === "options" ? area : grownDown(area)), isRemembered: true };
  }
  if (tabNamed(book, part)?.hasCells === false) return undefined;
  const area = await namedArea(book, part, role);
  return area && { ...area, isRemembered: false };
}

/** Rows typed under a remembered range are not in its name. */
function grownDown(area: SheetPart): SheetPart {
  const box = { ...area.box };
  while (isFilledRow(area.sheet.cells, bottomOf(box), box)) box.rows++;
  return { ...area, box };
}

function holdsTable({ sheet, box }: SheetPart, table: SheetPart): boolean {
  return sheet === table.sheet && holds(box, table.box.top, table.box.left);
}

/** The workbook's own range for an input, if it has one. */
export async function ownInput(
  book: Workbook,
  table: SheetPart,
  name: InputName,
): Promise<Companion[]> {
  const area = await companion(book, table, name);
  if (!area || area.sheet.cells.length === 0 || holdsTable(area, table)) return [];
  return [{ ...area, name, isUsable: name !== "links" || holdsLinks(area, table) }];
}

/** A plan that left out the workbook's links or shifts would be wrong, and would look right. */
export async function warnOfUnread(
  book: Workbook,
  request: Request,
  table: SheetPart,
  unread: readonly InputName[],
  unusable: readonly Companion[],
  notes: Notes,
): Promise<void> {
  if (unread.length === 0) return;
  const isRead = ({ sheet, box }: SheetPart): boolean =>
    INPUT_NAMES.some((name) => {
      const place = request[name]?.place;
      return place?.sheet === sheet.name && holds(box, place.top, place.left);
    });
  const isJobs = unread.some((name) => INPUTS[name].isForJobs);
  const others = (await visibleSheets(book))
    .flatMap((sheet) => {
      if (sheet.tables.length > 0) return excelTables(sheet);
      if (sheet !== table.sheet) return [wholeSheet(sheet)];
      return boxesBeside(sheet.cells, table.box).map((box) => ({
        sheet,
        box,
        label: boxAddress(box),
      }));
    })
    .filter((area) => !holdsTable(area, table) && !isRead(area))
    .map(({ sheet, box, label }) => {
      const source = crop(sheet, box);
      const input = (isJobs ? inputOfRange : inputOf)(source, request.table);
      return { label, name: input ?? (isLinksList(source) ? "links" : undefined) };
    });
  for (const name of unread) {
    const [doubtful, plain] = [unusable, others].map((areas) =>
      areas.flatMap((area) => (area.name === name ? area.label : [])),
    );
    // Another job table looks like routings too, and orders with none are refused in any case.
    if (name === "routings") continue;
    const labels = listed([...new Set([...doubtful, ...plain])]);
    const message = `No ${name} ${name.endsWith("s") ? "were" : "was"} read from ${labels}. To use that, add --${name}.`;
    if (plain.length > 0) notes.warn(message);
    else if (doubtful.length > 0) notes.push(message);
  }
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
  notes: Notes,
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
