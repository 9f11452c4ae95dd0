import {
  areaAddress,
  bottomOf,
  LIMITS,
  rightOf,
  sameData,
  type Area,
  type Cell,
  type Source,
} from "../../../cells";
import { INPUT_NAMES, type InputName, type Request } from "../../../read";
import { look } from "../batch";
import { ActionRefused, failureCode } from "../failure";
import {
  excelTableAt,
  loadCatalog,
  queueCheck,
  type Catalog,
  type Extent,
  type Remembered,
} from "../stored/catalog";
import { queueOptionsSheet } from "../stored/options-sheet";
import { recordArea } from "../stored/record-layout";
import { queueClock, type Clock } from "./clock";
import { FORMULA_PARTS, queueLiveFormulas, type LiveFormulas } from "./live-formulas";
import { readAreas, type Block } from "./read-cells";
import { queueExtent, queueSurroundings, type Surroundings } from "./surroundings";

/** The table, or one of the ranges that may come with it. */
export type RangeName = "table" | InputName;

export const RANGE_NAMES: readonly RangeName[] = ["table", ...INPUT_NAMES];

export type ByRange<T> = { readonly [Name in RangeName]?: T };

/** A remembered table as the workbook held it at one moment. */
export interface Snapshot extends ByRange<Surroundings>, LiveFormulas {
  readonly catalog: Catalog;
  readonly remembered: Remembered;
  readonly table: Surroundings;
  readonly request: Request;
  readonly clock?: Clock;
  /** What Solve noted of the values that it last wrote. */
  readonly record: readonly Cell[];
  /** The first free row of the options sheet; undefined with no such sheet. */
  readonly optionsSheetEnd?: number;
}

/** The table's cells, or its hidden name, have been deleted. */
export class TableGone extends ActionRefused {
  constructor(readonly catalog: Catalog) {
    super("The table has been deleted. Undo in Excel brings it back.");
  }
}

/** Where things are thought to lie. When that is right, reading takes a single sync. */
export interface Guess extends ByRange<Extent> {
  readonly catalog: Catalog;
}

/** Excel reads no more than this in one go, and a table beyond it is a wrong selection. */
const MOST_CELLS = 10_000_000;

const ATTEMPTS = 8;

export function readTable(id: number, guess?: Guess): Promise<Snapshot> {
  return look((context) => readSnapshot(context, id, guess));
}

/** Reads a remembered table, after whatever is queued on the context. */
export async function readSnapshot(
  context: Excel.RequestContext,
  id: number,
  first?: Guess,
): Promise<Snapshot> {
  // A write that fails must not be taken for a wrong guess.
  if (first) await context.sync();
  let guess = first;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    guess ??= { catalog: await loadCatalog(context) };
    try {
      const found = await readGuess(context, id, guess);
      if (found && "request" in found) return found;
      guess = found;
    } catch (error) {
      // What a guess names may since have gone, come back or been protected.
      const isOutdated =
        error instanceof TableGone || ["ItemNotFound", "AccessDenied"].includes(failureCode(error));
      if (!isOutdated || guess !== first) throw error;
      guess = undefined;
    }
  }
  throw new ActionRefused("The table keeps moving while OptD reads it. Try again in a moment.");
}

/**
 * Reads the cells that a guess points at, and checks the guess in the same sync. Where it was
 * wrong, the result is a better one, or nothing if the catalog has changed.
 */
async function readGuess(
  context: Excel.RequestContext,
  id: number,
  guess: Guess,
): Promise<Snapshot | Guess | undefined> {
  const { catalog } = guess;
  const remembered = catalog.remembered.find((table) => table.id === id);
  if (!remembered?.parts.table) throw new TableGone(catalog);
  const { parts } = remembered;
  const names = RANGE_NAMES.filter((name) => parts[name]);
  const byName = <T>(values: readonly T[]): ByRange<T> & { table: T } =>
    Object.fromEntries(names.map((name, at) => [name, values[at]])) as { table: T };
  const guessed = names.map(
    (name): Extent =>
      excelTableAt(catalog, parts[name]!) ?? { area: guess[name]?.area ?? parts[name]! },
  );
  const stored = [parts.options, parts.status && recordArea(parts.status)];
  const areas = [...guessed.map(({ area }) => area), ...stored.filter((area) => !!area)];
  areas.forEach(checkSize);

  const queueFacts = () => ({
    isCurrent: queueCheck(context, catalog),
    extents: names.map((name) => queueExtent(context, catalog, parts[name]!)),
    sites: guessed.map((extent) => queueSurroundings(context, extent)),
    optionsSheetEnd: queueOptionsSheet(context, catalog),
    clock: queueClock(context, remembered),
    live: queueLiveFormulas(context, remembered, guessed[0].area.rows),
  });
  let facts!: ReturnType<typeof queueFacts>;
  const blocks = await readAreas(context, areas, { alongside: () => (facts = queueFacts()) });
  if (!facts.isCurrent()) return undefined;
  const live = facts.live();
  const found: Extent[] = [];
  for (const extent of facts.extents) found.push(await extent());
  for (const part of FORMULA_PARTS) {
    if (live.formulas[part] && !found[0].excelTable) found[0] = stopBefore(found[0], parts[part]!);
  }
  if (found.some(({ area }, at) => !sameData(area, areas[at])))
    return { catalog, ...byName(found) };
  if (blocks[0].cells.every((row) => row.every((cell) => cell === "")))
    throw new TableGone(catalog);

  const sources = areas.map((area, at) => sourceOf(area, blocks[at], areas[0]));
  const [options, record] = stored.map((area) => (area ? sources[areas.indexOf(area)] : undefined));
  const { optionCells, clock } = facts.clock(options);
  const sites = facts.sites.map((site) => site());
  return {
    ...{ catalog, remembered, clock, ...live, ...byName(sites) },
    request: { ...byName(sources), optionCells },
    record: record?.cells[0] ?? [],
    optionsSheetEnd: facts.optionsSheetEnd(),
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

function sourceOf({ sheet, top, left }: Area, block: Block, home: Area): Source {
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
