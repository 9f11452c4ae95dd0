import {
  bottomOf,
  CORNER,
  rightOf,
  SHEET_COLUMNS,
  SHEET_ROWS,
  widthOf,
  type Area,
  type Source,
} from "../../../cells";
import { INPUT_NAMES, type Request } from "../../../read";
import type { Review } from "../../../report";
import {
  BANNER_ROW,
  CHANGED,
  checkPublishedSize,
  freeName,
  partsOf,
  RECORD,
  solvedOf,
  watchedRanges,
  type Builder,
  type Entry,
  type Inputs,
  type Margin,
  type Part,
  type Publication,
} from "../../../share";
import { change, look } from "../batch";
import { ActionRefused, protectedSheet } from "../failure";
import { tickingCells } from "../read/clock";
import { readAreas } from "../read/read-cells";
import { isProtected, loadCatalog, partName } from "../stored/catalog";
import { addSheets, drawSheets, sheetNamesFor } from "./draw";
import { findEarlier, readAdditions, readEntries, type Earlier } from "./earlier";

const WANTED_NAMES: Publication["names"] = {
  plan: "Published plan",
  dispatch: "Dispatch lists",
  chart: "Published chart",
  record: RECORD.name,
};

/** A solved table of the open workbook. */
export interface TableToShare {
  readonly request: Request;
  readonly review: Review;
  readonly sheet: string;
  readonly title: string;
  /** Its number among the tables that the workbook remembers. */
  readonly id: number;
}

/** What publishing again would replace. */
export interface Replaced extends Earlier {
  /** Actuals, which are kept. */
  readonly entries: readonly Entry[];
  /** A line for each other thing that OptD did not write. */
  readonly additions: readonly string[];
}

function areaOfSource({ cells, place = CORNER }: Source, home: string): Area {
  return { sheet: home, ...place, rows: cells.length, columns: widthOf(cells) };
}

async function readReplaced(
  context: Excel.RequestContext,
  { request, review, sheet }: TableToShare,
): Promise<Replaced> {
  const earlier = await findEarlier(context, areaOfSource(request.table, sheet));
  const catalog = await loadCatalog(context);
  for (const name of [...Object.values(earlier.sheets), earlier.record?.name])
    if (name && isProtected(catalog, name)) throw protectedSheet(name);
  const entries = await readEntries(context, earlier);
  const additions = await readAdditions(context, earlier, partsOf(solvedOf(review).table), entries);
  return { ...earlier, entries, additions };
}

export function findReplaced(table: TableToShare): Promise<Replaced> {
  return look((context) => readReplaced(context, table));
}

/** The actuals on a table's published plan; undefined if it has none. */
export function findEntries(request: Request, home: string): Promise<Entry[] | undefined> {
  return look(async (context) => {
    const earlier = await findEarlier(context, areaOfSource(request.table, home));
    return earlier.record && readEntries(context, earlier);
  });
}

async function readMargin(context: Excel.RequestContext, area: Area): Promise<Margin | undefined> {
  if (bottomOf(area) === SHEET_ROWS || rightOf(area) === SHEET_COLUMNS) return undefined;
  const [below, beside] = await readAreas(context, [
    { ...area, top: bottomOf(area), rows: 1, columns: area.columns + 1 },
    { ...area, left: rightOf(area), columns: 1 },
  ]);
  return { below: below.cells, beside: beside.cells };
}

async function readInputs(
  context: Excel.RequestContext,
  { request, review, sheet: home, id }: TableToShare,
): Promise<Omit<Inputs, "table">> {
  const ranges = watchedRanges(request, solvedOf(review).table.layout);
  const areas = ranges.map(({ source }) => areaOfSource(source, home));
  const cells = await tickingCells(
    context,
    areas,
    ranges.map(({ source }) => source.cells),
  );
  const margins: Record<string, Margin | undefined> = {};
  for (const [at, { name }] of ranges.entries())
    if (name !== "optionCells") margins[name] = await readMargin(context, areas[at]);
  const names = Object.fromEntries(INPUT_NAMES.map((name) => [name, partName(id, name)]));
  const ticking = Object.fromEntries(ranges.map(({ name }, at) => [name, cells[at]]));
  return { request, home, margins, ticking, names: names as Inputs["names"] };
}

/** The sheets that it had, and free names for the rest. */
async function namesFor(
  context: Excel.RequestContext,
  { sheets, record, others }: Earlier,
  parts: readonly Part[],
): Promise<Publication["names"]> {
  const known: Partial<Publication["names"]> = { ...sheets, record: record?.name };
  const missing = [...parts, "record" as const].filter((part) => !known[part]);
  const taken = missing.length > 0 ? [...(await sheetNamesFor(context)), ...others] : [];
  const fresh = missing.map((part) => [part, freeName(WANTED_NAMES[part], taken)]);
  return { ...known, ...Object.fromEntries(fresh) };
}

export interface Drawn {
  /** The names of the sheets that are shown. */
  readonly sheets: readonly string[];
  readonly isManual: boolean;
}

/**
 * Publishes a plan, in place of the table's earlier one. `agreed` is what the user has agreed to
 * replace.
 */
export async function drawPublished(
  shared: TableToShare,
  agreed: Replaced,
  build: Builder,
): Promise<Drawn> {
  const { review, title } = shared;
  const parts = partsOf(solvedOf(review).table);
  checkPublishedSize(solvedOf(review).table);
  let isRewriting = false;
  const batch = async (context: Excel.RequestContext): Promise<Drawn & { banner: unknown }> => {
    const replaced = await readReplaced(context, shared);
    const allowed = new Set(agreed.additions);
    if (replaced.additions.some((line) => !allowed.has(line))) {
      throw new ActionRefused(
        "Someone has just changed the published plan, so it was left alone. Try again.",
      );
    }
    const names = await namesFor(context, replaced, parts);
    const sheets = parts.map((part) => names[part]);
    const added = await addSheets(context, [...sheets, names.record]);
    const inputs = await readInputs(context, shared);
    const publication = { title, solvedAt: new Date(), names, entries: replaced.entries };
    const drawings = await build({ kind: "published", from: [review, inputs, publication] });
    isRewriting = !!replaced.record;
    const { isManual } = await drawSheets(context, drawings, added);
    const corner = { sheet: names.plan, top: BANNER_ROW, left: 0, rows: 1, columns: 1 };
    const [{ cells }] = await readAreas(context, [corner]);
    return { sheets, isManual, banner: cells[0][0] };
  };
  // A sheet that is half rewritten cannot be put back, but a second attempt may well finish it.
  const drawn = await change(batch, { hidesSheet: !agreed.record }).catch((error) =>
    isRewriting ? change(batch).catch(() => Promise.reject(error)) : Promise.reject(error),
  );
  if (drawn.banner !== CHANGED) return drawn;
  throw new ActionRefused(
    "The table changed while it was being published, as the banner says. Publish again.",
  );
}
