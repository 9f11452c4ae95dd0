import { areaAddress, nameKey, rightOf, textOf, type Area } from "../../../cells";
import type { Append, Remove } from "../../../edit";
import { change } from "../batch";
import { ActionRefused, hiddenRows } from "../failure";
import { rangeOf } from "../range-of";
import { dateShift } from "../read/dates";
import { readAreas } from "../read/read-cells";
import { readAgain, readSnapshot, type Snapshot } from "../read/snapshot";
import { rowBelow, type Surroundings } from "../read/surroundings";
import { commit, undoable } from "../undo";
import {
  areaFor,
  cellFor,
  isRemoval,
  isSet,
  lineOf,
  runsOf,
  siteOf,
  type CellEdit,
  type SheetEdit,
} from "./edit-areas";
import { keepCells } from "./keep";
import {
  checkUnlocked,
  checkUnprotected,
  growInput,
  insertRoom,
  roomNeeded,
  type Side,
} from "./room";
import { stretchFormulas } from "./stretch-formulas";
import { writeCells, type NewCell } from "./write-cells";

export type { CellEdit, SheetEdit };

/**
 * Makes all the edits or none, in the order that `Edit` lays down, and resolves with the table as
 * it then is.
 */
export function applyEdits(base: Snapshot, wanted: readonly SheetEdit[]): Promise<Snapshot> {
  const appends = wanted.filter((edit): edit is Append => "count" in edit);
  return change(async (context) => {
    let snapshot = await readAgain(context, base);
    const { id } = snapshot.remembered;
    let edits = wanted.filter((edit) => isSet(edit) || isRemoval(edit));
    for (const { kind, target } of wanted) {
      if (kind === "set") continue;
      checkUnprotected(snapshot, areaFor(snapshot, target));
      if (siteOf(snapshot, target).hasHiddenRows) throw hiddenRows();
    }
    // Each change of shape can move the other ranges, so the table is read again after it.
    for (const { kind, target, count } of appends) {
      const side = kind === "appendRows" ? "rows" : "columns";
      const room = roomNeeded(siteOf(snapshot, target), side, count);
      if (room) {
        await insertRoom(context, side, room);
        edits = edits.map((edit) => shifted(edit, areaFor(snapshot, edit.target), side, room));
      }
      await growInput(context, snapshot, target, side, count);
      snapshot = await readSnapshot(context, id);
      await stretchFormulas(context, snapshot, target);
    }
    const [sets, removals] = [edits.filter(isSet), edits.filter(isRemoval)];
    await setCells(
      context,
      snapshot,
      sets.filter(({ isAwaited }) => !isAwaited),
    );
    await checkAwaited(
      context,
      snapshot,
      sets.filter(({ isAwaited }) => isAwaited),
    );
    if (removals.length === 0) return readSnapshot(context, id, snapshot);
    await removeLines(context, snapshot, removals);
    return readSnapshot(context, id);
  });
}

/** Room made for one range can pass through another, and move cells that are yet to be edited. */
function shifted(edit: CellEdit | Remove, area: Area, side: Side, room: Area): CellEdit | Remove {
  const at = side === "rows" ? room.top - area.top : room.left - area.left;
  if (area.sheet !== room.sheet || at <= 0 || at >= area[side]) return edit;
  const moved = (index: number): number => (index < at ? index : index + room[side]);
  if (edit.kind === "set") {
    return side === "rows"
      ? { ...edit, row: moved(edit.row) }
      : { ...edit, column: moved(edit.column) };
  }
  const isAlong = (edit.kind === "removeRow") === (side === "rows");
  return isAlong ? { ...edit, index: moved(edit.index) } : edit;
}

