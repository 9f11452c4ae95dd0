import {
  addressOf,
  bottomOf,
  boxAddress,
  CORNER,
  FIRST_DATE,
  isBlank,
  isTimeFormat,
  listed,
  type Box,
  type Cell,
  type Source,
} from "../../../cells";
import { InputError } from "../input-error";
import type { Notes } from "../notes";
import { crop, holds, isFilledRow } from "../region";
import { outlineOf, type Role } from "../roles";
import type { LoadedSheet, Workbook } from "./workbook";

/** A part of a workbook, and what notes call it. */
export interface SheetPart {
  readonly sheet: LoadedSheet;
  readonly box: Box;
  readonly label: string;
}

/** The 1904 date system counts from this many days later. */
const DAYS_TO_1904 = 1462;

/** The cells of an area as the reader should see them. */
export function sourceOf(book: Workbook, area: SheetPart, role: Role, notes: Notes): Source {
  const { sheet, box } = area;
  const { headerRow, used, spread, moments } = outlineOf(crop(sheet, box), role);
  const body = { ...box, top: box.top + headerRow + 1, rows: box.rows - headerRow - 1 };
  const onSheet = (columns: number[]): number[] => columns.map((column) => box.left + column);
  const corner = role.name === "table" ? CORNER : { ...CORNER, sheet: sheet.name };

  const read = new Set(onSheet(used));
  const uncalculated = sheet.uncalculated
    .filter(([row, column]) => holds(body, row, column) && read.has(column))
    .map(([row, column]) => addressOf(corner, row, column));
  if (uncalculated.length > 0) {
    const message =
      `The file holds no result for the formulas in ${listed(uncalculated)}. ` +
      "Open it in Excel and save it, so that they are calculated.";
    throw new InputError(message, uncalculated);
  }
  spreadMerges(sheet, body, onSheet(spread), notes);
  if (book.is1904 && shiftDates(sheet, body, onSheet(moments))) {
    notes.push(
      `The dates of ${area.label} count from 1904; serials in the result count from 1900.`,
    );
  }
  const hidden = sheet.hiddenRows.filter((row) => row >= body.top && row < bottomOf(body));
  if (hidden.length > 0) {
    const numbers = listed(hidden.map((row) => String(row + 1)));
    notes.push(`Hidden or filtered rows of sheet "${sheet.name}" were read too: ${numbers}.`);
  }
  if (sheet.stray) {
    notes.warn(
      `Cells far from the rest of sheet "${sheet.name}" were left out, as ${sheet.stray}.`,
    );
  }
  return { ...crop(sheet, box), place: { ...corner, top: box.top, left: box.left } };
}

/** A value merged down several rows shows beside each of them, but the file has it in the first. */
function spreadMerges(sheet: LoadedSheet, body: Box, columns: number[], notes: Notes): void {
  const { cells, formats } = sheet;
  const spread = new Set<string>();
  for (const merge of sheet.merges) {
    const { top, left } = merge;
    if (!holds(body, top, left) || !columns.includes(left) || isBlank(cells[top]?.[left])) continue;
    for (let row = top + 1; row < Math.min(bottomOf(merge), bottomOf(body), cells.length); row++) {
      // A row with nothing of its own is only the lower half of a tall one.
      if (!isFilledRow(cells, row, body)) continue;
      cells[row][left] = cells[top][left];
      formats[row][left] = formats[top][left];
      spread.add(boxAddress(merge));
    }
  }
  if (spread.size === 0) return;
  notes.push(`Merged cells count for each of their rows: ${listed([...spread])}.`);
}

/**
 * Durations and clock times are the same in both systems, so only dates move. Once one cell is
 * formatted as a date, its neighbours of that size are dates too.
 */
function shiftDates({ cells, formats }: LoadedSheet, body: Box, columns: number[]): boolean {
  const large: [Cell[], number][] = [];
  let hasDate = false;
  for (let row = body.top; row < Math.min(bottomOf(body), cells.length); row++) {
    for (const column of columns) {
      const cell = cells[row][column];
      if (typeof cell !== "number" || cell < FIRST_DATE) continue;
      large.push([cells[row], column]);
      hasDate ||= isTimeFormat(formats[row][column]);
    }
  }
  if (hasDate) for (const [row, column] of large) (row[column] as number) += DAYS_TO_1904;
  return hasDate;
}
