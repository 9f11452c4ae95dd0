import {
  box,
  boxAddress,
  CORNER,
  SHEET_COLUMNS,
  SHEET_ROWS,
  widthOf,
  type Box,
} from "../../../cells";
import {
  FONT,
  PAGE_FOOTER,
  PAGE_MARGIN,
  printScaleOf,
  UNFINISHED,
  unpack,
  type Drawing,
  type Ink,
  type Style,
} from "../../../share";
import { ActionRefused } from "../failure";
import { commit } from "../undo";
import { addSheet } from "../write/keep";
import { writeCells } from "../write/write-cells";

const POINTS_PER_INCH = 72;

/** Thousands of ranges in one request would stall the pane, and be more than Excel accepts. */
const RANGES_PER_SYNC = 500;

/** Excel's own ceiling. How to ask for "as many as it takes" is not documented. */
const MOST_PAGES = 32_767;

const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

function rangeIn(worksheet: Excel.Worksheet, { top, left, rows, columns }: Box): Excel.Range {
  return worksheet.getRangeByIndexes(top, left, rows, columns);
}

/** A character of the usual font is 7 pixels wide, and a pixel is three quarters of a point. */
function pointsOf(characters: number): number {
  return Math.round(characters * 7) * 0.75;
}

/** Unpacking a slice waits on the browser, which is then free to draw and take input. */
async function writeContents(context: Excel.RequestContext, sheet: Drawing): Promise<void> {
  for (const slice of sheet.slices) {
    const { top, cells, formats } = await unpack(slice);
    await writeCells(context, { sheet: sheet.name, top, left: 0 }, cells, formats);
  }
}

function applyInk(format: Excel.RangeFormat | Excel.ConditionalRangeFormat, ink: Ink): void {
  if (ink.fill) format.fill.color = `#${ink.fill}`;
  if (ink.colour) format.font.color = `#${ink.colour}`;
  if (ink.bold !== undefined) format.font.bold = ink.bold;
}

function applyStyle({ format }: Excel.Range, style: Style, { rows, columns }: Box): void {
  applyInk(format, style);
  if (style.size) format.font.size = style.size;
  if (style.align) format.horizontalAlignment = ALIGNMENTS[style.align];
  if (style.indent) format.set({ horizontalAlignment: "Left", indentLevel: style.indent });
  if (style.wrap !== undefined) format.wrapText = style.wrap;
  const line = (edge: `${Excel.BorderIndex}`, colour: string | undefined): void => {
    if (colour) format.borders.getItem(edge).set({ style: "Continuous", color: `#${colour}` });
  };
  line("EdgeBottom", style.lineBelow);
  line("EdgeLeft", style.lineLeft);
  if (rows > 1) line("InsideHorizontal", style.lineBelow);
  if (columns > 1) line("InsideVertical", style.lineLeft);
}

/** Each run of equal sizes, as its first index, its length and the size. */
function runsOf(sizes: readonly number[] = []): [number, number, number][] {
  const runs: [number, number, number][] = [];
  sizes.forEach((size, at) => {
    if (size === sizes[at - 1]) runs[runs.length - 1][1]++;
    else runs.push([at, 1, size]);
  });
  return runs;
}

function setUpPage(
  { pageLayout }: Excel.Worksheet,
  { printedHeaderRows, pageBreaks, widths }: Drawing,
): void {
  const margin = PAGE_MARGIN * POINTS_PER_INCH;
  pageLayout.set({
    orientation: "Landscape",
    leftMargin: margin,
    rightMargin: margin,
    topMargin: margin,
  });
  // Excel ignores page breaks while it fits a sheet to a number of pages down.
  pageLayout.zoom = pageBreaks
    ? { scale: printScaleOf(widths) }
    : { horizontalFitToPages: 1, verticalFitToPages: MOST_PAGES };
  pageLayout.setPrintTitleRows(`$1:$${printedHeaderRows}`);
  pageLayout.headersFooters.defaultForAllPages.centerFooter = PAGE_FOOTER;
}

/** Queues a write for each item, and syncs as often as it must. */
async function inTurns<T>(
  context: Excel.RequestContext,
  items: readonly T[],
  write: (item: T) => void,
): Promise<void> {
  for (const [at, item] of items.entries()) {
    if (at % RANGES_PER_SYNC === RANGES_PER_SYNC - 1) await context.sync();
    write(item);
  }
}

async function applyLook(context: Excel.RequestContext, sheet: Drawing): Promise<void> {
  const worksheet = context.workbook.worksheets.getItem(sheet.name);
  const { format } = rangeIn(worksheet, sheet.used);
  format.font.set(FONT);
  format.verticalAlignment = "Center";
  const styles = (sheet.styles ?? []).filter(({ box }) => box.rows > 0);
  await inTurns(context, styles, ({ box, style }) =>
    applyStyle(rangeIn(worksheet, box), style, box),
  );
  for (const merged of sheet.merges ?? []) rangeIn(worksheet, merged).merge();
  for (const { box, formula, ink } of sheet.rules ?? []) {
    const { custom } = rangeIn(worksheet, box).conditionalFormats.add("Custom");
    custom.rule.formula = `=${formula}`;
    applyInk(custom.format, ink);
  }
  for (const [left, count, width] of runsOf(sheet.widths)) {
    const columns = rangeIn(worksheet, box(0, left, 1, count));
    if (width === 0) columns.columnHidden = true;
    else columns.format.columnWidth = pointsOf(width);
  }
  await inTurns(context, runsOf(sheet.heights), ([top, count, height]) => {
    rangeIn(worksheet, box(top, 0, count)).format.rowHeight = height;
  });
  const { rows = 0, columns = 0 } = sheet.frozen ?? {};
  if (columns > 0) worksheet.freezePanes.freezeAt(boxAddress(box(0, 0, rows, columns)));
  else if (rows > 0) worksheet.freezePanes.freezeRows(rows);
  if (sheet.printedHeaderRows) setUpPage(worksheet, sheet);
  await inTurns(context, sheet.pageBreaks ?? [], (row) =>
    worksheet.horizontalPageBreaks.add(rangeIn(worksheet, box(row, 0))),
  );
  if (sheet.hideGridlines) worksheet.showGridlines = false;
}

