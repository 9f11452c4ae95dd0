import { Findings, isBlank, rangeOf, textOf, type Range } from "../../cells";
import type { JobDirectory } from "../names/job-directory";
import type { Options } from "../options";
import { hasWork, readLayout, refuseNoWork } from "../table/layout";
import { cellsIn, type TableCells } from "../table/locate";
import type { Layout, Request } from "../table/table";
import { checkMapping, withColumns, type Vocabulary } from "../table/vocabulary";
import { foldChoices, warnOfEqualSteps } from "./choice-rows";
import { idFieldOf, readNames } from "./names";
import { readOrders, type Orders } from "./orders";
import { readOutline, type Outline } from "./outline";
import { expandOrders } from "./routings";
import { JOB_VOCABULARY } from "./vocabulary";
import { hasOwnDuration } from "./work/cells";

/** The rows of one table, with what they are called and the orders that they make up. */
export interface Named {
  readonly directory: JobDirectory;
  readonly orders: Orders;
}

/** A job table's operations, before any time is read. */
export interface JobRows extends Named {
  readonly vocabulary: Vocabulary;
  readonly outline: Outline;
  /** The same with the summaries, which links may name. */
  readonly withSummaries: Named;
}

function named(sheet: TableCells, idField: "id" | "wbs"): Named {
  const orders = readOrders(sheet);
  return { orders, directory: readNames(sheet, orders, idField) };
}

/** Project numbers its blank rows too. */
function withoutSpacers({ cells }: Range, layout: Layout): Layout {
  const { id, ...others } = layout.columnOf;
  const columns = Object.values(others);
  if (id === undefined || !("machine" in others)) return layout;
  const gridRow = layout.gridRow.filter((row) =>
    columns.some((column) => !isBlank(cells[row][column])),
  );
  return gridRow.length > 0 ? { ...layout, gridRow } : layout;
}

/** GanttProject lists its resources below its tasks, after blank rows and under a header of their own. */
function withoutNextTable(range: Range, layout: Layout, findings: Findings): Layout {
  const { cells, place } = range;
  const { gridRow, headerRow, columnOf } = layout;
  const columns = Object.values(columnOf);
  const end = gridRow.findIndex(
    (row, at) =>
      row > gridRow[at - 1] + 1 &&
      columns.filter((column) => cells[row][column] === cells[headerRow][column]).length > 1 &&
      cells[row - 1].every(isBlank) &&
      !cells[row].some((cell) => /^\d/.test(textOf(cell) ?? "")),
  );
  if (end < 0) return layout;
  const row = gridRow[end];
  findings.warn(`Row ${place.top + row + 1} heads another table, which is not read.`, [
    { range, row, column: columns[0] },
  ]);
  return { ...layout, gridRow: gridRow.slice(0, end) };
}

/** Undefined where the table has no header row. */
export function readJobRows(
  request: Request,
  options: Options,
  findings: Findings,
): JobRows | undefined {
  const vocabulary = withColumns(JOB_VOCABULARY, options.columns?.pairs);
  const range = rangeOf(request.table, "table");
  const found = readLayout(range, findings, vocabulary);
  if (!found) return undefined;
  const layout = withoutSpacers(range, withoutNextTable(range, found, findings));
  const table: TableCells = { range, layout, findings };
  let all: TableCells | undefined = table;
  let steps: TableCells | undefined = table;
  const layouts: Layout[] = [layout];
  if (request.routings) {
    const stepRange = rangeOf(request.routings, "routings");
    const stepLayout = readLayout(stepRange, findings, vocabulary);
    steps = stepLayout && { range: stepRange, layout: stepLayout, findings };
    if (stepLayout) layouts.push(stepLayout);
  }
  checkMapping(options, vocabulary, layouts, findings);
  const lacksWork =
    steps &&
    !layouts.some((one) => hasWork(one, vocabulary)) &&
    !cellsIn(steps, "runsOn").some(hasOwnDuration);
  if (steps && lacksWork) refuseNoWork(steps, findings);
  if (steps !== table) all = steps && !lacksWork ? expandOrders(table, steps) : undefined;
  // Until the headers are right, faults among the rows would only distract.
  const written = readOutline(all && !lacksWork ? all : { ...table, findings: new Findings() });
  const outline = options.equalSteps === "choice" ? foldChoices(written) : written;
  const idField = idFieldOf(outline.all);
  const own = named(outline.sheet, idField);
  if (!options.equalSteps) warnOfEqualSteps(outline.sheet, own.orders);
  const withSummaries =
    outline.all === outline.sheet
      ? own
      : named({ ...outline.all, findings: new Findings() }, idField);
  return { ...own, vocabulary, outline, withSummaries };
}
