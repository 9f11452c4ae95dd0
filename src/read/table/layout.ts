import {
  Findings,
  isBlank,
  leftColumn,
  listed,
  meansNothing,
  quoted,
  rangeOf,
  textOf,
  topRows,
  type Cell,
  type Range,
  type Source,
} from "../../cells";
import type { Unit } from "../time/time-scale";
import { unitOf } from "../time/units";
import { findHeaderRow, readColumns } from "./columns";
import { WORK_FIELDS, type Field } from "./fields";
import type { LaidOut } from "./locate";
import { readRows } from "./rows";
import type { Column, Layout } from "./table";
import { MACHINE_VOCABULARY, type Vocabulary } from "./vocabulary";

/** Under these, a row of units may have any words, such as "€/h" or "names". */
const DESCRIBED = /Weight|Penalty|waitsFor|startsAfter|quantity/;

/** Some sheets give units in a row of their own under the header. Otherwise, the same columns. */
function withUnits(columns: readonly Column[], below: readonly Cell[]): readonly Column[] {
  const wordAt = (column: number): string => textOf(below[column])?.replace(/[()[\]]/g, "") ?? "";
  /** "min/pc" and "pcs/h" name a unit only where the column is of that kind. */
  const unitAt = (column: number): Unit | undefined => {
    const side = ["timePerPiece", "rate"].indexOf(columns[column].readAs);
    const parts = /^(\p{L}+)\/(\p{L}+)$/u.exec(wordAt(column));
    return unitOf(parts && side >= 0 ? parts[side + 1] : wordAt(column));
  };
  const isUnit = (column: number): boolean =>
    unitAt(column) !== undefined || /^h+:mm(:ss)?$/i.test(wordAt(column));
  const isUnitsRow = columns.every(({ readAs }, column) => {
    const word = wordAt(column);
    if (readAs === "duration") return isUnit(column);
    return (
      readAs === "ignored" ||
      (DESCRIBED.test(readAs) && !/\d/.test(word)) ||
      isUnit(column) ||
      meansNothing(word) ||
      /^(units?|names?|text)$|^[dmy][dmyhs:/. -]+$/i.test(word)
    );
  });
  if (
    !isUnitsRow ||
    !columns.some(({ readAs }, at) => WORK_FIELDS.includes(readAs as Field) && isUnit(at))
  )
    return columns;
  return columns.map((column, at) => ({ ...column, unit: column.unit ?? unitAt(at) }));
}

/** A header row with nothing but Duration in it, and further headers below that. */
function isSideways(
  range: Range,
  headerRow: number,
  filled: readonly number[],
  { fieldOf, headerOf }: Vocabulary,
): boolean {
  const column = leftColumn(range, [headerRow]);
  const isHeader = (cell: Cell): boolean => fieldOf(headerOf(cell)) !== undefined;
  const [across, down] = [range.cells[headerRow], filled.map((row) => range.cells[row][column])];
  return (
    across.filter(isHeader).length === 1 &&
    isHeader(across[column]) &&
    new Set(down.filter(isHeader)).size > 2 &&
    down.some((cell) => WORK_FIELDS.includes(fieldOf(headerOf(cell)) as Field))
  );
}

function askForDuration({ cells }: Range, row: number, columns: readonly Column[] = []): string {
  const headers = Array.from(cells[row], (cell) => textOf(cell) ?? "");
  const counts = headers.filter(
    (header, column) =>
      header &&
      (columns[column]?.readAs ?? "ignored") === "ignored" &&
      /^\d/.test(textOf(cells[row + 1]?.[column]) ?? ""),
  );
  const likely =
    counts.find((header) => /time|hour|hrs|min|day|dur/i.test(header)) ?? counts.at(-1) ?? "Hours";
  const hasQuantity = columns.some(({ readAs }) => readAs === "quantity");
  // A column for each machine, or Time 1, Time 2 and so on: to read one would drop the others.
  const isWide =
    counts.filter((header) => /\d$/.test(header)).length > 1 ||
    (counts.length > 2 && counts.length === headers.filter(Boolean).length - 1);
  return (
    `No header is Duration: they are ${listed(headers.filter(Boolean).map(quoted), "and", 30)}. Which holds how ` +
    `long the work takes? Head it "Duration", or set the option columns, as in ${likely}=Duration.` +
    (hasQuantity ? " A quantity needs a Time per piece or a Rate beside it." : "") +
    (isWide
      ? " If several hold the times of an order's steps, give each step a row of its own."
      : "")
  );
}

