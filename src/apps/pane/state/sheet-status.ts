import { addressOf, areaAddress, counted, faultCountOf } from "../../../cells";
import { isMarkedStale, resultColumns, standingOf, type Solved } from "../../../hosts/excel";
import { anchorOf, planFormula, planHeaders, type Output } from "./solve";
import { solvedOf } from "./standing";
import type { Open } from "./store";

export interface SheetStatus {
  readonly tone: "plain" | "good" | "bad";
  readonly text: string;
  /** The headers of the plan in the sheet, which may be out of sight. */
  readonly cells?: string;
  /** Writing the live formula again would mend it. */
  readonly isBehind?: boolean;
}

/** Whether the live formula, if there is one, gives the plan that the pane shows. */
export function formulaStatus({ snapshot, review }: Open): SheetStatus | undefined {
  const [formula, anchor] = [snapshot.formulas.formula, snapshot.remembered.parts.formula];
  if (!formula || !anchor || !review.table) return undefined;
  const subject = `The formula in ${anchorOf(snapshot, "formula")}`;
  if (formula !== planFormula(snapshot, review.table)) {
    return { tone: "bad", text: `${subject} has other ranges or options.`, isBehind: true };
  }
  if (!review.schedule) return undefined;
  const cells = areaAddress({ ...anchor, columns: planHeaders(review.table).length });
  if (snapshot.isSpillBlocked) {
    return { tone: "bad", text: `${subject} needs the cells below and beside it cleared.`, cells };
  }
  return review.table.formulaCaveat
    ? { tone: "bad", text: `${subject} reads the table differently. See the Plan tab.`, cells }
    : { tone: "good", text: `${subject} follows the table.`, cells };
}

function resultHeaders({ layout }: Solved): string {
  const { place, headerRow } = layout;
  const columns = resultColumns(layout).filter((column) => column >= 0);
  const ends = [Math.min(...columns), Math.max(...columns)];
  return ends.map((column) => addressOf(place, headerRow, column)).join(":");
}

/** Whether the sheet holds the plan that the pane shows. */
export function sheetStatus(open: Open, output: Output): SheetStatus {
  const { snapshot, review } = open;
  const solved = solvedOf(open);
  if (review.table?.names.length === 0)
    return { tone: "plain", text: "The table has no rows yet." };
  if (review.status === "unknown") {
    const advice = open.isPreview
      ? "Solve searches for one."
      : "Nor is it proven that none exists.";
    return { tone: "bad", text: `No plan has been found yet. ${advice}` };
  }
  if (!solved) {
    const noun = review.status === "invalid" ? "fault" : "conflict";
    return { tone: "bad", text: `No plan: ${counted(faultCountOf(review.problems), noun)}.` };
  }
  if (output === "formula") {
    return (
      formulaStatus(open) ?? { tone: "plain", text: "Solve puts a live formula beside the table." }
    );
  }
  if (snapshot.routings) {
    return { tone: "plain", text: "Values need the expanded table, which the Table tab writes." };
  }
  const { ownRows, isWritten } = standingOf(snapshot, solved);
  if (ownRows === 0) {
    const text = open.isPreview
      ? "This is a first plan. Solve improves it, and writes it into the table."
      : "Solve writes this plan into the table.";
    return { tone: "plain", text };
  }
  // A job table's preview keeps a written plan that still holds. A machine table's does not, so
  // there only the sheet's own mark can tell.
  return (isWritten || (open.isPreview && !solved.shop)) && !isMarkedStale(snapshot.record)
    ? { tone: "good", text: "The plan in the table is up to date.", cells: resultHeaders(solved) }
    : { tone: "bad", text: "The plan in the table is out of date. Solve again." };
}
