import {
  addressAt,
  cellAt,
  countText,
  Findings,
  formatAt,
  isBlank,
  isRefusal,
  isTimeFormat,
  nameKey,
  quoted,
  rangeOf,
  shown,
  textOf,
  topRows,
  type Finding,
  type Range,
  type Source,
  type Spot,
} from "../../cells";
import { titleOf, type Field } from "../table/fields";
import { headerOf } from "../table/headers";
import type { Table } from "../table/table";
import { Converter } from "../time/converter";
import { Notation } from "../time/notation";
import { NOT_A_TIME } from "../time/time-columns";
import { Form, readWritten } from "../time/written";
import { Directory, labelsOf } from "./directory";
import { JobDirectory } from "./job-directory";
import { readReference, rowNamedBy } from "./reference";

export interface TimesByRow {
  /** The solver's times by table row; NaN where blank. */
  times: Float64Array;
  /** The cell that holds a row's time, or the range's first where it has none. */
  cellAt(row: number): string;
  /** Where a job table's schedule has an Assigned to or Runs on column: by row, its text and address. */
  assigned?: ({ text: string; cell: string } | undefined)[];
  faults: Finding[];
}

const IN_ORDER = "Give a cell for each row in table order, or two columns of names and times.";

function directoryOf({ names, ids, jobs }: Table): Directory {
  return jobs
    ? new JobDirectory({ ...jobs, names, ids })
    : new Directory(labelsOf(names), ids && labelsOf(ids));
}

/** Words, where a time would have digits or be a dash. */
function isHeading(cell: unknown): boolean {
  return (
    typeof cell === "string" &&
    /^\s*\p{L}{3}[^\d]*$/u.test(cell) &&
    !/^\s*(none|no limit|noon)/i.test(cell)
  );
}

/** A column in table order: a cell for each table row, or for each grid row below the header. */
function spotsInOrder(range: Range, { layout }: Table, findings: Findings): (Spot | undefined)[] {
  const { gridRow, headerRow, height } = layout;
  const isAcross = range.cells.length === 1;
  const cells = isAcross ? range.cells[0] : range.cells.map((row) => row[0]);
  const spotAt = (at: number): Spot =>
    isAcross ? { range, row: 0, column: at } : { range, row: at, column: 0 };
  const isBeside = headerRow > 0 && cells.length === height && cells.length !== gridRow.length + 1;
  const top = isBeside ? headerRow + 1 : isHeading(cells[0]) ? 1 : 0;
  const count = cells.length - top;
  const spread = (gridRow[gridRow.length - 1] ?? headerRow) - headerRow;
  if (count !== gridRow.length && count >= spread) {
    const places = Array.from(gridRow, (row) => top + row - headerRow - 1);
    const taken = new Set(places);
    // A time beside a blank row means that the column has slipped. A totals row ends the table.
    const end = top + height - headerRow - 1;
    const stray = cells.findIndex(
      (cell, at) =>
        at >= top &&
        !taken.has(at) &&
        !isBlank(cell) &&
        cell !== 0 &&
        (at < top + spread || at >= end),
    );
    if (stray < 0) return places.map(spotAt);
    findings.fault(spotAt(stray), `This time is beside no row of the table. ${IN_ORDER}`);
    return [];
  }
  if (count === gridRow.length) return Array.from(gridRow, (_, row) => spotAt(top + row));
  findings.fault(
    spotAt(0),
    `This range has ${countText(count)} cells for the table's ${countText(gridRow.length)} rows. ` +
      IN_ORDER,
  );
  return [];
}

/** The column of a schedule that has one of the table's fields, under our header or the table's. */
function columnIn(keys: readonly string[], { layout, jobs }: Table, field: Field): number {
  if (!jobs) return -1;
  const own = [layout, jobs.routings].map((one) => one?.columns[one.columnOf[field] ?? -1]?.header);
  const wanted = [titleOf("jobs", field), ...own].flatMap((header) => headerOf(header).key || []);
  return keys.findIndex((key) => wanted.includes(key));
}

/** The table row of each line of a range of names, or -1 and a fault. */
function rowsOfLines(
  range: Range,
  lines: readonly number[],
  keys: readonly string[],
  table: Table,
  findings: Findings,
): number[] {
  const directory = directoryOf(table);
  const [name, id, order, step] = (["machine", "id", "order", "step"] as const).map((field) =>
    columnIn(keys, table, field),
  );
  const column = [id, name, step, order, 0].find((at) => at >= 0) as number;
  const text = (line: number, at: number): string => textOf(range.cells[line][at]) ?? "";
  const { names, jobs } = table;
  // Only their places tell apart rows that have one name and one order.
  const isInOrder =
    lines.length === names.length &&
    lines.every(
      (line, row) =>
        nameKey(text(line, column)) === nameKey(names[row]) &&
        (order < 0 ||
          nameKey(text(line, order)) === nameKey(jobs?.orders[jobs.orderOf[row]] ?? "")),
    );
  return lines.map((line, at) => {
    if (isInOrder && id < 0) return at;
    if (directory instanceof JobDirectory && id < 0 && text(line, order) !== "") {
      const row = directory.inOrder(
        directory.findOrder(text(line, order)),
        text(line, step) || text(line, column),
      );
      if (row >= 0) return row;
    }
    return readReference({ range, row: line, column }, "The name", directory, findings);
  });
}

