import { format as formatted } from "numfmt";
import {
  addressOf,
  areaOf,
  bottomOf,
  CORNER,
  isTimeFormat,
  overlaps,
  rightOf,
  shown,
  type Area,
} from "../../../cells";
import {
  contentOf,
  entriesOn,
  PARTS,
  Published,
  RECORD,
  RECORD_HEAD_ROWS,
  recordedRows,
  recordOf,
  UNFINISHED,
  type Entry,
  type Part,
  type RecordOfPlan,
} from "../../../share";
import { supports, yieldToBrowser } from "../batch";
import { ActionRefused } from "../failure";
import { readAreas, type Block } from "../read/read-cells";
import { loadCatalog } from "../stored/catalog";

/** Few enough to compare without stalling the pane. */
const ROWS_AT_ONCE = 500;

/** What publishing a table before has left. */
export interface Earlier {
  readonly record?: RecordOfPlan & { readonly name: string };
  /** Those of its sheets that are still there. */
  readonly sheets: Readonly<Partial<Record<Part, string>>>;
  /** The sheets of other tables' plans. */
  readonly others: readonly string[];
}

/** Each sheet from A1 to its last filled cell, or as far as `limit` says. */
async function readUsed(
  context: Excel.RequestContext,
  sheets: readonly string[],
  content: "values" | "formulas",
  limit: Partial<Area> = {},
): Promise<Block[]> {
  if (sheets.length === 0) return [];
  const used = sheets.map((sheet) =>
    context.workbook.worksheets.getItem(sheet).getUsedRange(true).load("address"),
  );
  await context.sync();
  const areas = used.map(({ address }, at): Area => {
    const area = areaOf(address) ?? { ...CORNER, rows: 1, columns: 1 };
    return { sheet: sheets[at], ...CORNER, rows: bottomOf(area), columns: rightOf(area), ...limit };
  });
  return readAreas(context, areas, { content });
}

export async function findEarlier(context: Excel.RequestContext, table: Area): Promise<Earlier> {
  const all = (await loadCatalog(context)).sheets.map(({ name }) => name);
  const names = all.filter((name) => name.startsWith(RECORD.name));
  const heads = await readUsed(context, names, "formulas", { rows: RECORD_HEAD_ROWS });
  const records = heads.flatMap(({ cells }, at) => {
    const record = recordOf(cells);
    return record ? { ...record, name: names[at] } : [];
  });
  const record = records.find(({ headers }) => {
    const area = areaOf(headers);
    return area && overlaps(area, table);
  });
  if (record && !(Number(record.version) <= RECORD.version)) {
    throw new ActionRefused(
      "A newer OptD published this table's plan. Update the add-in to work with it.",
    );
  }
  const present = Object.entries(record?.sheets ?? {}).filter(([, name]) => all.includes(name));
  const others = records.flatMap((other) => (other === record ? [] : Object.values(other.sheets)));
  return { record, sheets: Object.fromEntries(present), others };
}

/** The actuals that staff have typed, those included that an unfinished publication has put by. */
export async function readEntries(
  context: Excel.RequestContext,
  { record, sheets }: Earlier,
): Promise<Entry[]> {
  const names = [sheets.plan, sheets.dispatch].filter((name) => name !== undefined);
  const blocks = await readUsed(context, names, "values");
  const typed = blocks.flatMap(({ cells }, at) => entriesOn(names[at], cells));
  return typed.concat(record?.entries ?? []);
}

function cellText({ cells, formats }: Block, row: number, column: number): string {
  const [cell, format] = [cells[row][column], formats[row][column]];
  const isTime = typeof cell === "number" && cell >= 0 && isTimeFormat(format);
  return isTime ? formatted(format, cell, { throws: false }) : shown(cell);
}

/** A line for each thing on these parts' sheets that OptD did not write and would not keep. */
export async function readAdditions(
  context: Excel.RequestContext,
  { record, sheets }: Earlier,
  parts: readonly Part[],
  entries: readonly Entry[],
): Promise<string[]> {
  const names = PARTS.flatMap((part) => (parts.includes(part) && sheets[part]) || []);
  if (!record || names.length === 0) return [];
  const remarks = names.flatMap((name) => {
    const worksheet = context.workbook.worksheets.getItem(name);
    return [
      ...(supports("1.10") ? [worksheet.comments.getCount()] : []),
      ...(supports("1.18") && "notes" in worksheet ? [worksheet.notes.getCount()] : []),
    ];
  });
  const [{ cells: column }] = await readUsed(context, [record.name], "values", { columns: 1 });
  const published = new Published(recordedRows(record, column));
  const kept = new Set(entries.map(({ sheet, row, column }) => `${row},${column},${sheet}`));
  const lines: string[] = [];
  for (const [at, block] of (await readUsed(context, names, "formulas")).entries()) {
    if (block.cells[0][0] === UNFINISHED) continue;
    const place = names.length > 1 ? { ...CORNER, sheet: names[at] } : CORNER;
    for (const [row, found] of block.cells.entries()) {
      for (const column of published.additionsTo(found.map(contentOf))) {
        if (kept.has(`${row},${column},${names[at]}`)) continue;
        lines.push(`${addressOf(place, row, column)}: ${cellText(block, row, column)}`);
      }
      if (row % ROWS_AT_ONCE === ROWS_AT_ONCE - 1) await yieldToBrowser();
    }
  }
  const count = remarks.reduce((sum, { value }) => sum + value, 0);
  return count === 0 ? lines : [...lines, `Comments and notes: ${count}`];
}
