import { isFormula, type Content } from "../sheet/sheet";
import { UNCHANGED } from "./banner";

// The record keeps a short hash of each cell that was published, row by row and with no position.
// So rows may be sorted, and rows and columns inserted, and still only what staff typed is new.

const HASH_LENGTH = 5;

/** A row that was changed is looked for among this many of the rows that share a cell with it. */
const MOST_TRIED = 50;

/**
 * Excel keeps 15 digits of a number, may drop an apostrophe from the start of text, and rewrites the
 * references in the banner's formula.
 */
function printOf(content: Content): string {
  const value = isFormula(content) ? `=${content.formula}` : content;
  if (typeof value === "number") return value.toPrecision(12);
  if (typeof value !== "string") return JSON.stringify(value);
  return value.startsWith("=") && value.includes(UNCHANGED)
    ? "banner"
    : `"${value.replace(/^'+/, "")}`;
}

function hashOf(content: Content): string {
  const text = printOf(content);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return ((hash >>> 0) % 36 ** HASH_LENGTH).toString(36).padStart(HASH_LENGTH, "0");
}

function filledColumns(row: readonly Content[]): number[] {
  return row.flatMap((content, column) => ((content ?? "") === "" ? [] : column));
}

/** A row as the record keeps it. Read from a sheet, it holds its formulas as their text. */
export function recordedRow(row: readonly Content[]): string {
  return filledColumns(row)
    .map((column) => hashOf(row[column]))
    .join("");
}

/** Version 1 kept each row as JSON: its filled cells, each with its column. */
export function recordedRowOfVersion1(text: string): string {
  try {
    return recordedRow((JSON.parse(text) as [number, Content][]).map(([, content]) => content));
  } catch {
    return "";
  }
}

function hashesIn(recorded: string): string[] {
  return recorded.match(new RegExp(`.{${HASH_LENGTH}}`, "g")) ?? [];
}

/** Tells what was published from what has been typed since. */
export class Published {
  private readonly rows: Set<string>;
  private byCell?: Map<string, string[]>;

  constructor(recorded: Iterable<string>) {
    this.rows = new Set(recorded);
  }

  private rowsHolding(hash: string): string[] {
    if (!this.byCell) {
      this.byCell = new Map();
      for (const row of this.rows) {
        for (const cell of hashesIn(row)) {
          const holders = this.byCell.get(cell);
          if (!holders) this.byCell.set(cell, [row]);
          else if (holders.length < MOST_TRIED) holders.push(row);
        }
      }
    }
    return this.byCell.get(hash) ?? [];
  }

  /** The columns of a row that the published row most like it does not account for. */
  additionsTo(row: readonly Content[]): number[] {
    const recorded = recordedRow(row);
    if (recorded === "" || this.rows.has(recorded)) return [];
    const [columns, hashes] = [filledColumns(row), hashesIn(recorded)];
    const rarestFirst = hashes
      .map((hash) => this.rowsHolding(hash))
      .sort((a, b) => a.length - b.length);
    let fewest = columns;
    for (const candidate of [...new Set(rarestFirst.flat())].slice(0, MOST_TRIED)) {
      const unused = hashesIn(candidate);
      const added = columns.filter((_, at) => {
        const found = unused.indexOf(hashes[at]);
        return found < 0 || !unused.splice(found, 1);
      });
      // A lone number may be anyone's, so it takes two cells to be a published row.
      if (added.length < fewest.length && columns.length - added.length > Number(unused.length > 0))
        fewest = added;
    }
    return fewest;
  }
}
