import { isRefusal, quoted, type Refusal, type Spot } from "../../cells";
import type { Directory } from "../names/directory";
import type { Mention, MentionReader } from "./mention";

/** One item of a Waits for cell. */
export interface Item {
  /** Trimmed. */
  readonly text: string;
  /** Where it starts in the cell's text. */
  readonly offset: number;
  readonly mention: Mention | Refusal;
}

const BETWEEN_SEMICOLONS = /[^;\r\n；؛]+/g;
const COMMAS = /[,，、،]/;
/** A name in a comma-separated list may hold this many commas of its own. */
const COMMAS_IN_NAME = 3;

/** Splits a Waits for cell at semicolons and line breaks, and at commas where a piece is no name. */
export class Splitter {
  /** The signs that occur in names or IDs, and so may not mean what they seem to. */
  readonly namesHold: { plus: boolean; comma: boolean; semicolon: boolean; code: boolean };

  constructor(
    private readonly directory: Directory,
    private readonly mentions: MentionReader,
  ) {
    const labels = directory.labels().join("");
    this.namesHold = {
      plus: /[+＋]/.test(labels),
      comma: COMMAS.test(labels),
      code: directory.ids?.texts.some((id) => /^\d+\.\d/.test(id)) ?? false,
      semicolon: /[;；؛\r\n]/.test(labels),
    };
  }

  *split(text: string, spot?: Spot): Iterable<Item> {
    // Spacing counts for nothing in a name, but A and B on two lines are not "AB".
    if ((this.namesHold.semicolon || !/[\r\n]/.test(text)) && this.directory.find(text) >= 0) {
      yield { text, offset: 0, mention: this.mentions.read(text) };
      return;
    }
    const isBraced = /^\{[^{}]*\}$|^\[[^[\]]*\]$/.test(text);
    const pieces = [...(isBraced ? text.slice(1, -1) : text).matchAll(BETWEEN_SEMICOLONS)];
    for (const { 0: piece, index } of pieces) {
      const parts = piece.split(COMMAS);
      let start = index + (isBraced ? 1 : 0);
      for (let first = 0; first < parts.length;) {
        const { count, mention } = this.readParts(parts, first, pieces.length > 1, spot);
        const { length } = parts.slice(first, first + count).join(",");
        const written = text.slice(start, start + length).trimStart();
        if (isRefusal(mention) || mention.rows.length > 0) {
          yield { text: written.trimEnd(), offset: start + length - written.length, mention };
        }
        start += length + 1;
        first += count;
      }
    }
  }

  /** Reads from one comma on. A comma may also lie inside a name, or be a lag's decimal mark. */
  private readParts(
    parts: readonly string[],
    first: number,
    hasSemicolons: boolean,
    spot?: Spot,
  ): { count: number; mention: Mention | Refusal } {
    const join = (count: number): string => parts.slice(first, first + count).join(",");
    const rest = parts.length - first;
    const longest = first === 0 ? rest : Math.min(rest, COMMAS_IN_NAME + 1);
    for (let count = this.namesHold.comma ? longest : 1; count > 1;) {
      const mention = this.mentions.read(join(count), spot, false);
      if (!isRefusal(mention) && !mention.suffix.includes(",")) return { count, mention };
      count = Math.min(count - 1, COMMAS_IN_NAME + 1);
    }
    const [part, next = ""] = [parts[first], parts[first + 1]];
    const mention = this.mentions.read(part, spot);
    const endsInLag = /[-+] ?\d+$/.test(isRefusal(mention) ? part : mention.suffix);
    if (!endsInLag || !/^\d+ ?\p{L}*\s*$/u.test(next)) return { count: 1, mention };
    if (isRefusal(this.mentions.read(next, spot, false))) {
      const joined = this.mentions.read(join(2), spot);
      return isRefusal(joined) && /^\s*\d+ ?-/.test(part)
        ? { count: 1, mention }
        : { count: 2, mention: joined };
    }
    // In "1FS+2,3" commas part the list. After a name, or among semicolons, they hardly do.
    const isList = /^\s*\d/.test(part) && !hasSemicolons;
    if (isList || isRefusal(mention) || !/^\d+\s*$/.test(next)) return { count: 1, mention };
    const [asLag, asLinks] = [`${part}.${next}`, `${part}; ${next}`].map(quoted);
    return {
      count: 2,
      mention: { why: `which could be one lag or two links. Write ${asLag} or ${asLinks}.` },
    };
  }
}
