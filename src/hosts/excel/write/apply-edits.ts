import { areaAddress, rightOf, type Area } from "../../../cells/area";
import type { Append, Remove } from "../../../edit/edit";
import type { NamedOptions, OptionName } from "../../../read/table/table";
import { change, look } from "../batch";
import { hiddenRows, protectedSheet } from "../failure";
import { rangeOf } from "../range-of";
import { dateShift } from "../read/dates";
import { readAreas } from "../read/read-cells";
import { readAgain, readSnapshot, titleOf, type Snapshot } from "../read/snapshot";
import { rowBelow } from "../read/surroundings";
import { isProtected } from "../stored/catalog";
import { addOptionsBlock, optionRow, optionsIn } from "../stored/options-sheet";
import {
  areaFor,
  isSet,
  runsOf,
  siteOf,
  type CellEdit,
  type Run,
  type SheetEdit,
} from "./edit-areas";
import { checkUnprotected, grow, makeRoom, roomNeeded, type Side } from "./room";
import { writeCells, type NewCell } from "./write-cells";
import { stretchFormulas } from "./write-formula";

export type { CellEdit, SheetEdit };

/** What the cells that some edits would set hold now, formulas included. */
async function readBefore(
  context: Excel.RequestContext,
  runs: readonly Run[],
): Promise<NewCell[][][]> {
  const areas = runs.map(({ area }) => area);
  const [formulas, values] = [
    await readAreas(context, areas, { content: "formulas" }),
    await readAreas(context, areas),
  ];
  return formulas.map(({ cells, formats }, run) =>
    cells.map(([entry], row) => {
      // Text that looks like a formula reads the same both ways.
      const isFormula = typeof entry === "string" && entry !== values[run].cells[row][0];
      if (isFormula) return [{ formula: entry }];
      if (typeof entry === "number") return [entry - dateShift(formats[row][0])];
      return [
        entry && typeof entry === "object" && "error" in entry
          ? { formula: entry.error }
          : (entry as NewCell),
      ];
    }),
  );
}

/** The cells whose formulas some edits would replace with a value. */
export function formulasReplaced(
  snapshot: Snapshot,
  edits: readonly SheetEdit[],
): Promise<string[]> {
  const within = ({ target, row, column }: CellEdit): boolean => {
    const { rows, columns } = areaFor(snapshot, target);
    return row < rows && column < columns;
  };
  const runs = runsOf(snapshot, edits.filter(isSet).filter(within));
  return look(async (context) => {
    const before = await readBefore(context, runs);
    return runs.flatMap(({ area }, run) =>
      before[run].flatMap(([cell], row) => {
        if (typeof cell !== "object" || !cell?.formula.startsWith("=")) return [];
        const address = areaAddress(
          { ...area, top: area.top + row, rows: 1 },
          snapshot.table.area.sheet,
        );
        return [`${address}: ${cell.formula}`];
      }),
    );
  });
}

/** Makes edits in the order that `Edit` lays down, and resolves with the table as it then is. */
export function applyEdits(base: Snapshot, wanted: readonly SheetEdit[]): Promise<Snapshot> {
  const appends = wanted.filter((edit): edit is Append => "count" in edit);
  return change(async (context) => {
    let snapshot = await readAgain(context, base);
    const { id } = snapshot.remembered;
    let edits = wanted.filter((edit): edit is CellEdit | Remove => !("count" in edit));
    for (const { kind, target } of wanted) {
      if (kind === "set") continue;
      checkUnprotected(snapshot, areaFor(snapshot, target));
      if (siteOf(snapshot, target).hasHiddenRows) throw hiddenRows();
    }
    // Each change of shape can move the other range, so the table is read again after it.
    for (const { kind, target, count } of appends) {
      const side = kind === "appendRows" ? "rows" : "columns";
      const room = roomNeeded(siteOf(snapshot, target), side, count);
      if (room) {
        makeRoom(context, side, room);
        edits = edits.map((edit) => shifted(edit, areaFor(snapshot, edit.target), side, room));
      }
      grow(context, snapshot, target as "table", side, count);
      snapshot = await readSnapshot(context, id);
      await stretchFormulas(context, snapshot, target as "table");
    }
    await setCells(
      context,
      snapshot,
      runsOf(
        snapshot,
        edits.filter(isSet).filter((edit) => !edit.isAwaited),
      ),
    );
    const removals = edits.filter((edit): edit is Remove => "index" in edit);
    for (const target of ["links", "table"] as const) {
      const own = removals.filter((edit) => edit.target === target);
      for (const edit of own.sort((a, b) => b.index - a.index))
        remove(context, snapshot, edit, own);
      if (own.length > 0) snapshot = await readSnapshot(context, id);
    }
    return removals.length > 0 ? snapshot : readSnapshot(context, id, snapshot);
  });
}

