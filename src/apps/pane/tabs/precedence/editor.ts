import type { EditRequest, Sets } from "../../../../edit/request";
import type { Table } from "../../../../read/table/table";

/** What every part of the Precedence tab works from. */
export interface Editor {
  table: Table;
  /** With the wishes that are still on their way to the sheet, so that a click shows at once. */
  sets: Sets;
  /** Every row's number, in table order. */
  rows: readonly number[];
  hasPlan: boolean;
  /** The row whose finish sets this row's next start in the plan, if there is a plan. */
  setterOf(row: number): number | undefined;
  /** A lag as it is shown and typed, such as "15 min". */
  lagText(lag: number): string;
  /** The lag that a planner means by the text; undefined if it is none. */
  readLag(text: string): number | undefined;
  /** The pieces of a row's Waits for cell that name no row. */
  unreadableIn(row: number): string[];
  make(wish: EditRequest): void;
}

/** A link as the lists show it, such as "Oven +15 min". */
export function linkText(editor: Editor, feeder: number, lag: number): string {
  const name = editor.table.names[feeder];
  return lag === 0 ? name : `${name} ${lag > 0 ? "+" : "−"}${editor.lagText(Math.abs(lag))}`;
}

export function toggleLink(editor: Editor, row: number, feeder: number): void {
  const isLinked = editor.sets.of(row).has(feeder);
  editor.make(isLinked ? { kind: "unlink", row, feeder } : { kind: "link", row, feeder, lag: 0 });
}
