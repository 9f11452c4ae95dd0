import { addressOf } from "../../../cells/address";
import { isBlank } from "../../../cells/cell-text";
import type { Cell } from "../../../cells/grid";
import { nameKey } from "../../../cells/spelling";
import { RESULT_HEADERS } from "../../../read/table/fields";
import type { Layout } from "../../../read/table/table";
import type { TimeScale } from "../../../read/time/time-scale";
import { timeFormat } from "../../../report/formats";
import type { ScheduleRow } from "../../../report/review";
import type { Snapshot } from "../read/snapshot";
import { markOf, marksIn } from "../stored/record";

/** A plan, and how the table that it was made from was read. */
export interface Solved {
  readonly layout: Layout;
  readonly scale: TimeScale;
  readonly rows: readonly ScheduleRow[];
}

/** A machine whose start in the sheet is not its start in the plan. */
export interface Move {
  readonly name: string;
  readonly from: number | null;
  readonly to: number | null;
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

export function resultsOf({ start, finish, nextStart, penalty }: ScheduleRow): (number | null)[] {
  return [start, finish, nextStart, penalty];
}

/** The grid column of each of Start, Finish, Next start and Penalty; -1 where there is none. */
export function resultColumns({ columns }: Layout): number[] {
  return RESULT_HEADERS.map((wanted) =>
    columns.findIndex(({ header }) => nameKey(header) === nameKey(wanted)),
  );
}

/** A number format for each result column. */
export function resultFormats({ scale, rows }: Solved): string[] {
  const times = rows.flatMap(({ start, finish, nextStart }) => [start, finish, nextStart]);
  const time = timeFormat(scale, times);
  const isLong = (amount: number | null): boolean =>
    amount !== null && Math.abs(amount - Number(amount.toFixed(3))) > 1e-9 * amount;
  const hasSmall = rows.some(({ penalty }) => !!penalty && penalty < 0.01);
  const isRounded = !hasSmall && rows.some(({ penalty }) => isLong(penalty));
  return [time, time, time, isRounded ? "0.00" : "General"];
}

/** How many characters each result column needs. General drops decimals to fit, but no more. */
export function resultLengths(solved: Solved): number[] {
  const largest = RESULT_HEADERS.map(() => 1);
  for (const row of solved.rows) {
    resultsOf(row).forEach((value, at) => {
      largest[at] = Math.max(largest[at], Math.abs(value ?? 0));
    });
  }
  return resultFormats(solved).map((format, at) =>
    format.includes(":") ? format.split(";")[0].length : `-${largest[at].toFixed(2)}`.length,
  );
}

/** The result cells of a grid row; undefined for a column that is missing. */
export function heldIn({ request }: Snapshot, columns: readonly number[], row: number): Cell[] {
  return columns.map((column) => request.table.cells[row][column]);
}

export function standingOf(snapshot: Snapshot, { layout, rows }: Solved): Standing {
  const columns = resultColumns(layout);
  const marks = marksIn(snapshot.record);
  const [foreign, moves]: [string[], Move[]] = [[], []];
  let [ownRows, isWritten] = [0, true];
  rows.forEach((row, at) => {
    const gridRow = layout.gridRow[at];
    const held = heldIn(snapshot, columns, gridRow);
    const results = resultsOf(row);
    const isSame = held.map((cell, column) => isClose(cell, results[column]));
    isWritten &&= !isSame.includes(false);
    if (held.every(isBlank)) return;
    if (marks.has(markOf(held))) {
      ownRows++;
      const from = typeof held[0] === "number" ? held[0] : null;
      if (!isSame[0]) moves.push({ name: row.name, from, to: row.start });
      return;
    }
    held.forEach((cell, column) => {
      if (!isBlank(cell)) foreign.push(addressOf(layout.place, gridRow, columns[column]));
    });
  });
  return { ownRows, foreign, moves, isWritten };
}

/** Equal to the 15 digits that Excel keeps. */
function isClose(cell: Cell, value: number | null): boolean {
  if (value === null) return isBlank(cell);
  return typeof cell === "number" && Math.abs(cell - value) <= 1e-14 * Math.abs(value);
}
