import { bottomOf, type Area } from "../../../cells";
import type { Goal, TableKind } from "../../../model";
import { INPUT_NAMES, INPUTS, type Field, type InputName, type NamedOptions } from "../../../read";
import { freeName } from "../../../share";
import { change } from "../batch";
import { rangeOf } from "../range-of";
import { queueSelect, takeAsInput } from "../read/selection";
import { readSnapshot, type Snapshot } from "../read/snapshot";
import { isProtected, loadCatalog, nextId, remember, type Catalog } from "../stored/catalog";
import {
  addOptionsBlock,
  firstGoal,
  OPTIONS_SHEET,
  queueOptionsSheet,
} from "../stored/options-sheet";
import { onFailure } from "../undo";
import { blankGrid, writeExcelTable, type NewGrid } from "./excel-table";
import { fieldHeaded, fieldHeader, fieldHelp, INPUT_HELP } from "./header-help";
import { addSheet, keepLooks } from "./keep";
import { writeCells, type NewCell } from "./write-cells";

export interface NewTable extends NewGrid {
  readonly title: string;
  readonly goal: Goal;
  readonly options?: NamedOptions;
  /** A matrix, to go below the table. */
  readonly links?: readonly (readonly NewCell[])[];
  /** Other ranges, each for a sheet of its own. */
  readonly inputs?: Readonly<Partial<Record<InputName, NewGrid>>>;
  /** Other ranges that the workbook already has. */
  readonly shares?: Readonly<Partial<Record<InputName, Area>>>;
}

// prettier-ignore
const EMPTY_FIELDS: Readonly<Record<TableKind, readonly Field[]>> = {
  machines: ["machine", "duration", "earliestStart", "latestStart", "windowStart", "windowEnd", "waitsFor", "nextEarliest", "nextLatest"],
  jobs: ["order", "step", "machine", "runsOn", "duration", "startsAfter", "earliestStart", "windowEnd"],
};

export function emptyTable(kind: TableKind): NewTable {
  const headers = EMPTY_FIELDS[kind].map((field) => fieldHeader(kind, field));
  const named = kind === "jobs" ? { title: "Jobs", options: { kind } } : { title: "Machines" };
  return { ...named, ...blankGrid(headers), goal: firstGoal(kind) };
}

/** Hands out names that no sheet, Excel table or defined name has. */
class Namer {
  private readonly sheets: string[];
  private readonly names: Set<string>;

  constructor({ sheets, names, excelTables }: Catalog) {
    this.sheets = sheets.map(({ name }) => name);
    const all = [...names, ...excelTables.map(({ excelTable }) => excelTable.name)];
    this.names = new Set(all.map((name) => name.toLowerCase()));
  }

  sheet(title: string): string {
    this.sheets.push(freeName(title, this.sheets));
    return this.sheets.at(-1)!;
  }

  /** Excel tables and defined names share one set of names, which have no spaces. */
  table(title: string): string {
    const base = title.replace(/[^\p{L}\p{N}]+/gu, "_");
    let name = base;
    for (let count = 2; this.names.has(name.toLowerCase()); count++) name = `${base}_${count}`;
    this.names.add(name.toLowerCase());
    return name;
  }
}

function helpFor(kind: TableKind, header: string): string | undefined {
  const field = fieldHeaded(header);
  return field && fieldHelp(kind, field);
}

