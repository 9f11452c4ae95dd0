import type { Source } from "./cells";
import { findHeaderRow, readColumns } from "./columns";
import { Findings } from "./findings";
import { leftColumn, type Range, rangeOf, topRows } from "./range";
import { readRows } from "./rows";
import type { Layout } from "./table";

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
  if (filled[0] < headerRow) {
    const header = range.place.top + headerRow + 1;
    findings.note(`The header is in row ${header}; what is above it is skipped.`);
  }
  const { columns, columnOf } = readColumns(range, headerRow, findings);
  const gridRow = readRows(range, headerRow, columnOf, findings);
  return { place: range.place, headerRow, columns, columnOf, gridRow, height: range.cells.length };
}

/** Where the parts of a machine table lie; undefined where the grid has no header row. */
export function findLayout(source: Source): Layout | undefined {
  return readLayout(rangeOf(source, "table"), new Findings());
}
