import { areaAddress, bounding, overlaps, sameData, type Area } from "../../../cells";
import { INPUTS, type InputName } from "../../../read";
import { change, look } from "../batch";
import { ActionRefused } from "../failure";
import { loadedArea, rangeOf } from "../range-of";
import { forget, loadCatalog, nextId, remember, type Catalog } from "../stored/catalog";
import { outdate } from "../stored/record";
import { RANGE_NAMES, readAgain, readSnapshot, type RangeName, type Snapshot } from "./snapshot";
import { queueExtent } from "./surroundings";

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
  const extent = queueExtent(context, catalog, loadedArea(used) ?? loadedArea(corner)!);
  await context.sync();
  const { area } = await extent();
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

/** What the user would call a range. */
export function rangeTitle(name: RangeName): string {
  return name === "table" ? "table" : `${INPUTS[name].title.toLowerCase()} range`;
}

/** Queues making an area one of a table's inputs. */
export async function takeAsInput(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  input: InputName,
  area: Area,
): Promise<void> {
  const taken = RANGE_NAMES.find(
    (name) => name !== input && snapshot[name] && overlaps(area, snapshot[name].area),
  );
  if (taken) {
    throw new ActionRefused(
      `That selection is the ${rangeTitle(taken)}, or touches it. Select a cell of the ` +
        `${INPUTS[input].title.toLowerCase()}, and keep a blank row or column between the two.`,
    );
  }
  if (!sameData(area, snapshot[input]?.area)) await outdate(context, snapshot);
  remember(context, snapshot.remembered, input, area);
}

export function chooseSelectedInput(base: Snapshot, input: InputName): Promise<Snapshot> {
  return change(async (context) => {
    const { area } = await grownSelection(context);
    await takeAsInput(context, await readSnapshot(context, base.remembered.id, base), input, area);
    return readSnapshot(context, base.remembered.id);
  });
}

/** Forgets one of a table's inputs. Its cells stay as they are. */
export function dropInput(base: Snapshot, input: InputName): Promise<Snapshot> {
  const { id } = base.remembered;
  return change(async (context) => {
    const snapshot = await readSnapshot(context, id, base);
    await outdate(context, snapshot);
    forget(context, snapshot.remembered, [input]);
    return readSnapshot(context, id);
  });
}

/** Stretches a range past a gap to the block that holds `beyond`. */
export function stretchTo(base: Snapshot, name: RangeName, beyond: Area): Promise<Snapshot> {
  return change(async (context) => {
    const snapshot = await readAgain(context, base, (now) => now[name]);
    await outdate(context, snapshot);
    remember(context, snapshot.remembered, name, bounding(snapshot[name]?.area ?? beyond, beyond));
    return readSnapshot(context, snapshot.remembered.id);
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
