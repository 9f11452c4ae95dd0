import { countText, nameKey, nearest, quoted, tidy, type Refusal } from "../../cells";
import { isDigit, NameIndex } from "./name-index";

/** How many names may be compared in search of suggestions, over a whole reading. */
const SUGGESTION_BUDGET = 1_000_000;

/** The whole number from `start` up to `end`, spaces around it aside; else -1. */
export function wholeNumber(text: string, start = 0, end = text.length): number {
  while (start < end && text.charCodeAt(start) === 32) start++;
  while (start < end && text.charCodeAt(end - 1) === 32) end--;
  if (start === end || end - start > 15) return -1;
  let number = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (!isDigit(code)) return -1;
    number = number * 10 + code - 48;
  }
  return number;
}

/** Where a number lies in a sorted list that has it. */
function search(numbers: Float64Array, number: number): number {
  let at = 0;
  for (let stride = 2 ** 20; stride >= 1; stride /= 2) {
    if (at + stride < numbers.length && numbers[at + stride] <= number) at += stride;
  }
  return at;
}

/** The names or the IDs of a table's rows. */
export class Labels {
  readonly texts: string[] = [];
  readonly index: NameIndex;
  private byNumber?: Map<number, number>;
  private sorted?: { numbers: Float64Array; rows: Int32Array };

  constructor(rowCount: number) {
    this.index = new NameIndex(rowCount);
  }

  /** Labels the next row, with "" for none. Returns the row that already has the label, or -1. */
  push(text: string): number {
    const row = this.texts.push(text) - 1;
    return text === "" ? -1 : this.index.add(text, row);
  }

  /** Rows by the value of their label, so that 7 finds "007" after Excel has dropped the zeros. */
  get numbered(): Map<number, number> {
    if (this.byNumber) return this.byNumber;
    const rows = new Map<number, number>();
    this.texts.forEach((text, row) => {
      const number = wholeNumber(text);
      if (number >= 0 && !rows.has(number)) rows.set(number, row);
    });
    return (this.byNumber = rows);
  }

  /** The rows labelled `low` to `high`, gaps allowed; undefined unless both ends exist. */
  between(low: number, high: number): Int32Array | undefined {
    const { numbered } = this;
    if (!numbered.has(low) || !numbered.has(high)) return undefined;
    if (!this.sorted) {
      const numbers = Float64Array.from(numbered.keys()).sort();
      this.sorted = { numbers, rows: Int32Array.from(numbers, (at) => numbered.get(at) as number) };
    }
    const { numbers, rows } = this.sorted;
    return rows.subarray(search(numbers, low), search(numbers, high) + 1);
  }
}

export function labelsOf(texts: readonly string[]): Labels {
  const labels = new Labels(texts.length);
  for (const text of texts) labels.push(text);
  return labels;
}

/** Finds the row that a piece of text refers to: by name, by ID, or with no IDs by position. */
export class Directory {
  /** Set once a number has been read as a position other than its row's own name. */
  usedPosition = false;
  /** The row whose cell is being read, or -1. In a job table, its order settles a repeated name. */
  asker = -1;
  private positions?: Int32Array;
  private keys?: string[];
  private budget = SUGGESTION_BUDGET;
  private readonly suggestions = new Map<string, Refusal>();

  constructor(
    readonly names: Labels,
    readonly ids: Labels | undefined,
  ) {}

  get rowCount(): number {
    return this.names.texts.length;
  }

  /** Everything that rows are called. */
  labels(): readonly string[] {
    return this.ids ? this.names.texts.concat(this.ids.texts) : this.names.texts;
  }

  /** -1 for no such row. */
  find(text: string, start = 0, end = text.length): number {
    const { names, ids } = this;
    let row = names.index.find(text, start, end);
    if (row < 0 && ids) row = ids.index.find(text, start, end);
    if (row >= 0) return row;
    const number = wholeNumber(text, start, end);
    if (number < 0) return -1;
    row = names.numbered.get(number) ?? ids?.numbered.get(number) ?? -1;
    return row >= 0 ? row : this.atPosition(number);
  }

  protected atPosition(number: number): number {
    if (number < 1 || number > this.positionRows().length) return -1;
    this.usedPosition = true;
    return number - 1;
  }

  /** The rows of a range such as 1-3. Both ends are names, or both IDs, or both positions. */
  findRange(low: number, high: number): Int32Array | undefined {
    const labelled = this.names.between(low, high) ?? this.ids?.between(low, high);
    if (labelled || low < 1 || high > this.positionRows().length) return labelled;
    this.usedPosition = true;
    return this.positionRows().subarray(low - 1, high);
  }

  /**
   * Each row by its position; none where numbers mean something else. Among rows named 1, 2, 3, 5
   * and 6, a 4 is a row that was deleted, not the fourth.
   */
  protected positionRows(): Int32Array {
    if (this.positions) return this.positions;
    const { rowCount, names } = this;
    const isNumbered =
      names.numbered.size === rowCount &&
      [...names.numbered.keys()].some((name) => name <= rowCount);
    return (this.positions = new Int32Array(this.ids || isNumbered ? 0 : rowCount).map(
      (_, row) => row,
    ));
  }

  /** Why `text` names no row, with the nearest name as the fix. */
  unknown(text: string): Refusal {
    const known = this.suggestions.get(text);
    if (known) return known;
    if (wholeNumber(tidy(text)) >= 0) return { why: this.unknownNumber() };
    const why = `but no row has that name${this.ids ? " or ID" : ""}.`;
    const advice = `${why} Check the spelling, or add a row for it.`;
    // A code such as 2.0 is no misspelling of 3.0.
    if (this.budget <= 0 || /^[\d.]+$/.test(text)) return { why: advice };
    const labels = this.labels();
    this.budget -= labels.length;
    const near = nearest(nameKey(text), (this.keys ??= labels.map(nameKey)));
    const name = near && labels[near.index];
    const refusal = name
      ? { why: `${why} Did you mean ${quoted(name)}?`, fix: near.isSole ? name : undefined }
      : { why: advice };
    this.suggestions.set(text, refusal);
    return refusal;
  }

  private unknownNumber(): string {
    if (this.ids)
      return "but no row has that name or ID. With an ID column, numbers are IDs, not positions.";
    return this.positionRows().length === 0
      ? "but no row has that name. Where every row is named by a number, numbers are not positions."
      : `but no row has that name, and positions run from 1 to ${countText(this.rowCount)}.`;
  }
}
