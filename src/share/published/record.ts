import { addressOf, CORNER, sheetPrefix } from "../../cells/address";
import { box, boxAddress, type Box } from "../../cells/area";
import { widthOf, type Cell, type Grid, type Source } from "../../cells/grid";
import { RESULT_HEADERS } from "../../read/table/fields";
import type { Layout, Request } from "../../read/table/table";
import { formatRuns } from "../sheet/grid-sheet";
import {
  contentOf,
  isFormula,
  quoted,
  type Content,
  type Formula,
  type Sheet,
  type Styled,
} from "../sheet/sheet";

/**
 * A published plan keeps a hidden sheet, its record. A1 and B1 say what it is and in which version.
 * B2 and B3 refer to the plan's sheet and the table's header row, so that Excel follows them when
 * they are renamed or moved. B4 adds up the checks below it. Column A holds each row of the plan as
 * it was written, and a snapshot of the inputs lies from column D.
 */
export const RECORD = { name: "OptD record", mark: "OptD published plan", version: 1 } as const;
export const RECORD_HEAD_ROWS = 4;
const SNAPSHOT_LEFT = 3;

/** The cells just past a range, where a new row or column would be typed. */
export interface Margin {
  readonly below: Grid;
  /** To the right of each of the range's own rows. */
  readonly beside: Grid;
}

export const INPUT_RANGES = ["table", "links", "optionCells"] as const;
export type InputRange = (typeof INPUT_RANGES)[number];

/** What a banner watches. */
export interface Inputs {
  readonly request: Request;
  readonly layout: Layout;
  /** The table's sheet. */
  readonly home: string;
  /** The defined name under which the pane remembers a links range, should the table have one. */
  readonly linksName?: string;
  readonly margins: Readonly<Partial<Record<InputRange, Margin>>>;
}

function referenceTo({ place = CORNER }: Source, home: string, part: Box): string {
  const onSheet = { ...part, top: place.top + part.top, left: place.left + part.left };
  return sheetPrefix(place.sheet ?? home) + boxAddress(onSheet, "$");
}

function withMargin(source: Source, margin: Margin | undefined): Source {
  if (!margin) return source;
  const width = widthOf(source.cells);
  const cells = source.cells.map((row, at) => [
    ...Array.from({ length: width }, (_, column) => row[column]),
    ...(margin.beside[at] ?? []),
  ]);
  return { ...source, cells: [...cells, ...margin.below] };
}

function partOf(source: Source, { top, left, rows, columns }: Box): Source {
  const cut = <T>(grid: readonly (readonly T[])[]): T[][] =>
    grid.slice(top, top + rows).map((row) => row.slice(left, left + columns));
  return { cells: cut(source.cells), formats: source.formats && cut(source.formats) };
}

/** Each run of input columns, and the header of a column that is ignored, as it may be renamed. */
function tableParts({ columns, headerRow }: Layout, height: number): Box[] {
  const parts: Box[] = [];
  columns.forEach(({ readAs, header }, column) => {
    if (readAs === "result" || (readAs === "ignored" && header === "")) return;
    const rows = readAs === "ignored" ? 1 : height - headerRow;
    const last = parts[parts.length - 1];
    const joins = last?.rows === rows && last.left + last.columns === column;
    if (joins) parts[parts.length - 1] = { ...last, columns: last.columns + 1 };
    else parts.push(box(headerRow, column, rows));
  });
  return parts;
}

/** `<>` alone tells neither a blank from 0 nor "a" from "A". LibreOffice's EXACT is for text only. */
function differences(watched: string, snapshot: Box): Formula {
  const kept = boxAddress(snapshot, "$");
  const isResized = `ROWS(${watched})*COLUMNS(${watched})<>${snapshot.rows * snapshot.columns}`;
  const tests = [
    `(${watched}<>${kept})`,
    `((${watched}="")<>(${kept}=""))`,
    `ISTEXT(${watched})*(1-EXACT(${watched},${kept}))`,
  ];
  const count = `SUMPRODUCT(${tests.join("+")})`;
  return { formula: `IFERROR(IF(${isResized},1,${count}),1)`, value: 0 };
}

/** Counts the headers other than our own results', which Solve may add at any time. */
function newColumns(watched: string, headers: readonly Cell[]): Formula {
  const ours = RESULT_HEADERS.map((header) => header.toLowerCase());
  const count = headers.filter(
    (header) => contentOf(header) !== null && !ours.includes(String(header).toLowerCase()),
  ).length;
  const isOther = ["", ...RESULT_HEADERS].map((header) => `(${watched}<>${quoted(header)})`);
  return { formula: `IFERROR(ABS(SUMPRODUCT(${isOther.join("*")})-${count}),1)`, value: 0 };
}

/** The filled cells of a row, each with its column. A formula is its text, as Excel reports it. */
function filledCells(row: readonly Content[]): [number, unknown][] {
  return row.flatMap((content, column): [number, unknown][] => {
    if ((content ?? "") === "") return [];
    return [[column, isFormula(content) ? `=${content.formula}` : content]];
  });
}

