// Changes that move cells or hide them: inserting, deleting, sorting and filtering.
import { toRange } from "../grid/grid";
import { AXES } from "./anchor";
import { areaText, heightOf, isWholeColumns, isWholeRows, overlap, SHEET } from "./area";
import { refuse } from "./errors";

const COMMANDS = {
  rows: {
    whole: ["remove-row-by-range", "insert-row-by-range"],
    part: ["delete-range-move-up", "insert-range-move-down"],
  },
  columns: {
    whole: ["remove-col-by-range", "insert-col-by-range"],
    part: ["delete-range-move-left", "insert-range-move-right"],
  },
};

/** Univer's directions. New cells take the formats of those above them or to their left. */
const [UP, RIGHT, DOWN, LEFT] = [0, 1, 2, 3];

function checkTablesStayWhole(sheet, { area, axis, isInsert }) {
  const { end, from, to } = AXES[axis];
  for (const table of sheet.tables) {
    if (!overlap(table.area, { ...area, [end]: SHEET[end] })) continue;
    const isTorn = area[from] > table.area[from] || area[to] < table.area[to];
    const losesHeader = axis === "rows" && !isInsert && overlap(area, table.header);
    const isFiltered = axis === "rows" && !isWholeRows(area) && table.criteria.some(Boolean);
    if (isFiltered)
      refuse("InsertDeleteConflict", `Cells cannot shift in the filtered ${table.name}.`);
    if (isTorn || (losesHeader && area.bottom < table.area.bottom)) {
      refuse("InsertDeleteConflict", `That would shift part of ${table.name}.`);
    }
  }
}

/** Inserts or deletes an area, moving the cells beyond it along `axis`: "rows" or "columns". */
export async function shiftCells(sheet, area, axis, isInsert) {
  if (isWholeRows(area)) axis = "rows";
  else if (isWholeColumns(area)) axis = "columns";
  const isWhole = axis === "rows" ? isWholeRows(area) : isWholeColumns(area);
  const option = `allow${isInsert ? "Insert" : "Delete"}${axis === "rows" ? "Rows" : "Columns"}`;
  sheet.checkAllowed(isWhole ? option : undefined);
  if (!isInsert) sheet.checkUnlocked(sheet.clip(area));
  const shift = { area, axis, isInsert };
  checkTablesStayWhole(sheet, shift);

  const { cells, book } = sheet;
  cells.growTo({
    bottom: isWholeColumns(area) ? 0 : area.bottom,
    right: isWholeRows(area) ? 0 : area.right,
  });
  const [atEdge, within] = axis === "rows" ? [UP, DOWN] : [LEFT, RIGHT];
  const direction = area[AXES[axis].start] === 0 ? atEdge : within;
  const command = COMMANDS[axis][isWhole ? "whole" : "part"][Number(isInsert)];
  // Univer shifts cells only on the active sheet, or moves to theirs. Excel's API stays where it is.
  const active = book.activeSheet;
  book.grid.workbook.setActiveSheet(cells.store);
  await cells.command(command, { range: toRange(sheet.clip(area)), direction });
  book.grid.workbook.setActiveSheet(active.cells.store);
  noteShift(sheet, shift);
}

/** Brings names, tables and listeners up to date with cells that have moved. */
export function noteShift(sheet, shift) {
  const { area, axis, isInsert } = shift;
  const { book } = sheet;
  const tables = sheet.tables;
  sheet.shifts.push(shift);
  for (const table of tables) table.followShift();
  book.publishNames();
  const kind = (isWholeRows(area) && "Row") || (isWholeColumns(area) && "Column") || "Cell";
  const ways = axis === "rows" ? ["Up", "Down"] : ["Left", "Right"];
  book.changed(sheet, area, {
    changeType: kind + (isInsert ? "Inserted" : "Deleted"),
    shiftDirection: `ShiftCell${ways[Number(isInsert)]}`,
  });
}

const rowsOf = (area) => Array.from({ length: heightOf(area) }, (_, row) => area.top + row);

/** Excel's order: numbers, text, then booleans, with blanks last either way. */
function compare(one, other, sign) {
  if (one === null || other === null) return Number(one === null) - Number(other === null);
  const rank = (value) => ["number", "string", "boolean"].indexOf(typeof value);
  const within = typeof one === "string" ? one.localeCompare(other, "en") : one - other;
  return sign * (rank(one) - rank(other) || within);
}

/** Sorts an area's rows by one of its columns. It raises onRowSorted, and no onChanged. */
export async function sortRows(sheet, area, column, isDescending) {
  sheet.checkAllowed("allowSort");
  const valueAt = sheet.cells.reader();
  const key = (row) => valueAt(row, area.left + column);
  const sorted = rowsOf(area).sort((a, b) => compare(key(a), key(b), isDescending ? -1 : 1));
  const order = Object.fromEntries(sorted.map((row, index) => [area.top + index, row]));
  await sheet.cells.command("reorder-range", { range: toRange(area), order });
  const address = areaText({ ...SHEET, top: area.top, bottom: area.bottom });
  sheet.book.announce("RowSorted", sheet, { address });
}

/** Shows only the rows under a filter's header that match its criteria: lists of text by column. */
export function applyFilter(filter, criteria) {
  const { sheet, area } = filter.anchor;
  const body = { ...area, top: area.top + 1 };
  const text = sheet.text(body);
  const isShown = (row) =>
    criteria.every((values, column) => !values || values.includes(text[row - body.top][column]));
  filter.criteria = criteria;
  const changing = rowsOf(body).filter((row) => isShown(row) === sheet.isRowHidden(row));
  sheet.hideRows(changing.filter(isShown), false);
  sheet.hideRows(
    changing.filter((row) => !isShown(row)),
    true,
  );
}
