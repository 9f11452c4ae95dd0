import { errorOf, type Cell } from "../../../cells";
import { ActionRefused, insertTable, optionsIn, titleOf, type NewCell } from "../../../hosts/excel";
import type { Goal } from "../../../model";
import { INPUT_NAMES } from "../../../read";
import { goalOf } from "./requests";
import type { Session } from "./session";

function newCellOf(cell: Cell): NewCell {
  return typeof cell === "object" ? (errorOf(cell) ?? null) : (cell ?? null);
}

/** Writes orders and their routings as one job table on a new sheet, and opens that. */
export function writeExpanded(session: Session): Promise<void> {
  return session.choose("Writing the expanded table", async () => {
    const { snapshot, request, review } = session.open;
    const { expandedTable } = await import("../../../read/jobs");
    const isRead = review.table && review.status !== "invalid";
    const expanded = isRead && expandedTable(request, review.table!);
    if (!expanded) throw new ActionRefused("Mend the table's faults first.");
    const columns = [...expanded.cells[0].keys()];
    const shared = INPUT_NAMES.filter((input) => input !== "routings" && snapshot[input]);
    return insertTable({
      title: `${titleOf(snapshot.table).slice(0, 20)} steps`,
      cells: expanded.cells.map((row) => columns.map((at) => newCellOf(row[at]))),
      formats: expanded.cells.map((_, row) =>
        columns.map((at) => expanded.formats?.[row][at] ?? "General"),
      ),
      goal: goalOf(request, review.table) as Goal,
      options: { ...optionsIn(request.optionCells), kind: "jobs" },
      shares: Object.fromEntries(shared.map((input) => [input, snapshot[input]!.area])),
    });
  });
}