/** Names and times. Under a header, the times may be one column of several, as in a plan. */
function spotsByName(
  range: Range,
  table: Table,
  heading: string,
  findings: Findings,
): { spots: (Spot | undefined)[]; keys: string[] } {
  const [top] = topRows(range);
  const { cells } = range;
  const hasHeader =
    isHeading(cells[top][1]) && isRefusal(rowNamedBy(cells[top][0], directoryOf(table)));
  const keys =
    hasHeader || (table.jobs && cells[top].includes("Start"))
      ? Array.from(cells[top], (cell) => headerOf(cell).key)
      : [];
  const column = Math.max(1, keys.indexOf(heading));
  const lines: number[] = [];
  for (let row = keys.length > 0 ? top + 1 : top; row < cells.length; row++) {
    if (!isBlank(cells[row][0]) || !isBlank(cells[row][column])) lines.push(row);
  }
  const spots = new Array<Spot | undefined>(table.names.length);
  rowsOfLines(range, lines, keys, table, findings).forEach((named, at) => {
    const row = lines[at];
    const earlier = spots[named];
    if (earlier) {
      findings.fault(
        { range, row, column: 0 },
        `${quoted(table.names[named])} already has a time, in ${addressAt(earlier)}. Keep one.`,
      );
    } else if (named >= 0) spots[named] = { range, row, column };
  });
  return { spots, keys };
}

/**
 * Reads `starts` or `nextStarts`: a column in table order, or names and values. Where the range is a
 * whole plan with its header, `heading` says which column to take.
 */
export function readTimesByRow(
  source: Source,
  table: Table,
  heading: "Start" | "Next start" = "Start",
): TimesByRow {
  const range = rangeOf(source, "starts");
  const findings = new Findings();
  const { cells } = range;
  const notation = new Notation(() => cells.flat().filter((cell) => typeof cell === "string"), {
    dateOrder: table.dateOrder,
  });
  const read = (spot: Spot): ReturnType<typeof readWritten> =>
    readWritten(
      cellAt(spot),
      table.scale.kind !== "number" && isTimeFormat(formatAt(spot)),
      notation,
    );
  const isRowOfTimes =
    cells.length === 1 &&
    cells[0].length === table.names.length &&
    read({ range, row: 0, column: 0 }) !== undefined;
  const isByName =
    !isRowOfTimes && cells.some((row) => row.length > 1) && topRows(range).length > 0;
  const { spots, keys } = isByName
    ? spotsByName(range, table, headerOf(heading).key, findings)
    : { spots: spotsInOrder(range, table, findings), keys: [] as string[] };
  const converter = new Converter(table.scale, undefined, { clockEnd: table.clockEnd });
  const times = new Float64Array(table.names.length).fill(NaN);
  spots.forEach((spot, row) => {
    if (!spot) return;
    const written = read(spot) ?? NOT_A_TIME;
    if (!isRefusal(written) && (written.form === Form.blank || written.form === Form.endless))
      return;
    const time = isRefusal(written) ? written : converter.time(written.form, written.value);
    if (isRefusal(time)) findings.refuse(spot, `The time for ${quoted(table.names[row])}`, time);
    else times[row] = time;
  });
  const corner = { range, row: 0, column: 0 };
  const column = [keys.indexOf("assignedto"), columnIn(keys, table, "runsOn")].find(
    (at) => at >= 0,
  );
  const assigned =
    column === undefined || !table.jobs
      ? undefined
      : Array.from(
          spots,
          (spot) =>
            spot && {
              text: textOf(cells[spot.row][column]) ?? "",
              cell: addressAt({ ...spot, column }),
            },
        );
  return {
    times,
    cellAt: (row) => addressAt(spots[row] ?? corner),
    assigned,
    faults: findings.faults(),
  };
}

/** The table rows that a range of names refers to, in its shape; -1 for a blank or a fault. */
export function findRows(table: Table, names: Source): { rows: number[][]; faults: Finding[] } {
  const range = rangeOf(names, "machines");
  const directory = directoryOf(table);
  const findings = new Findings();
  const subject = table.jobs ? "The operation" : "The machine";
  const rows = range.cells.map((cells, row) =>
    Array.from(cells, (cell, column) => {
      const found = isBlank(cell) ? -1 : rowNamedBy(cell, directory);
      if (!isRefusal(found)) return found;
      // A name that is typed into a formula has no cell to point at.
      if (names.place || range.cells.length * cells.length > 1)
        findings.refuse({ range, row, column }, subject, found);
      else findings.fault(undefined, `${subject} is ${shown(cell)}, ${found.why}`);
      return -1;
    }),
  );
  return { rows, faults: findings.faults() };
}
