import type { Value } from "../sheet";

export type Operand = Value | readonly Value[];

/** Thrown where Excel would give an error value. Only IFERROR catches it. */
export const CELL_ERROR = new Error("A formula gave an error value.");

function fail(): never {
  throw CELL_ERROR;
}

export function numberOf(operand: Operand): number {
  return typeof operand === "string" || Array.isArray(operand) ? fail() : Number(operand);
}

function textOf(operand: Operand): string {
  if (typeof operand === "number") return String(Number(operand.toPrecision(15))).toUpperCase();
  return typeof operand === "boolean" ? String(operand).toUpperCase() : String(operand ?? "");
}

function listOf(operand: Operand): readonly Value[] {
  return Array.isArray(operand) ? operand : [operand as Value];
}

/** Excel's order: numbers, then text whatever its case. A blank is 0 or "", as the other side is. */
function compare(left: Operand, right: Operand): number {
  const plain = (operand: Operand, other: Operand): Operand =>
    typeof operand === "string"
      ? operand.toLowerCase()
      : (operand ?? (typeof other === "string" ? "" : 0));
  const [a, b] = [plain(left, right), plain(right, left)] as (string | number)[];
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return a < b ? -1 : Number(a > b);
}

function finite(value: number): number {
  return Number.isFinite(value) ? value : fail();
}

/** From the loosest binding to the tightest. */
export const OPERATORS: Readonly<Record<string, (a: Operand, b: Operand) => Value>>[] = [
  {
    "=": (a, b) => compare(a, b) === 0,
    "<>": (a, b) => compare(a, b) !== 0,
    "<": (a, b) => compare(a, b) < 0,
    ">": (a, b) => compare(a, b) > 0,
    "<=": (a, b) => compare(a, b) <= 0,
    ">=": (a, b) => compare(a, b) >= 0,
  },
  { "&": (a, b) => textOf(a) + textOf(b) },
  { "+": (a, b) => numberOf(a) + numberOf(b), "-": (a, b) => numberOf(a) - numberOf(b) },
  {
    "*": (a, b) => finite(numberOf(a) * numberOf(b)),
    "/": (a, b) => finite(numberOf(a) / numberOf(b)),
  },
];

function numbersIn(operands: Operand[]): number[] {
  return operands.flatMap(listOf).filter((value) => typeof value === "number");
}

function least(numbers: number[]): number {
  return numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0);
}

function greatest(numbers: number[]): number {
  return numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0);
}

/** A criterion is a number to equal, or text such as `">=900"`. */
function testOf(criterion: Operand): (value: Value) => boolean {
  if (typeof criterion !== "string") return (value) => value === criterion;
  const [, sign, bound] = /^([<>]=?)(.+)$/.exec(criterion) ?? fail();
  return (value) => typeof value === "number" && OPERATORS[0][sign](value, Number(bound)) === true;
}

/** The numbers of a column in the rows that meet each pair of a column and a criterion. */
function where([column, ...pairs]: Operand[]): number[] {
  let rows: number[] | undefined;
  for (let at = 0; at < pairs.length; at += 2) {
    const [tested, passes] = [listOf(pairs[at]), testOf(pairs[at + 1])];
    if (rows) {
      rows = rows.filter((row) => passes(tested[row]));
    } else {
      rows = [];
      for (let row = 0; row < tested.length; row++) if (passes(tested[row])) rows.push(row);
    }
  }
  return numbersIn([(rows ?? []).map((row) => listOf(column)[row])]);
}

function round(value: number, digits: number): number {
  const scale = 10 ** digits;
  return (Math.sign(value) * Math.round(Math.abs(value) * scale)) / scale + 0;
}

/** The Excel functions that OptD's sheets use, for the kinds of argument that they give them. */
export const FUNCTIONS: Readonly<Record<string, (operands: Operand[]) => Value>> = {
  ABS: ([value]) => Math.abs(numberOf(value)),
  AND: (operands) => operands.every(numberOf),
  COUNT: (operands) => numbersIn(operands).length,
  COUNTA: ([column]) => listOf(column).filter((value) => value !== null).length,
  COUNTIF: ([column, criterion]) => where([column, column, criterion]).length,
  INDEX: ([column, row]) => listOf(column)[numberOf(row) - 1] ?? null,
  INT: ([value]) => Math.floor(numberOf(value)),
  ISBLANK: ([value]) => value === null,
  ISNUMBER: ([value]) => typeof value === "number",
  LEN: ([text]) => textOf(text).length,
  LOG10: ([value]) => finite(Math.log10(numberOf(value))),
  LOWER: ([text]) => textOf(text).toLowerCase(),
  MATCH: ([value, column]) => listOf(column).indexOf(value as Value) + 1 || fail(),
  MAX: (operands) => greatest(numbersIn(operands)),
  MAXIFS: (operands) => greatest(where(operands)),
  MIN: (operands) => least(numbersIn(operands)),
  MINIFS: (operands) => least(where(operands)),
  MOD: ([a, b]) => numberOf(a) - numberOf(b) * Math.floor(numberOf(a) / numberOf(b)),
  NOT: ([value]) => !numberOf(value),
  OR: (operands) => operands.some(numberOf),
  POWER: ([base, exponent]) => finite(numberOf(base) ** numberOf(exponent)),
  RIGHT: ([text, count]) => textOf(text).slice(-numberOf(count)),
  ROUND: ([value, digits]) => round(numberOf(value), numberOf(digits)),
  SUBSTITUTE: ([text, old, fresh]) => textOf(text).split(textOf(old)).join(textOf(fresh)),
  SUM: (operands) => numbersIn(operands).reduce((sum, value) => sum + value, 0),
  TRIM: ([text]) => textOf(text).replace(/ +/g, " ").replace(/^ | $/g, ""),
  UNICHAR: ([code]) => String.fromCodePoint(numberOf(code)),
};
