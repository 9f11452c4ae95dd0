import { areaReference, overlaps, sameData, type Area } from "../../../cells";
import { INPUT_NAMES } from "../../../read";
import { loadedArea, rangeOf } from "../range-of";
import { onFailure } from "../undo";

/** The version of the defined names, which is part of each. Formulas refer to some of them. */
const VERSION = 1;

/**
 * What a hidden name can point at: the table, its other ranges, the cell that says whether our values
 * are up to date, the cells that show it when they are not, and the two formulas that we write.
 */
const PARTS = ["table", ...INPUT_NAMES, "options", "status", "marked", "formula", "score"] as const;

export type Part = (typeof PARTS)[number];

/** A table that the workbook remembers. A part is null once its cells have been deleted. */
export interface Remembered {
  readonly id: number;
  readonly parts: Readonly<Partial<Record<Part, Area | null>>>;
}

/** The cells of an input range, and the Excel table that they make up, if any. */
export interface Extent {
  /** Without an Excel table's totals row. */
  readonly area: Area;
  readonly excelTable?: { readonly name: string; readonly hasTotals: boolean };
}

/** What a workbook holds, short of its cells. */
export interface Catalog {
  readonly remembered: readonly Remembered[];
  /** Whether a later OptD has left names that this one does not understand. */
  readonly hasLaterVersion: boolean;
  readonly names: readonly string[];
  readonly sheets: readonly { name: string; id: string; isProtected: boolean }[];
  readonly excelTables: readonly Required<Extent>[];
}

export function partName(id: number, part: Part): string {
  return `OptD_v${VERSION}_${id}_${part}`;
}

function parseName(name: string): { version: number; id: number; part?: Part } {
  const [, version, id, suffix] = /^OptD_v(\d+)_(\d+)_(\w+)$/.exec(name) ?? [];
  const part = Number(version) === VERSION ? PARTS.find((known) => known === suffix) : undefined;
  return { version: Number(version), id: Number(id), part };
}

/** A name's own formula is no use: desktop Excel gives it in the user's language and notation. */
function queueRemembered(
  { workbook }: Excel.RequestContext,
  names: readonly string[],
): () => Remembered[] {
  const loaded = names.flatMap((name) => {
    const { id, part } = parseName(name);
    if (!part) return [];
    return { id, part, range: workbook.names.getItem(name).getRangeOrNullObject().load("address") };
  });
  return () => {
    const byId = new Map<number, Remembered["parts"]>();
    for (const { id, part, range } of loaded) {
      byId.set(id, { ...byId.get(id), [part]: loadedArea(range) ?? null });
    }
    return Array.from(byId, ([id, parts]) => ({ id, parts })).sort((a, b) => a.id - b.id);
  };
}

type ExcelTable = Required<Extent>["excelTable"];

function queueExcelTables(
  { workbook }: Excel.RequestContext,
  tables: readonly ExcelTable[],
): () => Catalog["excelTables"] {
  const ranges = tables.map(({ name }) => workbook.tables.getItem(name).getRange().load("address"));
  return () =>
    tables.map((excelTable, at) => {
      const whole = loadedArea(ranges[at])!;
      return { excelTable, area: { ...whole, rows: whole.rows - Number(excelTable.hasTotals) } };
    });
}

/** What can be loaded without knowing anything of the workbook. */
type Lists = Omit<Catalog, "remembered" | "excelTables"> & { tables: readonly ExcelTable[] };

function queueLists({ workbook }: Excel.RequestContext): () => Lists {
  const names = workbook.names.load("items/name");
  const sheets = workbook.worksheets.load("items/name,items/id,items/protection/protected");
  const tables = workbook.tables.load("items/name,items/showTotals");
  return () => ({
    names: names.items.map(({ name }) => name),
    hasLaterVersion: names.items.some(({ name }) => parseName(name).version > VERSION),
    sheets: sheets.items.map(({ name, id, protection }) => ({
      name,
      id,
      isProtected: protection.protected,
    })),
    tables: tables.items.map(({ name, showTotals }) => ({ name, hasTotals: showTotals })),
  });
}

function queuePlaces(context: Excel.RequestContext, { tables, ...lists }: Lists): () => Catalog {
  const remembered = queueRemembered(context, lists.names);
  const excelTables = queueExcelTables(context, tables);
  return () => ({ ...lists, remembered: remembered(), excelTables: excelTables() });
}

/** Queues checking a catalog. After the next sync, the result says whether it still holds. */
export function queueCheck(context: Excel.RequestContext, known: Catalog): () => boolean {
  const { names, hasLaterVersion, sheets, excelTables } = known;
  const tables = excelTables.map(({ excelTable }) => excelTable);
  const listed = { names, hasLaterVersion, sheets, tables };
  const [lists, catalog] = [queueLists(context), queuePlaces(context, listed)];
  return () => sameData(lists(), listed) && sameData(catalog(), known);
}

/** Reads the catalog. Whatever else is queued goes with the first sync. */
export async function loadCatalog(context: Excel.RequestContext): Promise<Catalog> {
  const lists = queueLists(context);
  await context.sync();
  const catalog = queuePlaces(context, lists());
  await context.sync();
  return catalog();
}

export function excelTableAt({ excelTables }: Catalog, area: Area): Extent | undefined {
  return excelTables.find((table) => overlaps(table.area, area));
}

export function nextId(catalog: Catalog): number {
  return (catalog.remembered.at(-1)?.id ?? 0) + 1;
}

export function isProtected(catalog: Catalog, sheet: string): boolean {
  return catalog.sheets.some(({ name, isProtected }) => name === sheet && isProtected);
}

/** Queues making a name refer to `wanted`, given what it does now. Undefined is no such name. */
function point(
  context: Excel.RequestContext,
  name: string,
  now: Area | null | undefined,
  wanted: Area | null | undefined,
): void {
  const { names } = context.workbook;
  if (wanted === undefined) {
    if (now !== undefined) names.getItem(name).delete();
  } else if (now === undefined) {
    names.add(name, wanted ? rangeOf(context, wanted) : "=#REF!").visible = false;
  } else names.getItem(name).formula = wanted ? `=${areaReference(wanted)}` : "=#REF!";
}

function setPart(
  context: Excel.RequestContext,
  { id, parts }: Remembered,
  part: Part,
  area: Area | undefined,
): void {
  const [name, before] = [partName(id, part), parts[part]];
  if (sameData(before, area)) return;
  onFailure(context, async (fresh) => {
    const { remembered } = await loadCatalog(fresh);
    const now = remembered.find((table) => table.id === id)?.parts[part];
    if (!sameData(now, before)) point(fresh, name, now, before);
  });
  point(context, name, before, area);
}

/** Queues pointing a part's hidden name at an area. Excel then keeps it right as cells move. */
export function remember(
  context: Excel.RequestContext,
  remembered: Remembered,
  part: Part,
  area: Area,
): void {
  setPart(context, remembered, part, area);
}

/** Queues deleting the hidden names of some parts, or of all. No cell changes. */
export function forget(
  context: Excel.RequestContext,
  remembered: Remembered,
  which: readonly Part[] = PARTS,
): void {
  for (const part of which) setPart(context, remembered, part, undefined);
}
