import { getFormatInfo, isValidFormat } from "numfmt";
import { widthOf } from "../../../src/cells/grid";
import { Range } from "../api/range";
import { sized } from "../model/area";

const DAYS_FROM_1900_TO_1904 = 1462;

/** Undo copies the whole workbook at each step, which is too slow for more cells than this. */
const MOST_CELLS_TO_UNDO = 100_000;

function fillSheet(sheet, { cells, formats = [], top = 0, left = 0, is1904 }) {
  const area = sized(top, left, cells.length, widthOf(cells));
  if (area.right < left) return;
  const known = new Map();
  const kindOf = (format) => {
    if (!known.has(format)) known.set(format, isValidFormat(format) && getFormatInfo(format).type);
    return known.get(format);
  };
  sheet.cells.change(area, (row, column) => {
    const [cell, pattern] = [cells, formats].map((rows) => rows[row - top]?.[column - left]);
    const kind = pattern && pattern !== "General" && kindOf(pattern);
    const isShifted = is1904 && typeof cell === "number" && /^date/.test(kind);
    const value = isShifted ? cell + DAYS_FROM_1900_TO_1904 : (cell?.error ?? cell ?? "");
    return (
      (value !== "" || kind) && {
        ...(value !== "" && { value }),
        ...(kind && { style: { n: { pattern } } }),
      }
    );
  });
}

function dressSheet(sheet, { tables = [], merges = [], hiddenRows = [] }) {
  for (const { name, box, hasTotals } of tables) {
    const area = sized(box.top, box.left, box.rows + Number(hasTotals), box.columns);
    Object.assign(sheet.book.addTable(sheet, area, name), { hasTotals }).publish();
  }
  sheet.cells.setMerged(
    merges.map(({ top, left, rows, columns }) => sized(top, left, rows, columns)),
    true,
  );
  sheet.hideRows(hiddenRows, true);
  const used = sheet.usedArea(true);
  if (used) new Range(sheet, used).format.autofitColumns();
  sheet.select(used ? sized(used.top, used.left, 1, 1) : sheet.selection);
}

/** The file that `npm start` was given, as a choice for the page's list, or null. */
export async function userFile() {
  const file = await (await fetch("/file.json")).json();
  if (!file) return null;
  const { title, notes, sheets } = file;
  const size = sheets.reduce((sum, { cells }) => sum + cells.length * widthOf(cells), 0);
  const workbook = {
    sheets: Object.fromEntries(sheets.map(({ name }) => [name, []])),
    sheetOrder: sheets.map(({ name }) => name),
    canUndo: size <= MOST_CELLS_TO_UNDO,
    dress(book) {
      for (const each of sheets) {
        fillSheet(book.sheet(each.name), each);
        dressSheet(book.sheet(each.name), each);
      }
      book.sheet(sheets.find(({ isHidden }) => !isHidden).name).activate();
      for (const { name, isHidden } of sheets) {
        if (isHidden) book.sheet(name).cells.mutate("set-worksheet-hidden", { hidden: 1 });
      }
    },
  };
  return { id: "file", title, description: notes.join(" "), workbook };
}
