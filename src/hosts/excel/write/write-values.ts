import {
  bottomOf,
  bounding,
  rightOf,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Area,
} from "../../../cells/area";
import { isBlank } from "../../../cells/cell-text";
import { RESULT_HEADERS } from "../../../read/table/fields";
import type { Table } from "../../../read/table/table";
import { change, yieldToBrowser } from "../batch";
import { hiddenRows } from "../failure";
import { rangeOf } from "../range-of";
import { readAgain, readSnapshot, titleOf, type Snapshot } from "../read/snapshot";
import type { Surroundings } from "../read/surroundings";
import { loadCatalog, remember } from "../stored/catalog";
import { addOptionsBlock, optionsIn } from "../stored/options-sheet";
import { markOf, marksIn, openRecord, queueClosing, writeSum } from "../stored/record";
import { markWhenStale, type Watched } from "../stored/stale-mark";
import { alignNumbers, FILTER_BUTTON, queueWidening } from "./looks";
import {
  heldIn,
  resultColumns,
  resultFormats,
  resultLengths,
  resultsOf,
  type Solved,
} from "./results";
import { checkUnprotected, grow, makeRoom, roomNeeded } from "./room";
import { writeCells } from "./write-cells";

/** Stands for the options' cells, so that a value of text is watched even where none is set yet. */
const OPTIONS_BODY = [["", "2000-01-01 00:00:00"]];

/** The columns to insert before the missing result columns fit beside the table. */
export function roomForValues(snapshot: Snapshot, { layout }: Solved): Area | undefined {
  const missing = resultColumns(layout).filter((column) => column < 0).length;
  return roomNeeded(snapshot.table, "columns", missing);
}

/** Throws if values cannot be written as things stand. */
export function checkValuesFit(snapshot: Snapshot): void {
  checkUnprotected(snapshot, snapshot.table.area, snapshot.remembered.parts.status);
  if (snapshot.table.hasHiddenRows) throw hiddenRows();
}

/**
 * Writes a plan into the table's result columns, adding those that are missing, and resolves with
 * the table as it then is. The caller has leave to overwrite them and to make room.
 */
export function writeValues(
  base: Snapshot,
  solved: Solved,
  linksLayout: Table["linksLayout"],
): Promise<Snapshot> {
  return change(async (context) => {
    let snapshot = await readAgain(context, base, (now) => [now.request, now.table, now.catalog]);
    const { id } = snapshot.remembered;
    const room = roomForValues(snapshot, solved);
    if (room) {
      makeRoom(context, "columns", room);
      snapshot = await readSnapshot(context, id);
    }
    const { options, status } = await blockOf(context, snapshot);
    await yieldToBrowser();
    const marks = solved.rows.map((row) => markOf(resultsOf(row)));
    await openRecord(context, status, [...marks, ...marksIn(snapshot.record)]);
    // Adding columns can move the links range, so whatever refers to it is written first.
    if (snapshot.links) remember(context, snapshot.remembered, "links", snapshot.links.area);
    const links = snapshot.links && watchLinks(snapshot, snapshot.links, linksLayout);
    await writeSum(context, status, "links", links);
    await writeSum(context, status, "options", {
      area: options,
      columns: [0, 1],
      body: OPTIONS_BODY,
    });
    await yieldToBrowser();
    const { area, widen } = await writeColumns(context, snapshot, solved);
    const table = { ...snapshot.table, area };
    await writeSum(context, status, "table", watchTable(snapshot, table, solved));
    const close = queueClosing(context, status);
    const catalog = await loadCatalog(context);
    widen();
    await close(marks);
    return readSnapshot(context, id, { ...snapshot, catalog, table });
  });
}

async function blockOf(
  context: Excel.RequestContext,
  snapshot: Snapshot,
): Promise<{ options: Area; status: Area }> {
  const { options, status } = snapshot.remembered.parts;
  if (options && status) return { options, status };
  const values = optionsIn(snapshot.request.optionCells);
  return addOptionsBlock(context, snapshot, titleOf(snapshot.table), values);
}

