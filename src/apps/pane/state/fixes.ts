import { areaOf, counted, overlaps, sheetPrefix, type Cell, type Fix } from "../../../cells";
import { ActionRefused, RANGE_NAMES, type CellEdit } from "../../../hosts/excel";
import { MOMENT_FIELDS } from "../../../read";
import { numberText, timeFormat, timeText } from "../../../report";
import { operationName } from "../board/words";
import type { Session } from "./session";
import type { Open } from "./store";

/** A fix as an edit, and in words. */
export interface CellChange {
  readonly edit: CellEdit;
  /** Such as `Next latest of N1`; the cell's address where there is no better name. */
  readonly what: string;
  readonly from: string;
  readonly to: string;
}

export function changeOf(open: Open, { cell, value }: Fix): CellChange {
  const {
    snapshot,
    review: { table },
  } = open;
  const { request, remembered } = snapshot;
  const spot = areaOf(cell.includes("!") ? cell : sheetPrefix(snapshot.table.area.sheet) + cell);
  const ranges = [
    ...RANGE_NAMES.map((name) => [name, snapshot[name]?.area, request[name]] as const),
    ["options", remembered.parts.options, request.optionCells],
  ] as const;
  const [target, area, source] = ranges.find(([, at]) => spot && at && overlaps(spot, at)) ?? [];
  if (!spot || !target || !area) throw new ActionRefused(`${cell} is outside the table.`);
  const [row, column] = [spot.top - area.top, spot.left - area.left];
  const held = source?.cells[row][column];

  const read = target === "table" ? table?.layout.columns[column] : undefined;
  const at = read && !request.routings ? table!.layout.gridRow.indexOf(row) : -1;
  const name = at >= 0 && operationName(table!, at);
  const isTime =
    MOMENT_FIELDS.some((field) => field === read?.readAs) ||
    target === "options" ||
    target === "downtime";
  const scale = isTime && typeof value === "number" ? table?.scale : undefined;
  const show = (shown: Cell): string => {
    if (typeof shown === "number") return scale ? timeText(scale, shown) : numberText(shown);
    return shown && typeof shown === "object" && "error" in shown
      ? shown.error
      : String(shown ?? "") || "blank";
  };
  // A time typed as text sits in a cell with no format to show a serial by.
  const format = scale && typeof held !== "number" ? timeFormat(scale, [Number(value)]) : undefined;
  return {
    edit: { kind: "set", target, row, column, value, format },
    what: name ? `${read!.header} of ${name} (${cell})` : cell,
    from: show(held),
    to: show(value),
  };
}

/** Previews fixes, and makes them if the user agrees. */
export function applyFixes(session: Session, fixes: readonly Fix[]): Promise<void> {
  const { open, store } = session;
  return store.perform("Fixing", async () => {
    const byCell = new Map(fixes.map((fix) => [fix.cell, fix]));
    const changes = Array.from(byCell.values(), (fix) => changeOf(open, fix));
    await store.insist({
      title: `Change ${counted(changes.length, "cell")}?`,
      message: "Nothing else in the sheet changes.",
      details: changes.map(({ what, from, to }) => `${what}:\n${from} → ${to}`),
      action: "Apply",
    });
    const edits = changes.map(({ edit }) => edit);
    await session.edit(edits, open.request);
  });
}
