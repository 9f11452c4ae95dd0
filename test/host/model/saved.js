// A copy of the whole workbook to go back to: for undo, and for trying one action many times.
import { Cells } from "../grid/cells";
import { Grid } from "../grid/grid";
import { restoreSheets, saveSheets } from "../grid/saved";

/** Notes the own fields of every object that `value` leads to. The grid is saved by itself. */
function note(value, fields) {
  if (typeof value !== "object" || value === null || fields.has(value)) return;
  if (value instanceof Grid || value instanceof Cells) return;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  fields.set(value, entries);
  for (const [, each] of entries) note(each, fields);
}

function putBack(object, entries) {
  if (object instanceof Map) {
    object.clear();
    for (const [key, value] of entries) object.set(key, value);
    return;
  }
  if (Array.isArray(object)) object.length = 0;
  else for (const key of Object.keys(object)) delete object[key];
  Object.assign(object, Object.fromEntries(entries));
}

export function save(book) {
  const { tables, names, settings, isProtected, sheets, activeSheet } = book;
  const own = { tables, names, settings, isProtected };
  // The book itself also holds who is acting and listening, which do not go back.
  const fields = new Map([[book, null]]);
  note([own, sheets], fields);
  fields.delete(book);
  return { own, fields, activeSheet, sheets: saveSheets(book.grid) };
}

/** Listeners hear of the sheets that came or went, and of the cells that differ. */
export function restore(book, { own, fields, activeSheet, sheets }) {
  const before = book.sheets;
  for (const each of [...book.names, ...book.tables]) each.withdraw();
  book.isRestoring = true;
  const changes = restoreSheets(book.grid, sheets, (id) => book.sheetById(id).cells);
  Object.assign(book, own);
  for (const [object, entries] of fields) putBack(object, entries);
  activeSheet.activate();
  book.isRestoring = false;
  for (const table of book.tables) table.withdraw();
  for (const each of [...book.tables, ...book.names]) each.publish();
  book.grid.recalculate();

  for (const sheet of before) if (!sheet.exists) book.announce("Deleted", sheet);
  for (const sheet of book.sheets) {
    const area = changes.get(sheet.id);
    if (!before.includes(sheet)) book.announce("Added", sheet);
    if (area) book.changed(sheet, area, { changeType: "RangeEdited" });
  }
}
