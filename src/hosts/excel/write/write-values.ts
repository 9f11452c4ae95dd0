import { bottomOf, isBlank, type Area } from "../../../cells";
import type { Table } from "../../../read";
import { change, supports, yieldToBrowser } from "../batch";
import { hiddenRows } from "../failure";
import { rangeOf } from "../range-of";
import { readAgain, readSnapshot, titleOf, type Snapshot } from "../read/snapshot";
import { addOptionsBlock, firstGoal, optionsIn } from "../stored/options-sheet";
import { checkVersion, closeRecord, marksIn, openRecord } from "../stored/record";
import { recordArea } from "../stored/record-layout";
import { checkSums, markWhenStale } from "../stored/stale-mark";
import { keepCells } from "./keep";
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
    snapshot = await withBlock(context, snapshot, table);
    const status = snapshot.remembered.parts.status!;
    const strips = stripsOf(snapshot, solved);
    const headers = strips
      .filter(({ isNew }) => isNew)
      .map((strip) => ({ ...strip, top: strip.top - 1, rows: 1 }));
    await keepCells(context, [recordArea(status), ...headers, ...strips], [...headers, ...strips]);
    const results = resultsOf(solved);
    const marks = results.map(markOfResults);
    await openRecord(context, status, [...marks, ...marksIn(snapshot.record)]);
    await yieldToBrowser();
    const { excelTable } = snapshot.table;
    const area = await growInput(context, snapshot, "table", "columns", headers.length);
    await writeHeaders(context, headers, strips[0].rows, !!excelTable);
    await writeRows(context, snapshot, solved, results, strips);
    markWhenStale(context, snapshot.remembered, strips, {
      ...strips[0],
      left: area.left,
      columns: area.columns,
    });
    const widen = queueWidening(context, strips);
    // Where an Excel table cannot be resized, adding to it moves the ranges beside it.
    const hasMoved = excelTable && headers.length > 0 && !supports("1.13");
    const written = hasMoved
      ? await readSnapshot(context, id)
      : { ...snapshot, table: { ...snapshot.table, area } };
    await closeRecord(context, status, checkSums(written, table), marks);
    widen();
    return readSnapshot(context, id, headers.length === 0 ? written : undefined);
  });
}

/** The snapshot with a block of options, which is queued if the table has none. */
async function withBlock(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  { kind }: Table,
): Promise<Snapshot> {
  const { request, remembered } = snapshot;
  if (remembered.parts.options && remembered.parts.status) return snapshot;
  const values = { goal: firstGoal(kind), ...optionsIn(request.optionCells) };
  const block = await addOptionsBlock(context, snapshot, titleOf(snapshot.table), values);
  return {
    ...snapshot,
    remembered: { ...remembered, parts: { ...remembered.parts, ...block } },
    request: { ...request, optionCells: { cells: Object.entries(values) } },
  };
}

function stripsOf({ table: { area, excelTable } }: Snapshot, solved: Solved): Strip[] {
  const [found, lengths] = [resultColumns(solved.layout), resultLengths(solved)];
  const top = area.top + solved.layout.headerRow + 1;
  let width = area.columns;
  return resultsWanted(solved).map((result) => {
    const isNew = found[result] < 0;
    const longest = Math.max(lengths[result], isNew ? RESULTS[result].length : 0);
    const characters = longest + (excelTable ? FILTER_BUTTON : 0);
    const left = area.left + (isNew ? width++ : found[result]);
    return {
      ...area,
      top,
      left,
      rows: bottomOf(area) - top,
      columns: 1,
      result,
      isNew,
      characters,
    };
  });
}

async function writeHeaders(
  context: Excel.RequestContext,
  headers: readonly Strip[],
  rowsBelow: number,
  isInExcelTable: boolean,
): Promise<void> {
  for (const header of headers) {
    await writeCells(context, header, [[RESULTS[header.result]]]);
    rangeOf(context, header).format.font.bold = true;
    if (header.result !== ASSIGNED)
      alignNumbers(context, { ...header, rows: 1 + rowsBelow }, isInExcelTable);
  }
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