/** The first of the widest rows of words that has rows below it: a header in words that we do not know. */
export function plainHeaderRow(range: Range): number | undefined {
  const rows = topRows(range);
  const widths = rows.map((row) => range.cells[row].filter((cell) => !isBlank(cell)).length);
  const at = widths.findIndex((width) => width > Math.max(1, Math.max(...widths) / 2));
  const isWord = (cell: Cell): boolean => isBlank(cell) || /^[^\d]/.test(textOf(cell) ?? "");
  return at >= 0 && at + 1 < rows.length && range.cells[rows[at]].every(isWord)
    ? rows[at]
    : undefined;
}

function refuseHeaderless(range: Range, findings: Findings): void {
  const plain = plainHeaderRow(range);
  const row = plain ?? topRows(range)[0];
  findings.fault(
    { range, row: row ?? 0, column: row === undefined ? 0 : leftColumn(range, [row]) },
    plain === undefined
      ? `${row === undefined ? "The table is empty" : "No header row was found"}. It needs a header row ` +
          "with a Duration column, then the rows to plan. For an Excel table, write Table1[#All]."
      : askForDuration(range, plain),
  );
}

/** Whether some column says how long the work takes, or has been refused as a misspelling of one. */
export function hasWork({ columns, columnOf }: Layout, vocabulary: Vocabulary): boolean {
  const isWork = (field?: Field): boolean => WORK_FIELDS.includes(field as Field);
  return (
    WORK_FIELDS.some((field) => field in columnOf) ||
    columns.some(({ header }) => isWork(vocabulary.nearHeader(vocabulary.headerOf(header))?.field))
  );
}

export function refuseNoWork({ range, layout }: LaidOut, findings: Findings): void {
  const row = layout.headerRow;
  findings.fault(
    { range, row, column: leftColumn(range, [row]) },
    askForDuration(range, row, layout.columns),
  );
}

export function readLayout(
  range: Range,
  findings: Findings,
  vocabulary = MACHINE_VOCABULARY,
): Layout | undefined {
  const best = findHeaderRow(range, vocabulary);
  const found = vocabulary.headerRows?.(range, best);
  const headerRow = found?.headerRow ?? best;
  if (headerRow === undefined) return void refuseHeaderless(range, findings);
  const filled = topRows(range);
  if (isSideways(range, headerRow, filled, vocabulary)) {
    const message =
      "The headers run down this column, but they must run along a row. Paste the table transposed, or wrap it in TRANSPOSE.";
    findings.fault({ range, row: headerRow, column: leftColumn(range, [headerRow]) }, message);
    return undefined;
  }
  if (filled[0] < headerRow) {
    const header = range.place.top + headerRow + 1;
    findings.note(`The header is in row ${header}; what is above it is skipped.`);
  }
  const { columns: headed, columnOf } = readColumns(range, headerRow, vocabulary, findings);
  const columns = withUnits(headed, range.cells[headerRow + 1] ?? []);
  if (columns !== headed) {
    findings.note(`Row ${range.place.top + headerRow + 2} is read as the units of the columns.`);
  }
  const top = columns === headed ? (found?.top ?? headerRow + 1) : headerRow + 2;
  const gridRow = readRows(range, headerRow, top, columnOf, findings);
  return { place: range.place, headerRow, columns, columnOf, gridRow, height: range.cells.length };
}

/** Where the parts of a machine table lie; undefined where the grid has no header row. */
export function findLayout(source: Source): Layout | undefined {
  return readLayout(rangeOf(source, "table"), new Findings());
}
