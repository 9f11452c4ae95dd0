import {
  bottomOf,
  box,
  boxAddress,
  CORNER,
  rightOf,
  sheetPrefix,
  widthOf,
  type Box,
  type Cell,
  type Grid,
  type Source,
} from "../../cells";
import {
  ASSIGNED_HEADER,
  INPUT_NAMES,
  RESULT_HEADERS,
  type InputName,
  type Layout,
  type Request,
  type Table,
} from "../../read";
import { formatRuns } from "../sheet/grid-sheet";
import { contentOf, quoted, type Content, type Formula, type Styled } from "../sheet/sheet";
import { watchedRanges, type WatchedRange } from "../watched";

/** The cells just past a range, where a new row or column would be typed. */
export interface Margin {
  readonly below: Grid;
  /** To the right of the range's own rows. */
  readonly beside: Grid;
}

type ByRange<T> = Readonly<Partial<Record<WatchedRange["name"], T>>>;

/** What a banner watches. */
export interface Inputs {
  readonly request: Request;
  readonly table: Table;
  /** The table's sheet. */
  readonly home: string;
  /** The defined names under which the pane remembers each range, should the table have it. */
  readonly names?: Readonly<Record<InputName, string>>;
  readonly margins: ByRange<Margin>;
  /** The cells that follow the clock. They are watched only for still being formulas. */
  readonly ticking?: ByRange<readonly Box[]>;
}

/** Formulas that are all 0 while the inputs are as they were, and the copies that they compare with. */
export interface Comparison {
  /** A reference to the table's header row. */
  readonly headers: string;
  readonly checks: Formula[];
  /** The rows are from the corner that was given, and the styles are placed on the sheet. */
  readonly copies: { readonly rows: Content[][]; readonly styles: Styled[] };
}

function withMargin(source: Source, margin: Margin | undefined): Source & { width: number } {
  const width = widthOf(source.cells);
  if (!margin) return { ...source, width };
  const cells = source.cells.map((row, at) =>
    margin.beside[at]
      ? [...Array.from({ length: width }, (_, column) => row[column]), ...margin.beside[at]]
      : row,
  );
  return { ...source, cells: cells.concat(margin.below), width: width + widthOf(margin.beside) };
}

function partOf(source: Source, part: Box): Source {
  const cut = <T>(grid: readonly (readonly T[])[]): T[][] =>
    grid.slice(part.top, bottomOf(part)).map((row) => row.slice(part.left, rightOf(part)));
  return { cells: cut(source.cells), formats: source.formats && cut(source.formats) };
}

/** Each run of columns that are read, and the header of one that is ignored, as it may be renamed. */
function tableParts(
  { headerRow, columns: read }: WatchedRange,
  layout: Layout,
  height: number,
): Box[] {
  const parts: Box[] = [];
  layout.columns.forEach(({ readAs, header }, column) => {
    if (!read.includes(column) && (readAs !== "ignored" || header === "")) return;
    const rows = read.includes(column) ? height - headerRow : 1;
    const last = parts[parts.length - 1];
    const joins = last?.rows === rows && rightOf(last) === column;
    if (joins) parts[parts.length - 1] = { ...last, columns: last.columns + 1 };
    else parts.push(box(headerRow, column, rows));
  });
  return parts;
}

/** `<>` alone tells neither a blank from 0 nor "a" from "A". LibreOffice's EXACT is for text only. */
function differences(watched: string, copy: Box): Formula {
  const kept = boxAddress(copy, "$");
  const isResized = `ROWS(${watched})*COLUMNS(${watched})<>${copy.rows * copy.columns}`;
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
  const ours = ["", ...RESULT_HEADERS, ASSIGNED_HEADER];
  const count = headers.filter((header) => {
    const text = String(contentOf(header) ?? "").toLowerCase();
    return !ours.some((own) => own.toLowerCase() === text);
  }).length;
  const isOther = ours.map((header) => `(${watched}<>${quoted(header)})`);
  return { formula: `IFERROR(ABS(SUMPRODUCT(${isOther.join("*")})-${count}),1)`, value: 0 };
}

/** Notices a range that the pane has been given, or told to stop using. */
function stillGiven(name: string, isGiven: boolean): Formula {
  return { formula: `IF(IFERROR(ROWS(${name}),0)>0,${isGiven ? "0,1" : "1,0"})`, value: 0 };
}

export function comparisonOf(inputs: Inputs, corner: { top: number; left: number }): Comparison {
  const { request, table, home, names, margins, ticking } = inputs;
  const referenceTo = ({ place = CORNER }: Source, part: Box): string =>
    sheetPrefix(place.sheet ?? home) +
    boxAddress({ ...part, top: place.top + part.top, left: place.left + part.left }, "$");
  const checks = names ? INPUT_NAMES.map((name) => stillGiven(names[name], !!request[name])) : [];
  const [rows, styles]: [Content[][], Styled[]] = [[], []];
  let [headers, left] = ["", 0];

  for (const range of watchedRanges(request, table.layout)) {
    const source = withMargin(range.source, margins[range.name]);
    const whole = box(0, 0, source.cells.length, source.width);
    if (range.name === "table") {
      headers = referenceTo(source, { ...whole, top: range.headerRow, rows: 1 });
      checks.push(newColumns(headers, source.cells[range.headerRow]));
    }
    for (const part of range.name === "table"
      ? tableParts(range, table.layout, whole.rows)
      : [whole]) {
      const copy = partOf(source, part);
      copy.cells.forEach((cells, at) => {
        rows[at] ??= [];
        cells.forEach((cell, column) => (rows[at][left + column] = contentOf(cell)));
      });
      for (const cell of ticking?.[range.name] ?? []) {
        const [row, column] = [cell.top - part.top, cell.left - part.left];
        if (row < 0 || row >= part.rows || column < 0 || column >= part.columns) continue;
        const clock = referenceTo(source, cell);
        rows[row][left + column] = { formula: `IF(ISFORMULA(${clock}),${clock},"fixed")` };
      }
      const placed = (inner: Box): Box => ({
        ...inner,
        top: corner.top + inner.top,
        left: corner.left + left + inner.left,
      });
      // The formats tell which numbers are dates, which a workbook may count from 1904.
      for (const { box, style } of formatRuns(copy))
        if (style.format !== "@") styles.push({ box: placed(box), style });
      checks.push(differences(referenceTo(source, part), placed({ ...part, ...CORNER })));
      left += part.columns;
    }
  }
  return { headers, checks, copies: { rows, styles } };
}
