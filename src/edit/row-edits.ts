import { countText, errorOf, isBlank, nameKey, quoted } from "../cells";
import { rereadRows, titleOf, type Request, type Table } from "../read";
import { CELL_LENGTH, Draft } from "./draft";
import { afterEdits, type Edit } from "./edit";
import { EditRefused, movedBy, type Cycle, type Pause, type RowRequest } from "./request";
import { Stores, type Proposal } from "./stores";

/** Why a row cannot take a name; undefined if it can. */
export function nameObjection(table: Table, row: number, name: string): string | undefined {
  const { names, ids, jobs } = table;
  const key = nameKey(name);
  if (key === "") return "Type a name.";
  if (name.length > CELL_LENGTH)
    return `A cell holds ${countText(CELL_LENGTH)} characters at most.`;
  if (errorOf(name)) return `${quoted(name)} would be read as an error. Choose another name.`;
  const takes = (label: string, other: number): boolean => other !== row && nameKey(label) === key;
  // An operation's name may repeat where the order, the step or the ID differs.
  const mayShare = (other: number): boolean =>
    jobs !== undefined &&
    (ids !== undefined ||
      jobs.orderOf[other] !== jobs.orderOf[row] ||
      jobs.steps[other] !== jobs.steps[row]);
  const namesake = names.find((label, other) => takes(label, other) && !mayShare(other));
  if (namesake) {
    const where = jobs && jobs.orderOf[row] >= 0 ? " of this order" : "";
    return `Another row${where} is already called ${quoted(namesake)}.`;
  }
  const holder = ids?.findIndex(takes) ?? -1;
  return holder < 0 ? undefined : `That is the ID of ${quoted(names[holder])}.`;
}

/** The edits that rename or remove a row, and keep every other link meaning what it did. */
export async function rowEdits(
  request: Request,
  table: Table,
  change: RowRequest,
  pause?: Pause,
): Promise<Proposal> {
  if (table.layout.choices?.owner.includes(change.row)) {
    throw new EditRefused(
      `${quoted(table.names[change.row])} has a row for each choice. Make this change in the sheet.`,
    );
  }
  const draft = new Draft("table", request.table);
  if (change.kind === "rename") rename(draft, table, change.row, change.name);
  else remove(draft, table, change.row);
  const own = new Set(draft.edits());

  await pause?.();
  const edited = afterEdits(request, [...own]);
  const reread = rereadRows(edited, table);
  if (reread?.names.length !== table.names.length - (change.kind === "remove" ? 1 : 0)) {
    throw new EditRefused(
      "That would change which rows are planned and which are read as totals. Make this change in the sheet.",
    );
  }
  await pause?.();
  const after = { request: edited, table: reread, moved: movedBy(change) };
  const cycles: Cycle[] = table.jobs ? ["same", "next"] : ["next"];
  const [usual, ...others] = cycles.map((cycle) => new Stores(request, table, cycle, draft, after));
  for (const stores of [usual, ...others]) await stores.mend(pause);
  const { edits, notes } = usual.proposal(...others);
  const marked = (edit: Edit): Edit =>
    edit.kind === "set" && !own.has(edit) ? { ...edit, mayFollow: true } : edit;
  return { edits: change.kind === "rename" ? edits.map(marked) : edits, notes };
}

function rename(draft: Draft, table: Table, row: number, name: string): void {
  const objection = nameObjection(table, row, name);
  if (objection) throw new EditRefused(objection);
  const { gridRow, columns, columnOf, headerRow } = table.layout;
  // A job table may head its steps Operation.
  const isTaken = columns.some(({ header }) => nameKey(header) === "operation");
  const header = table.jobs && isTaken ? "Task" : titleOf(table.kind, "machine");
  draft.set(gridRow[row], columnOf.machine ?? draft.appendColumn(headerRow, header), name.trim());
}

function remove(draft: Draft, { layout, jobs }: Table, row: number): void {
  const { gridRow, columnOf } = layout;
  if (gridRow.length === 1) {
    throw new EditRefused("A table needs at least one row, so its last cannot be removed.");
  }
  draft.remove("removeRow", gridRow[row]);
  if (!jobs || jobs.orderOf[row] < 0) return;
  const others = gridRow.filter((_, at) => at !== row && jobs.orderOf[at] === jobs.orderOf[row]);
  const heir = others.find((other) => other > gridRow[row]) ?? others.at(-1);
  if (heir === undefined) return;
  /** Hands on a cell that stands for the rest of its order too. */
  const handOn = (column = -1, blanks: ArrayLike<number>): void => {
    const cell = draft.cell(gridRow[row], column);
    if (typeof cell !== "string" && typeof cell !== "number") return;
    if (!Array.from(blanks).every((other) => isBlank(draft.cell(other, column)))) return;
    draft.set(heir, column, cell, draft.source.formats?.[gridRow[row]]?.[column]);
  };
  handOn(columnOf.windowEnd, others);
  if (heir > gridRow[row]) handOn(columnOf.order, [heir]);
}
