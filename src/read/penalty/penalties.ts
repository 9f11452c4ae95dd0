import { isBlank, isRefusal, tidy, type Cell, type Refusal } from "../../cells";
import type { Curve, Problem } from "../../model";
import { HEADERS } from "../table/fields";
import { cellsIn, spotOf, type TableCells } from "../table/locate";
import type { Notation } from "../time/notation";
import { parseNumber } from "../time/number-text";
import { LARGEST } from "../time/written";
import type { PenaltyReader } from "./penalty-reader";

export const isDash = (text: string): boolean => /^(-{1,3}|n\/a)$/i.test(tidy(text));

function weightOf(cell: Cell, notation: Notation): number | Refusal {
  let weight: number | Refusal | undefined;
  if (typeof cell === "number") weight = cell;
  else if (isBlank(cell)) return 1;
  else if (typeof cell === "string" && cell.length < 100) {
    const text = tidy(cell);
    if (isDash(text)) return 1;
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

function readSide(
  sheet: TableCells,
  side: "early" | "late",
  problem: Problem,
  notation: Notation,
  reader: PenaltyReader | undefined,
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
    let penalty = reader?.read(penaltyCells[row]) ?? 1;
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

/** Fills the weights of a problem whose times are final, and returns its curves if given a reader of them. */
export function readPenalties(
  sheet: TableCells,
  problem: Problem,
  notation: Notation,
  reader: PenaltyReader | undefined,
): Pick<Problem, "earlyCurve" | "lateCurve"> {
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