/** Room made for one range can pass through the other, and move cells that are yet to be edited. */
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

/** Sets every cell or, as far as Excel allows, none: half of a renaming would break the links. */
async function setCells(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  runs: readonly Run[],
): Promise<void> {
  if (runs.length === 0) return;
  await checkUnlocked(context, snapshot, runs);
  const before = runs.length > 1 ? await readBefore(context, runs) : [];
  try {
    for (const { area, edits } of runs) {
      const [{ format }] = edits;
      const cells = edits.map((edit) => [format ? edit.value : inWorkbookDates(snapshot, edit)]);
      await writeCells(context, area, cells, format ? edits.map(() => [format]) : undefined);
    }
    await context.sync();
  } catch (error) {
    const restore = async (): Promise<void> => {
      for (const [run, cells] of before.entries()) await writeCells(context, runs[run].area, cells);
      await context.sync();
    };
    // If this fails too, the first failure is still the one to report.
    await restore().catch(() => undefined);
    throw error;
  }
}

function inWorkbookDates({ request }: Snapshot, { target, row, column, value }: CellEdit): NewCell {
  const source = target === "options" ? request.optionCells : request[target];
  return typeof value === "number" ? value - dateShift(source?.formats?.[row]?.[column]) : value;
}

/** A protected sheet may leave its input cells open. */
async function checkUnlocked(
  context: Excel.RequestContext,
  { catalog }: Snapshot,
  runs: readonly Run[],
): Promise<void> {
  const guarded = runs.filter(({ area }) => isProtected(catalog, area.sheet));
  if (guarded.length === 0) return;
  const locks = guarded.map(({ area }) => rangeOf(context, area).format.protection.load("locked"));
  await context.sync();
  const locked = guarded.find((_, at) => locks[at].locked !== false);
  if (locked) throw protectedSheet(locked.area.sheet);
}

/** Queues a removal, and a blank put back at the far end so that whatever lies beyond stays put. */
function remove(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  edit: Remove,
  all: readonly Remove[],
): void {
  const site = siteOf(snapshot, edit.target);
  const earlier = all.slice(0, all.indexOf(edit));
  const gone = (kind: Remove["kind"]): number => earlier.filter((one) => one.kind === kind).length;
  const rows = site.area.rows - gone("removeRow");
  const area = { ...site.area, rows, columns: site.area.columns - gone("removeColumn") };
  const end = rowBelow({ ...site, area });
  const table = site.excelTable && context.workbook.tables.getItem(site.excelTable.name);
  if (edit.kind === "removeRow") {
    if (table) table.rows.getItemAt(edit.index - 1).delete();
    else rangeOf(context, { ...area, top: area.top + edit.index, rows: 1 }).delete("Up");
    const last = { ...area, top: end - 1, rows: 1 };
    if (site.nextRow !== undefined) rangeOf(context, last).insert("Down");
  } else {
    if (table) table.columns.getItemAt(edit.index).delete();
    else rangeOf(context, { ...area, left: area.left + edit.index, columns: 1 }).delete("Left");
    const last = { ...area, left: rightOf(area) - 1, rows: end - area.top, columns: 1 };
    if (site.nextColumn !== undefined) rangeOf(context, last).insert("Right");
  }
}

/** Sets an option's cell, making the table's block of options first if need be. */
export function setOption(base: Snapshot, name: OptionName, value: string): Promise<Snapshot> {
  return change(async (context) => {
    const snapshot = await readSnapshot(context, base.remembered.id, base);
    const { request, remembered } = snapshot;
    const row = optionRow(request.optionCells, name);
    if (row >= 0) {
      const edit = { kind: "set", target: "options", row, column: 1, value } as const;
      await setCells(context, snapshot, runsOf(snapshot, [edit]));
      return readSnapshot(context, remembered.id, snapshot);
    }
    const values: NamedOptions = { ...optionsIn(request.optionCells), [name]: value };
    await addOptionsBlock(context, snapshot, titleOf(snapshot.table), values);
    return readSnapshot(context, remembered.id);
  });
}
