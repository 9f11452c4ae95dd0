import { meansNothing, textOf } from "../../cells/cell-text";
import { Findings } from "../../cells/findings";
import type { Cell, Source } from "../../cells/grid";
import { leftColumn, rangeOf, topRows, type Range } from "../../cells/range";
import { unitOf } from "../time/units";
import { findHeaderRow, readColumns } from "./columns";
import { fieldOf, headerOf } from "./headers";
import { readRows } from "./rows";
import type { Column, Layout } from "./table";

/** Under these, a row of units may have any words, such as "€/h" or "names". */
const DESCRIBED = /Weight|Penalty|waitsFor/;

/** Some sheets give units in a row of their own under the header. Otherwise, the same columns. */
function withUnits(columns: readonly Column[], below: readonly Cell[]): readonly Column[] {
  const wordAt = (column: number): string => textOf(below[column])?.replace(/[()[\]]/g, "") ?? "";
  const isUnit = (word: string): boolean =>
    unitOf(word) !== undefined || /^h+:mm(:ss)?$/i.test(word);
  const isUnitsRow = columns.every(({ readAs }, column) => {
    const word = wordAt(column);
    if (readAs === "duration") return isUnit(word);
    return (
      readAs === "ignored" ||
      (DESCRIBED.test(readAs) && !/\d/.test(word)) ||
      isUnit(word) ||
      meansNothing(word) ||
      /^(units?|names?|text)$|^[dmy][dmyhs:/. -]+$/i.test(word)
    );
  });
  if (!isUnitsRow || !columns.some(({ readAs }) => readAs === "duration")) return columns;
  return columns.map((column, at) => ({ ...column, unit: column.unit ?? unitOf(wordAt(at)) }));
}

/** A header row with nothing but Duration in it, and further headers below that. */
function isSideways(range: Range, headerRow: number, filled: readonly number[]): boolean {
  const column = leftColumn(range, [headerRow]);
  const isHeader = (cell: Cell): boolean => fieldOf(headerOf(cell)) !== undefined;
  const [across, down] = [range.cells[headerRow], filled.map((row) => range.cells[row][column])];
  return (
    across.filter(isHeader).length === 1 &&
    isHeader(across[column]) &&
    new Set(down.filter(isHeader)).size > 2
  );
}

export function readLayout(range: Range, findings: Findings): Layout | undefined {
  const headerRow = findHeaderRow(range);
  const filled = topRows(range);
  if (headerRow === undefined) {
    const isEmpty = filled.length === 0;
    findings.fault(
      { range, row: filled[0] ?? 0, column: isEmpty ? 0 : leftColumn(range, [filled[0]]) },
      `${isEmpty ? "The table is empty" : "No header row was found"}. It needs a header row with a ` +
        "Duration column, then a row for each machine. For an Excel table, write Table1[#All].",
    );
    return undefined;
  }
  if (isSideways(range, headerRow, filled)) {
    const message =
      "The headers run down this column, but they must run along a row. Paste the table transposed, or wrap it in TRANSPOSE.";
    findings.fault({ range, row: headerRow, column: leftColumn(range, [headerRow]) }, message);
    return undefined;
  }
  if (filled[0] < headerRow) {
    const header = range.place.top + headerRow + 1;
    findings.note(`The header is in row ${header}; what is above it is skipped.`);
  }
  const { columns: headed, columnOf } = readColumns(range, headerRow, findings);
  const columns = withUnits(headed, range.cells[headerRow + 1] ?? []);
  if (columns !== headed) {
    findings.note(`Row ${range.place.top + headerRow + 2} is read as the units of the columns.`);
  }
  const top = headerRow + (columns === headed ? 1 : 2);
  const gridRow = readRows(range, headerRow, top, columnOf, findings);
  return { place: range.place, headerRow, columns, columnOf, gridRow, height: range.cells.length };
}

/** Where the parts of a machine table lie; undefined where the grid has no header row. */
export function findLayout(source: Source): Layout | undefined {
  return readLayout(rangeOf(source, "table"), new Findings());
}
