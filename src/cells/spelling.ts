import { distance } from "fastest-levenshtein";
import { isPlain, tidy } from "./cell-text";

/**
 * What two spellings of one name share, whatever their case or spacing. A space between digits
 * stays, or the list "1 2" would name machine 12.
 */
export function nameKey(text: string): string {
  const folded = isPlain(text)
    ? text.toLowerCase()
    : tidy(text)
        .toUpperCase()
        .toLowerCase()
        .replace(/i\u0307/g, "i")
        .replace(/ς/g, "σ");
  return folded.includes(" ") ? folded.replace(/(\d )(?=\d)| /g, "$1") : folded;
}

/** How many slips of the keyboard lie between two keys. Two letters swapped are one slip. */
export function slips(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] ? 1 : 2;
}

export interface Nearest {
  readonly index: number;
  /** No other key is as near. */
  readonly isSole: boolean;
}

/** The key that `key` is most likely a misspelling of, if any is near enough. */
export function nearest(key: string, keys: readonly string[]): Nearest | undefined {
  if (key.length > 100) return undefined;
  let least = Math.min(3, Math.ceil(key.length / 3), key.length - 1) + 1;
  let best: Nearest | undefined;
  keys.forEach((other, index) => {
    if (other === "" || Math.abs(other.length - key.length) > least) return;
    const count = slips(key, other);
    if (count < least) [least, best] = [count, { index, isSole: true }];
    else if (count === least && best?.isSole) best = { ...best, isSole: false };
  });
  if (best || key.length < 3) return best;
  const index = keys.findIndex((other) => other.startsWith(key));
  return index < 0 ? undefined : { index, isSole: false };
}
