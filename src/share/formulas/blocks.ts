import type { Value } from "../sheet/sheet";

/**
 * Columns of equal length, by name. A column is either given as values, or is one Excel formula
 * filled down. In a formula, `start` stands for that column's cell in the same row and `start[]`
 * for the whole column. A block of one row holds single values, which every row can use.
 */
export interface Block {
  readonly size: number;
  readonly columns: Readonly<Record<string, string | readonly Value[] | Group>>;
}

/** A name for columns that lie side by side, as one range. */
export interface Group {
  readonly across: readonly string[];
}

export function isGroup(column: Block["columns"][string]): column is Group {
  return typeof column === "object" && "across" in column;
}

/** Names are unique across the blocks of a model. */
export type Blocks = readonly Block[];

/** Quoted text, a name with its `[]`, a function, a number or an operator. */
const TOKEN = /"(?:[^"]|"")*"|[a-z]\w*(?:\[\])?|[A-Z][A-Z\d]*|[\d.]+(?:E[+-]?\d+)?|<[>=]|>=|\S/g;

export function tokensOf(formula: string): string[] {
  return formula.match(TOKEN) ?? [];
}

export function isName(token: string): boolean {
  return /^[a-z]/.test(token);
}

/** The formula for each row, with a reference in place of each name. */
export function withReferences(
  formula: string,
  reference: (name: string, row: number) => string,
): (row: number) => string {
  const tokens = tokensOf(formula);
  const named = tokens.map(isName);
  return (row) => tokens.map((token, at) => (named[at] ? reference(token, row) : token)).join("");
}

/** A number as a formula writes it. */
export function literal(value: number): string {
  return String(value).toUpperCase();
}

/** The result beside the first condition that holds, as nested IFs. */
export function firstOf(cases: readonly (readonly [string, string])[], otherwise: string): string {
  return cases.reduceRight((rest, [when, result]) => `IF(${when},${result},${rest})`, otherwise);
}
