import { addressOf, box, boxAddress, CORNER, placeOf, sheetPrefix, type Grid } from "../../cells";
import type { Entry } from "../actuals/entries";
import type { Content, Formula, Sheet } from "../sheet/sheet";
import { recordedRow, recordedRowOfVersion1 } from "./additions";
import { bannerOf } from "./banner";
import { comparisonOf, type Inputs } from "./comparison";

/**
 * A published plan keeps a hidden sheet, its record. Each row of its head has a label in column A:
 *
 * 1. What it is, and in which version.
 * 2. References to the published sheets, which Excel follows when they are renamed.
 * 3. A reference to the table's header row.
 * 4. The stamp of the latest publication. A banner of version 1 reads this cell too, and since it is
 *    not 0 a copy of such a plan is out of date.
 * 5. The sum of the checks.
 * 6. While the plan is being drawn, the actuals that staff had typed on it, so that none is lost.
 *
 * Below, column A holds each row as it was published, B the checks, and D onward a copy of the inputs.
 */
export const RECORD = { name: "OptD record", mark: "OptD published plan", version: 2 } as const;

const ROW = { mark: 0, sheets: 1, table: 2, stamp: 3, changes: 4, entries: 5, body: 6 };
const BODY_OF_VERSION_1 = 4;
const COPY_LEFT = 3;

export const RECORD_HEAD_ROWS = ROW.body;

/** The sheets of a publication. That of a machine table has only the first. */
export const PARTS = ["plan", "dispatch", "chart"] as const;
export type Part = (typeof PARTS)[number];

/** A cell holds 32,767 characters. */
const CELL_LENGTH = 30_000;

function stampOf(solvedAt: Date): string {
  return `Published ${solvedAt.toISOString()}`;
}

export function bannerFor(recordName: string, solvedAt: Date): Formula {
  const cell = (row: number): string => addressOf({ ...CORNER, sheet: recordName }, row, 1);
  return bannerOf(stampOf(solvedAt), cell(ROW.stamp), cell(ROW.changes));
}

/** Each cell is a JSON list of its own, so that one left by an earlier attempt still reads. */
function entryCells(entries: readonly Entry[]): string[] {
  const cells: string[] = [];
  for (const entry of entries) {
    const typed = typeof entry.typed === "string" ? entry.typed.slice(0, 1_000) : entry.typed;
    const text = JSON.stringify({ ...entry, typed });
    const fits = (cells.at(-1)?.length ?? Infinity) + text.length < CELL_LENGTH;
    cells.push(fits ? `${cells.pop()},${text}` : text);
  }
  return cells.map((cell) => `[${cell}]`);
}

/** `sheets` are in the order of `PARTS`. */
export function recordSheet(
  name: string,
  sheets: readonly Sheet[],
  inputs: Inputs,
  { solvedAt, entries = [] }: { solvedAt: Date; entries?: readonly Entry[] },
): Sheet {
  const { headers, checks, copies } = comparisonOf(inputs, { top: ROW.body, left: COPY_LEFT });
  const head: Content[][] = [
    [RECORD.mark, RECORD.version],
    // Whole columns outlast the deletion of any rows.
    [
      "Sheets",
      ...sheets.map(({ name }) => ({ formula: `COLUMNS(${sheetPrefix(name)}$A:$Z)`, value: 26 })),
    ],
    ["Table", { formula: `ROWS(${headers})`, value: 1 }],
    ["Stamp", stampOf(solvedAt)],
    ["Changes", { formula: `SUM(${boxAddress(box(ROW.body, 1, checks.length))})`, value: 0 }],
    ["Actuals"],
  ];
  const unfinished = [...head];
  unfinished[ROW.stamp] = ["Stamp", "Unfinished"];
  unfinished[ROW.entries] = ["Actuals", ...entryCells(entries)];

  const written = sheets.flatMap(({ rows }) => rows.map(recordedRow));
  const height = Math.max(written.length, checks.length, copies.rows.length);
  const body = Array.from({ length: height }, (_, at): Content[] => [
    written[at] || null,
    checks[at] ?? null,
    null,
    ...(copies.rows[at] ?? []),
  ]);
  return { name, rows: head.concat(body), styles: copies.styles, unfinished, hidden: true };
}

/** What a record says. */
export interface RecordOfPlan {
  readonly version: unknown;
  /** A name need not be a sheet's: it may be what Excel writes for one that was deleted. */
  readonly sheets: Readonly<Partial<Record<Part, string>>>;
  /** A reference, which holds an error once its cells are deleted. */
  readonly headers: string;
  /** What staff had typed, if the last publication did not finish. */
  readonly entries: readonly Entry[];
}

function entriesIn(cell: unknown): Entry[] {
  try {
    return typeof cell === "string" && cell.startsWith("[{") ? JSON.parse(cell) : [];
  } catch {
    return [];
  }
}

/** Reads the head of a record of any version, given as formulas. Undefined for any other sheet. */
export function recordOf(formulas: Grid): RecordOfPlan | undefined {
  if (formulas[ROW.mark]?.[0] !== RECORD.mark) return undefined;
  const version = formulas[ROW.mark][1];
  const referenceIn = (row: number, column: number): string =>
    /^=\w+\((.*)\)$/.exec(String(formulas[row]?.[column]))?.[1] ?? "";
  const parts = version === 1 ? PARTS.slice(0, 1) : PARTS;
  return {
    version,
    sheets: Object.fromEntries(
      parts.map((part, at) => [part, placeOf(referenceIn(ROW.sheets, 1 + at))?.sheet]),
    ),
    headers: referenceIn(ROW.table, 1),
    entries: version === 1 ? [] : (formulas[ROW.entries]?.flatMap(entriesIn) ?? []),
  };
}

/** The rows that were published, from the whole of a record's column A. */
export function recordedRows({ version }: RecordOfPlan, column: Grid): string[] {
  const texts = column.map(([text]) => String(text ?? ""));
  if (version === 1) return texts.slice(BODY_OF_VERSION_1).map(recordedRowOfVersion1);
  return texts.slice(ROW.body);
}
