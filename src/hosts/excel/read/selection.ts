import { areaAddress, bounding, overlaps, type Area } from "../../../cells/area";
import { sameData } from "../../../cells/same-data";
import type { Target } from "../../../edit/edit";
import { change, look } from "../batch";
import { ActionRefused } from "../failure";
import { rangeOf } from "../range-of";
import { forget, loadCatalog, nextId, remember, type Catalog } from "../stored/catalog";
import { outdate } from "../stored/record";
import { readSnapshot, type Snapshot } from "./snapshot";
import { loadedArea, queueExcelTables, queueExtent } from "./surroundings";

export function queueSelect(context: Excel.RequestContext, area: Area): void {
  context.workbook.worksheets.getItem(area.sheet).activate();
  rangeOf(context, area).select();
}

export function selectArea(area: Area): Promise<void> {
  return look(async (context) => {
    queueSelect(context, area);
    await context.sync();
  });
}

/** The selection, grown to its Excel table or its block of filled cells. */
async function grownSelection(
  context: Excel.RequestContext,
): Promise<{ catalog: Catalog; area: Area }> {
  const selection = context.workbook.getSelectedRange();
  // Whole columns shrink to the part in use; a blank cell counts for the block around it.
  const used = selection.getUsedRangeOrNullObject(true).load("address");
  const corner = selection.getCell(0, 0).load("address");
  const catalog = await loadCatalog(context);
  const excelTables = queueExcelTables(context, catalog);
  const extent = queueExtent(context, loadedArea(used) ?? loadedArea(corner)!);
  await context.sync();
  const { area } = extent(excelTables());
  if (area.rows > 1) return { catalog, area };
  throw new ActionRefused(
    `There is no table at ${areaAddress(area)}. ` +
      "Select a cell in a table that has a header row and at least one row below it.",
  );
}

/** Opens the selected table, and has the workbook remember it if it does not already. */
export function chooseSelectedTable(): Promise<Snapshot> {
  return change(async (context) => {
    const { catalog, area } = await grownSelection(context);
    const known = catalog.remembered.find(
      ({ parts }) => parts.table && overlaps(parts.table, area),
    );
    const remembered = known ?? { id: nextId(catalog), parts: {} };
    remember(context, remembered, "table", area);
    return readSnapshot(context, remembered.id);
  });
}

export function chooseSelectedLinks({ remembered: { id } }: Snapshot): Promise<Snapshot> {
  return change(async (context) => {
    const { area } = await grownSelection(context);
    const snapshot = await readSnapshot(context, id);
    const { remembered, table, links } = snapshot;
    if (overlaps(area, table.area)) {
      throw new ActionRefused(
        "That selection is the machine table, or touches it. Select a cell of the links, " +
          "and keep a blank row or column between the two.",
      );
    }
    remember(context, remembered, "links", area);
    if (!sameData(area, links?.area)) outdate(context, snapshot);
    return readSnapshot(context, id);
  });
}

/** Forgets a table's links range. Its cells stay as they are. */
export function dropLinks(snapshot: Snapshot): Promise<Snapshot> {
  const { remembered } = snapshot;
  return change((context) => {
    outdate(context, snapshot);
    forget(context, remembered, ["links"]);
    return readSnapshot(context, remembered.id);
  });
}

/** Stretches the table, or its links, past a gap to the block that holds `beyond`. */
export function stretchTo(snapshot: Snapshot, target: Target, beyond: Area): Promise<Snapshot> {
  const { remembered, [target]: site } = snapshot;
  return change((context) => {
    outdate(context, snapshot);
    remember(context, remembered, target, bounding(site?.area ?? beyond, beyond));
    return readSnapshot(context, remembered.id);
  });
}

/** Forgets a table. No cell changes. */
export function forgetTable(id: number): Promise<Catalog> {
  return change(async (context) => {
    const remembered = (await loadCatalog(context)).remembered.find((table) => table.id === id);
    if (remembered) forget(context, remembered);
    return loadCatalog(context);
  });
}

export interface Survey {
  readonly catalog: Catalog;
  /** The remembered table that the user most likely wants. */
  readonly likeliest?: number;
  /** Whether the active sheet holds anything, and so perhaps a table of the user's own. */
  readonly isSheetUsed: boolean;
}

export function surveyWorkbook(): Promise<Survey> {
  return look(async (context) => {
    const active = context.workbook.worksheets.getActiveWorksheet().load("name");
    const used = active.getUsedRangeOrNullObject(true).load("address");
    const catalog = await loadCatalog(context);
    const standing = catalog.remembered.filter(({ parts }) => parts.table);
    const likeliest = standing.find(({ parts }) => parts.table?.sheet === active.name);
    return { catalog, likeliest: (likeliest ?? standing[0])?.id, isSheetUsed: !used.isNullObject };
  });
}
