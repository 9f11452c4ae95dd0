import { addressOf, isBlank, nameKey, type Cell } from "../../../cells";
import { ASSIGNED_HEADER, RESULT_HEADERS, type Layout, type TimeScale } from "../../../read";
import { timeFormats, type ScheduleRow, type Shop } from "../../../report";
import type { Snapshot } from "../read/snapshot";
import { markOf, marksIn } from "../stored/record";

/** A plan, and how the table that it was made from was read. */
export interface Solved {
  readonly layout: Layout;
  readonly scale: TimeScale;
  readonly rows: readonly ScheduleRow[];
  readonly shop?: Shop;
}

/** The results of a row, in the order of every list here. */
export const RESULTS = [...RESULT_HEADERS, ASSIGNED_HEADER] as const;

export const [START, FINISH, NEXT_START, PENALTY, ASSIGNED] = RESULTS.keys();

/** Between the resources of an Assigned to cell. */
export const AND = "; ";

/** Characters. Longer text is cut off rather than push the plan out of sight. */
export const LONGEST_TEXT = 40;

/** A row whose start or resources in the sheet are not those of the plan. */
export interface Move {
  readonly row: number;
  readonly from: number | null;
  readonly to: number | null;
  /** Where it now runs on others. */
  readonly resources?: { readonly from: string; readonly to: string };
}

/** What the result columns hold now, set against a plan. */
export interface Standing {
  /** How many rows hold what Solve last wrote. */
  readonly ownRows: number;
  /** The cells in the way of the plan that Solve did not write. */
  readonly foreign: string[];
  readonly moves: Move[];
  /** Whether every row holds the plan's results. */
  readonly isWritten: boolean;
}

/** The grid column of each result; -1 where there is none. */
export function resultColumns({ columns }: Layout): number[] {
  return RESULTS.map((wanted) =>
    columns.findIndex(
      ({ header, readAs }) => readAs === "result" && nameKey(header) === nameKey(wanted),
    ),
  );
}

/** The results that Solve writes, in the order of new columns. A job table gets those of use. */
export function resultsWanted({ layout, rows, shop }: Solved): number[] {
  if (!shop) return [START, FINISH, NEXT_START, PENALTY];
  const columns = resultColumns(layout);
  const isNeeded = {
    [ASSIGNED]: shop.operations.some(({ choices }) => choices.length > 1),
    [NEXT_START]: rows.some(({ nextStart }) => nextStart !== null),
  };
  return [START, FINISH, ASSIGNED, NEXT_START, PENALTY].filter(
    (result) => columns[result] >= 0 || isNeeded[result] !== false,
  );
}

/** What Solve writes in each row of the plan. */
export function resultsOf(solved: Solved): (number | string | null)[][] {
  const { rows, shop } = solved;
  const assigned = resultsWanted(solved).includes(ASSIGNED) ? shop?.operations : undefined;
  return rows.map(({ start, finish, nextStart, penalty }, at) => {
    const names = assigned?.[at].assignedTo.map((resource) => shop!.resources[resource].name);
    return [start, finish, nextStart, penalty, names?.join(AND) || null];
  });
}

/** The number formats of a row's results. */
export function resultFormats({ scale, rows }: Solved): (results: readonly Cell[]) => string[] {
  const times = rows.flatMap(({ start, finish, nextStart }) => [start, finish, nextStart]);
  const timeOf = timeFormats(scale, times);
  const isLong = (amount: number | null): boolean =>
    amount !== null && Math.abs(amount - Number(amount.toFixed(3))) > 1e-9 * amount;
  const hasSmall = rows.some(({ penalty }) => !!penalty && penalty < 0.01);
  const isRounded = !hasSmall && rows.some(({ penalty }) => isLong(penalty));
  const penalty = isRounded ? "0.00" : "General";
  const at = (cell: Cell): string => timeOf(typeof cell === "number" ? cell : null);
  return ([start, finish, next]) => [at(start), at(finish), at(next), penalty, "General"];
}

function longestSection(format: string): string {
  return format
    .split(";")
    .reduce((most, section) => (section.length > most.length ? section : most));
}

/** How many characters each result column needs. General drops decimals to fit, but no more. */
export function resultLengths(solved: Solved): number[] {
  const formatsOf = resultFormats(solved);
  const lengths = RESULTS.map(() => 0);
  for (const results of [[], ...resultsOf(solved)]) {
    formatsOf(results).forEach((format, at) => {
      const value = results[at] ?? 1;
      const number = `-${Math.abs(Number(value)).toFixed(2)}`;
      const shown =
        typeof value === "string" ? value : format.includes(":") ? longestSection(format) : number;
      lengths[at] = Math.max(lengths[at], Math.min(shown.length, LONGEST_TEXT));
    });
  }
  return lengths;
}

/** The result cells of a grid row; undefined for a column that is missing. */
export function heldIn({ request }: Snapshot, columns: readonly number[], row: number): Cell[] {
  return columns.map((column) => request.table.cells[row][column]);
}

/** The mark of a row's results. Without Assigned to, it is that of version 1. */
export function markOfResults(results: readonly Cell[]): string {
  return markOf(isBlank(results[ASSIGNED]) ? results.slice(0, ASSIGNED) : results);
}

/** By row of the table, the results that Solve wrote and that nobody has changed since. */
export function writtenResults(snapshot: Snapshot, layout: Layout): (Cell[] | undefined)[] {
  const [columns, marks] = [resultColumns(layout), marksIn(snapshot.record)];
  return Array.from(layout.gridRow, (row) => {
    if (marks.size === 0) return undefined;
    const held = heldIn(snapshot, columns, row);
    return !held.every(isBlank) && marks.has(markOfResults(held)) ? held : undefined;
  });
}

export function standingOf(snapshot: Snapshot, solved: Solved): Standing {
  const { layout, rows } = solved;
  const [columns, written] = [resultColumns(layout), writtenResults(snapshot, layout)];
  const [foreign, moves]: [string[], Move[]] = [[], []];
  let [ownRows, isWritten] = [0, true];
  resultsOf(solved).forEach((results, row) => {
    const gridRow = layout.gridRow[row];
    const held = written[row] ?? heldIn(snapshot, columns, gridRow);
    const isSame = held.map((cell, column) => isClose(cell, results[column]));
    isWritten &&= !isSame.includes(false);
    if (written[row]) {
      ownRows++;
      const [start] = held;
      const from = typeof start === "number" ? start : null;
      const resources =
        isSame[ASSIGNED] || isBlank(held[ASSIGNED])
          ? undefined
          : { from: String(held[ASSIGNED]), to: String(results[ASSIGNED] ?? "nothing") };
      if (!isSame[START] || resources) moves.push({ row, from, to: rows[row].start, resources });
      return;
    }
    held.forEach((cell, column) => {
      if (!isBlank(cell)) foreign.push(addressOf(layout.place, gridRow, columns[column]));
    });
  });
  return { ownRows, foreign, moves, isWritten };
}

/** Equal to the 15 digits that Excel keeps. */
function isClose(cell: Cell, value: number | string | null): boolean {
  if (typeof value !== "number") return value === null ? isBlank(cell) : cell === value;
  return typeof cell === "number" && Math.abs(cell - value) <= 1e-14 * Math.abs(value);
}
