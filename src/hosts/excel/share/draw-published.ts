import { addressOf, CORNER } from "../../../cells/address";
import {
  areaOf,
  bottomOf,
  overlaps,
  rightOf,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Area,
} from "../../../cells/area";
import { shown } from "../../../cells/cell-text";
import { widthOf, type Grid, type Source } from "../../../cells/grid";
import type { Request } from "../../../read/table/table";
import type { Review } from "../../../report/review";
import type { Builder } from "../../../share/build";
import { BANNER_ROW, CHANGED } from "../../../share/published/published";
import {
  additionsTo,
  RECORD,
  RECORD_HEAD_ROWS,
  recordHeadOf,
  writtenIn,
  type Margin,
} from "../../../share/published/record";
import { contentOf, freeName } from "../../../share/sheet/sheet";
import { change, look, supports, yieldToBrowser } from "../batch";
import { ActionRefused, protectedSheet } from "../failure";
import { rangeOf } from "../range-of";
import { readAreas } from "../read/read-cells";
import { readSnapshot, readTable, titleOf, type Snapshot } from "../read/snapshot";
import { isProtected, loadCatalog, partName } from "../stored/catalog";
import { addOptionsBlock } from "../stored/options-sheet";
import { drawSheets, sheetNamesFor } from "./draw";

const PLAN_SHEET = "Published plan";

/** Few enough to compare without stalling the pane. */
const ROWS_AT_ONCE = 500;

/** A solved table of the open workbook. */
export interface TableToShare {
  readonly request: Request;
  readonly review: Review;
  readonly sheet: string;
  readonly title: string;
  /** Its number among the tables that the workbook remembers. */
  readonly id: number;
}

/** What publishing a table before has left. */
export interface Earlier {
  readonly record?: string;
  /** Undefined once the plan's sheet has been deleted. */
  readonly plan?: string;
  /** A line for each thing on that sheet that OptD did not write. */
  readonly additions: readonly string[];
}

function areaOfSource({ cells, place = CORNER }: Source, home: string): Area {
  return { sheet: home, ...place, rows: cells.length, columns: widthOf(cells) };
}

async function findRecord(
  context: Excel.RequestContext,
  table: Area,
): Promise<Omit<Earlier, "additions">> {
  const catalog = await loadCatalog(context);
  const names = catalog.sheets
    .map(({ name }) => name)
    .filter((name) => name.startsWith(RECORD.name));
  const corners = names.map((sheet) => ({ sheet, ...CORNER, rows: RECORD_HEAD_ROWS, columns: 2 }));
  const blocks = await readAreas(context, corners, { content: "formulas" });
  for (const [at, record] of names.entries()) {
    const head = recordHeadOf(blocks[at].cells);
    const headers = head && areaOf(head.headers);
    if (!head || !headers || !overlaps(headers, table)) continue;
    if (head.version !== RECORD.version) {
      throw new ActionRefused(
        "A newer OptD published this table's plan. Update the add-in to publish it again.",
      );
    }
    const plan = areaOf(head.plan)?.sheet;
    for (const sheet of [plan, record])
      if (sheet && isProtected(catalog, sheet)) throw protectedSheet(sheet);
    return { record, plan };
  }
  return {};
}

/** A line for each cell of a plan's sheet that is not among the rows in its record. */
async function addedCells(cells: Grid, recorded: Grid): Promise<string[]> {
  const written = new Set<string>();
  for (const [row, [text]] of recorded.entries()) {
    for (const print of writtenIn(String(text))) written.add(print);
    if (row % ROWS_AT_ONCE === ROWS_AT_ONCE - 1) await yieldToBrowser();
  }
  const lines: string[] = [];
  for (const [row, found] of cells.entries()) {
    for (const column of additionsTo(found.map(contentOf), written)) {
      lines.push(`${addressOf(CORNER, row, column)}: ${shown(found[column])}`);
    }
    if (row % ROWS_AT_ONCE === ROWS_AT_ONCE - 1) await yieldToBrowser();
  }
  return lines;
}

