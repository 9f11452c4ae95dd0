import type { Value } from "../sheet/sheet";
import { isGroup, isName, tokensOf, type Blocks } from "./blocks";
import { CELL_ERROR, FUNCTIONS, numberOf, OPERATORS, type Operand } from "./functions";

type Term = (row: number) => Operand;

/** The values of a model's column, by its name. */
export type Calculator = (name: string) => readonly Value[];

/** IF and IFERROR leave alone the argument that they do not need. */
function callOf(name: string, terms: Term[]): Term {
  const [first, second, third] = terms;
  if (name === "IF") return (row) => (numberOf(first(row)) ? second(row) : third(row));
  if (name !== "IFERROR") return (row) => FUNCTIONS[name](terms.map((term) => term(row)));
  return (row) => {
    try {
      return first(row);
    } catch (error) {
      if (error !== CELL_ERROR) throw error;
      return second(row);
    }
  };
}

function columnTerm(token: string, valuesOf: Calculator): Term {
  const name = token.replace("[]", "");
  if (name !== token) return () => valuesOf(name);
  return (row) => {
    const values = valuesOf(name);
    return values[values.length === 1 ? 0 : row];
  };
}

function compile(formula: string, valuesOf: Calculator): Term {
  const tokens = tokensOf(formula);
  let at = 0;

  function bracketed(): Term[] {
    const terms = [binary(0)];
    while (tokens[at++] === ",") terms.push(binary(0));
    return terms;
  }

  function operand(): Term {
    const token = tokens[at++];
    if (token === "(") return bracketed()[0];
    if (isName(token)) return columnTerm(token, valuesOf);
    if (token === "-") {
      const term = operand();
      return (row) => 0 - numberOf(term(row));
    }
    if (/^[A-Z]/.test(token) && tokens[at] === "(") {
      at++;
      return callOf(token, bracketed());
    }
    const text = token.slice(1, -1).replace(/""/g, '"');
    const value = token[0] === '"' ? text : /^[A-Z]/.test(token) ? token === "TRUE" : Number(token);
    return () => value;
  }

  function binary(level: number): Term {
    if (level === OPERATORS.length) return operand();
    let term = binary(level + 1);
    while (tokens[at] in OPERATORS[level]) {
      const [left, apply, right] = [term, OPERATORS[level][tokens[at++]], binary(level + 1)];
      term = (row) => apply(left(row), right(row));
    }
    return term;
  }

  const term = binary(0);
  if (at !== tokens.length) throw new SyntaxError(`Unbalanced formula: ${formula}`);
  return term;
}

/**
 * Works out a model's formulas as a spreadsheet would, each column when it is first asked for. A
 * file needs their values, since previews and Protected View do not calculate. It is given only
 * OptD's own formulas, never a user's.
 */
export function calculator(model: Blocks): Calculator {
  const known = new Map<string, readonly Value[]>();

  function workOut(name: string): readonly Value[] {
    const block = model.find(({ columns }) => name in columns);
    if (!block) throw new ReferenceError(`No column is called ${name}.`);
    const column = block.columns[name];
    if (isGroup(column)) return column.across.flatMap(valuesOf);
    if (typeof column !== "string") return column;
    const term = compile(column, valuesOf);
    return Array.from({ length: block.size }, (_, row) => (term(row) ?? 0) as Value);
  }

  function valuesOf(name: string): readonly Value[] {
    let values = known.get(name);
    if (!values) known.set(name, (values = workOut(name)));
    return values;
  }

  return valuesOf;
}
