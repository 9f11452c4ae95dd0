import { bottomOf, bounding, type Area } from "../../../cells/area";
import { isBlank } from "../../../cells/cell-text";
import type { Table } from "../../../read/table/table";
import { change, yieldToBrowser } from "../batch";
import { hiddenRows } from "../failure";
import { rangeOf } from "../range-of";
import { readAreas } from "../read/read-cells";
import { readAgain, readSnapshot, titleOf, type Snapshot } from "../read/snapshot";
import { loadCatalog } from "../stored/catalog";
import { addOptionsBlock, firstGoal, optionsIn } from "../stored/options-sheet";
import { checkVersion, closeRecord, marksIn, openRecord } from "../stored/record";
import { recordArea } from "../stored/record-layout";
import { checkSums, markWhenStale } from "../stored/stale-mark";
import { keepCells, keepLooks } from "./keep";
import { alignNumbers, FILTER_BUTTON, queueWidening } from "./looks";
import {
  ASSIGNED,
  heldIn,
  markOfResults,
  resultColumns,
  resultFormats,
  resultLengths,
  RESULTS,
  resultsOf,
  resultsWanted,
  type Solved,
} from "./results";
import { checkUnprotected, growInput, insertRoom, roomNeeded } from "./room";
import { writeCells, type NewCell } from "./write-cells";

/** The cells below the header in which one of the results goes. */
interface Strip extends Area {
  readonly result: number;
  readonly isNew: boolean;
  readonly characters: number;
}

/** The columns to insert before the missing result columns fit beside the table. */
export function roomForValues(snapshot: Snapshot, solved: Solved): Area | undefined {
  const columns = resultColumns(solved.layout);
  const missing = resultsWanted(solved).filter((result) => columns[result] < 0);
  return roomNeeded(snapshot.table, "columns", missing.length);
}

/** Throws if values cannot be written as things stand. */
export function checkValuesFit(snapshot: Snapshot): void {
  checkUnprotected(snapshot, snapshot.table.area, snapshot.remembered.parts.status);
  checkVersion(snapshot.record);
  if (snapshot.table.hasHiddenRows) throw hiddenRows();
}

/**
 * Writes a plan into the table's result columns, adding those that are missing, and resolves with
 * the table as it then is. The caller has leave to overwrite them and to make room.
 */
export function writeValues(base: Snapshot, solved: Solved, table: Table): Promise<Snapshot> {
  return change(async (context) => {
    let snapshot = await readAgain(context, base, (now) => [
      now.request,
      now.table,
      now.remembered,
    ]);
    const { id } = snapshot.remembered;
    checkValuesFit(snapshot);
    const room = roomForValues(snapshot, solved);
    if (room) {
      await insertRoom(context, "columns", room);
      snapshot = await readSnapshot(context, id);
    }
    const status = await statusCell(context, snapshot, table);
    await yieldToBrowser();
    const results = resultsOf(solved);
    const marks = results.map(markOfResults);
    await openRecord(context, status, [...marks, ...marksIn(snapshot.record)]);
    await yieldToBrowser();
    const widen = await writeColumns(context, snapshot, solved, results);
    const catalog = await loadCatalog(context);
    widen();
    // Adding columns can move the other ranges, so the check sums come last.
    snapshot = await readSnapshot(context, id, { ...snapshot, catalog, table: undefined });
    const moved = snapshot.remembered.parts.status!;
    await closeRecord(context, moved, checkSums(snapshot, table), marks);
    const [record] = await readAreas(context, [recordArea(moved)]);
    return { ...snapshot, record: record.cells[0] };
  });
}

async function statusCell(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  { kind }: Table,
): Promise<Area> {
  const { options, status } = snapshot.remembered.parts;
  if (options && status) return status;
  const values = { goal: firstGoal(kind), ...optionsIn(snapshot.request.optionCells) };
  return (await addOptionsBlock(context, snapshot, titleOf(snapshot.table), values)).status;
}

/** Queues the headers, values and formats. After the next sync, the result widens the columns. */
async function writeColumns(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  solved: Solved,
  results: readonly NewCell[][],
): Promise<() => void> {
  const { area, excelTable } = snapshot.table;
  const [found, lengths] = [resultColumns(solved.layout), resultLengths(solved)];
  const headerRow = area.top + solved.layout.headerRow;
  const body = { ...area, top: headerRow + 1, rows: bottomOf(area) - headerRow - 1 };
  let width = area.columns;
  const strips = resultsWanted(solved).map((result): Strip => {
    const isNew = found[result] < 0;
    const longest = Math.max(lengths[result], isNew ? RESULTS[result].length : 0);
    const characters = longest + (excelTable ? FILTER_BUTTON : 0);
    const left = area.left + (isNew ? width++ : found[result]);
    return { ...body, left, columns: 1, result, isNew, characters };
  });
  await growInput(context, snapshot, "table", "columns", width - area.columns);

  const added = strips.filter(({ isNew }) => isNew);
  const headers = added.map((strip) => ({ ...strip, top: headerRow, rows: 1 }));
  await keepCells(context, [...headers, ...strips]);
  await keepLooks(context, [...headers, ...strips]);
  for (const [at, header] of headers.entries()) {
    await writeCells(context, header, [[RESULTS[header.result]]]);
    rangeOf(context, header).format.font.bold = true;
    if (header.result !== ASSIGNED)
      alignNumbers(context, bounding(header, added[at]), !!excelTable);
  }
  await writeRows(context, snapshot, solved, results, strips);
  markWhenStale(context, snapshot.remembered, strips, { ...body, columns: width });
  return queueWidening(context, strips);
}

/** Writes the plan's rows and clears our leftovers, around any other row, such as one of totals. */
async function writeRows(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  solved: Solved,
  results: readonly NewCell[][],
  strips: readonly Strip[],
): Promise<void> {
  const { layout } = solved;
  const [marks, columns] = [marksIn(snapshot.record), resultColumns(layout)];
  const byGridRow = new Array<NewCell[] | undefined>(layout.height);
  results.forEach((row, at) => (byGridRow[layout.gridRow[at]] = row));
  for (let row = layout.headerRow + 1; row < layout.height; row++) {
    if (byGridRow[row]) continue;
    const held = heldIn(snapshot, columns, row);
    if (!held.every(isBlank) && marks.has(markOfResults(held)))
      byGridRow[row] = held.map(() => null);
  }
  const formatsOf = resultFormats(solved);
  const isOneBlock = strips.every(({ left }, at) => left === strips[0].left + at);
  for (let first = 0, end = 0; first < layout.height; first = ++end) {
    while (byGridRow[end]) end++;
    const rows = byGridRow.slice(first, end) as (number | string | null)[][];
    for (const group of isOneBlock ? [strips] : strips.map((strip) => [strip])) {
      const pick = <T>(row: readonly T[]): T[] => group.map(({ result }) => row[result]);
      const corner = { ...group[0], top: snapshot.table.area.top + first };
      await writeCells(context, corner, rows.map(pick), rows.map(formatsOf).map(pick));
    }
  }
}
