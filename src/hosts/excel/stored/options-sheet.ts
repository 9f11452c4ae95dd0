import { bottomOf, type Area } from "../../../cells/area";
import type { Cell, Source } from "../../../cells/grid";
import { optionNamed } from "../../../read/options";
import type { NamedOptions, OptionName } from "../../../read/table/table";
import { protectedSheet } from "../failure";
import { rangeOf } from "../range-of";
import { loadedArea } from "../read/surroundings";
import { writeCells, type NewCell } from "../write/write-cells";
import { isProtected, remember, type Catalog, type Remembered } from "./catalog";

/** Holds a block for each table: a title, a row for each option, and Solve's record. */
export const OPTIONS_SHEET = "OptD options";

/** The pane's goal when the cells name none. A bare formula's is `minmax`. */
export const FIRST_GOAL = "efficient";

const OPTION_HELP: Readonly<Record<OptionName, string>> = {
  goal: "efficient, minmax or total",
  step: "Starts fall on multiples of this, such as 5 min",
  now: "No start that is still free comes before this time",
  time: "auto, number, clock or date",
  unit: "What penalties count: s, min, h or d",
  dayStarts: "Clock times before this belong to the next day",
  dateOrder: "dmy or mdy, for dates written as text",
  timeLimit: "Seconds allowed for the goal total",
  format: "auto or plain: whether formulas return formatted times",
};

const OPTIONS = Object.keys(OPTION_HELP) as OptionName[];

/** Enough for the marks of the longest table twice over. */
const RECORD_CELLS = 96;

/** Solve's record is the rest of the status cell's row. */
export function recordArea(status: Area): Area {
  return { ...status, rows: 1, columns: RECORD_CELLS };
}

function optionsSheetIn(catalog: Catalog): string | undefined {
  const wanted = OPTIONS_SHEET.toLowerCase();
  return catalog.sheets.find(({ name }) => name.toLowerCase() === wanted)?.name;
}

/** Queues finding the options sheet's first free row. Call the result after the next sync. */
export function queueOptionsSheet(
  context: Excel.RequestContext,
  catalog: Catalog,
): () => number | undefined {
  const sheet = optionsSheetIn(catalog);
  if (sheet === undefined) return () => undefined;
  const used = context.workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true);
  used.load("address");
  return () => {
    const area = loadedArea(used);
    return area ? bottomOf(area) + 1 : 0;
  };
}

/** The row of an options range that holds an option, or -1. */
export function optionRow(source: Source | undefined, name: OptionName): number {
  return source?.cells.findIndex(([label]) => optionNamed(label) === name) ?? -1;
}

/** The options that an options range gives a value. */
export function optionsIn(source: Source | undefined): NamedOptions {
  const options: NamedOptions = {};
  for (const name of OPTIONS) {
    const value = source?.cells[optionRow(source, name)]?.[1] ?? "";
    if (value !== "") options[name] = value;
  }
  return options;
}

export interface BlockOwner {
  readonly catalog: Catalog;
  readonly remembered: Remembered;
  readonly optionsSheetEnd?: number;
}

/** Queues a new block of options below whatever the options sheet holds. */
export async function addOptionsBlock(
  context: Excel.RequestContext,
  { catalog, remembered, optionsSheetEnd: top = 0 }: BlockOwner,
  title: string,
  values: NamedOptions,
): Promise<{ options: Area; status: Area }> {
  const existing = optionsSheetIn(catalog);
  const sheet = existing ?? OPTIONS_SHEET;
  if (isProtected(catalog, sheet)) throw protectedSheet(sheet);
  if (existing === undefined) context.workbook.worksheets.add(sheet);

  const options = { sheet, top: top + 1, left: 0, rows: OPTIONS.length, columns: 2 };
  const status = { sheet, top: bottomOf(options), left: 1, rows: 1, columns: 1 };
  const all: NamedOptions = { goal: FIRST_GOAL, ...values };
  const valueOf = (cell: Cell): NewCell => (typeof cell === "object" ? null : (cell ?? null));
  await writeCells(context, { sheet, top, left: 0 }, [
    [`Options for ${title}`, null, null],
    ...OPTIONS.map((name) => [name, valueOf(all[name]), OPTION_HELP[name]]),
    ["Values from Solve", "None yet", null],
  ]);
  const heading = rangeOf(context, { sheet, top, left: 0, rows: 1, columns: 2 });
  heading.format.font.bold = true;
  heading.format.columnWidth = 110;
  rangeOf(context, { ...options, left: 2, columns: 1 }).format.font.color = "#616161";
  remember(context, remembered, "options", options);
  remember(context, remembered, "status", status);
  return { options, status };
}
