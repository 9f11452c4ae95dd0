import {
  countText,
  isRefusal,
  LIMITS,
  meansNothing,
  quoted,
  tidy,
  type Refusal,
  type Spot,
} from "../../cells";
import type { Directory } from "../names/directory";
import type { SpanReader } from "../time/spans";
import type { Unit } from "../time/time-scale";
import { ONLY_FINISH_TO_START } from "./links-list";

/** What one piece of a Waits for cell refers to. */
export interface Mention {
  readonly rows: readonly number[] | Int32Array;
  readonly lag: number;
  /** In a job table: an index into `LINK_TYPES`, and a lag as a share of the feeder's work. */
  readonly type?: number;
  readonly share?: number;
  /** The name, number or range. */
  readonly reference: string;
  /** The type of link and the lag, such as "FS+2h". */
  readonly suffix: string;
}

const LINK_TYPES: Readonly<Record<string, string>> = {
  SS: "start-to-start",
  FF: "finish-to-finish",
  SF: "start-to-finish",
};

const UNKNOWN: Refusal = { why: "but no row has that name." };

/** Tries a name, an ID, a position, a range, and then each of those with a trailing lag. */
export class MentionReader {
  constructor(
    protected readonly directory: Directory,
    private readonly spans: SpanReader,
    private readonly unit: Unit | undefined,
  ) {}

  /** A trial reading, with `suggests` false, spares the search for the nearest name. */
  read(piece: string, spot?: Spot, suggests = true): Mention | Refusal {
    const text = tidy(piece);
    const whole = this.rowsOf(text);
    if (whole) return whole;
    if (meansNothing(text)) return { rows: [], lag: 0, reference: "", suffix: "" };
    const sign = Math.max(text.lastIndexOf("+"), text.lastIndexOf("-"));
    const hasLag = sign > 0 && /^ ?[.,]?\d/.test(text.slice(sign + 1));
    const head = hasLag ? text.slice(0, sign).trim() : text;
    const named = hasLag ? this.rowsOf(head) : undefined;
    if (!named) return suggests ? this.unknown(text, head) : UNKNOWN;
    if (isRefusal(named)) return named;
    const lagText = text[sign] + text.slice(sign + 1).trim();
    const lag = this.lagOf(lagText, spot);
    if (isRefusal(lag)) return { why: `with the lag ${quoted(lagText)}, ${lag.why}` };
    return { ...named, ...lag, suffix: text.slice(named.reference.length) };
  }

  protected lagOf(text: string, spot?: Spot): Pick<Mention, "lag" | "share"> | Refusal {
    const lag = this.spans.read(text, false, this.unit, spot);
    return isRefusal(lag) ? lag : { lag };
  }

  /** Undefined where the text is neither a row nor a range, with or without a type of link. */
  protected rowsOf(text: string): Mention | Refusal | undefined {
    let reference = text;
    let rows = this.rowOrRange(text);
    const type = text.slice(-2).toUpperCase();
    if (!rows && (type === "FS" || LINK_TYPES[type])) {
      reference = text.slice(0, -2).trim();
      rows = this.rowOrRange(reference);
      if (type !== "FS" && (rows || /^\d+$/.test(reference))) {
        return { why: `a ${LINK_TYPES[type]} (${type}) link. ${ONLY_FINISH_TO_START}` };
      }
    }
    if (!rows || isRefusal(rows)) return rows;
    return { rows, lag: 0, reference, suffix: text.slice(reference.length) };
  }

  protected rowOrRange(text: string): Mention["rows"] | Refusal | undefined {
    const row = this.directory.find(text);
    if (row >= 0) return [row];
    // Programs export a list as ["Oven", "Press"].
    const inQuotes = /^(["']).+\1$/.test(text) ? this.directory.find(text.slice(1, -1)) : -1;
    if (inQuotes >= 0) return [inQuotes];
    const ends = /^(\d+) ?(?:-|\.\.\.?) ?(\d+)$/.exec(text);
    if (!ends) return undefined;
    const [low, high] = [Number(ends[1]), Number(ends[2])];
    if (low > high) {
      const asLag = `${ends[1]}FS-${ends[2]}`;
      return {
        why: `a range that runs backwards. Write ${high}-${low}, or ${asLag} for a negative lag.`,
      };
    }
    const rows = this.directory.findRange(low, high);
    if (rows) return rows;
    if (high - low >= LIMITS.rows) {
      const limits = `${countText(LIMITS.rows)} rows and ${countText(LIMITS.links)} links`;
      return {
        why: `a range that runs far past the table's ${countText(this.directory.rowCount)} rows. The limits are ${limits}.`,
      };
    }
    const missing = this.directory.find(ends[1]) < 0 ? ends[1] : ends[2];
    return { why: `a range that ends at ${missing}, ${this.directory.unknown(missing).why}` };
  }

  protected withoutType(text: string): string {
    return text.replace(/(\d| )fs$/i, "$1").trim();
  }

  /** Suggests for the whole piece, and failing that for what comes before its type and lag. */
  private unknown(text: string, head: string): Refusal {
    const isName = (word: string): boolean => this.directory.find(word) >= 0;
    const isList = (words: string[]): boolean => words.length > 1 && words.every(isName);
    const words = [/ and | ?[&/|+] ?/, " "].map((joint) => text.split(joint)).find(isList);
    if (words) {
      const why = "which is no row's name. Put semicolons between the items of a list.";
      return { why, fix: words.join("; ") };
    }
    if (/^(all|self|itself|previous)$/i.test(text) || isList(text.split(/-| to /))) {
      return {
        why: "which is no row's name. List the names, or give a range of numbers such as 1-3.",
      };
    }
    const stem = this.withoutType(head);
    const whole = text[head.length] === "+" ? undefined : this.directory.unknown(text);
    if (whole && (whole.fix !== undefined || stem === text)) return whole;
    const { why, fix } = this.directory.unknown(stem);
    return { why, fix: fix === undefined ? undefined : fix + text.slice(stem.length) };
  }
}
