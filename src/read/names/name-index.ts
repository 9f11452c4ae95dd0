import { nameKey } from "../../cells";

const SPACE = 32;
/** A character whose key depends on its neighbours, or is not one character. */
const COMPLEX = 0xffff;
const SLOT = 3;

/** By character code, 1 for a sign that ends a name. All such signs come before the letters. */
export type Stops = Uint8Array;

export function stopsOf(signs: string): Stops {
  return new Uint8Array(64).map((_, code) => Number(signs.includes(String.fromCharCode(code))));
}

const NO_STOPS = stopsOf("");

/** By character code, the character's own `nameKey`; 0 until it is first met. */
const FOLDED = new Uint16Array(0x10000);

function fold(code: number): number {
  const character = String.fromCharCode(code);
  const key = nameKey(character);
  // Accents, halves of surrogate pairs and parts of Hangul syllables join what comes before them.
  const isSimple = key.length === 1 && !/[\p{M}\p{Cs}\p{Cc}\u1100-\u11ff]/u.test(key);
  const isSpace = /\s/.test(character) && code !== 0xfeff;
  const hasSpace = character.normalize("NFKC").includes(" ");
  return (FOLDED[code] = isSpace ? SPACE : isSimple && !hasSpace ? key.charCodeAt(0) : COMPLEX);
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/**
 * Rows by `nameKey`. Looking up a stretch of text makes no string: with a Map, cutting and folding
 * each piece of each Waits for cell costs more than all the rest of a solve.
 */
export class NameIndex {
  /**
   * Open addressing, three numbers to a slot, of which the last is the row plus 1. A key of up to
   * eight ASCII characters is packed into the first two, so one read from memory finds it. Any other
   * key has its hash there, then minus where it starts in `keys`.
   */
  private readonly slots: Int32Array;
  private readonly shift: number;
  /** The longer keys, each closed by a 0. The key being sought follows the last. */
  private keys = new Uint16Array(256);
  private used = 1;
  private isEmpty = true;
  /** Of the key being sought: its first two numbers, and where it ends in `keys`. */
  private low = 0;
  private high = 0;
  private end = 0;
  /** Where in its text the name last sought came to an end. */
  stop = 0;

  constructor(capacity: number) {
    const bits = Math.ceil(Math.log2(capacity + 1)) + 1;
    this.slots = new Int32Array(SLOT * 2 ** bits);
    this.shift = 32 - bits;
  }

  /** Returns the row that already has this name, or -1 once it is added. */
  add(name: string, row: number): number {
    const { slots } = this;
    const slot = this.slotOf(name, 0, name.length, NO_STOPS);
    if (slots[slot + 2] !== 0) return slots[slot + 2] - 1;
    slots[slot] = this.low;
    slots[slot + 1] = this.high < 0 ? -this.used : this.high;
    slots[slot + 2] = row + 1;
    if (this.high < 0) this.used = this.end + 1;
    this.isEmpty = false;
    return -1;
  }

  /** The row named by `text` from `start` up to `end`, or -1. */
  find(text: string, start: number, end: number): number {
    return this.isEmpty ? -1 : this.slots[this.slotOf(text, start, end, NO_STOPS) + 2] - 1;
  }

  /** The same for a name that runs up to the next of `stops`, so that a list is read in one pass. */
  findUpTo(text: string, start: number, stops: Stops): number {
    return this.slots[this.slotOf(text, start, text.length, stops) + 2] - 1;
  }

  /** The slot that holds the key, or the free one where it belongs. */
  private slotOf(text: string, start: number, end: number, stops: Stops): number {
    if (!this.load(text, start, end, stops)) {
      const { stop } = this;
      const key = nameKey(text.slice(start, stop));
      this.load(key, 0, key.length, undefined);
      this.stop = stop;
    }
    const { slots, low, high } = this;
    const mixed = Math.imul(low ^ (low >>> 15), 0x2c1b3c6d) + Math.imul(high, 0x297a2d39);
    let slot = SLOT * (Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> this.shift);
    while (slots[slot + 2] !== 0) {
      const other = slots[slot + 1];
      if (slots[slot] === low && (high < 0 ? other < 0 && this.matches(-other) : other === high))
        break;
      slot += SLOT;
      if (slot === slots.length) slot = 0;
    }
    return slot;
  }

  /**
   * Does what `nameKey` does a character at a time; false where that is not enough. With no `stops`,
   * the text is a key already.
   */
  private load(text: string, start: number, end: number, stops: Stops | undefined): boolean {
    let next = this.used;
    if (next + end - start >= this.keys.length) this.grow(next + end - start);
    const { keys } = this;
    let low = 0;
    let high = 0;
    let hash = 0;
    let highest = 0;
    let at = start;
    for (; at < end; at++) {
      let code = text.charCodeAt(at);
      if (stops) {
        if (code < 64 && stops[code] === 1) break;
        code = FOLDED[code] || fold(code);
        if (code === SPACE) {
          if (!isDigit(keys[next - 1]) || at + 1 === end) continue;
          const after = text.charCodeAt(at + 1);
          if (!isDigit(FOLDED[after] || fold(after))) continue;
        }
      } else code ||= COMPLEX;
      keys[next++] = code;
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | code;
      hash = (Math.imul(hash, 0x01000193) + code) | 0;
      if (code > highest) highest = code;
    }
    keys[next] = 0;
    const isShort = highest < 128 && next - this.used <= 8;
    this.low = isShort ? low : hash;
    this.high = isShort ? high : -1;
    this.end = next;
    this.stop = at;
    return highest !== COMPLEX;
  }

  private matches(start: number): boolean {
    const { keys, used, end } = this;
    for (let at = used; at <= end; at++) if (keys[at] !== keys[start + at - used]) return false;
    return true;
  }

  private grow(needed: number): void {
    const keys = new Uint16Array(needed * 2);
    keys.set(this.keys);
    this.keys = keys;
  }
}