async function writeInput(
  context: Excel.RequestContext,
  namer: Namer,
  input: InputName,
  grid: NewGrid,
): Promise<Area> {
  const { title } = INPUTS[input];
  const [sheet, name] = [namer.sheet(title), namer.table(title)];
  await addSheet(context, sheet);
  const help = (header: string): string | undefined =>
    INPUT_HELP[input].columns[header.replace(/ \(.*/, "")] ?? helpFor("jobs", header);
  return writeExcelTable(context, { sheet, name, help }, grid);
}

/** Notes how to empty a sheet again that is about to get a table. */
async function keepEmpty(context: Excel.RequestContext, area: Area): Promise<void> {
  const columns = Array.from({ length: area.columns }, (_, left) => ({
    ...area,
    left,
    columns: 1,
  }));
  await keepLooks(context, columns);
  onFailure(context, async (fresh) => {
    const { tables } = fresh.workbook.worksheets.getItem(area.sheet);
    const used = rangeOf(fresh, area).getUsedRangeOrNullObject();
    tables.load("items/name");
    await fresh.sync();
    for (const table of tables.items) table.delete();
    if (used.isNullObject) return;
    rangeOf(fresh, area).dataValidation.clear();
    rangeOf(fresh, area).clear();
  });
}

/** Inserts an Excel table on the active sheet if that is empty, or else on a new sheet. */
export function insertTable(table: NewTable): Promise<Snapshot> {
  const { title, cells, links = [], inputs = {}, shares = {}, goal, options } = table;
  const kind = options?.kind === "jobs" ? "jobs" : "machines";
  return change(async (context) => {
    const active = context.workbook.worksheets.getActiveWorksheet().load("name");
    const used = active.getUsedRangeOrNullObject().load("address");
    const catalog = await loadCatalog(context);
    const optionsSheetEnd = queueOptionsSheet(context, catalog);
    await context.sync();

    const namer = new Namer(catalog);
    const isFree =
      used.isNullObject && !isProtected(catalog, active.name) && active.name !== OPTIONS_SHEET;
    const [sheet, name] = [isFree ? active.name : namer.sheet(title), namer.table(title)];
    const size = {
      rows: cells.length + 2 + links.length,
      columns: Math.max(cells[0].length, links[0]?.length ?? 0),
    };
    if (isFree) await keepEmpty(context, { sheet, top: 0, left: 0, ...size });
    else await addSheet(context, sheet);
    const remembered = { id: nextId(catalog), parts: {} };
    const help = (header: string): string | undefined => helpFor(kind, header);
    const hasUniqueNames = kind === "machines";
    const area = await writeExcelTable(context, { sheet, name, help, hasUniqueNames }, table);
    remember(context, remembered, "table", area);
    if (links.length > 0)
      remember(context, remembered, "links", await writeLinks(context, area, links));
    for (const input of INPUT_NAMES) {
      const grid = inputs[input];
      const range = grid ? await writeInput(context, namer, input, grid) : shares[input];
      if (range) remember(context, remembered, input, range);
    }
    if (goal !== firstGoal() || options) {
      const owner = { catalog, remembered, optionsSheetEnd: optionsSheetEnd() };
      await addOptionsBlock(context, owner, name.replace(/_/g, " "), { ...options, goal });
    }
    // Below the header, whose help would pop up over the first rows.
    queueSelect(context, { ...area, top: 1, rows: 1, columns: 1 });
    return readSnapshot(context, remembered.id);
  });
}

/** Gives a table one of its other ranges, on a new sheet. With no `grid`, it is blank and shown. */
export function insertInput(base: Snapshot, input: InputName, grid?: NewGrid): Promise<Snapshot> {
  return change(async (context) => {
    const snapshot = await readSnapshot(context, base.remembered.id, base);
    const namer = new Namer(snapshot.catalog);
    const area = await writeInput(context, namer, input, grid ?? blankGrid(INPUTS[input].columns));
    await takeAsInput(context, snapshot, input, area);
    if (!grid) queueSelect(context, { ...area, top: 1, rows: 1, columns: 1 });
    return readSnapshot(context, snapshot.remembered.id);
  });
}

/** Links go below the table, since results go to its right. */
async function writeLinks(
  context: Excel.RequestContext,
  table: Area,
  links: NonNullable<NewTable["links"]>,
): Promise<Area> {
  const area = { ...table, top: bottomOf(table) + 2, rows: links.length, columns: links[0].length };
  await writeCells(context, area, links);
  rangeOf(context, { ...area, rows: 1 }).format.font.bold = true;
  rangeOf(context, { ...area, columns: 1 }).format.font.bold = true;
  const marks = { ...area, left: area.left + 1, columns: area.columns - 1 };
  rangeOf(context, marks).format.horizontalAlignment = "Center";
  return area;
}
