import { Range } from "../api/range";
import { sized } from "../model/area";

/** Fills a new workbook. Text stays text, as in a saved file, unless it is a formula. */
export function fill(book, { sheets, formats = {}, tables = {}, names = {}, formulas = {} }) {
  const rangeAt = (address) => Range.from(address, book.activeSheet);
  const saved = (value) => (typeof value === "string" && /^[^=]/.test(value) ? `'${value}` : value);
  for (const [name, rows] of Object.entries(sheets)) {
    const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
    const padded = rows.map((row) =>
      Array.from({ length: width }, (_, i) => saved(row[i] ?? null)),
    );
    if (width > 0) book.sheet(name).write(sized(0, 0, rows.length, width), padded);
  }
  for (const [address, format] of Object.entries(formats)) rangeAt(address).numberFormat = format;
  for (const [name, address] of Object.entries(tables)) {
    const { sheet, area } = rangeAt(address);
    book.addTable(sheet, area, name);
  }
  for (const [name, formula] of Object.entries(names)) book.addName(name, formula);
  for (const [address, formula] of Object.entries(formulas)) rangeAt(address).formulas = formula;
}
