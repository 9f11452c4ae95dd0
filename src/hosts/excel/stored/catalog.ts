import { areaOf, areaReference, type Area } from "../../../cells/area";

/** The version of all that OptD keeps in a workbook. It is part of each defined name. */
const VERSION = 1;

/**
 * What a hidden name can point at: the three inputs, the cell that says whether our values are up
 * to date, the cells that show it when they are not, and the two formulas that we write.
 */
const PARTS = ["table", "links", "options", "status", "marked", "formula", "score"] as const;

export type Part = (typeof PARTS)[number];

/** A table that the workbook remembers. A part is null once its cells have been deleted. */
export interface Remembered {
  readonly id: number;
  readonly parts: Readonly<Partial<Record<Part, Area | null>>>;
}

/** What a workbook holds, short of its cells. */
export interface Catalog {
  readonly remembered: readonly Remembered[];
  /** Whether a later OptD has left names that this one does not understand. */
  readonly hasLaterVersion: boolean;
  readonly names: readonly string[];
  readonly sheets: readonly { name: string; id: string; isProtected: boolean }[];
  readonly excelTables: readonly { name: string; hasTotals: boolean }[];
}

export function partName(id: number, part: Part): string {
  return `OptD_v${VERSION}_${id}_${part}`;
}

function parseNames(
  names: readonly { name: string; formula: string }[],
): Pick<Catalog, "remembered" | "hasLaterVersion"> {
  const byId = new Map<number, Partial<Record<Part, Area | null>>>();
  let hasLaterVersion = false;
  for (const { name, formula } of names) {
    const [, version, id, suffix] = /^OptD_v(\d+)_(\d+)_(\w+)$/.exec(name) ?? [];
    hasLaterVersion ||= Number(version) > VERSION;
    const part = PARTS.find((known) => known === suffix);
    if (Number(version) !== VERSION || !part) continue;
    byId.set(Number(id), { ...byId.get(Number(id)), [part]: areaOf(formula) ?? null });
  }
  const remembered = Array.from(byId, ([id, parts]) => ({ id, parts }));
  return { remembered: remembered.sort((a, b) => a.id - b.id), hasLaterVersion };
}

/** Queues the loads for a catalog. Call the result after the next sync. */
export function queueCatalog({ workbook }: Excel.RequestContext): () => Catalog {
  const names = workbook.names.load("items/name,items/formula");
  const sheets = workbook.worksheets.load("items/name,items/id,items/protection/protected");
  const tables = workbook.tables.load("items/name,items/showTotals");
  return () => ({
    ...parseNames(names.items),
    names: names.items.map(({ name }) => name),
    sheets: sheets.items.map(({ name, id, protection }) => ({
      name,
      id,
      isProtected: protection.protected,
    })),
    excelTables: tables.items.map(({ name, showTotals }) => ({ name, hasTotals: showTotals })),
  });
}

/** Queues the loads for a catalog, and syncs them with whatever else is queued. */
export async function loadCatalog(context: Excel.RequestContext): Promise<Catalog> {
  const catalog = queueCatalog(context);
  await context.sync();
  return catalog();
}

export function nextId(catalog: Catalog): number {
  return (catalog.remembered.at(-1)?.id ?? 0) + 1;
}

export function isProtected(catalog: Catalog, sheet: string): boolean {
  return catalog.sheets.some(({ name, isProtected }) => name === sheet && isProtected);
}

/** Queues pointing a part's hidden name at an area. Excel then keeps it right as cells move. */
export function remember(
  { workbook }: Excel.RequestContext,
  { id, parts }: Remembered,
  part: Part,
  area: Area,
): void {
  const formula = `=${areaReference(area)}`;
  if (part in parts) workbook.names.getItem(partName(id, part)).formula = formula;
  else workbook.names.add(partName(id, part), formula).visible = false;
}

/** Queues deleting the hidden names of some parts, or of all. No cell changes. */
export function forget(
  { workbook }: Excel.RequestContext,
  { id, parts }: Remembered,
  which: readonly Part[] = PARTS,
): void {
  for (const part of which) if (part in parts) workbook.names.getItem(partName(id, part)).delete();
}
