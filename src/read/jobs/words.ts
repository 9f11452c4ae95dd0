import { tidy } from "../../cells";
import { LINK_TYPES } from "../../model";
import { SECONDS, type Unit } from "../time/time-scale";
import { unitOf } from "../time/units";
import { LANGUAGES } from "./languages";
import type { Language } from "./languages/language";

export const listOf = (words = ""): string[] =>
  words.split(",").flatMap((word) => word.trim() || []);

/** The words of a text in lower case, without their accents. */
export function wordsOf(text: string): string[] {
  const plain = tidy(text).toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
  return (
    plain
      .replace(/ß/g, "ss")
      .replace(/°/g, "o")
      .match(/[\p{L}\p{N}]+|[#%$€£¥]/gu) ?? []
  );
}

/** The words of a header, also where only their capitals part them, as in "RunTimeHrs". */
export const headerWords = (text: string): string[] =>
  wordsOf(text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"));

const JOINTS = new Set(LANGUAGES.flatMap(({ joints }) => listOf(joints)));

/** What the spellings of one header share. */
export function keyOf(text: string): string {
  const words = wordsOf(text);
  return words
    .filter((word, at) => at === 0 || at === words.length - 1 || !JOINTS.has(word))
    .join("");
}

/** Systems write ü as ue. */
export function keysOf(word: string): string[] {
  return [...new Set([word, word.replace(/[äöü]/gi, "$&e")].map(keyOf))];
}

/** The keys of one list of words in every language. */
export function keysIn(list: (language: Language) => string | undefined): Set<string> {
  return new Set(LANGUAGES.flatMap((language) => listOf(list(language)).flatMap(keysOf)));
}

/** What is left of a key without one of some words before or after it. */
export function* stemsOf(key: string, words: Iterable<string>): Iterable<string> {
  for (const word of words) {
    if (key === word) continue;
    if (key.endsWith(word)) yield key.slice(0, -word.length);
    else if (key.startsWith(word)) yield key.slice(word.length);
  }
}

const UNITS = (Object.keys(SECONDS) as Unit[]).map(
  (unit) => [unit, keysIn(({ units }) => units[unit])] as const,
);

/** The unit that a word names in any language. */
export function anyUnitOf(word: string): Unit | undefined {
  const key = keyOf(word);
  return unitOf(word) ?? UNITS.find(([, keys]) => keys.has(key))?.[0];
}

const TYPES = LINK_TYPES.map((type) => keysIn(({ linkTypes }) => linkTypes[type]));

/** The index in `LINK_TYPES` of the type that a text names; -1 for none. */
export function linkTypeOf(text: string): number {
  const key = /^[A-Z]{2}$/.test(text) ? text.toLowerCase() : keyOf(text);
  return TYPES.findIndex((keys) => keys.has(key));
}

const ENGLISH_MONTHS = listOf("jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec");
const MONTHS = LANGUAGES.flatMap(({ months }) =>
  listOf(months).map((name, month) => [keyOf(name), ENGLISH_MONTHS[month]] as const),
);
const WEEKDAYS = LANGUAGES.flatMap(({ shop }) => shop.weekdays.flat().map(keyOf));

/** A short form that fits two months names neither. */
function monthOf(word: string): string | undefined {
  const key = keyOf(word);
  const whole = MONTHS.find(([name]) => name === key);
  const months = new Set(MONTHS.flatMap(([name, month]) => (name.startsWith(key) ? month : [])));
  return whole?.[1] ?? (key.length > 2 && months.size === 1 ? [...months][0] : undefined);
}

/** A length of time or a date in tidy lower-case text, with its words in English. */
export function inEnglish(text: string): string {
  // Project writes NA for a date that is not set, and its translations NV, NC or ND.
  if (/^n[avcd]$/.test(text)) return "";
  // Smartsheet writes a milestone as ~0, and Python a length of time as "1 day, 2:30:00".
  if (text === "~0") return "0";
  const elapsed = text.replace(/^(\d+) days?,? (\d+):(\d\d):(\d\d)$/, "$1 edays $2 h $3 min $4 s");
  if (elapsed !== text) return elapsed.replace(/( 00 min)? 00 s$/, "");
  const [lead = "", word = ""] = /^(\p{L}+)\.?,? (?=\d)/u.exec(text) ?? [];
  const isWeekday = word.length > 1 && WEEKDAYS.some((name) => name.startsWith(keyOf(word)));
  return (isWeekday ? text.slice(lead.length) : text)
    .replace(/ de /g, " ")
    .replace(/\p{L}+/gu, (one) => anyUnitOf(one) ?? monthOf(one) ?? one);
}
