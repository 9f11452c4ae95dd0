import { isMarkedStale } from "../excel/record";
import { standingOf } from "../excel/results";
import { anchorOf, planFormula, solvedOf, type Output } from "./solve";
import type { Open } from "./store";
import { counted } from "./text";

export interface SheetStatus {
  readonly tone: "plain" | "good" | "bad";
  readonly text: string;
}

/** Whether the sheet holds the plan that the pane shows. */
export function sheetStatus(open: Open, output: Output): SheetStatus {
  const { snapshot, review } = open;
  const solved = solvedOf(open);
  if (review.table?.names.length === 0)
    return { tone: "plain", text: "The table has no rows yet." };
  if (!solved || !review.table) {
    const noun = review.status === "invalid" ? "fault" : "conflict";
    return { tone: "bad", text: `No plan: ${counted(review.problems.length, noun)}.` };
  }
  if (output === "formula") {
    const [formula, where] = [snapshot.formulas.formula, anchorOf(snapshot, "formula")];
    if (!formula) return { tone: "plain", text: "Solve puts a live formula beside the table." };
    return formula === planFormula(snapshot, review.table)
      ? { tone: "good", text: `The formula in ${where} follows the table.` }
      : { tone: "bad", text: `The formula in ${where} has other ranges or options. Solve again.` };
  }
  const { ownRows, isWritten } = standingOf(snapshot, solved);
  if (ownRows === 0) return { tone: "plain", text: "Solve writes this plan into the table." };
  // A preview is not the plan that was written, so only the sheet's own mark can tell.
  return (open.isPreview || isWritten) && !isMarkedStale(snapshot.record)
    ? { tone: "good", text: "The plan in the table is up to date." }
    : { tone: "bad", text: "The plan in the table is out of date. Solve again." };
}
