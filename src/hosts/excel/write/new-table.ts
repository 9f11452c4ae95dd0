import { addressOf } from "../../../cells/address";
import { areaReference, bottomOf, type Area } from "../../../cells/area";
import { HEADERS, MACHINE_TABLE_FIELDS, type Field } from "../../../read/table/fields";
import type { Example } from "../../../share/examples";
import { freeName } from "../../../share/sheet/sheet";
import { change } from "../batch";
import { rangeOf } from "../range-of";
import { queueSelect } from "../read/selection";
import { readSnapshot, type Snapshot } from "../read/snapshot";
import { isProtected, loadCatalog, nextId, remember, type Catalog } from "../stored/catalog";
import {
  addOptionsBlock,
  FIRST_GOAL,
  OPTIONS_SHEET,
  queueOptionsSheet,
} from "../stored/options-sheet";
import { HEADER_HELP } from "./header-help";
import { alignNumbers } from "./looks";
import { writeCells } from "./write-cells";

export type NewTable = Pick<Example, "title" | "cells" | "formats" | "links" | "goal">;

const EMPTY_FIELDS: readonly Field[] = [
  ...(["machine", "duration", "earliestStart", "latestStart", "windowStart"] as const),
  ...(["windowEnd", "waitsFor", "nextEarliest", "nextLatest"] as const),
];

const EMPTY_ROWS = 8;

function holdsText(field: Field): boolean {
  return field === "machine" || field === "waitsFor";
}

/** Names and lists are text, so that Excel leaves `007` and `1-3` as they are typed. */
const EMPTY_FORMATS = EMPTY_FIELDS.map((field) => (holdsText(field) ? "@" : "General"));

export const EMPTY_TABLE: NewTable = {
  title: "Machines",
  cells: [
    EMPTY_FIELDS.map((field) => HEADERS[field]),
    ...Array.from({ length: EMPTY_ROWS }, () => EMPTY_FIELDS.map(() => null)),
  ],
  formats: [
    EMPTY_FIELDS.map(() => "General"),
    ...new Array<string[]>(EMPTY_ROWS).fill(EMPTY_FORMATS),
  ],
  goal: FIRST_GOAL,
};

/** Inserts an Excel table on the active sheet if that is empty, or else on a new sheet. */
export function insertTable(table: NewTable): Promise<Snapshot> {
  let isStarted = false;
  return change(async (context) => {
    // A second run would not find its own first attempt, and would insert the table twice.
    if (isStarted) throw new Error("The table was partly inserted.");
    const active = context.workbook.worksheets.getActiveWorksheet().load("name");
    const used = active.getUsedRangeOrNullObject().load("address");
    const catalog = await loadCatalog(context);
    const optionsSheetEnd = queueOptionsSheet(context, catalog);
    await context.sync();

    isStarted = true;
    const isFree =
      used.isNullObject && !isProtected(catalog, active.name) && active.name !== OPTIONS_SHEET;
    const taken = catalog.sheets.map(({ name }) => name);
    const sheet = isFree ? active.name : freeName(table.title, taken);
    if (!isFree) context.workbook.worksheets.add(sheet);
    const remembered = { id: nextId(catalog), parts: {} };
    const name = tableName(table.title, catalog);
    const area = await writeTable(context, sheet, name, table);
    remember(context, remembered, "table", area);
    if (table.links)
      remember(context, remembered, "links", await writeLinks(context, area, table.links));
    if (table.goal !== FIRST_GOAL) {
      const owner = { catalog, remembered, optionsSheetEnd: optionsSheetEnd() };
      await addOptionsBlock(context, owner, name.replace(/_/g, " "), { goal: table.goal });
    }
    // Below the header, whose help would pop up over the first rows.
    queueSelect(context, { ...area, top: 1, rows: 1, columns: 1 });
    return readSnapshot(context, remembered.id);
  });
}

/** Excel tables and defined names share one set of names, which have no spaces. */
function tableName(title: string, { names, excelTables }: Catalog): string {
  const taken = new Set(
    [...names, ...excelTables.map(({ name }) => name)].map((name) => name.toLowerCase()),
  );
  const base = title.replace(/ /g, "_");
  let name = base;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${base}_${count}`;
  return name;
}

async function writeTable(
  context: Excel.RequestContext,
  sheet: string,
  name: string,
  { cells, formats }: NewTable,
): Promise<Area> {
  const area = { sheet, top: 0, left: 0, rows: cells.length, columns: cells[0].length };
  await writeCells(context, area, cells, formats);
  const excelTable = context.workbook.tables.add(rangeOf(context, area), true);
  excelTable.name = name;
  excelTable.style = "TableStyleMedium7";
  cells[0].forEach((header, left) => {
    const fields = MACHINE_TABLE_FIELDS;
    const field = fields.find((known) => String(header).startsWith(HEADERS[known]))!;
    const column = { ...area, left, columns: 1 };
    const longest = Math.max(
      ...cells.map((row) => (typeof row[left] === "string" ? row[left].length : 0)),
    );
    const top = rangeOf(context, { ...column, rows: 1 });
    // Wide enough for the header beside its filter button.
    top.format.columnWidth = field === "waitsFor" ? 130 : 27 + 5.2 * Math.max(longest, 8);
    top.format.font.bold = true;
    if (!holdsText(field)) alignNumbers(context, column, true);
    top.dataValidation.prompt = {
      showPrompt: true,
      title: HEADERS[field],
      message: HEADER_HELP[field] ?? "",
    };
    validate(context, field, { ...column, top: 1, rows: area.rows - 1 });
  });
  return area;
}

/** Times may be text such as `90 min`, so only what is certain to be wrong is turned away. */
function validate(context: Excel.RequestContext, field: Field, column: Area): void {
  const cell = addressOf({ top: column.top, left: column.left }, 0, 0);
  const all = areaReference(column, column.sheet);
  const checks: Partial<Record<Field, [formula: string, message: string]>> = {
    machine: [`=SUMPRODUCT(--(${all}=${cell}))<=1`, "Another row already has this name."],
    duration: [`=OR(ISTEXT(${cell}),${cell}>=0)`, "A duration cannot be negative."],
  };
  if (!checks[field]) return;
  const [formula, message] = checks[field];
  const { dataValidation } = rangeOf(context, column);
  dataValidation.rule = { custom: { formula } };
  dataValidation.errorAlert = { showAlert: true, style: "Stop", title: HEADERS[field], message };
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
