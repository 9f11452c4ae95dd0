import { isBlank, textOf, tidy } from "../../cells/cell-text";
import { isRefusal, type Refusal } from "../../cells/findings";
import type { Cell } from "../../cells/grid";
import { LIMITS } from "../../cells/limits";
import { compile, type Curve } from "../../model/curve";
import type { Problem } from "../../model/problem";
import { HEADERS } from "../table/fields";
import { cellsIn, spotOf, type TableCells } from "../table/locate";
import type { Notation } from "../time/notation";
import { parseNumber } from "../time/number-text";
import { reachOf } from "../time/reach";
import { LARGEST } from "../time/written";
import { lineOf, parseFormula } from "./formula";
import { findFlaw } from "./monotonicity";

const DASH = /^(-{1,3}|n\/a)$/i;

function weightOf(cell: Cell, notation: Notation): number | Refusal {
  let weight: number | Refusal | undefined;
  if (typeof cell === "number") weight = cell;
  else if (isBlank(cell)) return 1;
  else if (typeof cell === "string" && cell.length < 100) {
    const text = tidy(cell);
    if (DASH.test(text)) return 1;
    weight = parseNumber(text.replace(/^[$€£¥] ?| ?[$€£¥%]$/g, ""), notation);
    if (typeof weight === "number" && text.endsWith("%")) weight /= 100;
  }
  if (isRefusal(weight)) return weight;
  if (weight === undefined || !Number.isFinite(weight)) {
    return {
      why: "which is not a number. Write one such as 2.5, or 0 for no penalty; blank is 1.",
    };
  }
  if (weight > LARGEST) return { why: "which is too large to work with." };
  return weight < 0 ? { why: "but it cannot be negative. 0 makes that side free." } : weight;
}

const short = (value: number): number => Number(value.toPrecision(4));

/** Reads each distinct penalty once, into a curve or into a multiple of the linear penalty. */
class PenaltyReader {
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
    if (DASH.test(tidy(text))) return 1;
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

function readSide(
  sheet: TableCells,
  side: "early" | "late",
  problem: Problem,
  notation: Notation,
  reader: PenaltyReader,
): (Curve | undefined)[] {
  const { findings } = sheet;
  const [weightField, penaltyField] = [`${side}Weight`, `${side}Penalty`] as const;
  const [weightCells, penaltyCells] = [cellsIn(sheet, weightField), cellsIn(sheet, penaltyField)];
  const weights = problem[weightField];
  let curves: (Curve | undefined)[] = [];
  if (weightCells.length + penaltyCells.length === 0) return curves;
  for (let row = 0; row < problem.rowCount; row++) {
    const weight = weightOf(weightCells[row], notation);
    if (typeof weight === "number") weights[row] = weight;
    else findings.refuse(spotOf(sheet, weightField, row), HEADERS[weightField], weight);
    let penalty = reader.read(penaltyCells[row]);
    if (typeof penalty === "number" && penalty * weights[row] > LARGEST) {
      penalty = { why: "which is too large to work with once its weight multiplies it." };
    }
    if (typeof penalty === "number") weights[row] *= penalty;
    else if (!isRefusal(penalty)) {
      if (curves.length === 0) curves = new Array(problem.rowCount).fill(undefined);
      curves[row] = penalty;
    } else findings.refuse(spotOf(sheet, penaltyField, row), HEADERS[penaltyField], penalty);
  }
  return curves;
}

/** Fills the weights of a problem whose times are final, and returns its curves. */
export function readPenalties(
  sheet: TableCells,
  problem: Problem,
  notation: Notation,
): Pick<Problem, "earlyCurve" | "lateCurve"> {
  const reader = new PenaltyReader(problem);
  return {
    earlyCurve: readSide(sheet, "early", problem, notation, reader),
    lateCurve: readSide(sheet, "late", problem, notation, reader),
  };
}

/** Whether any penalty is other than nothing or the plain amount early or late. */
export function isWeighted({ earlyCurve, lateCurve, earlyWeight, lateWeight }: Problem): boolean {
  const scales = (weight: number): boolean => weight !== 1 && weight !== 0;
  return (
    earlyCurve.length + lateCurve.length > 0 || earlyWeight.some(scales) || lateWeight.some(scales)
  );
}
