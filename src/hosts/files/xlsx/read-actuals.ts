import { streamXlsxRows } from "hucre/xlsx";
import { FIRST_DATE, messageOf, type Cell } from "../../../cells";
import { entryFinder, RECORD, type Entry } from "../../../share";
import { SAVE_AS } from "../file-kind";
import { InputError } from "../input-error";
import { sheetList, tabNamed } from "./find-area";
import { withInlineStrings } from "./inline-strings";
import { openWorkbook, type Workbook } from "./workbook";

/** The 1904 date system counts from this many days later. */
const DAYS_TO_1904 = 1462;

/** hucre makes dates of serials. From this epoch that can be undone: it has no false leap day. */
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const DAY_MS = 86_400_000;

/** Rows are read one by one and dropped, since hucre would hold some 1 KB for each cell. */
async function entriesOf(bytes: Uint8Array, { is1904 }: Workbook, sheet: string): Promise<Entry[]> {
  const cellOf = (value: Cell): Cell => {
    if (!(value instanceof Date)) return value;
    const serial = (value.getTime() - EPOCH_1904) / DAY_MS;
    return is1904 && serial >= FIRST_DATE ? serial + DAYS_TO_1904 : serial;
  };
  const entries: Entry[] = [];
  const find = entryFinder(sheet);
  for await (const { index, values } of streamXlsxRows(bytes, { sheet, dateSystem: "1904" }))
    entries.push(...find(values.map(cellOf), index));
  return entries;
}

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
  try {
    const inlined = await withInlineStrings(path, bytes);
    for (const { name, hasCells, isHidden } of named ? [named] : book.tabs) {
      if (!hasCells || (isHidden && !named)) continue;
      entries = entries.concat(await entriesOf(inlined, book, name));
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${path} is damaged or incomplete (${messageOf(error)}). ${SAVE_AS}`);
  }
  const planCount = book.tabs.filter(({ name }) => name.startsWith(RECORD.name)).length;
  return { entries, planCount };
}
