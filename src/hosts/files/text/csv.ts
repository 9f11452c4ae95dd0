import Papa from "papaparse";
import { addressOf, countText, type Place } from "../../../cells";
import { InputError } from "../input-error";
import { checkRows } from "../region";
import { mostRows, outlineOf, type Role } from "../roles";
import { unguarded } from "./write-csv";

export interface Split {
  /** A row for every line, blank ones too, so that addresses are those that Excel would show. */
  rows: string[][];
  separator: string;
}

export const SEPARATOR_NAMES: Readonly<Record<string, string>> = {
  ",": "commas",
  ";": "semicolons",
  "\t": "tabs",
  "|": "vertical bars",
};

const SAMPLE = { rows: 200, characters: 1_000_000 };
/** Far above any table within the other limits, and below what would exhaust Node's memory. */
const MOST_CELLS = 40_000_000;
/** DOS programs end a file with Ctrl+Z, and a table copied from a chat keeps its fences. */
// eslint-disable-next-line no-control-regex
const WRAPPING = /\x1a$|^```\w*(?=\n)|(?<=\n)```\s*$/g;
const BLANK_ROW: string[] = [];

export function splitText(
  path: string,
  whole: string,
  { place, role, separator: chosen }: { place: Place; role: Role; separator?: string },
): Split {
  const lines = whole.replace(/\r\n?/g, "\n").replace(WRAPPING, "");
  // Excel obeys this line and does not count it as a row.
  const declared = /^"?sep=(.)"?[,;\t ]*(?:\n|$)/i.exec(lines);
  const text = lines.slice(declared?.[0].length);
  if (!/\S/.test(text)) throw new InputError(`${path} is empty.`);
  const separator = chosen ?? declared?.[1] ?? chooseSeparator(text, role);
  if (countCells(text, separator) > MOST_CELLS) {
    throw new InputError(`${path} has more than ${countText(MOST_CELLS)} cells, the limit.`);
  }

  const rows: string[][] = [];
  let filled = 0;
  Papa.parse<string[]>(closeGaps(text, separator), {
    ...dialect(separator),
    step({ data, errors }) {
      if (errors.length > 0) throw quoteError(path, place, rows.length, data);
      const isBlank = data.every((cell) => cell === "");
      if (!isBlank) checkRows(path, ++filled, mostRows(role));
      rows.push(isBlank ? BLANK_ROW : data.map(unwrap));
    },
  });
  while (rows.at(-1) === BLANK_ROW) rows.pop();
  return { rows, separator };
}

/** Fast mode would split the whole text before the limit on rows could stop it. */
function dialect(delimiter: string): { delimiter: string; newline: "\n"; fastMode: false } {
  return { delimiter, newline: "\n", fastMode: false };
}

function countCells(text: string, separator: string): number {
  if (text.length <= MOST_CELLS) return text.length;
  const code = separator.charCodeAt(0);
  let count = 0;
  for (let at = 0; at < text.length && count <= MOST_CELLS; at++) {
    const here = text.charCodeAt(at);
    if (here === code || here === 10) count++;
  }
  return count;
}

/**
 * Titles, lists and decimal commas all hold other separators, so counting them misleads. The right
 * one reveals a header row; failing that, it gives the most rows of one length.
 */
function chooseSeparator(text: string, role: Role): string {
  const sample = text.trimStart().slice(0, SAMPLE.characters);
  const scored = Object.keys(SEPARATOR_NAMES).map((separator) => {
    const { data } = Papa.parse<string[]>(sample, { ...dialect(separator), preview: SAMPLE.rows });
    const { headerRow, used } = outlineOf({ cells: data }, role);
    return { separator, headers: headerRow < 0 ? 0 : used.length, even: evenRows(data) };
  });
  scored.sort((a, b) => b.headers - a.headers || b.even - a.even);
  return scored[0].separator;
}

function evenRows(rows: string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

/** People type `A, "B, C"`, but a quote opens a cell only straight after the separator. */
function closeGaps(text: string, separator: string): string {
  if (!text.includes(' "')) return text;
  const mark = `\\u{${separator.charCodeAt(0).toString(16)}}`;
  return text.replace(new RegExp(`(^|${mark}) *((?:"[^"]*")+)`, "gmu"), "$1$2");
}

/** Exports write ="007" to keep Excel from reading text as a number. */
function unwrap(cell: string): string {
  return cell.startsWith('="') ? cell.replace(/^="([^"]*)"$/, "$1") : unguarded(cell);
}

/** The parser runs on past a bad quote, so the cell at fault is the first that swallowed one. */
function quoteError(path: string, place: Place, row: number, cells: string[]): InputError {
  const swallowed = cells.findIndex((cell) => cell.includes('"'));
  const cell = addressOf(place, row, swallowed < 0 ? cells.length - 1 : swallowed);
  return new InputError(
    `${cell} of ${path} opens a quote that is not closed at the end of the cell. ` +
      'Close it there, and double any quote inside it ("").',
    [cell],
  );
}