/**
 * The names that a new sheet must avoid: all but those of sheets that OptD left unfinished. It
 * refuses a workbook that can take no new sheet.
 */
export async function sheetNamesFor(context: Excel.RequestContext): Promise<string[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  const protection = context.workbook.protection.load("protected");
  await context.sync();
  if (protection.protected) {
    throw new ActionRefused(
      "The workbook is protected, so no sheet can be added and nothing was written. " +
        "Choose Review > Protect Workbook to unprotect it, then try again.",
    );
  }
  const corners = sheets.items.map((sheet) => sheet.getRange("A1").load("values"));
  // Excel may have stopped between adding the last sheet and marking it.
  const last = sheets.items[sheets.items.length - 1].getUsedRangeOrNullObject();
  await context.sync();
  const isUnfinished = (at: number): boolean =>
    corners[at].values[0][0] === UNFINISHED || (at === corners.length - 1 && last.isNullObject);
  return sheets.items.flatMap(({ name }, at) => (isUnfinished(at) ? [] : name));
}

/** Adds those of the sheets that are not there yet, marked as unfinished. Resolves to their names. */
export async function addSheets(
  context: Excel.RequestContext,
  names: readonly string[],
): Promise<string[]> {
  const worksheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const missing = names.filter((name) => !worksheets.items.some((sheet) => sheet.name === name));
  for (const sheet of missing) {
    await addSheet(context, sheet);
    await writeCells(context, { sheet, ...CORNER }, [[UNFINISHED]]);
  }
  await context.sync();
  return missing;
}

/** Takes off all but what its head says. Deleting the sheet would break references to it. */
function wipe(worksheet: Excel.Worksheet, { head: { unfinished } }: Drawing): void {
  const [rows, columns] = [unfinished.length, widthOf(unfinished)];
  const all = worksheet.getRange();
  worksheet.autoFilter.remove();
  worksheet.horizontalPageBreaks.removePageBreaks();
  all.conditionalFormats.clearAll();
  all.unmerge();
  rangeIn(worksheet, box(rows, 0, SHEET_ROWS - rows, SHEET_COLUMNS)).clear();
  rangeIn(worksheet, box(0, columns, rows, SHEET_COLUMNS - columns)).clear();
  rangeIn(worksheet, box(0, 0, rows, columns)).clear("Formats");
  all.set({ rowHidden: false, columnHidden: false });
  all.format.set({ useStandardHeight: true, useStandardWidth: true });
}

/**
 * Draws sheets in the open workbook and shows the first. If the batch fails, the sheets that it
 * added are deleted. One that was there before is drawn again in place, which cannot be taken back,
 * so it says that it is unfinished from the first write to the last. Each name must be free or be
 * that of a sheet of our own. `added` are those that this batch has added already.
 */
export async function drawSheets(
  context: Excel.RequestContext,
  sheets: readonly Drawing[],
  added: readonly string[] = [],
): Promise<{ isManual: boolean }> {
  const { application, worksheets } = context.workbook;
  // Every sheet must be there before a formula names it.
  const fresh = [
    ...added,
    ...(await addSheets(
      context,
      sheets.map(({ name }) => name),
    )),
  ];
  const before = sheets.map(({ name }) => worksheets.getItem(name).load("visibility"));
  application.load("calculationMode");
  await context.sync();
  if (sheets.some(({ name }) => !fresh.includes(name))) commit(context);

  // A hidden sheet says what the others are, so it is the first to be marked and the last to be whole.
  const inOrder = [...sheets].sort((a, b) => Number(!a.hidden) - Number(!b.hidden));
  const writeHead = (sheet: Drawing, state: keyof Drawing["head"]): Promise<void> =>
    writeCells(context, { sheet: sheet.name, ...CORNER }, sheet.head[state]);
  for (const sheet of inOrder) await writeHead(sheet, "unfinished");
  for (const sheet of inOrder) {
    const worksheet = before[sheets.indexOf(sheet)];
    if (!fresh.includes(sheet.name)) wipe(worksheet, sheet);
    // Setting this empties the undo list of desktop Excel, so it is set only when it must be.
    if ((worksheet.visibility === "Visible") === Boolean(sheet.hidden))
      worksheet.visibility = sheet.hidden ? "Hidden" : "Visible";
    await writeContents(context, sheet);
    if (!sheet.hidden) await applyLook(context, sheet);
  }
  before[0].activate();
  for (const sheet of [...inOrder].reverse()) await writeHead(sheet, "whole");
  const isManual = application.calculationMode === "Manual";
  // Our sheets alone, since the rest may be slow. Twice, since they read one another.
  for (const { name } of isManual ? [...inOrder, ...inOrder] : [])
    worksheets.getItem(name).calculate(true);
  await context.sync();
  return { isManual };
}
