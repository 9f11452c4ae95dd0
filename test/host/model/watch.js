import { toArea } from "../grid/grid";
import { areaOfCells, areaText, SHEET } from "./area";
import { noteShift } from "./structure";

function shiftOf(axis, isInsert) {
  return (sheet, { range }) => {
    const { top, left, bottom, right } = toArea(range);
    const area = { ...SHEET, ...(axis === "rows" ? { top, bottom } : { left, right }) };
    noteShift(sheet, { area, axis, isInsert });
  };
}

/** What a person does in the drawn grid. Scripted changes report themselves. */
const BY_HAND = {
  "sheet.mutation.set-range-values": (sheet, { cellValue }) => {
    const area = areaOfCells(cellValue);
    if (area) sheet.edited(area);
  },
  "sheet.mutation.move-range": (sheet, { from, to }) => {
    for (const { subUnitId, value } of [from, to]) {
      sheet.book.sheetById(subUnitId).edited(areaOfCells(value));
    }
  },
  "sheet.mutation.insert-row": shiftOf("rows", true),
  "sheet.mutation.remove-rows": shiftOf("rows", false),
  "sheet.mutation.insert-col": shiftOf("columns", true),
  "sheet.mutation.remove-col": shiftOf("columns", false),
  "sheet.operation.set-selections": (sheet, { selections }) => {
    sheet.hasSplitSelection = selections.length > 1;
    const area = selections.length > 0 && toArea(selections.at(-1).range);
    if (area && areaText(area) !== areaText(sheet.selection)) sheet.selected(area);
  },
};

const BY_ANYONE = {
  "sheet.operation.set-worksheet-active": (sheet) => {
    if (!sheet.book.isStaying) sheet.book.announce("Activated", sheet);
  },
  "sheet.mutation.insert-sheet": (sheet) => sheet.book.announce("Added", sheet),
  "sheet.mutation.set-worksheet-name": (sheet, { oldName }) => {
    sheet.book.publishNames();
    sheet.book.announce("NameChanged", sheet, { nameBefore: oldName, nameAfter: sheet.name });
  },
  "sheet.mutation.remove-sheet": (sheet) => {
    const { book } = sheet;
    for (const table of sheet.tables) {
      for (const name of book.names) name.forget(table);
      table.remove();
    }
    for (const name of book.names) if (name.scope === sheet) name.delete();
    book.publishNames();
    book.announce("Deleted", sheet);
  },
  "formula.mutation.set-formula-calculation-result": ({ book }, { unitData }) => {
    for (const [id, cells] of Object.values(unitData).flatMap((unit) => Object.entries(unit))) {
      const area = book.sheet(id) && areaOfCells(cells);
      if (area) book.announce("Calculated", book.sheet(id), { address: areaText(area) });
    }
  },
};

/** Keeps the book in step with what happens in Univer. */
export function watchGrid(book) {
  book.grid.listen((id, params, options) => {
    const isByHand = book.actor === null && book.grid.isDrawn && !options?.onlyLocal;
    const react = BY_ANYONE[id] ?? (isByHand && BY_HAND[id]);
    if (!react || book.isRestoring) return;
    const sheetId = params.subUnitId ?? params.sheet?.id;
    react(sheetId ? book.sheetById(sheetId) : book.activeSheet, params);
  });
}