/** Queues the headers, values and formats. The table will then cover `area`. */
async function writeColumns(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  solved: Solved,
): Promise<{ area: Area; widen(): void }> {
  const before = snapshot.table.area;
  const found = resultColumns(solved.layout);
  let width = before.columns;
  const columns = found.map((column) => (column < 0 ? width++ : column));
  const area = grow(context, snapshot, "table", "columns", width - before.columns);

  const headerRow = area.top + solved.layout.headerRow;
  const body = { ...area, top: headerRow + 1, rows: bottomOf(area) - headerRow - 1 };
  const isInExcelTable = !!snapshot.table.excelTable;
  const lengths = resultLengths(solved);
  const strips = columns.map((column, at) => {
    const isNew = found[at] < 0;
    const longest = Math.max(lengths[at], isNew ? RESULT_HEADERS[at].length : 0);
    const characters = longest + (isInExcelTable ? FILTER_BUTTON : 0);
    return { ...body, left: area.left + column, columns: 1, isNew, characters };
  });
  for (const [at, { isNew, ...strip }] of strips.entries()) {
    if (!isNew) continue;
    const header = { ...strip, top: headerRow, rows: 1 };
    await writeCells(context, header, [[RESULT_HEADERS[at]]]);
    rangeOf(context, header).format.font.bold = true;
    alignNumbers(context, bounding(header, strip), isInExcelTable);
  }
  await writeRows(context, snapshot, solved, columns);
  markWhenStale(context, snapshot.remembered, strips, body);
  return { area, widen: queueWidening(context, strips) };
}

/** Writes the plan's rows and clears our leftovers, around any other row, such as one of totals. */
async function writeRows(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  solved: Solved,
  columns: readonly number[],
): Promise<void> {
  const { layout, rows } = solved;
  const { sheet, top, left } = snapshot.table.area;
  const marks = marksIn(snapshot.record);
  const results = new Array<(number | null)[] | undefined>(layout.height);
  rows.forEach((row, at) => (results[layout.gridRow[at]] = resultsOf(row)));
  for (let row = layout.headerRow + 1; row < layout.height; row++) {
    if (results[row]) continue;
    const held = heldIn(snapshot, columns, row);
    if (!held.every(isBlank) && marks.has(markOf(held))) results[row] = columns.map(() => null);
  }
  const formats = resultFormats(solved);
  const isOneBlock = columns.every((column, at) => column === columns[0] + at);
  const groups = isOneBlock ? [[0, columns.length]] : columns.map((_, at) => [at, at + 1]);
  for (let first = 0, end = 0; first < layout.height; first = ++end) {
    while (results[end]) end++;
    for (const [from, to] of groups) {
      const cells = results.slice(first, end).map((row) => row!.slice(from, to));
      const format = formats.slice(from, to);
      const corner = { sheet, top: top + first, left: left + columns[from] };
      await writeCells(context, corner, cells, new Array<string[]>(cells.length).fill(format));
    }
  }
}

/** A range from its header down, and the places where a row or a column would be added. */
function watchedAreas(
  { area: whole, excelTable }: Surroundings,
  headerRow: number,
): Omit<Watched, "body"> {
  const area = { ...whole, top: whole.top + headerRow, rows: whole.rows - headerRow };
  const columns = area.columns + Number(rightOf(area) < SHEET_COLUMNS);
  const headers = { ...area, rows: 1, columns };
  const longer = { ...area, rows: area.rows + Number(bottomOf(area) < SHEET_ROWS) };
  // A filter changes what a totals row holds, so only its place is watched.
  return excelTable?.hasTotals ? { area, headers, counted: longer } : { area: longer, headers };
}

function watchTable({ request }: Snapshot, site: Surroundings, { layout }: Solved): Watched {
  return {
    ...watchedAreas(site, layout.headerRow),
    body: request.table.cells.slice(layout.headerRow + 1),
    columns: Object.values(layout.columnOf),
  };
}

function watchLinks(
  { request }: Snapshot,
  site: Surroundings,
  layout: Table["linksLayout"],
): Watched {
  const headerRow = layout?.headerRow ?? 0;
  return {
    ...watchedAreas(site, headerRow),
    body: request.links?.cells.slice(headerRow + 1) ?? [],
    columns:
      layout?.kind === "list"
        ? [layout.fromColumn, layout.toColumn, layout.lagColumn ?? []].flat()
        : undefined,
  };
}
