import { PLAN_HEADERS, SCHEDULE_HEADERS } from "../../../report";
import { loadedArea, rangeOf } from "../range-of";
import type { Remembered } from "../stored/catalog";

export type FormulaPart = "formula" | "score";

export const FORMULA_PARTS: readonly FormulaPart[] = ["formula", "score"];

export interface LiveFormulas {
  /** The formulas that we wrote, where they still stand. */
  readonly formulas: Readonly<Partial<Record<FormulaPart, string>>>;
  /** Whether other cells lie where the live formula would spill. */
  readonly isSpillBlocked: boolean;
}

/** Queues a look at our formulas for a table of so many rows. Call the result after the sync. */
export function queueLiveFormulas(
  context: Excel.RequestContext,
  { parts }: Remembered,
  rows: number,
): () => LiveFormulas {
  const anchors = FORMULA_PARTS.map(
    (part) => parts[part] && rangeOf(context, parts[part]).load("formulas,valueTypes"),
  );
  // Only an error's text would say that it is #SPILL!, and that is in Excel's own language.
  const [plan, schedule] = [PLAN_HEADERS, SCHEDULE_HEADERS].map(
    ({ length: columns }) =>
      parts.formula &&
      rangeOf(context, { ...parts.formula, rows, columns })
        .getUsedRangeOrNullObject(true)
        .load("address"),
  );
  return () => {
    const formulas: Partial<Record<FormulaPart, string>> = {};
    FORMULA_PARTS.forEach((part, at) => {
      const formula = String(anchors[at]?.formulas[0][0]);
      if (/^=OPTD(\.PLAN|\.SCHEDULE|\.SCORE)?\(/i.test(formula)) formulas[part] = formula;
    });
    const used = /^=OPTD\.SCHEDULE/i.test(formulas.formula ?? "") ? schedule : plan;
    const filled = used && loadedArea(used);
    const isError = anchors[0]?.valueTypes[0][0] === "Error";
    return { formulas, isSpillBlocked: isError && !!filled && filled.rows * filled.columns > 1 };
  };
}