async function setCells(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  sets: readonly CellEdit[],
): Promise<void> {
  if (sets.length === 0) return;
  const runs = runsOf(snapshot, sets);
  const areas = runs.map(({ area }) => area);
  await checkUnlocked(context, snapshot, areas);
  await keepCells(context, areas);
  for (const { area, edits } of runs) {
    const [{ format }] = edits;
    const cells = edits.map((edit) => [format ? edit.value : inWorkbookDates(snapshot, edit)]);
    await writeCells(context, area, cells, format ? edits.map(() => [format]) : undefined);
  }
}

function inWorkbookDates({ request }: Snapshot, { target, row, column, value }: CellEdit): NewCell {
  const source = target === "options" ? request.optionCells : request[target];
  return typeof value === "number" ? value - dateShift(source?.formats?.[row]?.[column]) : value;
}

/** Throws unless the formulas that were left to follow a change have done so. */
async function checkAwaited(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  awaited: readonly CellEdit[],
): Promise<void> {
  if (awaited.length === 0) return;
  const runs = runsOf(snapshot, awaited);
  const areas = runs.map(({ area }) => area);
  // The workbook may be set to calculate by hand.
  for (const sheet of new Set(areas.map((area) => area.sheet))) {
    context.workbook.worksheets.getItem(sheet).calculate(false);
  }
  await context.sync();
  const blocks = await readAreas(context, areas);
  const [behind] = runs.flatMap(({ edits }, run) =>
    edits.filter(({ value }, row) => {
      const [found, meant] = [blocks[run].cells[row][0], value].map((cell) => textOf(cell) ?? "");
      return nameKey(found) !== nameKey(meant);
    }),
  );
  if (!behind) return;
  const address = areaAddress(cellFor(snapshot, behind), snapshot.table.area.sheet);
  throw new ActionRefused(
    `${address} comes from a formula that would not follow this change, so nothing was changed. ` +
      "Make the change in the sheet.",
  );
}

/**
 * A deletion cannot be taken back, so the first one settles the whole action. The other lines are
 * emptied before it, and whatever of them is left after a failure is blank.
 */
async function removeLines(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  removals: readonly Remove[],
): Promise<void> {
  const rank = ({ target }: Remove): number => Number(target !== "table");
  const ordered = [...removals].sort((a, b) => rank(a) - rank(b) || b.index - a.index);
  const rest = ordered.slice(1).map((edit) => lineOf(areaFor(snapshot, edit.target), edit));
  if (rest.length > 0) await keepCells(context, rest);
  for (const line of rest) rangeOf(context, line).clear("Contents");

  const sites = new Map<string, Surroundings>();
  for (const edit of ordered) {
    const site = sites.get(edit.target) ?? siteOf(snapshot, edit.target);
    const isRow = edit.kind === "removeRow";
    const filler = fillerFor(site, isRow);
    if (filler) {
      const insert = (): unknown => rangeOf(context, filler).insert(isRow ? "Down" : "Right");
      if (edit !== ordered[0]) insert();
      else
        await undoable(context, insert, (on) => rangeOf(on, filler).delete(isRow ? "Up" : "Left"));
    }
    const table = site.excelTable && context.workbook.tables.getItem(site.excelTable.name);
    if (!table) rangeOf(context, lineOf(site.area, edit)).delete(isRow ? "Up" : "Left");
    else if (isRow) table.rows.getItemAt(edit.index - 1).delete();
    else table.columns.getItemAt(edit.index).delete();
    if (edit === ordered[0]) {
      await context.sync();
      commit(context);
    }
    const side = isRow ? "rows" : "columns";
    sites.set(edit.target, { ...site, area: { ...site.area, [side]: site.area[side] - 1 } });
  }
}

/** The blank to put at a range's far end for a line that goes, so that what lies beyond stays put. */
function fillerFor(site: Surroundings, isRow: boolean): Area | undefined {
  const [{ area }, end] = [site, rowBelow(site)];
  if ((isRow ? site.nextRow : site.nextColumn) === undefined) return undefined;
  return isRow
    ? { ...area, top: end, rows: 1 }
    : { ...area, left: rightOf(area), rows: end - area.top, columns: 1 };
}
