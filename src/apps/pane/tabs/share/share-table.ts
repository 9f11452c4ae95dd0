import { readTable, titleOf } from "../../../../hosts/excel/read/snapshot";
import { withOptionCells, type TableToShare } from "../../../../hosts/excel/share/draw-published";
import type { Session } from "../../state/session";

/** The table as its cells are now: the pane hears of an edit a moment after it is made. */
export function readAfresh(session: Session, use: "plan" | "cells"): Promise<TableToShare> {
  return session.inTurn(async () => {
    const { snapshot: known } = session.open;
    const { id } = known.remembered;
    let open = await session.adopt(
      await (use === "cells" ? readTable(id, known) : withOptionCells(known)),
    );
    if (use === "plan" && open.isPreview && open.review.schedule)
      open = await session.search(session.store.get().cycleCount);
    const { request, review, snapshot } = open;
    return {
      id,
      request,
      review,
      sheet: snapshot.table.area.sheet,
      title: titleOf(snapshot.table),
    };
  });
}

/** What to add to an outcome where Excel does not calculate by itself. */
export function manualNote(isManual: boolean, what: string): string {
  return isManual ? ` Calculation is manual, so ${what} only when you press F9.` : "";
}
