import { bottomOf, type Area, type Cell, type Source } from "../../../cells";
import type { Goal, TableKind } from "../../../model";
import { OPTION_NAMES, optionNamed, type NamedOptions, type OptionName } from "../../../read";
import { protectedSheet } from "../failure";
import { loadedArea, rangeOf } from "../range-of";
import { addSheet, keepCells } from "../write/keep";
import { writeCells, type NewCell } from "../write/write-cells";
import { isProtected, remember, type Catalog, type Remembered } from "./catalog";

/** Holds a block for each table: a title, a row for each option, and Solve's record. */
export const OPTIONS_SHEET = "OptD options";

/** The pane's goal when the cells name none. A bare formula's is `minmax` for a machine table. */
export function firstGoal(kind: TableKind = "machines"): Goal {
  return kind === "jobs" ? "total" : "efficient";
}

/** Every block has these rows. */
const USUAL_OPTIONS = {
  goal: "efficient, minmax or total",
  step: "Starts fall on multiples of this, such as 5 min",
  now: "No start that is still free comes before this time",
  time: "auto, number, clock or date",
  unit: "What penalties count: s, min, h or d",
  dayStarts: "Clock times before this belong to the next day",
  dateOrder: "dmy or mdy, for dates written as text",
  timeLimit: "Seconds allowed for a search",
  format: "auto or plain: whether formulas return formatted times",
};

/** The others get a row when they are first set. */
const OPTION_HELP: Readonly<Record<string, string>> = {
  ...USUAL_OPTIONS,
  kind: "auto, machines or jobs",
  effort: "How long a search goes on: 1 is about three seconds",
  dueAt: "The time of day of a Due that has only a date",
  every: "The plan must be able to run again after this long",
  equalSteps: "parallel, or choice where they are ways to do one step",
  daysPerWeek: "How many days a length in weeks counts to the week",
  columns: "How to read headers, such as PROCESS_TIME=Duration",
};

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
  for (const name of OPTION_NAMES) {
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

/** Queues a row for each option: its name, its value and a word of help. */
export async function writeOptionRows(
  context: Excel.RequestContext,
  rows: Area,
  values: NamedOptions,
): Promise<void> {
  const valueOf = (cell: Cell): NewCell => (typeof cell === "object" ? null : (cell ?? null));
  const cells = Object.entries(values).map(([name, cell]) => [
    name,
    valueOf(cell),
    OPTION_HELP[name],
  ]);
  await writeCells(context, rows, cells);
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
  const blanks = Object.fromEntries(Object.keys(USUAL_OPTIONS).map((name) => [name, null]));
  const all: NamedOptions = { ...blanks, goal: firstGoal(), ...values };
  const options = { sheet, top: top + 1, left: 0, rows: Object.keys(all).length, columns: 2 };
  const status = { sheet, top: bottomOf(options), left: 1, rows: 1, columns: 1 };
  const heading = { ...options, top, rows: 1 };
  if (existing === undefined) await addSheet(context, sheet);
  else await keepCells(context, [{ ...heading, rows: options.rows + 2, columns: 3 }], [heading]);
  await writeCells(context, heading, [[`Options for ${title}`]]);
  await writeOptionRows(context, options, all);
  await writeCells(context, { ...status, left: 0 }, [["Values from Solve", "None yet"]]);
  const { format } = rangeOf(context, heading);
  format.font.bold = true;
  format.columnWidth = 110;
  if (existing === undefined) {
    context.workbook.worksheets.getItem(sheet).getRange("C:C").format.font.color = "#616161";
  }
  remember(context, remembered, "options", options);
  remember(context, remembered, "status", status);
  return { options, status };
}
