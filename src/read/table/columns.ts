import {
  addressAt,
  errorOf,
  isBlank,
  listed,
  quoted,
  textOf,
  topRows,
  type Findings,
  type Range,
  type Spot,
} from "../../cells";
import { titleOf, WORK_FIELDS, type Field } from "./fields";
import type { Header } from "./headers";
import type { Column, Layout } from "./table";
import type { Vocabulary } from "./vocabulary";

const MOST_LISTED = 30;

/** How much a row looks like the header; 0 for not at all. */
function headerScore(
  headers: readonly Header[],
  isAmongData: boolean,
  vocabulary: Vocabulary,
): number {
  const { fieldOf, variantOf, nearHeader } = vocabulary;
  const fields = new Set<Field>();
  let words = 0;
  for (const header of headers) {
    const field = fieldOf(header) ?? variantOf(header) ?? nearHeader(header)?.field;
    if (!field || fields.has(field)) continue;
    fields.add(field);
    if (header.key.length > 2) words++;
  }
  // Symbols alone prove little: machines are often called A and B.
  if (isAmongData && words === 0 && fields.size < 3) return 0;
  if (WORK_FIELDS.some((field) => fields.has(field))) return fields.size + words + 1;
  return words > 1 || fields.size > 3 ? fields.size : 0;
}

export function findHeaderRow(range: Range, vocabulary: Vocabulary): number | undefined {
  let best: number | undefined;
  let bestScore = 0;
  let isAmongData = false;
  for (const row of topRows(range)) {
    isAmongData ||= range.cells[row].slice(1).some((cell) => /^\d/.test(textOf(cell) ?? ""));
    const texts = range.cells[row].filter((cell) => typeof cell === "string" && cell !== "");
    const score = headerScore(texts.map(vocabulary.headerOf), isAmongData, vocabulary);
    if (score > bestScore) [best, bestScore] = [row, score];
  }
  return best;
}

type Columns = Pick<Layout, "columns" | "columnOf">;

/** By column, whether anything stands in it from the header down. */
function filledColumns({ cells }: Range, headerRow: number): boolean[] {
  const filled = Array.from(cells[headerRow], (header) => !isBlank(header));
  for (let row = headerRow + 1; row < cells.length; row++) {
    for (let column = 0; column < cells[row].length; column++) {
      filled[column] ||= !isBlank(cells[row][column]);
    }
  }
  return filled;
}

export function readColumns(
  range: Range,
  row: number,
  vocabulary: Vocabulary,
  findings: Findings,
): Columns {
  const filled = filledColumns(range, row);
  const headers = filled.map((_, column) => vocabulary.headerOf(range.cells[row][column]));
  const columnOf: Partial<Record<Field, number>> = {};
  const claims = vocabulary.claimsOf({ range, row, headers }, findings);
  const columns = claims.map((readAs, column): Column => {
    const { text: header, unit } = headers[column];
    if (readAs === "ignored" || readAs === "result") return { header, readAs };
    const earlier = columnOf[readAs];
    if (earlier === undefined) {
      columnOf[readAs] = column;
      return unit ? { header, readAs, unit } : { header, readAs };
    }
    // Some exports give each link a column of its own.
    if (readAs === "startsAfter" || readAs === "successors") return { header, readAs, unit };
    const other = { range, row, column: earlier };
    const message =
      `${quoted(header)} is a second ${titleOf(vocabulary.kind, readAs)} column, after ` +
      `${quoted(headers[earlier].text)} in ${addressAt(other)}. Rename or remove one of them.`;
    findings.fault({ range, row, column }, message, undefined, other);
    return { header, readAs: "ignored" };
  });
  const spots = filled.flatMap((isFilled, column) => (isFilled ? [{ range, row, column }] : []));
  checkHeaders(headers, spots, { columns, columnOf }, vocabulary, findings);
  return { columns, columnOf };
}

function checkHeaders(
  headers: readonly Header[],
  spots: readonly Spot[],
  { columns, columnOf }: Columns,
  vocabulary: Vocabulary,
  findings: Findings,
): void {
  const groups = { ignored: [] as Spot[], result: [] as Spot[], variant: [] as Spot[] };
  spots.forEach((spot) => {
    const { column } = spot;
    const header = headers[column];
    const { readAs } = columns[column];
    const field = vocabulary.fieldOf(header);
    const near = readAs === "ignored" && !header.isChosen && vocabulary.nearHeader(header);
    if (near && columnOf[near.field] === undefined) {
      const fix = header.aside ? `${near.header} (${header.aside})` : near.header;
      const why = `which is nearly "${near.header}". Correct it, or rename a column that OptD should ignore.`;
      findings.refuse(spot, "This header", { why, fix });
    } else if (errorOf(spot.range.cells[spot.row][column])) {
      findings.refuse(spot, "This header", { why: "" });
    } else if (readAs === "result") groups.result.push(spot);
    else if (readAs !== "ignored") {
      if (field !== readAs) groups.variant.push(spot);
    } else if (!field || columnOf[field] === undefined) groups.ignored.push(spot);
  });
  noteColumns(groups, headers, { columns, columnOf }, vocabulary, findings);
}

function noteColumns(
  { ignored, result, variant }: Record<"ignored" | "result" | "variant", Spot[]>,
  headers: readonly Header[],
  { columns, columnOf }: Columns,
  { kind, hintOf }: Vocabulary,
  findings: Findings,
): void {
  const name = (spot: Spot): string => {
    const { header } = columns[spot.column];
    return header ? quoted(header) : `the one under ${addressAt(spot)}, which has no header`;
  };
  const readAs = (spot: Spot): string =>
    `${name(spot)} as ${titleOf(kind, columns[spot.column].readAs as Field)}`;
  const hints = (spots: Spot[]): string =>
    spots
      .slice(0, MOST_LISTED)
      .map(({ column }) => hintOf(headers[column], (field) => !(field in columnOf)))
      .join("");
  if (variant.length > 0)
    findings.note(`Columns read: ${listed(variant.map(readAs), "and", MOST_LISTED)}.`, variant);
  if (ignored.length > 0) {
    // A Gantt chart beside the table has a column for each day, headed by its date or by nothing.
    const isNamed = ({ column }: Spot): boolean => /^\D/.test(columns[column].header);
    const unnamed = ignored.filter((spot) => !isNamed(spot));
    const [first, last] = [unnamed[0], unnamed[unnamed.length - 1]];
    const names = listed(
      unnamed.length > 3
        ? [
            ...ignored.filter(isNamed).map(name),
            `${unnamed.length} with no name, from ${addressAt(first)} to ${addressAt(last)}`,
          ]
        : ignored.map(name),
      "and",
      MOST_LISTED,
    );
    findings.note(`Columns ignored: ${names}.${hints(ignored)}`, ignored.slice(0, MOST_LISTED));
  }
  if (result.length > 0) {
    // Without a Penalty column beside it, a Start column is likely the planner's own.
    const isOurs = result.some(({ column }) => headers[column].key === "penalty");
    const names = listed(result.map(name));
    findings.note(
      `Columns skipped as OptD's own results: ${names}.${isOurs ? "" : hints(result)}`,
      result,
    );
  }
}
