import {
  areaAddress,
  bottomOf,
  bounding,
  rightOf,
  sameData,
  type Area,
  type Cell,
} from "../../../cells";
import { drawingOf, freeName, gridSheet, type Sheet } from "../../../share";
import { change, look } from "../batch";
import { ActionRefused } from "../failure";
import { rangeOf } from "../range-of";
import { dateShift } from "../read/dates";
import { readAreas } from "../read/read-cells";
import { commit } from "../undo";
import { keepCells } from "../write/keep";
import { writeCells, type NewCell } from "../write/write-cells";
import { drawSheets, sheetNamesFor } from "./draw";
import { findFormulas, loadEach, type Found, type FreezePreview } from "./freeze-find";

const LIST_SHEET = "OptD frozen formulas";
const LIST_VERSION = 1;

interface Run {
  area: Area;
  readonly cells: Cell[][];
  readonly formats: string[][];
}

/** Neighbours as one block: first down each column, then across. An old array formula needs it. */
function joined(found: readonly Found[]): Run[] {
  const inOrder = [...found].sort(
    ({ area: a }, { area: b }) =>
      a.sheet.localeCompare(b.sheet) || a.left - b.left || a.top - b.top,
  );
  const runs: Run[] = [];
  for (const { area, cells, formats } of inOrder) {
    const last = runs.at(-1);
    const isBelow =
      last?.area.sheet === area.sheet &&
      last.area.left === area.left &&
      last.area.columns === area.columns &&
      bottomOf(last.area) === area.top;
    const run = isBelow ? last : (runs[runs.length] = { area, cells: [], formats: [] });
    run.area = bounding(run.area, area);
    cells.forEach((row, at) => {
      run.cells.push([...row]);
      run.formats.push([...formats[at]]);
    });
  }
  const byRightEdge = new Map<string, Run>();
  const edge = ({ sheet, top, rows }: Area, column: number): string =>
    [sheet, top, rows, column].join();
  return runs.filter((run) => {
    const before = byRightEdge.get(edge(run.area, run.area.left));
    byRightEdge.set(edge(run.area, rightOf(run.area)), before ?? run);
    if (!before) return true;
    before.area = bounding(before.area, run.area);
    before.cells.forEach((row, at) => row.push(...run.cells[at]));
    before.formats.forEach((row, at) => row.push(...run.formats[at]));
    return false;
  });
}

/** The time formats that OptD's functions return, told from the text that they give. */
function formatShownBy(text: Cell): string | undefined {
  const dayBefore = /^\d\d:\d\d(:\d\d)? -\d+d$/.exec(String(text));
  if (dayBefore) return `hh:mm${dayBefore[1] ? ":ss" : ""};"${dayBefore[0]}"`;
  if (/^-\d+[.,]\d{3} d$/.test(String(text))) return 'hh:mm;-0.000" d"';
  const match = /^(\d{4}-\d\d-\d\d )?(\d+):\d\d(:\d\d)?$/.exec(String(text));
  if (!match) return undefined;
  const [, date, hours, seconds] = match;
  const start = date ? "yyyy-mm-dd hh" : Number(hours) < 24 && hours.length === 2 ? "hh" : "[h]";
  return `${start}:mm${seconds ? ":ss" : ""}`;
}

/** A format that a function returned belongs to its value, and would go with the formula. */
async function keepShownFormats(context: Excel.RequestContext, runs: Run[]): Promise<void> {
  const areas = runs.map(({ area }) => area);
  const texts = await readAreas(context, areas, { content: "text" });
  runs.forEach(({ cells, formats }, at) =>
    cells.forEach((values, row) =>
      values.forEach((value, column) => {
        if (typeof value !== "number" || formats[row][column] !== "General") return;
        const format = formatShownBy(texts[at].cells[row][column]);
        if (!format) return;
        formats[row][column] = format;
        values[column] = value + dateShift(format);
      }),
    ),
  );
}

/** Excel can put the cells of a block in the wrong rows while some of its rows are filtered out. */
async function checkUnfiltered(context: Excel.RequestContext, runs: Run[]): Promise<void> {
  const ranges = await loadEach(context, runs, ({ area }) =>
    rangeOf(context, area).load("rowHidden"),
  );
  const hidden = runs.find((_, at) => ranges[at].rowHidden === null);
  if (!hidden) return;
  throw new ActionRefused(
    `Some rows of ${areaAddress(hidden.area)} are filtered out or hidden, so nothing was frozen. ` +
      "Clear the filter or unhide them, then try again.",
  );
}

/** An old array formula reads the same in each of its cells, and an add-in cannot enter one. */
function mayHoldArray(frozen: readonly Found[]): boolean {
  const keyOf = ({ area: { sheet, top, left }, formula }: Found, down = 0, across = 0): string =>
    [top + down, left + across, sheet, formula].join();
  const all = new Set(frozen.map((one) => keyOf(one)));
  return frozen.some((one) => all.has(keyOf(one, 1, 0)) || all.has(keyOf(one, 0, 1)));
}

function listSheet(name: string, frozen: readonly Found[]): Sheet {
  const rows = frozen.map(({ area, formula }) => [
    area.sheet,
    areaAddress({ ...area, rows: 1, columns: 1 }, area.sheet),
    areaAddress(area, area.sheet),
    formula,
  ]);
  const headers = ["Sheet", "Cell", "Values now in", "Formula", `List version ${LIST_VERSION}`];
  return gridSheet(name, { cells: [headers, ...rows] });
}

export function previewFreeze(): Promise<FreezePreview> {
  return look(findFormulas);
}

/** Turns the previewed formulas into values. Resolves to the name of the sheet that lists them. */
export function freeze(preview: FreezePreview): Promise<string> {
  return change(async (context) => {
    const { found } = await findFormulas(context);
    if (!sameData(found, preview.found)) {
      throw new ActionRefused(
        "The formulas or their values have changed since the preview. Try again.",
      );
    }
    const frozen = found.filter(({ obstacle }) => !obstacle);
    const runs = joined(frozen);
    await checkUnfiltered(context, runs);
    await keepShownFormats(context, runs);
    // The list comes first, so that no formula is lost if Excel stops halfway.
    const name = freeName(LIST_SHEET, await sheetNamesFor(context));
    await drawSheets(context, [drawingOf(listSheet(name, frozen))]);
    const areas = runs.map(({ area }) => area);
    if (mayHoldArray(frozen)) commit(context);
    else await keepCells(context, areas);
    for (const { area, cells, formats } of runs) {
      await writeCells(context, area, cells as NewCell[][], formats);
    }
    await context.sync();
    return name;
  });
}
