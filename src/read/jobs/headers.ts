import { tidy, type Cell } from "../../cells";
import { HEADERS, WORK_FIELDS, type Field } from "../table/fields";
import { MOMENT_FIELDS } from "../time/time-columns";
import { LANGUAGES } from "./languages";
import { isPiece, ratioIn, type Ratio } from "./measure";
import { anyUnitOf, keyOf, keysIn, keysOf, listOf, stemsOf, wordsOf } from "./words";
import * as machines from "../table/headers";

export interface JobHeader extends machines.Header {
  /** The 100 of "min/100 pcs", or the 8 of "pieces per 8 h". */
  readonly count?: number;
}

/** What a header could be. Of two for one field, the lower rank is read. */
export interface Meaning {
  readonly field: Field;
  readonly rank: number;
  /** The known header that it is a form of. */
  readonly stem: string;
}

/** Ranks from here on are a known header with a word added. */
export const VARIANT = 100;

const KNOWN = new Map<string, Meaning>();
for (const { headers } of LANGUAGES) {
  for (const [field, words] of Object.entries(headers) as [Field, string][]) {
    listOf(words).forEach((word, rank) => {
      for (const stem of keysOf(word)) if (!KNOWN.has(stem)) KNOWN.set(stem, { field, rank, stem });
    });
  }
}

const OTHERS = keysIn(({ others }) => others);
const NAMED: readonly Field[] = [
  "machine",
  "order",
  "step",
  "runsOn",
  "product",
  "routing",
  "family",
  "startsAfter",
  "successors",
  "wbs",
];
const TIMED: readonly Field[] = [...MOMENT_FIELDS, ...WORK_FIELDS, "maxWait"];

const TIME_WORDS = keysIn(({ time }) => time);
const QUALIFIERS = keysIn(({ qualifier }) => qualifier);

/** The words that a header may add, and what they make of its field. */
const ADDITIONS: readonly (readonly [Set<string>, (field: Field) => Field | false])[] = [
  [
    keysIn(({ number }) => number),
    (field) => NAMED.includes(field) && (field === "machine" ? "id" : field),
  ],
  [
    keysIn(({ name }) => name),
    (field) => NAMED.includes(field) && (field === "step" ? "machine" : field),
  ],
  [TIME_WORDS, (field) => TIMED.includes(field) && field],
  [
    QUALIFIERS,
    (field) => [...WORK_FIELDS, "quantity", "windowEnd", "runsOn"].includes(field) && field,
  ],
  [keysIn(({ ofResources }) => ofResources), (field) => field === "runsOn" && field],
];

/** A known header, in the singular or the plural. */
function known(key: string): Meaning | undefined {
  const shared = machines.SPELLINGS.get(key);
  const meaning = KNOWN.get(key) ?? (shared && { field: shared.field, rank: 1, stem: key });
  if (meaning || key.length < 4) return meaning;
  const other = KNOWN.get(key.endsWith("s") ? key.slice(0, -1) : `${key}s`);
  return other && { ...other, rank: other.rank + 0.5 };
}

/** A known header with up to `depth` words added before or after it. */
function varied(key: string, depth: number): Meaning | undefined {
  for (const [index, [words, change]] of ADDITIONS.entries()) {
    for (const stem of stemsOf(key, words)) {
      // The paper's symbols take no additions.
      if (/^(.|[dkψ]\d)$/.test(stem)) continue;
      const meaning = known(stem) ?? (depth > 1 ? varied(stem, depth - 1) : undefined);
      const field = meaning && change(meaning.field);
      if (field) return { ...meaning, field, rank: VARIANT + meaning.rank + index / 10 };
    }
  }
  return undefined;
}

export function meaningOf(header: machines.Header): Meaning | undefined {
  const { aside } = header;
  // A list may take a column for each item: Predecessor 1, Predecessor 2.
  const unnumbered = header.key.replace(/\d+$/, "");
  const key = known(unnumbered)?.field === "startsAfter" ? unnumbered : header.key;
  if (OTHERS.has(key) && aside === "") return undefined;
  const rest = keyOf(aside);
  const meaning =
    (rest ? (known(key + rest) ?? known(rest + key)) : undefined) ??
    (OTHERS.has(key) ? undefined : (known(key) ?? varied(key, 2)));
  const symbol = key === "k" && machines.fieldOf(header);
  if (symbol) return { field: symbol, rank: 1, stem: header.words };
  if (!meaning) return undefined;
  // A sum of money is no rate of work.
  if (/[$€£¥]|\b(usd|eur|gbp)\b/i.test(aside) && WORK_FIELDS.includes(meaning.field))
    return undefined;
  return header.isChosen ? { ...meaning, rank: -1 } : meaning;
}

const LOOSE = (
  ["machine", "duration", "step", "runsOn", "startsAfter", "earliestStart", "windowEnd"] as const
).map((field) => [field, keysIn(({ loose }) => loose?.[field])] as const);

