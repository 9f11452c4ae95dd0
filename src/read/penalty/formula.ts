import jsep from "jsep";
import { quoted, tidy, type Refusal } from "../../cells";
import { OPERATIONS, type Operator, type Term } from "../../model";

// As in Excel, ^ groups from the left, and jsep already binds a sign tighter: -x^2 is (-x)^2.
jsep.addBinaryOp("^", 11);

const GRAMMAR =
  "Write linear, quadratic, or a formula in x with + - * / ^, EXP, LN, SQRT, ABS, MIN and MAX.";

function combine(operator: Operator, left: Term, right: Term): Term {
  const isConstant = typeof left === "number" && typeof right === "number";
  return isConstant ? OPERATIONS[operator](left, right) : { operator, left, right };
}

function callTerm({ callee, arguments: given }: jsep.CallExpression): Term {
  const name = callee.type === "Identifier" ? (callee.name as string) : "";
  if (name === "" || name === "x") throw new Error("a * is missing before a bracket");
  const values = given.map(termOf);
  if (name === "min" || name === "max") {
    if (values.length === 0) throw new Error(`${name.toUpperCase()} needs values`);
    return values.reduce((left, right) => combine(name, left, right));
  }
  if (name !== "exp" && name !== "ln" && name !== "sqrt" && name !== "abs") {
    throw new Error(`${quoted(name.toUpperCase())} is not a function that it may use`);
  }
  if (values.length !== 1) throw new Error(`${name.toUpperCase()} takes one value`);
  return combine(name, values[0], 0);
}

/** The limit on a formula's length keeps this recursion shallow. */
function termOf(expression: jsep.Expression): Term {
  const node = expression as jsep.CoreExpression;
  if (node.type === "Literal" && typeof node.value === "number") return node.value;
  if (node.type === "Identifier") {
    if (node.name === "x") return "x";
    throw new Error(`${quoted(node.name)} means nothing in it`);
  }
  if (node.type === "CallExpression") return callTerm(node);
  if (node.type === "UnaryExpression" && (node.operator === "-" || node.operator === "+")) {
    return combine(node.operator, 0, termOf(node.argument));
  }
  if (node.type === "BinaryExpression" && node.operator in OPERATIONS) {
    return combine(node.operator as Operator, termOf(node.left), termOf(node.right));
  }
  throw new Error("it is not one formula in x");
}

/** Brings other ways of writing a formula to the one that jsep reads. */
function standardise(written: string): string {
  const text = tidy(written.replace(/²/g, "^2").replace(/³/g, "^3"))
    .toLowerCase()
    .replace(/^=/, "")
    .replace(/[×·]/g, "*")
    .replace(/÷/g, "/");
  if (text === "linear") return "x";
  if (text === "quadratic") return "x^2";
  // Where semicolons part the values, or nothing takes several, a comma is a decimal mark.
  if (text.includes(";")) return text.replace(/(\d),(?=\d)/g, "$1.").replace(/;/g, ",");
  return /min|max|[1-9],\d{3}(?!\d)/.test(text) ? text : text.replace(/(\d),(?=\d)/g, "$1.");
}

export function parseFormula(written: string): Term | Refusal {
  const text = standardise(written);
  try {
    return termOf(jsep(text));
  } catch (error) {
    const isSyntax = "index" in (error as Error);
    const lacksStar = /\d ?[x(]/.test(text);
    const cause = lacksStar
      ? "a * is missing, as in 2*x"
      : isSyntax
        ? "it is not a complete formula"
        : (error as Error).message;
    return { why: `but ${cause}. ${GRAMMAR}` };
  }
}

/** The formula as `[constant, multiple of x]`, where it is a straight line. */
export function lineOf(term: Term): [number, number] | undefined {
  if (typeof term !== "object") return term === "x" ? [0, 1] : [term, 0];
  const [left, right] = [lineOf(term.left), lineOf(term.right)];
  if (!left || !right) return undefined;
  const [[a, m], [b, n]] = [left, right];
  const { operator } = term;
  if (operator === "+") return [a + b, m + n];
  if (operator === "-") return [a - b, m - n];
  if (operator === "*" && (m === 0 || n === 0)) return [a * b, a * n + m * b];
  if (operator === "/" && n === 0 && b !== 0) return [a / b, m / b];
  if (operator === "^" && n === 0 && b === 1) return left;
  // x is never negative, so these keep to one side: MAX(0,x) and ABS(x) are x.
  if (a !== 0 || b !== 0) return undefined;
  if (operator === "abs") return [0, Math.abs(m)];
  return operator === "min" || operator === "max" ? [0, OPERATIONS[operator](m, n)] : undefined;
}
