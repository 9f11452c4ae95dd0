import { areaAddress, bottomOf, rightOf, type Area } from "../../../cells/area";
import type { Cell, Source } from "../../../cells/grid";
import { LIMITS } from "../../../cells/limits";
import { sameData } from "../../../cells/same-data";
import type { Request } from "../../../read/table/table";
import { look } from "../batch";
import { ActionRefused, failureCode } from "../failure";
import { rangeOf } from "../range-of";
import { loadCatalog, queueCatalog, type Catalog, type Remembered } from "../stored/catalog";
import { queueOptionsSheet, recordArea } from "../stored/options-sheet";
import { readAreas, type Block } from "./read-cells";
import {
  queueExcelTables,
  queueExtent,
  queueSurroundings,
  type Extent,
  type Surroundings,
} from "./surroundings";

/** A remembered table as the workbook held it at one moment. */
export interface Snapshot {
  readonly catalog: Catalog;
  readonly remembered: Remembered;
  readonly excelTables: readonly Extent[];
  readonly table: Surroundings;
  readonly links?: Surroundings;
  readonly request: Request;
  /** What Solve noted of the values that it last wrote. */
  readonly record: readonly Cell[];
  /** The formulas that we wrote, where they still stand. */
  readonly formulas: Readonly<Partial<Record<FormulaPart, string>>>;
  /** Whether other cells lie where the live formula would spill. */
  readonly isSpillBlocked: boolean;
  /** The first free row of the options sheet; undefined with no such sheet. */
  readonly optionsSheetEnd?: number;
}

export type FormulaPart = "formula" | "score";

export const FORMULA_PARTS: readonly FormulaPart[] = ["formula", "score"];

/** The table's cells, or its hidden name, have been deleted. */
export class TableGone extends ActionRefused {
  constructor(readonly catalog: Catalog) {
    super("The table has been deleted. Undo in Excel brings it back.");
  }
}

/** Where things are thought to lie. When that is right, reading takes a single sync. */
export interface Guess {
  readonly catalog: Catalog;
  readonly table?: Extent;
  readonly links?: Extent;
}

/** Excel reads no more than this in one go, and a table beyond it is a wrong selection. */
const MOST_CELLS = 10_000_000;

const ATTEMPTS = 6;

export function readTable(id: number, guess?: Guess): Promise<Snapshot> {
  return look((context) => readSnapshot(context, id, guess));
}

/** Reads a remembered table. Whatever is queued on the context goes with the first sync. */
export async function readSnapshot(
  context: Excel.RequestContext,
  id: number,
  first?: Guess,
): Promise<Snapshot> {
  let guess = first;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    guess ??= { catalog: await loadCatalog(context) };
    try {
      const found = await readGuess(context, id, guess);
      if ("request" in found) return found;
      guess = found;
    } catch (error) {
      // A guess may name a sheet, an Excel table or a range that has since gone, or come back.
      const isOutdated = error instanceof TableGone || failureCode(error) === "ItemNotFound";
      if (!isOutdated || guess !== first) throw error;
      guess = undefined;
    }
  }
  throw new ActionRefused("The table keeps moving while OptD reads it. Try again in a moment.");
}

/** Reads the cells that a guess points at, and checks the guess in the same sync. */
async function readGuess(
  context: Excel.RequestContext,
  id: number,
  guess: Guess,
): Promise<Snapshot | Guess> {
  const remembered = guess.catalog.remembered.find((table) => table.id === id);
  if (!remembered?.parts.table) throw new TableGone(guess.catalog);
  const { parts } = remembered;
  const table = guess.table ?? { area: remembered.parts.table };
  const links = guess.links ?? (parts.links ? { area: parts.links } : undefined);
  const areas = [table.area, links?.area, parts.options, parts.status && recordArea(parts.status)];
  const present = areas.filter((area) => !!area);
  present.forEach(checkSize);

  let facts!: ReturnType<typeof queueFacts>;
  const read = await readAreas(context, present, {
    alongside: () => (facts = queueFacts(context, guess.catalog, remembered, table, links)),
  });
  const { catalog, found, ...rest } = facts();
  if (!sameData(catalog, guess.catalog)) return { catalog };
  if (!sameData(found.table.area, table.area) || !sameData(found.links?.area, links?.area)) {
    return { catalog, ...found };
  }
  const blocks = areas.map((area) => (area ? read[present.indexOf(area)] : undefined));
  if (read[0].cells.every((row) => row.every((cell) => cell === ""))) throw new TableGone(catalog);
  const source = (at: number): Source | undefined => sourceOf(areas[at], blocks[at], table.area);
  return {
    ...rest,
    catalog,
    remembered,
    table: { ...rest.table, ...found.table },
    links: rest.links && { ...rest.links, ...found.links },
    request: { table: source(0)!, links: source(1), optionCells: source(2) },
    record: blocks[3]?.cells[0] ?? [],
  };
}

