import { box, boxAddress, type Box } from "../../../cells/area";
import { unpack, type Drawing } from "../../../share/sheet/drawing";
import { FONT, PAGE_FOOTER, PAGE_MARGIN, type Ink, type Style } from "../../../share/sheet/sheet";
import { ActionRefused } from "../failure";
import { writeCells } from "../write/write-cells";

const POINTS_PER_INCH = 72;

/** Thousands of row heights in one request would stall the pane, and be more than Excel accepts. */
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
  if (style.wrap) format.wrapText = true;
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

function setUpPage({ pageLayout }: Excel.Worksheet, headerRows: number): void {
  const margin = PAGE_MARGIN * POINTS_PER_INCH;
  pageLayout.set({
    orientation: "Landscape",
    leftMargin: margin,
    rightMargin: margin,
    topMargin: margin,
  });
  pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: MOST_PAGES };
  pageLayout.setPrintTitleRows(`$1:$${headerRows}`);
  pageLayout.headersFooters.defaultForAllPages.centerFooter = PAGE_FOOTER;
}

async function applyLook(context: Excel.RequestContext, sheet: Drawing): Promise<void> {
  const worksheet = context.workbook.worksheets.getItem(sheet.name);
  const { format } = rangeIn(worksheet, sheet.used);
  format.font.set(FONT);
  format.verticalAlignment = "Center";
  for (const { box, style } of sheet.styles ?? []) {
    if (box.rows > 0) applyStyle(rangeIn(worksheet, box), style, box);
  }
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
  for (const [at, [top, count, height]] of runsOf(sheet.heights).entries()) {
    if (at % RANGES_PER_SYNC === RANGES_PER_SYNC - 1) await context.sync();
    rangeIn(worksheet, box(top, 0, count)).format.rowHeight = height;
  }
  const { rows = 0, columns = 0 } = sheet.frozen ?? {};
  if (columns > 0) worksheet.freezePanes.freezeAt(boxAddress(box(0, 0, rows, columns)));
  else if (rows > 0) worksheet.freezePanes.freezeRows(rows);
  if (sheet.printedHeaderRows) setUpPage(worksheet, sheet.printedHeaderRows);
  if (sheet.hideGridlines) worksheet.showGridlines = false;
}

/** The names that a new sheet must avoid. It refuses a workbook that can take no new sheet. */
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
  return sheets.items.map(({ name }) => name);
}

/** Takes off all that `drawSheets` puts on. Deleting the sheet would break references to it. */
function wipe(worksheet: Excel.Worksheet): void {
  worksheet.autoFilter.remove();
  const all = worksheet.getRange();
  all.conditionalFormats.clearAll();
  all.unmerge();
  all.clear();
  all.set({ rowHidden: false, columnHidden: false });
  all.format.set({ useStandardHeight: true, useStandardWidth: true });
}

/**
 * Draws sheets in the open workbook and shows the first. A sheet that is there already is wiped and
 * drawn again in place, so each name must be free or be that of a sheet of our own.
 */
export async function drawSheets(
  context: Excel.RequestContext,
  sheets: readonly Drawing[],
): Promise<void> {
  const worksheets = context.workbook.worksheets.load("items/name,items/visibility");
  await context.sync();
  // Every sheet must be there before a formula names it.
  for (const { name, hidden } of sheets) {
    const existing = worksheets.items.find((worksheet) => worksheet.name === name);
    if (existing) wipe(existing);
    const worksheet = existing ?? worksheets.add(name);
    const isShown = !existing || existing.visibility === "Visible";
    // Setting this empties the undo list of desktop Excel, so it is set only when it must be.
    if (isShown === Boolean(hidden)) worksheet.visibility = hidden ? "Hidden" : "Visible";
  }
  // Hidden sheets go first: if Excel stops halfway, a record still says which sheet is the plan's.
  for (const sheet of [...sheets].sort((a, b) => Number(!a.hidden) - Number(!b.hidden))) {
    await writeContents(context, sheet);
    if (!sheet.hidden) await applyLook(context, sheet);
  }
  worksheets.getItem(sheets[0].name).activate();
  await context.sync();
}
