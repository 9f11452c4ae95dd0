import { sameData } from "../../../cells";
import {
  AND,
  ASSIGNED,
  firstGoal,
  marksIn,
  optionsIn,
  resultColumns,
  START,
  type Snapshot,
} from "../../../hosts/excel";
import type { TableKind } from "../../../model";
import type { OptionName, Request, Table } from "../../../read";
import type { LastPlan, Schedule } from "../../../report";
import { watchedRanges } from "../../../share";
import type { Reviewed } from "./workspace";

/** An option as its cell spells it, which need not be a value that it can have; "" for none. */
export function optionText({ optionCells }: Request, name: OptionName): string {
  return String(optionsIn(optionCells)[name] ?? "")
    .trim()
    .toLowerCase();
}

/** The kind that a table was read as; or, if it could not be read, the kind that it was given. */
export function kindOf(request: Request, table: Table | undefined): TableKind {
  return table?.kind ?? (optionText(request, "kind") === "jobs" ? "jobs" : "machines");
}

export function goalOf(request: Request, table: Table | undefined): string {
  return optionText(request, "goal") || firstGoal(kindOf(request, table));
}

/** What the pane solves: the cells, with its own goal where they name none. */
export function requestOf({ request }: Snapshot, table: Table | undefined): Request {
  if (optionText(request, "goal")) return request;
  return { ...request, options: { goal: goalOf(request, table) } };
}

/** The plan in a job table's result columns, once Solve has written one. */
export function writtenPlan({ request, record }: Snapshot, table?: Table): LastPlan | undefined {
  if (table?.kind !== "jobs" || request.routings || marksIn(record).size === 0) return undefined;
  const columns = resultColumns(table.layout);
  const held = (result: number): unknown[] =>
    Array.from(table.layout.gridRow, (row) => request.table.cells[row]?.[columns[result]]);
  return {
    starts: held(START).map((cell) => (typeof cell === "number" ? cell : null)),
    assignedTo: held(ASSIGNED).map((cell) => (cell ? String(cell).split(AND) : null)),
  };
}

export function planOf({ rows, shop }: Schedule): LastPlan {
  const namesOf = (row: number): string[] | null =>
    shop?.operations[row].assignedTo.map((resource) => shop.resources[resource].name) ?? null;
  return { starts: rows.map(({ start }) => start), assignedTo: rows.map((_, row) => namesOf(row)) };
}

/** All that a plan, and the cells that it cites, depend on. */
function inputsOf({ request, review: { table } }: Reviewed): unknown {
  if (!table) return request;
  const ranges = watchedRanges(request, table.layout).map(({ name, source, columns }) => {
    if (name === "optionCells") return undefined;
    const pick = (rows?: readonly (readonly unknown[])[]): unknown[] =>
      columns.map((column) => rows?.map((row) => row[column]));
    return [name, source.place, columns, pick(source.cells), pick(source.formats)];
  });
  const options = { ...optionsIn(request.optionCells), goal: goalOf(request, table) };
  return [ranges.filter(Boolean), table.scale, options];
}

export function haveSameInputs(a: Reviewed, b: Reviewed): boolean {
  return sameData(inputsOf(a), inputsOf(b));
}