type Facts = Omit<Snapshot, "remembered" | "request" | "record"> & {
  found: { table: Extent; links?: Extent };
};

/** Queues everything but the cells. Call the result after the next sync. */
function queueFacts(
  context: Excel.RequestContext,
  known: Catalog,
  { parts }: Remembered,
  table: Extent,
  links: Extent | undefined,
): () => Facts {
  const catalog = queueCatalog(context);
  const loadedTables = queueExcelTables(context, known);
  const tableExtent = queueExtent(context, parts.table!);
  const linksExtent = parts.links ? queueExtent(context, parts.links) : undefined;
  const [tableSite, linksSite] = [
    queueSurroundings(context, table),
    links && queueSurroundings(context, links),
  ];
  const optionsSheetEnd = queueOptionsSheet(context, known);
  const anchors = FORMULA_PARTS.map((part) => parts[part] && rangeOf(context, parts[part]));
  for (const anchor of anchors) anchor?.load("formulas,values");
  return () => {
    const formulas: Partial<Record<FormulaPart, string>> = {};
    const excelTables = loadedTables();
    let extent = tableExtent(excelTables);
    FORMULA_PARTS.forEach((part, at) => {
      const formula = String(anchors[at]?.formulas[0][0]);
      if (!/^=OPTD(\.PLAN|\.SCORE)?\(/i.test(formula)) return;
      formulas[part] = formula;
      extent = stopBefore(extent, parts[part]!);
    });
    return {
      catalog: catalog(),
      excelTables,
      found: { table: extent, links: linksExtent?.(excelTables) },
      table: tableSite(),
      links: linksSite?.(),
      formulas,
      isSpillBlocked: anchors[FORMULA_PARTS.indexOf("formula")]?.values[0][0] === "#SPILL!",
      optionsSheetEnd: optionsSheetEnd(),
    };
  };
}

/** A column typed into the gap before our formula would otherwise join its spill to the table. */
function stopBefore(extent: Extent, anchor: Area): Extent {
  const { area } = extent;
  const isInside =
    anchor.sheet === area.sheet &&
    anchor.top >= area.top &&
    anchor.top < bottomOf(area) &&
    anchor.left > area.left &&
    anchor.left < rightOf(area);
  return isInside ? { ...extent, area: { ...area, columns: anchor.left - area.left } } : extent;
}

function checkSize(area: Area): void {
  if (area.rows <= 2 * LIMITS.rows && area.rows * area.columns <= MOST_CELLS) return;
  throw new ActionRefused(
    `${areaAddress(area)} is too large to read. A table can have ` +
      `${LIMITS.rows.toLocaleString("en")} rows and ${MOST_CELLS.toLocaleString("en")} cells.`,
  );
}

function sourceOf(
  area: Area | null | undefined,
  block: Block | undefined,
  home: Area,
): Source | undefined {
  if (!area || !block) return undefined;
  const { sheet, top, left } = area;
  return { ...block, place: sheet === home.sheet ? { top, left } : { sheet, top, left } };
}

/** The sheet is no longer as it was read, so nothing was written. */
export class SheetChanged extends ActionRefused {
  constructor(readonly snapshot: Snapshot) {
    super("The table has just changed, so nothing was written. Have a look, then try again.");
  }
}

/** Reads a table again just before writing to it, and throws if `partOf` it has changed. */
export async function readAgain(
  context: Excel.RequestContext,
  base: Snapshot,
  partOf: (snapshot: Snapshot) => unknown = ({ request }) => request,
): Promise<Snapshot> {
  const fresh = await readSnapshot(context, base.remembered.id, base);
  if (!sameData(partOf(fresh), partOf(base))) throw new SheetChanged(fresh);
  return fresh;
}

/** What the user would call a table: the name of its Excel table, or else of its sheet. */
export function titleOf({ area, excelTable }: Extent): string {
  return excelTable?.name.replace(/_/g, " ") ?? area.sheet;
}
