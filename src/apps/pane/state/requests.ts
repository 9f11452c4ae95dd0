import { sameData } from "../../../cells/same-data";
import type { Snapshot } from "../../../hosts/excel/read/snapshot";
import { firstGoal, optionsIn } from "../../../hosts/excel/stored/options-sheet";
import type { Request } from "../../../read/table/table";
import type { Review } from "../../../report/review";
import type { Reviewed } from "./workspace";

/** The goal as the options' cells spell it, which need not be a goal at all. */
export function goalOf({ request }: Snapshot): string {
  const { goal = firstGoal() } = optionsIn(request.optionCells);
  return String(goal).trim().toLowerCase();
}

export function withGoal(request: Request, goal: string): Request {
  return { ...request, options: { goal } };
}

/** What is solved after each edit. `total` can take ten seconds, so it waits for Solve. */
export function quickRequest(snapshot: Snapshot): Request {
  const { request } = snapshot;
  const isWritten = "goal" in optionsIn(request.optionCells) && goalOf(snapshot) !== "total";
  return isWritten ? request : withGoal(request, firstGoal());
}

/** All that a plan depends on: neither result columns nor ignored ones. */
function inputsOf({ table, links, optionCells }: Request, review: Review): unknown {
  const columns = Object.values(review.table?.layout.columnOf ?? {});
  const pick = (row: readonly unknown[]): unknown[] => columns.map((column) => row[column]);
  const cells = table.cells.map(pick);
  return [table.place, columns, cells, review.table?.scale, links, optionsIn(optionCells)];
}

export function haveSameInputs(a: Reviewed, b: Reviewed): boolean {
  return sameData(inputsOf(a.request, a.review), inputsOf(b.request, b.review));
}