/** The cell of a record that is 0 while the inputs are as they were. */
export function changesCell(recordName: string): string {
  return addressOf({ ...CORNER, sheet: recordName }, RECORD_HEAD_ROWS - 1, 1);
}

export function recordSheet(name: string, plan: Sheet, inputs: Inputs): Sheet {
  const { request, layout, home, margins } = inputs;
  const rows: Content[][] = [];
  const styles: Styled[] = [];
  const put = (row: number, column: number, content: Content): void => {
    while (rows.length <= row) rows.push([]);
    while (rows[row].length < column) rows[row].push(null);
    rows[row][column] = content;
  };

  const table = withMargin(request.table, margins.table);
  const headers = referenceTo(table, home, box(layout.headerRow, 0, 1, widthOf(table.cells)));
  const checks = [newColumns(headers, table.cells[layout.headerRow])];
  if (inputs.linksName) {
    const hasLinks = `IFERROR(ROWS(${inputs.linksName}),0)>0`;
    checks.push({ formula: `IF(${hasLinks},${request.links ? "0,1" : "1,0"})`, value: 0 });
  }
  let left = SNAPSHOT_LEFT;
  for (const range of INPUT_RANGES) {
    const given = request[range];
    if (!given) continue;
    const source = range === "table" ? table : withMargin(given, margins[range]);
    const whole = box(0, 0, source.cells.length, widthOf(source.cells));
    for (const part of range === "table" ? tableParts(layout, whole.rows) : [whole]) {
      const copy = partOf(source, part);
      copy.cells.forEach((row, at) =>
        row.forEach((cell, column) => put(at, left + column, contentOf(cell))),
      );
      // The formats tell which numbers are dates, which a workbook may count from 1904.
      for (const run of formatRuns(copy)) {
        if (run.style.format === "@") continue;
        styles.push({ ...run, box: { ...run.box, left: left + run.box.left } });
      }
      checks.push(differences(referenceTo(source, home, part), { ...part, top: 0, left }));
      left += part.columns;
    }
  }

  const head: Content[][] = [
    [RECORD.mark, RECORD.version],
    ["Plan", { formula: `COLUMNS(${sheetPrefix(plan.name)}$A$1:$A$2)`, value: 1 }],
    ["Table", { formula: `ROWS(${headers})`, value: 1 }],
    [
      "Changes",
      { formula: `SUM(${boxAddress(box(RECORD_HEAD_ROWS, 1, checks.length))})`, value: 0 },
    ],
  ];
  head.forEach((row, at) => row.forEach((content, column) => put(at, column, content)));
  plan.rows.forEach((row, at) => put(RECORD_HEAD_ROWS + at, 0, JSON.stringify(filledCells(row))));
  checks.forEach((check, at) => put(RECORD_HEAD_ROWS + at, 1, check));
  return { name, rows, styles, hidden: true };
}

/** What the first two columns of a record's head say, read as formulas. */
export interface RecordHead {
  readonly version: unknown;
  /** References, which hold `#REF!` once their cells are deleted. */
  readonly plan: string;
  readonly headers: string;
}

/** Undefined for a sheet that is no record. */
export function recordHeadOf(formulas: Grid): RecordHead | undefined {
  if (formulas[0]?.[0] !== RECORD.mark) return undefined;
  const referenceIn = (row: number): string =>
    /\((.*)\)$/.exec(String(formulas[row][1]))?.[1] ?? "";
  return { version: formulas[0][1], plan: referenceIn(1), headers: referenceIn(2) };
}

/**
 * Excel keeps 15 digits of a number, may drop an apostrophe from the start of text, and rewrites the
 * references in the banner's formula.
 */
function fingerprint([column, content]: [number, unknown]): string {
  if (typeof content === "number") return `${column}:${content.toPrecision(12)}`;
  if (typeof content !== "string") return `${column}:${JSON.stringify(content)}`;
  return `${column}:"${content.replace(/^'+/, "").replace(/^(=IF\(IFERROR\().*?,/, "$1")}"`;
}

/** A row's cells, each tied to the row's first cell so that it is known wherever the row is moved. */
function fingerprints(cells: [number, unknown][]): string[] {
  const name = cells[0]?.[0] === 0 ? fingerprint(cells[0]) : "";
  return cells.map((cell) => name + fingerprint(cell));
}

/** What OptD wrote in one row of a plan, from that row's text in the record. */
export function writtenIn(recorded: string): string[] {
  return fingerprints(JSON.parse(recorded || "[]"));
}

/** The columns of a plan's row that OptD did not write. The row holds formulas as their text. */
export function additionsTo(row: readonly Content[], written: ReadonlySet<string>): number[] {
  const cells = filledCells(row);
  return fingerprints(cells).flatMap((print, at) => (written.has(print) ? [] : cells[at][0]));
}
