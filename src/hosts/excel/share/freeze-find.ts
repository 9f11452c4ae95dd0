import { areaOf, errorOf, type Area } from "../../../cells";
import { needingOptd, type DefinedName } from "../../../share";
import { supports } from "../batch";
import { ActionRefused } from "../failure";
import { rangeOf } from "../range-of";
import { readFormulas } from "../read/formulas";
import { readAreas, type Block } from "../read/read-cells";
import { isProtected, loadCatalog, type Catalog } from "../stored/catalog";

/** A formula that needs the add-in, and the cells that it fills. */
export interface Found extends Block {
  readonly formula: string;
  readonly area: Area;
  /** Why it cannot be frozen, to follow its address. */
  readonly obstacle?: string;
}

export interface FreezePreview {
  readonly found: readonly Found[];
  /** Defined names that need the add-in. They hold no value, so they stay. */
  readonly names: readonly string[];
  /** Whether the values may be older than their inputs. */
  readonly isManual: boolean;
}

/** Keeps a request well under the size that Excel accepts. */
const RANGES_PER_SYNC = 1_000;

const MOST_CELLS = 20_000_000;

/** In another language they are spelt otherwise, and only the state of calculation tells. */
const BUSY = ["#BUSY!", "#GETTING_DATA"];

/** Queues something for each item, and syncs as often as it must. */
export async function loadEach<T, R>(
  context: Excel.RequestContext,
  items: readonly T[],
  load: (item: T) => R,
): Promise<R[]> {
  const loaded: R[] = [];
  for (let first = 0; first < items.length; first += RANGES_PER_SYNC) {
    loaded.push(...items.slice(first, first + RANGES_PER_SYNC).map(load));
    await context.sync();
  }
  return loaded;
}

async function readNames(context: Excel.RequestContext, catalog: Catalog): Promise<DefinedName[]> {
  const { workbook } = context;
  const owners = [workbook, ...catalog.sheets.map(({ name }) => workbook.worksheets.getItem(name))];
  const lists = await loadEach(context, owners, ({ names }) =>
    names.load("items/name,items/formula"),
  );
  return lists.flatMap(({ items }) =>
    items.map(({ name, formula }) => ({ name, formula: String(formula) })),
  );
}

function errorIn({ cells }: Block): string | undefined {
  for (const row of cells) {
    for (const cell of row) if (typeof cell === "object" && errorOf(cell)) return errorOf(cell);
  }
  return undefined;
}

/** Every formula of the workbook that needs the add-in, with the values that it shows now. */
export async function findFormulas(context: Excel.RequestContext): Promise<FreezePreview> {
  if (!supports("1.12")) {
    throw new ActionRefused(
      "This version of Excel cannot say which cells a formula fills, so OptD cannot freeze it. " +
        "Publish the plan instead, or copy the cells and paste them as values.",
    );
  }
  const application = context.workbook.application.load("calculationMode,calculationState");
  const catalog = await loadCatalog(context);
  const { formulas, unsearched } = await readFormulas(context, catalog.sheets, MOST_CELLS);
  if (unsearched.length > 0) {
    throw new ActionRefused(
      `The sheet “${unsearched[0]}” is too large to search for formulas. Clear any stray cells at its ends.`,
    );
  }
  const needy = needingOptd(formulas, await readNames(context, catalog));
  const anchors = needy.cells.map(({ cell }) => cell);
  const spills = await loadEach(context, anchors, (anchor) =>
    rangeOf(context, anchor).getSpillingToRangeOrNullObject().load("address"),
  );
  const areas = spills.map(
    (spill, at) => (!spill.isNullObject && areaOf(spill.address)) || anchors[at],
  );
  const found: Found[] = [];
  (await readAreas(context, areas)).forEach((block, at) => {
    const { formula } = needy.cells[at];
    // Text that looks like a formula has itself for its value.
    if (block.cells[0][0] === formula) return;
    const error = errorIn(block);
    if (error && (BUSY.includes(error) || application.calculationState === "Calculating")) {
      throw new ActionRefused(
        "OPTD formulas are still calculating. Wait for them, then try again.",
      );
    }
    const isLocked = isProtected(catalog, areas[at].sheet);
    const obstacle = isLocked ? "is on a protected sheet" : error && `shows ${error}`;
    found.push({ ...block, formula, area: areas[at], obstacle });
  });

  const names = needy.names.map(({ name }) => name);
  return { found, names, isManual: application.calculationMode === "Manual" };
}
