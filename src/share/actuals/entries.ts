import { addressOf, CORNER, isBlank, nameKey, textOf, type Cell, type Grid } from "../../cells";
import type { RowKey } from "../../edit";
import { HEADERS } from "../../read";

/** The columns that staff fill in. A machine table has only the first. */
export const ACTUAL_FIELDS = ["actualStart", "actualFinish"] as const;
export type ActualField = (typeof ACTUAL_FIELDS)[number];

/**
 * What a published row says of itself, in a hidden cell just before its actuals. It moves with them
 * when rows are sorted, and needs neither the record nor the plan to be understood.
 */
export interface Tag {
  readonly key: RowKey;
  readonly label: string;
  /** Its planned start and finish, which give the day to a time that is typed without one. */
  readonly planned: readonly [start: number, finish: number];
  /** How many of those two were actuals already, and so were written into its cells. */
  readonly known: number;
  /** Its resources, as Fixed on would name them, where it had a choice. */
  readonly runsOn?: string;
}

/** What staff have typed in one of those cells. */
export interface Entry {
  readonly tag: Tag;
  readonly field: ActualField;
  readonly typed: string | number;
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

const TAG_MARK = "OptD row ";

export function tagText({ key, label, planned, known, runsOn = "" }: Tag): string {
  return TAG_MARK + JSON.stringify([key, label, ...planned, known, runsOn]);
}

function tagIn(cell: Cell): Tag | undefined {
  if (typeof cell !== "string" || !cell.startsWith(TAG_MARK)) return undefined;
  try {
    const parts = JSON.parse(cell.slice(TAG_MARK.length));
    const [key, label, start, finish, known, runsOn] = parts;
    const kinds = parts.map((part: unknown) => typeof part).join();
    if (kinds !== "string,string,number,number,number,string") return undefined;
    return { key, label, planned: [start, finish], known, runsOn: runsOn || undefined };
  } catch {
    return undefined;
  }
}

/** Equal to the 15 digits that Excel keeps, or the millisecond that a file does. */
export function isSameTime(a: unknown, b: unknown): boolean {
  if (typeof a !== "number" || typeof b !== "number") return a === b;
  return Math.abs(a - b) <= Math.max(2e-8, 1e-14 * Math.abs(b));
}

/** The column of each field: under its header, or else where it was put, just after the tags. */
function columnsAfter(tagColumn: number, above: Grid): (number | undefined)[] {
  const headed = ACTUAL_FIELDS.map((field) => {
    const isHeader = (cell: Cell, at: number): boolean =>
      at > tagColumn && typeof cell === "string" && nameKey(cell) === nameKey(HEADERS[field]);
    return above.map((row) => row.findIndex(isHeader)).find((column) => column >= 0);
  });
  const count = Number(above.map((row) => row[tagColumn]).find((cell) => /^[12]$/.test(`${cell}`)));
  return headed.map((column, at) => column ?? (at < (count || 1) ? tagColumn + 1 + at : undefined));
}

/** The headers are looked for in this many of a sheet's first rows that have no tag. */
const HEAD_ROWS = 1_000;

/** Given a published sheet's rows from the top, and from column A, it finds what staff typed in each. */
export function entryFinder(sheet: string): (values: Grid[number], row: number) => Entry[] {
  const head: Grid[number][] = [];
  const columnsBy = new Map<number, (number | undefined)[]>();
  return (values, row) => {
    const at = values.findIndex((cell) => typeof cell === "string" && cell.startsWith(TAG_MARK));
    const tag = tagIn(values[at]);
    if (!tag) {
      if (head.length < HEAD_ROWS) head.push(values);
      return [];
    }
    if (!columnsBy.has(at)) columnsBy.set(at, columnsAfter(at, head));
    return columnsBy.get(at)!.flatMap((column, index) => {
      if (column === undefined || isBlank(values[column])) return [];
      const cell = values[column];
      const typed = typeof cell === "number" ? cell : (textOf(cell) ?? "an error");
      if (index < tag.known && isSameTime(typed, tag.planned[index])) return [];
      return { tag, field: ACTUAL_FIELDS[index], typed, sheet, row, column };
    });
  };
}

/** What staff have typed on a published sheet. Its cells are given from A1. */
export function entriesOn(sheet: string, cells: Grid): Entry[] {
  return cells.flatMap(entryFinder(sheet));
}

export function entryAddress({ sheet, row, column }: Entry): string {
  return addressOf({ ...CORNER, sheet }, row, column);
}
