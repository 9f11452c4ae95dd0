import { isBlank, isRefusal, LIMITS, textOf, type Cell, type Refusal } from "../../cells";
import { compile, type Curve, type Problem } from "../../model";
import { reachOf } from "../time/reach";
import { lineOf, parseFormula } from "./formula";
import { findFlaw } from "./monotonicity";
import { isDash } from "./penalties";

const short = (value: number): number => Number(value.toPrecision(4));

/** Reads each distinct penalty once, into a curve or into a multiple of the linear penalty. */
export class PenaltyReader {
  private readonly known = new Map<Cell, Curve | number | Refusal>();
  private readonly budget = { left: 200_000 };
  private reach?: number;

  constructor(private readonly problem: Problem) {}

  read(cell: Cell): Curve | number | Refusal {
    if (isBlank(cell)) return 1;
    let penalty = this.known.get(cell);
    if (penalty === undefined) this.known.set(cell, (penalty = this.parse(textOf(cell))));
    return penalty;
  }

  private parse(text: string | undefined): Curve | number | Refusal {
    if (text === undefined) return { why: "but it must be linear, quadratic, or a formula in x." };
    if (text.length > LIMITS.formulaLength) {
      return {
        why: `which is past the limit of ${LIMITS.formulaLength} characters for a formula.`,
      };
    }
    if (isDash(text)) return 1;
    if (/^none$/i.test(text))
      return { why: "which is unclear. Write 0 for no penalty, or linear." };
    const term = parseFormula(text);
    if (isRefusal(term)) return term;
    const formula = compile(term);
    const atZero = formula(0);
    if (!(Math.abs(atZero) <= 1e-12)) {
      const found = Number.isNaN(atZero) ? "has no value" : `gives ${short(atZero)}`;
      const advice =
        typeof term === "number" ? " A cost per unit belongs in the weight column." : "";
      return { why: `which ${found} at x = 0, where a penalty must be 0.${advice}` };
    }
    const slope = lineOf(term)?.[1];
    if (slope !== undefined && slope >= 0 && slope < Infinity) return slope;
    const reach = (this.reach ??= reachOf(this.problem));
    const flaw = findFlaw(term, formula, reach, this.budget);
    if (!flaw) return { term, reach };
    const [from, to] = [short(flaw.from), short(flaw.to)];
    return Number.isNaN(formula(flaw.to))
      ? { why: `which has no value at x = ${to}. It needs one for every amount early or late.` }
      : {
          why: `which falls between x = ${from} and x = ${to}. A penalty must never fall as x grows.`,
        };
  }
}
