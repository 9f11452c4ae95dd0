import { basename } from "node:path";
import { bottomOf, listed, messageOf, nameKey } from "../../../cells";
import { inputOfRange, type NamedOptions } from "../../../read";
import { InputError } from "../input-error";
import { Notes } from "../notes";
import { crop, isFilledRow } from "../region";
import { hasWork, isMachineTable, layoutOf } from "../roles";
import { tableBox } from "../table-box";
import {
  excelTables,
  namedArea,
  sheetList,
  tabNamed,
  visibleSheets,
  wholeSheet,
} from "./find-area";
import type { SheetPart } from "./sheet-source";
import type { LoadedSheet, Workbook } from "./workbook";

interface Choices {
  readonly sheet?: string;
  readonly routings?: string | false;
  readonly options?: NamedOptions;
}

/** An area that may be chosen, with what to say if it is. */
type Candidate = SheetPart & { notes: Notes };

/** What an area holds, if it can be the table. Orders have no work of their own. */
function contentOf(
  { sheet, box }: SheetPart,
  { options }: Choices,
): "machines" | "jobs" | "orders" | undefined {
  const source = crop(sheet, box);
  const { layout, isJobs } = layoutOf(source, options);
  if (!isJobs) return hasWork(layout) ? "machines" : undefined;
  const input = isMachineTable(source) ? undefined : inputOfRange(source);
  if (input && input !== "routings") return undefined;
  const { product, order, quantity, runsOn, machine, step } = layout?.columnOf ?? {};
  if (hasWork(layout) || (runsOn !== undefined && (machine ?? step) !== undefined)) return "jobs";
  return product !== undefined && (order ?? quantity) !== undefined ? "orders" : undefined;
}

/** A sheet's Excel tables that can be the table; failing those, the sheet less what stands beside. */
function candidatesOn(sheet: LoadedSheet, choices: Choices): Candidate[] {
  const tables = excelTables(sheet).flatMap((area, at) => {
    if (!contentOf(area, choices)) return [];
    const { hasTotals, name } = sheet.tables[at];
    const below = bottomOf(area.box) + (hasTotals ? 1 : 0);
    const notes = new Notes();
    if (hasTotals) notes.push(`The totals row of table ${name} was left out.`);
    if (isFilledRow(sheet.cells, below, area.box)) {
      notes.warn(`Row ${below + 1} is just below table ${name} but not in it, and was left out.`);
    }
    return [{ ...area, notes }];
  });
  if (tables.length > 0) return tables;
  const notes = new Notes();
  return [{ ...wholeSheet(sheet), box: tableBox(sheet.cells, choices.options, notes), notes }];
}

/** Those that can be the table, the likeliest first. */
function ranked(all: readonly Candidate[], choices: Choices): Candidate[] {
  const isNamed = ({ sheet }: SheetPart, name: string): boolean =>
    nameKey(sheet.name) === nameKey(name);
  const found = all.map((area) => ({ area, content: contentOf(area, choices) }));
  const routings = all.find(
    (area) =>
      isNamed(area, choices.routings || "Routings") &&
      inputOfRange(crop(area.sheet, area.box)) === "routings",
  );
  const hasRoutings = choices.routings !== false && Boolean(routings ?? choices.routings);
  const hasOrders = hasRoutings && found.some(({ content }) => content === "orders");
  const rank = ({ area, content }: (typeof found)[number]): number => {
    if (content === "orders") return isNamed(area, "Jobs") || isNamed(area, "Orders") ? 0 : 3;
    if (isNamed(area, content === "machines" ? "Machines" : "Jobs")) return 1;
    if (isNamed(area, "Jobs")) return 2;
    return content === "machines" ? 4 : 5;
  };
  return found
    .filter(({ area, content }) =>
      content === "orders" ? hasRoutings : content && !(hasOrders && area === routings),
    )
    .sort((one, other) => rank(one) - rank(other))
    .map(({ area }) => area);
}

/** Routings alone give a plan for one of each product, which is rarely what is wanted. */
function warnOfOrders(
  chosen: SheetPart,
  all: readonly SheetPart[],
  choices: Choices,
  notes: Notes,
): void {
  const source = crop(chosen.sheet, chosen.box);
  const { layout, isJobs } = layoutOf(source, choices.options);
  const isByProduct =
    isJobs && layout?.columnOf.product !== undefined && layout.columnOf.windowEnd === undefined;
  if (choices.routings !== undefined || !isByProduct || inputOfRange(source) !== "routings") return;
  const orders = all.filter((area) => contentOf(area, choices) === "orders");
  if (orders.length === 0) return;
  notes.warn(
    `What was read looks like routings, and there are orders in ${listed(orders.map(({ label }) => label))}. ` +
      `To plan those, add --routings "${chosen.sheet.name}" and name them with --sheet.`,
  );
}

async function search(book: Workbook, choices: Choices, notes: Notes): Promise<Candidate[]> {
  const failures: unknown[] = [];
  const all = (await visibleSheets(book, failures)).flatMap((it) => candidatesOn(it, choices));
  const found = ranked(all, choices);
  if (found.length > 0) {
    notes.warn(...failures.map((error) => `A sheet was passed over: ${messageOf(error)}`));
    warnOfOrders(found[0], all, choices, notes);
    return found;
  }
  if (failures.length > 0) throw failures[0];
  // With one sheet to go by, the reader says best what is wrong with it.
  const filled = all.filter(({ sheet }) => sheet.cells.length > 0);
  const hasHidden = book.tabs.some((tab) => tab.isHidden);
  if (filled.length === 1 && !hasHidden) return filled;
  throw new InputError(
    `No ${hasHidden ? "visible " : ""}sheet of ${book.path} has a header row with a Duration ` +
      `column. ${sheetList(book)} Name one with --sheet.`,
  );
}

async function candidatesNamed(
  book: Workbook,
  name: string,
  choices: Choices,
): Promise<Candidate[]> {
  const area = await namedArea(book, name, { name: "table" });
  if (!area) throw new InputError(`${book.path} has no sheet "${name}". ${sheetList(book)}`);
  if (!tabNamed(book, name)) return [{ ...area, notes: new Notes() }];
  const all = candidatesOn(area.sheet, choices);
  const found = all.length > 1 ? ranked(all, choices) : all;
  return found.length > 0 ? found : all;
}

/** Where the table is: in what --sheet names, or else on the sheet that is likeliest to have it. */
export async function tableArea(
  book: Workbook,
  choices: Choices,
  notes: Notes,
): Promise<SheetPart> {
  const [chosen, ...others] = await (choices.sheet === undefined
    ? search(book, choices, notes)
    : candidatesNamed(book, choices.sheet, choices));
  const what = contentOf(chosen, choices) ?? "rows";
  const rest = listed(others.map(({ label }) => label));
  notes.push(
    `The ${what} were read from ${chosen.label} of ${basename(book.path)}.` +
      (rest &&
        ` There are also ${what === "machines" ? what : "jobs"} in ${rest}: choose with --sheet.`),
    ...chosen.notes.all,
  );
  notes.warnings.push(...chosen.notes.warnings);
  return chosen;
}
