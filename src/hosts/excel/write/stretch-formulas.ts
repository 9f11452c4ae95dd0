import {
  areaOf,
  areaReference,
  bottomOf,
  bounding,
  isBlank,
  nameKey,
  overlaps,
  rightOf,
  sameData,
  sheetPrefix,
  type Area,
} from "../../../cells";
import { ASSIGNED_HEADER, gridRowsWithChoices, RESULT_HEADERS, type Layout } from "../../../read";
import { watchedRanges, type CellFormula } from "../../../share";
import { change } from "../batch";
import { ActionRefused } from "../failure";
import { readFormulas } from "../read/formulas";
import { FORMULA_PARTS } from "../read/live-formulas";
import { readAreas } from "../read/read-cells";
import { readAgain, readSnapshot, type RangeName, type Snapshot } from "../read/snapshot";
import { isProtected, type Catalog } from "../stored/catalog";
import { keepCells } from "./keep";
import { checkUnprotected } from "./room";
import { writeCells } from "./write-cells";

// Excel does not stretch a reference when cells are added at the end of its range.

/** A formula that calls one of our functions. */
export type Call = CellFormula;

/** A call that misses some of a table's inputs, and the formula that would not. */
export interface Behind extends Call {
  /** Undefined where the formula lies within the range that it should read. */
  readonly stretched?: string;
}

/** Quoted text, or a block such as `'Line 2'!$A$1:G9` that is an argument by itself. */
const RANGE_ARGUMENT =
  /"(?:[^"]|"")*"|(?<lead>[(,]\s*)(?<cells>(?:'(?:[^']|'')+'!|[^'"(),!\s]+!)?\$?[A-Z]+\$?\d+:\$?[A-Z]+\$?\d+)(?=\s*[,)])/g;

const OUR_CALL = /^=.*\bOPTD(\.[A-Z]+)?\(/is;

/** The formulas of the workbook that call our functions. */
export async function findCalls(context: Excel.RequestContext, catalog: Catalog): Promise<Call[]> {
  const { formulas } = await readFormulas(context, catalog.sheets);
  return formulas.filter(({ formula }) => OUR_CALL.test(formula));
}

/** Stretches each range of a call that starts with the header row of `needed` but misses part of it. */
function stretch(
  call: Call,
  needed: readonly Area[],
  mayStretch: (old: Area) => boolean = () => true,
): Behind | undefined {
  const { cell, formula } = call;
  let isCircular = false;
  const stretched = formula.replace(RANGE_ARGUMENT, (whole, lead?: string, cells?: string) => {
    const old = cells && areaOf(cells.includes("!") ? cells : sheetPrefix(cell.sheet) + cells);
    // One column is a list of starts or of names.
    if (!old || old.columns < 2) return whole;
    const wanted = needed.find((area) => overlaps(old, { ...area, rows: 1, columns: 2 }));
    const all = wanted && bounding(old, wanted);
    if (!all || sameData(all, old) || !mayStretch(old)) return whole;
    isCircular ||= overlaps(all, cell);
    const reference = areaReference(all, cells.includes("!") ? undefined : cell.sheet);
    return lead + (cells.includes("$") ? reference : reference.replace(/\$(?=[^!]*$)/g, ""));
  });
  if (stretched === formula) return undefined;
  return { ...call, stretched: isCircular ? undefined : stretched };
}

function isOurs({ remembered, formulas }: Snapshot, { cell }: Call): boolean {
  return FORMULA_PARTS.some((part) => formulas[part] && sameData(remembered.parts[part], cell));
}

/** The user's own formulas that read part of a table, or of one of its other ranges. */
export function callsBehind(snapshot: Snapshot, layout: Layout, calls: readonly Call[]): Behind[] {
  const lastRow = gridRowsWithChoices(layout).reduce(
    (last, row) => Math.max(last, row),
    layout.headerRow,
  );
  const needed = watchedRanges(snapshot.request, layout).flatMap((range) => {
    const { name, source, headerRow, columns } = range;
    if (name === "optionCells" || columns.length === 0) return [];
    const { sheet, top, left } = snapshot[name]!.area;
    let end = source.cells.length;
    while (end > headerRow + 1 && columns.every((at) => isBlank(source.cells[end - 1][at]))) end--;
    if (name === "table") end = Math.min(end, lastRow + 1);
    const size = { rows: end - headerRow, columns: columns.at(-1)! + 1 - columns[0] };
    return { sheet, top: top + headerRow, left: left + columns[0], ...size };
  });
  return calls.flatMap((call) => (isOurs(snapshot, call) ? [] : (stretch(call, needed) ?? [])));
}

async function rewrite(context: Excel.RequestContext, calls: readonly Behind[]): Promise<void> {
  if (calls.length === 0) return;
  const cells = calls.map(({ cell }) => cell);
  await keepCells(context, cells);
  for (const { cell, stretched } of calls) {
    await writeCells(context, cell, [[{ formula: stretched! }]]);
  }
}

/** Stretches calls that are behind, unless they have been changed since they were found. */
export function stretchCalls(base: Snapshot, calls: readonly Behind[]): Promise<Snapshot> {
  return change(async (context) => {
    const snapshot = await readAgain(context, base);
    const cells = calls.map(({ cell }) => cell);
    checkUnprotected(snapshot, ...cells);
    const now = await readAreas(context, cells, { content: "formulas" });
    if (calls.some(({ formula }, at) => now[at].cells[0][0] !== formula)) {
      throw new ActionRefused("A formula has just changed, so nothing was written. Try again.");
    }
    await rewrite(context, calls);
    return readSnapshot(context, snapshot.remembered.id, snapshot);
  });
}

const RESULT_KEYS = [...RESULT_HEADERS, ASSIGNED_HEADER].map(nameKey);

/**
 * Queues stretching formulas over a range that has just grown by blank cells. A formula of the
 * user's that already left out more than results may have been meant to, and stays as it is.
 */
export async function stretchFormulas(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  name: RangeName,
): Promise<void> {
  const { area } = snapshot[name]!;
  const [headers, ...body] = snapshot.request[name]!.cells;
  const isSpare = (column: number): boolean =>
    RESULT_KEYS.includes(nameKey(String(headers[column]))) ||
    body.every((row) => isBlank(row[column]));
  const readAll = (old: Area): boolean =>
    body.slice(bottomOf(old) - area.top - 1).every((row) => row.every(isBlank)) &&
    headers.every((_, column) => area.left + column < rightOf(old) || isSpare(column));
  const calls = (await findCalls(context, snapshot.catalog))
    .filter(({ cell }) => !isProtected(snapshot.catalog, cell.sheet))
    .flatMap((call) => stretch(call, [area], isOurs(snapshot, call) ? undefined : readAll) ?? []);
  await rewrite(
    context,
    calls.filter(({ stretched }) => stretched),
  );
}
