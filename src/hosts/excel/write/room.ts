import { rightOf, type Area } from "../../../cells/area";
import { supports } from "../batch";
import { protectedSheet } from "../failure";
import { rangeOf } from "../range-of";
import type { Snapshot } from "../read/snapshot";
import { rowBelow, type Surroundings } from "../read/surroundings";
import { isProtected, remember } from "../stored/catalog";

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

/** Queues moving things aside. Whole rows or columns are inserted, so no block is torn apart. */
export function makeRoom(context: Excel.RequestContext, side: Side, room: Area): void {
  const range = rangeOf(context, room);
  if (side === "columns") range.getEntireColumn().insert("Right");
  else range.getEntireRow().insert("Down");
}

/** Queues growing an input range into free cells, and returns the area that it will then cover. */
export function grow(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  target: "table" | "links",
  side: Side,
  count: number,
): Area {
  const { area, excelTable } = snapshot[target]!;
  const table = excelTable && context.workbook.tables.getItem(excelTable.name);
  const grown = { ...area, [side]: area[side] + count };
  if (table && count > 0) {
    const totals = Number(excelTable.hasTotals);
    // Resizing moves no other cell, as adding can. But only adding keeps a totals row last.
    if (supports("1.13") && (side === "columns" || totals === 0)) {
      table.resize(rangeOf(context, { ...grown, rows: grown.rows + totals }));
    } else for (let added = 0; added < count; added++) table[side].add();
  }
  remember(context, snapshot.remembered, target, grown);
  return grown;
}

export function checkUnprotected(
  { catalog }: Snapshot,
  ...areas: (Area | null | undefined)[]
): void {
  for (const area of areas) {
    if (area && isProtected(catalog, area.sheet)) throw protectedSheet(area.sheet);
  }
}
