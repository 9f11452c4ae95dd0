import { quoted, tidy } from "../../cells";

export type DateOrder = "dmy" | "mdy";

/** The conventions that options state. */
export interface Conventions {
  readonly dateOrder?: DateOrder;
  readonly daysPerWeek?: number;
}

/** A convention, and the text that gave it away. */
interface Evidence<Value> {
  readonly value: Value;
  readonly text: string;
}

function markShownBy(text: string): "." | "," | undefined {
  // Three digits after a lone mark could be thousands, unless a 0 comes before it.
  const match =
    /^[-+]?(?:0([.,])\d+|[\d' ]*([.,])(?:\d\d?|\d{4,})|\d+[.,][\d.,]*\d([.,])\d\d?) ?\p{L}*$/u.exec(
      text,
    );
  return (match?.[1] ?? match?.[2] ?? match?.[3]) as "." | "," | undefined;
}

function orderShownBy(text: string): DateOrder | undefined {
  const match = /(?:^| )(\d\d?)[-/.] ?(\d\d?)[-/.] ?\d\d/.exec(text);
  if (!match || Number(match[1]) > 12 === Number(match[2]) > 12) return undefined;
  return Number(match[1]) > 12 ? "dmy" : "mdy";
}

/**
 * How a table writes numbers and dates. Each convention is worked out from the table's other text,
 * and only once a cell could be read either way.
 */
export class Notation {
  /** The inferences that were relied on, by topic. */
  readonly notes = new Map<string, string>();
  /** The offset from UTC of the first date that gave one. */
  zone?: string;
  private mark?: Evidence<"." | ","> | null;
  private order?: Evidence<DateOrder> | null;

  constructor(
    private readonly texts: () => Iterable<string> = () => [],
    readonly given: Conventions = {},
    /** Puts the units and dates of other languages into English, in tidy lower-case text. */
    readonly inEnglish?: (text: string) => string,
  ) {}

  /** The order of day and month, as far as it has been given or needed. */
  get knownOrder(): DateOrder | undefined {
    return this.given.dateOrder ?? this.order?.value;
  }

  decimalMark(): Evidence<"." | ","> | null {
    if (this.mark === undefined) this.mark = this.search(markShownBy);
    return this.mark;
  }

  dateOrder(): DateOrder | undefined {
    if (this.given.dateOrder) return this.given.dateOrder;
    if (this.order === undefined) this.order = this.search(orderShownBy);
    if (this.order && !this.notes.has("order")) {
      const first = this.order.value === "dmy" ? "day" : "month";
      this.notes.set(
        "order",
        `Dates are read ${first} first, as ${quoted(this.order.text)} must be.`,
      );
    }
    return this.order?.value;
  }

  private search<Value>(shownBy: (text: string) => Value | undefined): Evidence<Value> | null {
    for (const text of this.texts()) {
      const value = text.length > 60 ? undefined : shownBy(tidy(text));
      if (value) return { value, text };
    }
    return null;
  }
}
