import { LIMITS, type Cell } from "../../../cells";
import { FIRST_DATE, isTimeFormat } from "../../../read";
import { entriesOn, RECORD, type Entry } from "../../../share";
import { InputError } from "../input-error";
import { sheetList, tabNamed } from "./find-area";
import { openWorkbook } from "./workbook";

/** The 1904 date system counts from this many days later. */
const DAYS_TO_1904 = 1462;

/** What staff have typed in a workbook, and how many tables have published a plan in it. */
export async function readActuals(
  path: string,
  bytes: Buffer,
  only?: string,
): Promise<{ entries: Entry[]; planCount: number }> {
  const book = openWorkbook(path, bytes);
  const named = only === undefined ? undefined : tabNamed(book, only);
  if (only !== undefined && !named)
    throw new InputError(`${path} has no sheet "${only}". ${sheetList(book)}`);
  let entries: Entry[] = [];
  for (const tab of named ? [named] : book.tabs) {
    if (!tab.hasCells || (tab.isHidden && !named)) continue;
    const { cells, formats } = await tab.read(LIMITS.rows);
    const from1900 = (cell: Cell, format?: string): Cell =>
      typeof cell === "number" && cell >= FIRST_DATE && isTimeFormat(format)
        ? cell + DAYS_TO_1904
        : cell;
    const shifted = book.is1904
      ? cells.map((values, row) => values.map((cell, at) => from1900(cell, formats[row]?.[at])))
      : cells;
    entries = entries.concat(entriesOn(tab.name, shifted));
  }
  const planCount = book.tabs.filter(({ name }) => name.startsWith(RECORD.name)).length;
  return { entries, planCount };
}
