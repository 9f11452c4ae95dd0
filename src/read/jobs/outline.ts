import { isBlank, listed, quoted, textOf } from "../../cells";
import { HEADERS, type Field } from "../table/fields";
import { cellsIn, spotOf, type TableCells } from "../table/locate";
import { MOMENT_FIELDS } from "../time/time-columns";

/** A table's rows, some of which may be summaries: headings over the rows below them. */
export interface Outline {
  /** With the summaries, which links may name. */
  readonly all: TableCells;
  /** Without them: the rows to plan. The same object where there are none. */
  readonly sheet: TableCells;
  /** The rows to plan that a row of `all` stands for: itself, or those under it. */
  rowsUnder(row: number): number[];
  isSummary(row: number): boolean;
}

/** Whether one row lies under another, given that all rows between them do. */
type Nesting = (row: number, above: number) => boolean;

function byLevel(all: TableCells): Nesting {
  const levels = cellsIn(all, "outlineLevel").map((cell, row) => {
    const text = textOf(cell) ?? "";
    if (/^\d+$/.test(text)) return Number(text);
    all.findings.refuse(spotOf(all, "outlineLevel", row), HEADERS.outlineLevel, {
      why: "but it must be a whole number.",
    });
    return NaN;
  });
  return (row, above) => levels[row] > levels[above];
}

/** 3.1 lies under 3, and under 3.0. */
function byCode(all: TableCells): Nesting | undefined {
  const codes = cellsIn(all, "wbs").map((cell) => textOf(cell) ?? "");
  // Primavera gives each activity the code of the heading that it stands under.
  const isShared = codes.some((code, row) => code !== "" && code === codes[row - 1]);
  if (isShared && "id" in all.layout.columnOf) return undefined;
  const stems = codes.map((code) => `${code.replace(/(\.0+)*\.?$/, "")}.`);
  return (row, above) =>
    codes[above] !== "" && codes[row] !== codes[above] && codes[row].startsWith(stems[above]);
}

/** Project indents a name by three spaces a level when its rows are copied. */
function byIndent(all: TableCells): Nesting | undefined {
  const names = "startsAfter" in all.layout.columnOf ? cellsIn(all, "machine") : [];
  const levels = names.map((name) => (typeof name === "string" ? name.search(/[^ ]|$/) / 3 : 0));
  const isOutline =
    levels.some((level) => level > levels[0]) &&
    levels.every((level, row) => Number.isInteger(level) && level <= (levels[row - 1] ?? 1) + 1) &&
    !names.some((name) => typeof name === "string" && name.endsWith(" "));
  return isOutline ? (row, above) => levels[row] > levels[above] : undefined;
}

function noteSummaries(all: TableCells, rows: readonly number[], isByIndent: boolean): void {
  const { findings, layout } = all;
  const label = (["machine", "wbs", "outlineLevel"] as const).find(
    (field) => field in layout.columnOf,
  ) as Field;
  const labels = cellsIn(all, label);
  findings[isByIndent ? "warn" : "note"](
    `Summary rows${isByIndent ? ", told by the indented names below them," : ""} get no times of their own, and pass their links to the rows under them: ` +
      `${listed(rows.map((row) => quoted(textOf(labels[row]) ?? "")))}.`,
    rows.slice(0, 100).map((row) => spotOf(all, label, row)),
  );
  for (const field of MOMENT_FIELDS.filter((one) => !one.startsWith("actual"))) {
    const cells = cellsIn(all, field);
    const filled = rows.filter(
      (row) => !isBlank(cells[row]) && /\d/.test(textOf(cells[row]) ?? ""),
    );
    if (filled.length === 0) continue;
    findings.warn(
      `The ${HEADERS[field]} of a summary row is not read. Give it to the rows under it.`,
      filled.slice(0, 100).map((row) => spotOf(all, field, row)),
    );
  }
}

export function readOutline(all: TableCells): Outline {
  const { columnOf, gridRow } = all.layout;
  const stated = "outlineLevel" in columnOf ? byLevel : "wbs" in columnOf ? byCode : undefined;
  const isUnder = all.routings ? undefined : (stated ?? byIndent)(all);
  const count = gridRow.length;
  /** By row, the first row past those under it. */
  const end = new Int32Array(isUnder ? count : 0);
  for (let row = end.length - 1; row >= 0; row--) {
    for (end[row] = row + 1; end[row] < count && isUnder?.(end[row], row);)
      end[row] = end[end[row]];
  }
  const isSummary = (row: number): boolean => end[row] > row + 1;
  const summaries = Array.from(end.keys()).filter(isSummary);
  if (summaries.length === 0) return { all, sheet: all, rowsUnder: (row) => [row], isSummary };
  noteSummaries(all, summaries, !stated);
  const before = new Int32Array(count + 1);
  for (let row = 0; row < count; row++) before[row + 1] = before[row] + Number(!isSummary(row));
  return {
    all,
    sheet: {
      ...all,
      layout: { ...all.layout, gridRow: gridRow.filter((_, row) => !isSummary(row)) },
    },
    rowsUnder: (row) =>
      Array.from({ length: before[end[row]] - before[row] }, (_, at) => before[row] + at),
    isSummary,
  };
}
