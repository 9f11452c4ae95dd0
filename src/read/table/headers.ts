import { quoted, slips, textOf, tidy, type Cell } from "../../cells";
import type { Unit } from "../time/time-scale";
import { unitOf } from "../time/units";
import { HEADERS, MACHINE_TABLE_FIELDS, RESULT_HEADERS, type Field } from "./fields";

const SYNONYMS: Partial<Record<Field, readonly string[]>> = {
  machine: ["j", "Name", "Operation", "Task"],
  id: ["No.", "#"],
  duration: ["t", "Processing time", "Run time"],
  earliestStart: ["Not before"],
  latestStart: ["K2", "Not after"],
  windowStart: ["a", "Target start"],
  windowEnd: ["b", "Target finish", "Due"],
  waitsFor: ["N", "Predecessors", "Depends on"],
  nextEarliest: ["d1", "Ready from"],
  nextLatest: ["d2", "Ready by"],
  earlyPenalty: ["ψ1", "psi1"],
  latePenalty: ["ψ2", "psi2"],
  actualStart: ["Started"],
};

/** Longer text is a title or a comment. */
const LONGEST_HEADER = 100;

/** A header or an option's name without its case, spacing and punctuation. */
export function wordKey(text: string): string {
  return tidy(text)
    .toLowerCase()
    .replace(/[ _.:*?^-]/g, "");
}

/** Fields and their spelling, by the spelling's key. */
export type Spellings = ReadonlyMap<string, { readonly field: Field; readonly header: string }>;

export const SPELLINGS: Spellings = new Map(
  MACHINE_TABLE_FIELDS.flatMap((field) =>
    [HEADERS[field], ...(SYNONYMS[field] ?? [])].map(
      (header) => [wordKey(header), { field, header }] as const,
    ),
  ),
);

const RESULT_KEYS = RESULT_HEADERS.map(wordKey);

/** A header taken apart: `Run time (min)` is the words "Run time" and the aside "min". */
export interface Header {
  readonly text: string;
  readonly words: string;
  readonly key: string;
  readonly aside: string;
  readonly unit?: Unit;
  /** The option `columns` gave it these words. */
  readonly isChosen?: boolean;
}

function unitIn(aside: string): Unit | undefined {
  // "h:mm" and "d/m/y" describe how times are written.
  if (/[:/]/.test(aside)) return undefined;
  const units = aside.split(/[ ,;]+/).flatMap((word) => unitOf(word) ?? []);
  return units.length === 1 ? units[0] : undefined;
}

/** The paper writes its symbols with a subscript, as in t_j and N_i. */
const SUBSCRIPTED = /^(?:([tkab]|ψ[12])_?j|(n|d[12])_i)$/i;

export function headerOf(cell: Cell): Header {
  const text = textOf(cell) ?? "";
  const whole =
    text.length > LONGEST_HEADER ? "" : tidy(text).replace(/(predecessor)\(s\)/i, "$1s");
  const bracketed = /^(.*?)[([](.*)[)\]][ :*]*$/.exec(whole);
  const trailing = /^(.+?)(?: in |[ ,/_-]+)(\p{L}+)\.?$/u.exec(whole);
  const parts = bracketed ?? (trailing && unitOf(trailing[2]) ? trailing : undefined);
  const [, words, aside] = parts ?? ["", whole, ""];
  const bare = words.trim().replace(SUBSCRIPTED, "$1$2");
  return { text, words: bare, key: wordKey(bare), aside, unit: unitIn(aside) };
}

/** The field that a header names outright. */
export function fieldOf({ words, key, aside }: Header): Field | undefined {
  if (key === "k") return words.includes("k") ? "earliestStart" : "latestStart";
  // The paper writes d(1), and planners write "Start (actual)".
  const rest = wordKey(aside);
  return (SPELLINGS.get(key) ?? SPELLINGS.get(key + rest) ?? SPELLINGS.get(rest + key))?.field;
}

/** The field that a plain variant names: "Task name", "Due date", "Predecessor", "Machine ID". */
export function variantOf({ key }: Header): Field | undefined {
  if (/^(machine|task|operation)(id|no|number|#)$/.test(key)) return "id";
  const [, stem, ending] = /^(.{3,}?)(name|time|date|ids?|s|)$/.exec(key) ?? [];
  const field = (SPELLINGS.get(stem) ?? SPELLINGS.get(`${stem}s`))?.field;
  // "Task time" is not the task's name.
  return field === "machine" && ending !== "name" && ending !== "s" ? undefined : field;
}

const HINTS: readonly (readonly [RegExp, Field])[] = [
  [/deadline|^due|finishby|^end$|^(window|target)(end|finish|close|to)/, "windowEnd"],
  [/^(window|target)(open|begin|from)|^start$/, "windowStart"],
  [/^release|^available|^earliest$/, "earliestStart"],
  [/^(depend|preced|predec|wait|after$)/, "waitsFor"],
  [/^(weight|priority)$/, "lateWeight"],
];

/** Advice on a column that is not read but may well be meant to be; "" for none. */
export function hintOf({ key, text }: Header, isAbsent: (field: Field) => boolean): string {
  if (key === "date") return ` To use ${quoted(text)}, write each date and time in one cell.`;
  if (/^(time)?(window|slot)$/.test(key) && isAbsent("windowEnd")) {
    return ` To use ${quoted(text)}, split it into Window start and Window end.`;
  }
  const field = HINTS.find(([pattern]) => pattern.test(key))?.[1];
  return field && isAbsent(field)
    ? ` If ${quoted(text)} is the ${HEADERS[field]}, give it that header.`
    : "";
}

export function isResult({ key }: Header): boolean {
  return RESULT_KEYS.includes(key);
}

/** The header that this one seems to be a misspelling of. */
export function nearHeader(
  { key }: Header,
  spellings = SPELLINGS,
): { field: Field; header: string } | undefined {
  let best;
  let least = Infinity;
  for (const [known, spelling] of spellings) {
    // Short words have too many innocent neighbours, as do those with another first letter.
    if (known.length < 7 || known[0] !== key[0]) continue;
    const count = slips(key, known);
    if (count <= (known.length > 9 ? 2 : 1) && count < least) [best, least] = [spelling, count];
  }
  return best;
}
