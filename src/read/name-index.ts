import { nameKey } from "./names";

const SPACE = 32;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/**
 * Rows by `nameKey`. Looking up a stretch of plain ASCII makes no string: with a Map, cutting and
 * folding each piece of each Waits for cell costs more than all the rest of a solve.
 */
export class NameIndex {
  /** Open addressing. Each slot is a key's hash, then where its record starts (0 when free). */
  private readonly slots: Int32Array;
  /** Records end to end: row, length, character codes. The key being sought follows the last. */
  private records: Int32Array;
  private used = 1;
  private length = 0;
  private hash = 0;

  constructor(capacity: number) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(capacity + 1) + 2));
    this.records = new Int32Array(capacity * 10 + 64);
  }

  /** Returns the row that already has this name, or -1 once it is added. */
  add(name: string, row: number): number {
    const slot = this.slotOf(name, 0, name.length);
    if (this.slots[slot + 1] !== 0) return this.records[this.slots[slot + 1]];
    this.slots[slot] = this.hash;
    this.slots[slot + 1] = this.used;
    this.records[this.used] = row;
    this.records[this.used + 1] = this.length;
    this.used += 2 + this.length;
    return -1;
  }

  /** The row named by `text` from `start` up to `end`, or -1. */
  find(text: string, start: number, end: number): number {
    if (this.used === 1) return -1;
    const record = this.slots[this.slotOf(text, start, end) + 1];
    return record === 0 ? -1 : this.records[record];
  }

  private slotOf(text: string, start: number, end: number): number {
    if (!this.load(text, start, end, false)) {
      const key = nameKey(text.slice(start, end));
      this.load(key, 0, key.length, true);
    }
    const { slots, hash } = this;
    const mask = slots.length - 2;
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot + 1] !== 0 && !(slots[slot] === hash && this.matches(slots[slot + 1]))) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  /** Does for ASCII what `nameKey` does, and gives up on anything else that is not yet a key. */
  private load(text: string, start: number, end: number, isKey: boolean): boolean {
    const first = this.used + 2;
    if (first + end - start > this.records.length) this.grow(first + end - start);
    const { records } = this;
    let next = first;
    let hash = 0;
    let last = 0;
    let afterSpace = false;
    for (let at = start; at < end; at++) {
      let code = text.charCodeAt(at);
      if (code === SPACE) {
        afterSpace = true;
        continue;
      }
      if ((code < SPACE || code > 126) && !isKey) return false;
      if (code >= 65 && code <= 90) code += 32;
      if (afterSpace && isDigit(last) && isDigit(code)) records[next++] = SPACE;
      afterSpace = false;
      records[next++] = last = code;
      hash = Math.imul(hash ^ code, 0x9e3779b1) ^ (hash >>> 13);
    }
    this.length = next - first;
    this.hash = hash;
    return true;
  }

  private matches(record: number): boolean {
    const { records, length, used } = this;
    if (records[record + 1] !== length) return false;
    for (let at = 2; at < length + 2; at++) {
      if (records[record + at] !== records[used + at]) return false;
    }
    return true;
  }

  private grow(needed: number): void {
    const records = new Int32Array(needed * 2);
    records.set(this.records);
    this.records = records;
  }
}
