import { titleOf, type TableToShare } from "../../../../hosts/excel";
import type { Open } from "../../state/store";

export function toShare({ request, review, snapshot: { remembered, table } }: Open): TableToShare {
  return { id: remembered.id, request, review, sheet: table.area.sheet, title: titleOf(table) };
}

/** What to add to an outcome where Excel does not calculate by itself. */
export function manualNote(isManual: boolean, what: string): string {
  return isManual ? ` Calculation is manual, so ${what} only when you press F9.` : "";
}
