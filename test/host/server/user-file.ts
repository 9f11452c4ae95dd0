// Reads a user's workbook or text file, with the command's readers, for the page to open.
import path from "node:path";
import { areaReference } from "../../../src/cells/area";
import type { Cell, Source } from "../../../src/cells/grid";
import { counted } from "../../../src/cells/wording";
import { kindOf } from "../../../src/hosts/files/file-kind";
import { InputError } from "../../../src/hosts/files/input-error";
import { Notes } from "../../../src/hosts/files/notes";
import { readBytes } from "../../../src/hosts/files/read-bytes";
import { mostRows } from "../../../src/hosts/files/roles";
import { readText } from "../../../src/hosts/files/text/text-source";
import { openWorkbook } from "../../../src/hosts/files/xlsx/workbook";

async function textSheet(file: string, bytes: Buffer, notes: Notes) {
  const { cells, place }: Source = await readText(
    { path: file, bytes },
    { name: "table" },
    {},
    notes,
  );
  // Times and dates stay text: the add-in reads those with more care than Excel would.
  const typed = (cell: Cell) => (/^(0|[1-9]\d{0,14})$/.test(String(cell)) ? Number(cell) : cell);
  const name = path
    .parse(file)
    .name.replace(/[:\\/?*[\]']/g, " ")
    .slice(0, 31)
    .trim();
  return {
    name: /^(history)?$/i.test(name) ? "Sheet1" : name,
    cells: cells.map((row) => row.map(typed)),
    top: place?.top,
    left: place?.left,
  };
}

async function workbookSheets(file: string, bytes: Buffer, notes: Notes) {
  const { tabs, is1904 } = openWorkbook(file, bytes);
  const sheets = [];
  notes.push("Formulas are opened as the values that were saved.");
  for (const tab of tabs) {
    if (!tab.hasCells) {
      notes.push(`Sheet "${tab.name}" has no cells, and was left out.`);
      continue;
    }
    const { uncalculated, stray, ...sheet } = await tab.read(mostRows({ name: "table" }));
    if (stray) notes.push(`Cells far from the rest of "${tab.name}" were left out, as ${stray}.`);
    if (uncalculated.length > 0) {
      const [[top, left]] = uncalculated;
      const first = areaReference({ sheet: tab.name, top, left, rows: 1, columns: 1 });
      const formulas = counted(uncalculated.length, "formula");
      notes.push(`#N/A stands for ${formulas} with no saved value, from ${first}.`);
    }
    for (const [row, column] of uncalculated) sheet.cells[row][column] = { error: "#N/A" };
    sheets.push({ ...sheet, isHidden: tab.isHidden, is1904 });
  }
  if (sheets.every(({ isHidden }) => isHidden)) {
    throw new InputError(`${file} has no visible sheet with cells.`);
  }
  return sheets;
}

/** Rejects with a message for the user. */
export async function readUserFile(file: string) {
  const notes = new Notes();
  const bytes = await readBytes(file);
  const isText = kindOf(file, bytes, notes.all) === "text";
  const sheets = isText
    ? [await textSheet(file, bytes, notes)]
    : await workbookSheets(file, bytes, notes);
  return { title: path.basename(file), notes: notes.all, sheets };
}