/** What a header that is none of ours could be, such as Hours or Line. */
export function looseFieldOf({ key, unit }: machines.Header): Field | undefined {
  if (unit && (anyUnitOf(key) || QUALIFIERS.has(key))) return "duration";
  const stems = [
    key,
    ...ADDITIONS.flatMap(([words]) => (words === TIME_WORDS ? [] : [...stemsOf(key, words)])),
  ];
  return LOOSE.find(([, keys]) => stems.some((stem) => keys.has(stem)))?.[0];
}

const fieldFor = (text: string): Field | undefined =>
  (known(keyOf(text)) ?? varied(keyOf(text), 2))?.field;

/** The field of a header with a ratio in it. `words` are those before its brackets, if it has any. */
function fieldOfRatio({ above, per, unit }: Ratio, words: string): Field | undefined {
  if (/[$€£¥]/.test(above)) return undefined;
  const parts = wordsOf(above);
  const [last = ""] = parts.slice(-1);
  const subject =
    words || (per === "time" ? isPiece(last) : unit)
      ? words || parts.slice(0, -1).join(" ")
      : above;
  const field = fieldFor(subject);
  if (per === "time")
    return isPiece(last) || field === "rate" || (!words && fieldFor(above) === "rate")
      ? "rate"
      : undefined;
  if (per === "whole") return field === "duration" || field === "setup" ? field : undefined;
  const key = keyOf(subject);
  const isTime = TIME_WORDS.has(key) || (unit !== undefined && (key === "" || QUALIFIERS.has(key)));
  return isTime || field === "duration" || field === "timePerPiece" || field === "rate"
    ? "timePerPiece"
    : undefined;
}

/** The words of a header and a unit at its end, as in "Dauer in Std" and "RunTimeHrs". */
function withoutUnit(header: machines.Header): machines.Header {
  let { words, aside } = header;
  if (aside === "" && !known(keyOf(words))) {
    const spaced = words.replace(/(\p{Ll})(\p{Lu})|(\p{Script=Han})([a-z])/gu, "$1$3 $2$4");
    const [, before = "", last = ""] = /^(.*?)[ _]*([^ _]*)$/.exec(spaced) ?? [];
    if (anyUnitOf(last)) [words, aside] = [before || last, last];
  }
  const units = /[:/]/.test(aside) ? [] : wordsOf(aside).flatMap((word) => anyUnitOf(word) ?? []);
  const unit = header.unit ?? (units.length === 1 ? units[0] : undefined);
  // A joint before the unit, as in "Durée en minutes", is no last word.
  return { ...header, key: unit ? keyOf(`${words} x`).slice(0, -1) : keyOf(words), aside, unit };
}

export function headerOf(cell: Cell): JobHeader {
  const header = machines.headerOf(cell);
  const { text, words, aside } = header;
  const plain = withoutUnit(header);
  const isBracketed = /[([]/.test(tidy(text));
  const inAside = isBracketed ? ratioIn(aside) : undefined;
  // In "time_per_piece_min" the unit comes last.
  const ratio =
    words && (inAside ?? ratioIn(isBracketed ? words : text) ?? (aside && ratioIn(words)));
  if (!ratio || known(keyOf(words))?.field === "piecesPerCycle") return plain;
  const field = fieldOfRatio(ratio, inAside ? words : "");
  if (!field) {
    const [one, other] = words.split("/");
    if (other && fieldFor(one) && fieldFor(one) === fieldFor(other))
      return { ...plain, key: keyOf(one) };
    // Whatever else is per piece or per hour, such as a cost, is no length of the work.
    const isWork = WORK_FIELDS.includes(meaningOf(plain)?.field as Field);
    return inAside && !isWork ? plain : { ...plain, key: keyOf(text), aside: "" };
  }
  const unit = ratio.unit ?? (isBracketed || !ratioIn(text) ? plain.unit : undefined);
  const key = keyOf(HEADERS[field]);
  return {
    ...header,
    key,
    aside: unit ?? "",
    unit,
    ...(ratio.count !== 1 && { count: ratio.count }),
  };
}

const LONG_HEADERS: machines.Spellings = new Map([
  ...machines.SPELLINGS,
  ...(
    [
      "startsAfter",
      "quantity",
      "timePerPiece",
      "actualFinish",
      "finishBy",
      "maxWait",
      "canPause",
    ] as const
  ).map((field) => [keyOf(HEADERS[field]), { field, header: HEADERS[field] }] as const),
]);

export function nearHeader(header: machines.Header): { field: Field; header: string } | undefined {
  if (OTHERS.has(header.key) || /\d$/.test(header.key) || meaningOf(header)) return undefined;
  const near = machines.nearHeader(header, LONG_HEADERS);
  return near && { ...near, field: KNOWN.get(keyOf(near.header))?.field ?? near.field };
}
