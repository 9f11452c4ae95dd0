import { textOf, type Cell } from "../../cells";

/** A header as the sheet has it, and what to read it as: a header of ours, or `ignore`. */
export type ColumnPair = readonly [header: string, readAs: string];

export const IGNORE = "ignore";

const PAIR = /[\s;,]*(?:"((?:[^"]|"")*)"\s*|([^=;\r\n]+))=([^=;,\r\n]+)(?![^;,\r\n])/y;

/** The pairs at the start of a text and what follows them. A bare header that `ends` stops the list. */
export function takePairs(
  text: string,
  ends: (header: string) => boolean = () => false,
): { pairs: ColumnPair[]; rest: string } {
  const pairs: ColumnPair[] = [];
  let at = (PAIR.lastIndex = 0);
  for (let match; (match = PAIR.exec(text)); at = PAIR.lastIndex) {
    if (pairs.length > 0 && match[2] && ends(match[2])) break;
    pairs.push([match[1]?.replace(/""/g, '"') ?? match[2].trim(), match[3].trim()]);
  }
  return { pairs, rest: text.slice(at) };
}

/** The pairs in a value of the option `columns`. */
export function mappingIn(cell: Cell): ColumnPair[] {
  return takePairs(textOf(cell) ?? "").pairs;
}

/** A value for the option `columns`. It may follow `columns=` among other options in one text. */
export function mappingText(pairs: readonly ColumnPair[]): string {
  return pairs.map(([header, readAs]) => `"${header.replace(/"/g, '""')}"=${readAs}`).join("; ");
}
