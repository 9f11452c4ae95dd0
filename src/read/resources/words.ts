import { LANGUAGES } from "../jobs/languages";
import { keyOf } from "../jobs/words";
import { wordKey } from "../table/headers";

/** The columns of the ranges of resources, shifts, downtime and changeovers. */
export type RangeField =
  | "resource"
  | "count"
  | "group"
  | "days"
  | "date"
  | "from"
  | "to"
  | "fromDate"
  | "toDate"
  | "length"
  | "breakFrom"
  | "breakTo"
  | "closedFrom"
  | "closedTo"
  | "working"
  | "reason"
  | "changeover";

type Words = readonly string[];

/** What one language calls the things of a shop. Case, spacing and punctuation do not matter. */
export interface ShopWords {
  readonly headers: Readonly<Partial<Record<RangeField, Words>>>;
  /** What those headers may add, beyond what a job table's do: Shift start, Maintenance end. */
  readonly fillers: Words;
  /** Monday first. Any start of a name that fits no other day is read too. */
  readonly weekdays: readonly [Words, Words, Words, Words, Words, Words, Words];
  readonly everyDay: Words;
  readonly workdays: Words;
  readonly weekend: Words;
  /** Between the first and the last of a run of days. */
  readonly until: Words;
  readonly or: Words;
  readonly and: Words;
  readonly yes: Words;
  readonly no: Words;
  /** In place of a resource or a family: each of them. */
  readonly all: Words;
  /** Parts of a Runs on header under which a list is a choice. */
  readonly choiceHeaders: Words;
  /** Parts of a Runs on header under which a list is needed all at once. */
  readonly togetherHeaders: Words;
}

export const SHOP_WORDS: readonly ShopWords[] = LANGUAGES.map(({ shop }) => shop);

type Topic = Exclude<keyof ShopWords, "headers" | "weekdays">;

/** A word without its case, spacing, punctuation and accents. */
export function plainKey(text: string): string {
  return wordKey(text).normalize("NFD").replace(/\p{M}/gu, "");
}

export function wordsFor(topic: Topic): string[] {
  return SHOP_WORDS.flatMap((language) => language[topic]);
}

const keysByTopic = new Map<Topic, Set<string>>();

export function means(text: string, topic: Topic): boolean {
  if (!keysByTopic.has(topic)) keysByTopic.set(topic, new Set(wordsFor(topic).map(plainKey)));
  return keysByTopic.get(topic)?.has(plainKey(text)) ?? false;
}

/** Matches any of the words between spaces; Chinese needs none. A lone capital is no such word. */
export function separator(words: Words): RegExp {
  const spellings = words.flatMap((word) => {
    if (/\p{sc=Han}/u.test(word)) return word;
    const cases = [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)];
    return cases.slice(0, word.length > 1 ? 3 : 1).map((spelling) => ` ${spelling} `);
  });
  return new RegExp(spellings.join("|"));
}

/** Where two languages spell different headers alike, the earlier one wins. */
export const RANGE_HEADERS: ReadonlyMap<string, RangeField> = new Map(
  [...SHOP_WORDS]
    .reverse()
    .flatMap(({ headers }) => Object.entries(headers))
    .flatMap(([field, texts]) => texts.map((text) => [keyOf(text), field as RangeField])),
);
