import { errorOf, quoted } from "../cells/cell-text";
import { Findings } from "../cells/findings";
import { rangeOf } from "../cells/range";
import { nameKey } from "../cells/spelling";
import { countText } from "../cells/wording";
import { displayNames, readDirectory } from "../read/names/labels";
import { HEADERS } from "../read/table/fields";
import { findLayout } from "../read/table/layout";
import type { Request, Table } from "../read/table/table";
import { Draft } from "./draft";
import { afterEdits } from "./edit";
import { LinkWriter } from "./link-writer";
import { EditRefused, type Pause, type RowRequest } from "./request";
import { Stores, type Proposal } from "./stores";
import { CELL_LENGTH } from "./waits-for-cells";

/** Why a row cannot take a name; undefined if it can. */
export function nameObjection(table: Table, row: number, name: string): string | undefined {
  const key = nameKey(name);
  if (key === "") return "Type a name.";
  if (name.length > CELL_LENGTH)
    return `A cell holds ${countText(CELL_LENGTH)} characters at most.`;
  if (errorOf(name)) return `${quoted(name)} would be read as an error. Choose another name.`;
  const takes = (label: string, other: number): boolean => other !== row && nameKey(label) === key;
  const namesake = table.names.find(takes);
  if (namesake) return `Another row is already called ${quoted(namesake)}.`;
  const holder = table.ids?.findIndex(takes) ?? -1;
  return holder < 0 ? undefined : `That is the ID of ${quoted(table.names[holder])}.`;
}

/** The edits that rename or remove a row, and keep every other link meaning what it did. */
export async function machineEdits(
  request: Request,
  table: Table,
  wish: RowRequest,
  pause?: Pause,
): Promise<Proposal> {
  const { gridRow, columnOf, headerRow } = table.layout;
  const draft = new Draft("table", request.table);
  const gone = wish.kind === "remove" ? wish.row : Infinity;
  if (wish.kind === "rename") {
    const objection = nameObjection(table, wish.row, wish.name);
    if (objection) throw new EditRefused(objection);
    const column = columnOf.machine ?? draft.appendColumn(headerRow, HEADERS.machine);
    draft.set(gridRow[wish.row], column, wish.name.trim());
  } else if (gridRow.length > 1) draft.remove("removeRow", gridRow[gone]);
  else throw new EditRefused("A table needs at least one row, so its last cannot be removed.");

  await pause?.();
  const after = spellerFor(afterEdits(request, draft.edits()), table);
  if (after?.table.names.length !== gridRow.length - (wish.kind === "remove" ? 1 : 0)) {
    throw new EditRefused(
      "That would change which rows are read as machines and which as totals. Make this change in the sheet.",
    );
  }
  await pause?.();
  const stores = new Stores(request, new LinkWriter(request, table), after, draft);
  const moved = (row: number): number => (row === gone ? -1 : row > gone ? row - 1 : row);
  for (let row = 0; row < gridRow.length; row++) {
    await pause?.();
    if (row !== gone) stores.waitsFor.mend(row, moved);
  }
  await stores.range?.mend(after, moved, pause);
  return stores.proposal();
}

/** A writer for the table with its new names. Times are still read as they were. */
function spellerFor(request: Request, table: Table): LinkWriter | undefined {
  const layout = findLayout(request.table);
  if (!layout) return undefined;
  const range = rangeOf(request.table, "table");
  const directory = readDirectory({ range, layout, findings: new Findings() });
  const labels = { names: displayNames(directory), ids: directory.ids?.texts };
  return new LinkWriter(request, { ...table, layout, ...labels });
}
