// The workbook as plain data, for tests to look at and compare.
import { DataValidation } from "../api/data-validation";
import { Worksheet } from "../api/worksheet";
import { areaText, cellAt } from "../model/area";

const plain = (value) => JSON.parse(JSON.stringify(value));
const textOf = (area) => (area ? areaText(area) : null);

export function describeSheet(sheet) {
  const worksheet = new Worksheet(sheet);
  return plain({
    name: sheet.name,
    visibility: sheet.visibility,
    isProtected: Boolean(sheet.protection),
    showGridlines: worksheet.showGridlines,
    used: textOf(sheet.usedArea(true)),
    frozen: textOf(worksheet.freezePanes.getLocationOrNullObject()?.area),
    merges: sheet.cells.merges.map(textOf),
    validations: DataValidation.describe(sheet),
    conditionalFormats: sheet.conditionalFormats.filter(({ anchor }) => anchor.area),
    pageLayout: worksheet.pageLayout,
    pageBreaks: worksheet.horizontalPageBreaks.items.map(({ rowIndex }) => rowIndex + 1),
    customProperties: Object.fromEntries(sheet.properties),
  });
}

export const describeNames = (book) =>
  book.names.map(({ name, formula, isVisible, comment, scope }) => ({
    name,
    formula,
    visible: isVisible,
    comment,
    sheet: scope?.name,
  }));

export const describeTables = (book) =>
  book.tables.map(({ name, sheet, area, columnNames, style, hasTotals }) => ({
    name,
    address: sheet.address(area),
    columns: columnNames,
    style,
    showTotals: hasTotals,
  }));

export const describeSettings = (book) =>
  Object.fromEntries([...book.settings].map(([key, value]) => [key, JSON.parse(value)]));

function describeCells({ cells: grid }) {
  const [cells, formats, looks] = [{}, {}, {}];
  const valueAt = grid.reader();
  grid.forEach((row, column, hasContent) => {
    const address = areaText(cellAt(row, column));
    const { n, ...style } = grid.style(row, column);
    const look = Object.entries(style).filter(([, value]) => value);
    if (hasContent) cells[address] = grid.formula(row, column) ?? valueAt(row, column);
    if (n?.pattern) formats[address] = n.pattern;
    if (look.length > 0) looks[address] = Object.fromEntries(look);
  });
  return { cells, formats, looks };
}

export const describeBook = (book) => ({
  sheets: book.sheets.map((sheet) => ({ ...describeSheet(sheet), ...describeCells(sheet) })),
  names: describeNames(book).sort((one, other) => one.name.localeCompare(other.name)),
  tables: describeTables(book),
  settings: describeSettings(book),
});