async function readAdditions(
  context: Excel.RequestContext,
  plan: string,
  record: string,
): Promise<string[]> {
  const { worksheets } = context.workbook;
  const worksheet = worksheets.getItem(plan);
  const used = [worksheet.getRange(), worksheets.getItem(record).getRange("A:A")].map((range) =>
    range.getUsedRangeOrNullObject(true).load("address"),
  );
  const remarks = [
    ...(supports("1.10") ? [worksheet.comments.getCount()] : []),
    ...(supports("1.18") && "notes" in worksheet ? [worksheet.notes.getCount()] : []),
  ];
  await context.sync();
  const [onPlan, onRecord] = used.map((range) =>
    range.isNullObject ? undefined : areaOf(range.address),
  );
  if (!onPlan || !onRecord) return [];
  const whole = { ...onPlan, ...CORNER, rows: bottomOf(onPlan), columns: rightOf(onPlan) };
  const [now, written] = await readAreas(context, [whole, onRecord], { content: "formulas" });
  const cells = await addedCells(now.cells, written.cells.slice(RECORD_HEAD_ROWS));
  const count = remarks.reduce((sum, { value }) => sum + value, 0);
  return count === 0 ? cells : [...cells, `Comments and notes: ${count}`];
}

async function readEarlier(
  context: Excel.RequestContext,
  { request, sheet }: TableToShare,
): Promise<Earlier> {
  const { record, plan } = await findRecord(context, areaOfSource(request.table, sheet));
  return {
    record,
    plan,
    additions: plan && record ? await readAdditions(context, plan, record) : [],
  };
}

async function readMargin(context: Excel.RequestContext, area: Area): Promise<Margin | undefined> {
  if (bottomOf(area) === SHEET_ROWS || rightOf(area) === SHEET_COLUMNS) return undefined;
  const [below, beside] = await readAreas(context, [
    { ...area, top: bottomOf(area), rows: 1, columns: area.columns + 1 },
    { ...area, left: rightOf(area), columns: 1 },
  ]);
  return { below: below.cells, beside: beside.cells };
}

/** Options get their cells when first set, and a banner cannot watch cells that are not there yet. */
export async function withOptionCells(known: Snapshot): Promise<Snapshot> {
  const { id } = known.remembered;
  const found = await readTable(id, known);
  if (found.request.optionCells) return found;
  return change(async (context) => {
    await sheetNamesFor(context);
    const snapshot = await readSnapshot(context, id);
    if (snapshot.request.optionCells) return snapshot;
    await addOptionsBlock(context, snapshot, titleOf(snapshot.table), {});
    return readSnapshot(context, id);
  });
}

export function findEarlier(table: TableToShare): Promise<Earlier> {
  return look((context) => readEarlier(context, table));
}

/**
 * Publishes a plan, in place of the table's earlier one. `agreed` are the additions that the user
 * has agreed to lose. Resolves to the name of the plan's sheet.
 */
export function drawPublished(
  table: TableToShare,
  agreed: readonly string[],
  build: Builder,
): Promise<string> {
  const { request, review, sheet: home, title } = table;
  // A batch that is run again must draw over its first attempt.
  let planName: string | undefined;
  let recordName: string | undefined;
  return change(async (context) => {
    const earlier = await readEarlier(context, table);
    const allowed = new Set(agreed);
    if (earlier.additions.some((line) => !allowed.has(line))) {
      throw new ActionRefused(
        `Someone has just changed “${earlier.plan}”, so it was left alone. Try again.`,
      );
    }
    const taken = earlier.plan ? [] : await sheetNamesFor(context);
    planName ??= earlier.plan ?? freeName(PLAN_SHEET, taken);
    recordName ??= earlier.record ?? freeName(RECORD.name, taken);
    const margins = {
      table: await readMargin(context, areaOfSource(request.table, home)),
      links: request.links && (await readMargin(context, areaOfSource(request.links, home))),
    };
    const publication = { title, solvedAt: new Date(), planName, recordName };
    const inputs = { request, home, margins, linksName: partName(table.id, "links") };
    const sheets = await build({ kind: "published", from: [review, inputs, publication] });
    await drawSheets(context, sheets);

    const banner = rangeOf(context, {
      sheet: planName,
      top: BANNER_ROW,
      left: 0,
      rows: 1,
      columns: 1,
    });
    banner.load("values");
    await context.sync();
    if (banner.values[0][0] === CHANGED) {
      throw new ActionRefused(
        "The table changed while it was being published, as the banner says. Publish again.",
      );
    }
    return planName;
  });
}
