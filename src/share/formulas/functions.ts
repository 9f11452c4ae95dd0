import { addTo } from "../../cells";
import type { Value } from "../sheet/sheet";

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
  if (typeof left === "number" && typeof right === "number") return left - right;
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

const indices = new WeakMap<readonly Value[], Map<Value, number[]>>();

/** The rows of a column that hold a value. Indexed once, as every row of a block asks in turn. */
function rowsHolding(column: readonly Value[], value: Operand): number[] {
  let index = indices.get(column);
  if (!index) {
    indices.set(column, (index = new Map()));
    for (const [row, held] of column.entries()) {
      addTo(index, held, row);
    }
  }
  return index.get(value as Value) ?? [];
}

/** A criterion is a number to equal, or text such as `">=900"`. */
function rowsMeeting(column: readonly Value[], criterion: Operand): number[] {
  if (typeof criterion !== "string") return rowsHolding(column, criterion);
  const [, sign, text] = /^([<>]=?)(.+)$/.exec(criterion) ?? fail();
  const [holds, bound] = [OPERATORS[0][sign], Number(text)];
  const rows: number[] = [];
  column.forEach(
    (value, row) => typeof value === "number" && holds(value, bound) && rows.push(row),
  );
  return rows;
}

/** The numbers of a column in the rows that meet a criterion, and equal a second if there is one. */
function where([column, tested, criterion, other, value]: Operand[]): number[] {
  const rows = rowsMeeting(listOf(tested), criterion);
  const kept = other ? rows.filter((row) => listOf(other)[row] === value) : rows;
  return numbersIn([kept.map((row) => listOf(column)[row])]);
}

function round(value: number, digits: number): number {
  const scale = 10 ** digits;
  return (Math.sign(value) * Math.round(Math.abs(value) * scale)) / scale + 0;
}

/** The Excel functions that OptD's sheets use, for the kinds of argument that they give them. */
export const FUNCTIONS: Readonly<Record<string, (operands: Operand[]) => Value>> = {
  ABS: ([value]) => Math.abs(numberOf(value)),
  AND: (operands) => operands.every(numberOf),
  CHOOSE: (operands) => operands[numberOf(operands[0])] as Value,
  COUNT: (operands) => numbersIn(operands).length,
  COUNTA: ([column]) => listOf(column).filter((value) => value !== null).length,
  COUNTIF: ([column, criterion]) => where([column, column, criterion]).length,
  FIND: ([part, text]) => textOf(text).indexOf(textOf(part)) + 1 || fail(),
  INDEX: ([column, row]) => listOf(column)[numberOf(row) - 1] ?? null,
  INT: ([value]) => Math.floor(numberOf(value)),
  ISBLANK: ([value]) => value === null,
  ISNUMBER: ([value]) => typeof value === "number",
  LEN: ([text]) => textOf(text).length,
  LOG10: ([value]) => finite(Math.log10(numberOf(value))),
  LOWER: ([text]) => textOf(text).toLowerCase(),
  MATCH: ([value, column]) => (rowsHolding(listOf(column), value)[0] ?? fail()) + 1,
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
