import { rightOf, type Area } from "../../../cells";
import { supports } from "../batch";
import { protectedSheet } from "../failure";
import { loadedArea, rangeOf } from "../range-of";
import type { RangeName, Snapshot } from "../read/snapshot";
import { rowBelow, type Surroundings } from "../read/surroundings";
import { isProtected, remember } from "../stored/catalog";
import { onFailure, undoable } from "../undo";
import { keepCells } from "./keep";

export type Side = "columns" | "rows";

/**
 * The whole columns or rows to insert so that `count` of them are free beside or below a range,
 * with a blank one after. Undefined when there is room already.
 */
export function roomNeeded(site: Surroundings, side: Side, count: number): Area | undefined {
  const [edge, next] =
    side === "columns" ? [rightOf(site.area), site.nextColumn] : [rowBelow(site), site.nextRow];
  if (count === 0 || next === undefined || next - edge > count) return undefined;
  const missing = count + 1 - (next - edge);
  return side === "columns"
    ? { ...site.area, left: next, columns: missing }
    : { ...site.area, top: next, rows: missing };
}

/** Moves things aside. Whole rows or columns are inserted, so no block is torn apart. */
export function insertRoom(context: Excel.RequestContext, side: Side, room: Area): Promise<void> {
  const lines = (on: Excel.RequestContext): Excel.Range =>
    side === "columns" ? rangeOf(on, room).getEntireColumn() : rangeOf(on, room).getEntireRow();
  return undoable(
    context,
    () => lines(context).insert(side === "columns" ? "Right" : "Down"),
    (fresh) => lines(fresh).delete(side === "columns" ? "Left" : "Up"),
  );
}

/** Queues growing an input range into free cells, and resolves with the area that it will cover. */
export async function growInput(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  name: RangeName,
  side: Side,
  count: number,
): Promise<Area> {
  const { area, excelTable } = snapshot[name]!;
  const grown = { ...area, [side]: area[side] + count };
  if (excelTable && count > 0) {
    const totals = Number(excelTable.hasTotals);
    const whole = (part: Area): Area => ({ ...part, rows: part.rows + totals });
    const table = context.workbook.tables.getItem(excelTable.name);
    // Resizing moves no other cell, as adding can. But only adding keeps a totals row last.
    const canResize = supports("1.13") && (side === "columns" || totals === 0);
    if (canResize && side === "columns") {
      // Excel makes up headers, which would outlast the columns.
      await keepCells(context, [{ ...area, left: rightOf(area), rows: 1, columns: count }]);
    }
    onFailure(context, async (fresh) => {
      const again = fresh.workbook.tables.getItem(excelTable.name);
      const range = again.getRange().load("address");
      await fresh.sync();
      const added = loadedArea(range)![side] - whole(area)[side];
      if (canResize && added > 0) return again.resize(rangeOf(fresh, whole(area)));
      const first = area[side] - Number(side === "rows");
      for (let left = added; left > 0; left--) again[side].getItemAt(first).delete();
    });
    if (canResize) table.resize(rangeOf(context, whole(grown)));
    else for (let added = 0; added < count; added++) table[side].add();
  }
  remember(context, snapshot.remembered, name, grown);
  return grown;
}

/** A protected sheet may leave its input cells open. */
export async function checkUnlocked(
  context: Excel.RequestContext,
  { catalog }: Snapshot,
  areas: readonly Area[],
): Promise<void> {
  const guarded = areas.filter(({ sheet }) => isProtected(catalog, sheet));
  if (guarded.length === 0) return;
  const locks = guarded.map((area) => rangeOf(context, area).format.protection.load("locked"));
  await context.sync();
  const locked = guarded.find((_, at) => locks[at].locked !== false);
  if (locked) throw protectedSheet(locked.sheet);
}

export function checkUnprotected(
  { catalog }: Snapshot,
  ...areas: (Area | null | undefined)[]
): void {
  for (const area of areas) {
    if (area && isProtected(catalog, area.sheet)) throw protectedSheet(area.sheet);
  }
}
