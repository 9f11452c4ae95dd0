import { isRefusal, quoted, tidy, type Refusal } from "../../cells";
import { plainKey, separator, wordsFor } from "./words";

/** A resource or a group that would do. */
export interface Option {
  readonly name: string;
  readonly amount: number;
  /** As written in brackets. */
  readonly duration?: string;
}

/** What an operation needs at once: one option of each entry. */
export type Needs = readonly (readonly Option[])[];

/** What the header makes of a plain list. */
export type ListKind = "choice" | "together" | undefined;

export interface Context {
  readonly listKind: ListKind;
  /** The other ranges name it, so it is a name whatever it looks like. */
  isListed(name: string): boolean;
  /** It is listed, or stands alone in another cell. */
  isKnown(name: string): boolean;
  isLength(text: string): boolean;
}

const OR = separator(wordsFor("or"));
const AND = new RegExp(`${separator(wordsFor("and")).source}|[+&]`);
const NUMBER = "(\\d+(?:[.,]\\d+)?)";
const AMOUNT_AFTER = new RegExp(`^(.+?)(?: ([xX])| ?[×*]) ?${NUMBER}$`);
const AMOUNT_BEFORE = new RegExp(`^${NUMBER} ?(?:([xX]) |[×*] ?)(.+)$`);
/** Project writes Fitter[200%], and ProTrack Fitter[2 #3]. */
const UNITS = new RegExp(`^${NUMBER} ?(%)?(?: ?#[\\d.,]+)?$`);

export function listKindOf(header: string): ListKind {
  const has = (word: string): boolean => plainKey(header).includes(plainKey(word));
  if (wordsFor("choiceHeaders").some(has)) return "choice";
  return wordsFor("togetherHeaders").some(has) ? "together" : undefined;
}

/** Splits where the separator stands outside brackets. */
function split(text: string, at: RegExp): string[] {
  const masked = text.replace(/\([^()]*\)|\[[^[\]]*\]/g, (inner) => "_".repeat(inner.length));
  const pieces: string[] = [];
  let from = 0;
  for (const match of masked.matchAll(new RegExp(at.source, "g"))) {
    pieces.push(text.slice(from, match.index));
    from = match.index + match[0].length;
  }
  return [...pieces, text.slice(from)].map((piece) => piece.trim()).filter(Boolean);
}

const numberIn = (text: string): number => Number(text.replace(",", "."));

/** Undefined for a material or a cost, such as Project's Cement[5 tons], which occupies nothing. */
function optionOf(text: string, context: Context): Option | undefined {
  let name = text.replace(/^(['"])(.+)\1$/, "$2");
  let amount: number | undefined;
  let duration: string | undefined;
  while (!context.isListed(name)) {
    const [, base, open, inner] = /^(.+?) ?([([])([^()[\]]*)[)\]]$/.exec(name) ?? [];
    const units = open === "[" && amount === undefined ? UNITS.exec(inner) : null;
    const [after, before] = [AMOUNT_AFTER.exec(name), AMOUNT_BEFORE.exec(name)];
    const times = after
      ? [after[1], after[2], after[3]]
      : before && [before[3], before[2], before[1]];
    if (units) [name, amount] = [base, numberIn(units[1]) / (units[2] ? 100 : 1)];
    else if (open === "(" && amount === undefined && /^[x×] ?\d+$/i.test(inner)) {
      [name, amount] = [base, Number(inner.slice(1))];
    } else if (open === "[" && context.listKind === "together" && /^\p{Sc}?\d/u.test(inner)) {
      return undefined;
    } else if (open && duration === undefined && context.isLength(inner)) {
      [name, duration] = [base, inner];
    } else if (times && amount === undefined && (times[1] !== "X" || context.isKnown(times[0]))) {
      // A capital X is part of many a model's name.
      [name, amount] = [times[0], numberIn(times[2])];
    } else break;
  }
  return { name, amount: amount ?? 1, duration };
}

function couldBeEither(items: readonly string[]): Refusal {
  const [choice, together] = [" or ", "; "].map((joint) => quoted(items.join(joint)));
  return { why: `which could be a choice or all at once. Write ${choice} or ${together}.` };
}

/** The entries of one part between semicolons, each with its alternatives. */
function entriesOf(part: string, isBracketed: boolean, context: Context): string[][] | Refusal {
  if (context.isListed(part)) return [[part]];
  const isKnown = (text: string): boolean => context.isKnown(optionOf(text, context)?.name ?? "");
  // "Cut and sew" and "QA/QC" are names, unless their halves are, or are of a series as in M1/M2.
  const splitKnown = (text: string, at: RegExp): string[] => {
    const pieces = split(text, at);
    const stems = new Set(pieces.map((piece) => /^(\p{L}\D*)\d+$/u.exec(piece)?.[1]));
    const isSeries = stems.size === 1 && !stems.has(undefined);
    return !context.isListed(text) && (isSeries || pieces.every(isKnown)) ? pieces : [text];
  };
  const listIn = (text: string): string[] =>
    context.isListed(text)
      ? [text]
      : split(text, /[,、|]/).flatMap((item) =>
          context.listKind === "choice" && !context.isListed(item)
            ? split(item, /\//)
            : splitKnown(item, /\//),
        );
  const choices = split(part, OR);
  if (choices.length > 1) {
    const items = choices.flatMap(listIn);
    if (items.every((item) => splitKnown(item, AND).length === 1)) return [items];
    return { why: 'which mixes a choice with "and". Write it like "Mill 1 or Mill 2; Fitter".' };
  }
  let items = listIn(part);
  if (items.length === 1 && (isBracketed || context.listKind === "choice")) {
    const codes = split(part, / /);
    if (codes.every((code) => /^(['"]).*\1$|^[^([]*\d/.test(code) || isKnown(code))) items = codes;
  }
  if (items.length > 1 && context.listKind === "choice") return [items];
  const together = items.flatMap((item) => splitKnown(item, AND));
  // "Press, Fitter and Crane" says which it is.
  const isSettled = items.length === 1 || context.listKind || together.length > items.length;
  return isSettled ? together.map((item) => [item]) : couldBeEither(items);
}

/** Reads a Runs on cell that is not blank. */
export function parseRunsOn(cell: string, context: Context): Needs | Refusal {
  const whole = tidy(cell.trim().replace(/\s*[\r\n]\s*/g, ","));
  if (context.isListed(whole)) return [[{ name: whole, amount: 1 }]];
  const inner = /^\[([^[\]]*)\]$|^\{([^{}]*)\}$/.exec(whole);
  const text = inner ? (inner[1] ?? inner[2]) : whole;
  const isOneChoice = context.listKind === "choice" && !OR.test(text);
  const needs: Option[][] = [];
  for (const part of split(isOneChoice ? text.replace(/;/g, ",") : text, /;/)) {
    if (/^or | or$| or or /i.test(part)) return { why: 'which lacks a name beside "or".' };
    const entries = entriesOf(part, inner !== null, context);
    if (isRefusal(entries)) return entries;
    for (const items of entries) {
      const options = items.flatMap((item) => optionOf(item, context) ?? []);
      if (options.some(({ amount }) => amount > 0)) needs.push(options);
    }
  }
  if (needs.filter((options) => options.some(({ duration }) => duration)).length > 1) {
    return {
      why: 'which gives durations to resources that work at once. Write it like "Mill 1 (3 h) or Mill 2 (4 h); Fitter".',
    };
  }
  return needs;
}
