import {
  feederOf,
  keysTo,
  typeOf,
  type EditRequest,
  type LinkKey,
  type RowKeys,
  type Sets,
} from "../../../../edit";
import type { Table } from "../../../../read";
import type { Confirmation } from "../../state/workspace";
import type { Words } from "./words";

/** What every part of the Precedence tab works from. */
export interface Editor {
  table: Table;
  /** What to call each row. An operation has its order or ID too, since names repeat. */
  labels: readonly string[];
  keys: RowKeys;
  /** With the changes that are still on their way to the sheet, so that a click shows at once. */
  sets: Sets;
  words: Words;
  /** What a row is: "machine" or "operation". */
  noun: string;
  /** Every row's number, in table order. */
  rows: readonly number[];
  hasPlan: boolean;
  /** Why nothing can be edited, if that is so. */
  whyReadOnly?: string;
  /** The rows that come before this one by their steps. */
  stepsBefore(row: number): number[];
  /** The row that sets this row's start or next start in the plan, if there is a plan. */
  setterOf(row: number): number | undefined;
  /** A lag as it is shown and typed, such as "15 min". */
  lagText(lag: number): string;
  /** The lag that a planner means by the text; undefined if it is none. */
  readLag(text: string): number | undefined;
  /** What a row is said to wait for that names no row. */
  unreadableIn(row: number): string[];
  /** With a question, only if the planner agrees. */
  make(change: EditRequest, question?: Confirmation): void;
}

/** A link as the lists show it, such as "Oven +15 min" or "Print SS". */
export function linkText(editor: Editor, key: LinkKey, lag: number, name?: string): string {
  const type = typeOf(key);
  const lagText = `${lag > 0 ? "+" : "−"}${editor.lagText(Math.abs(lag))}`;
  const parts = [name ?? editor.labels[feederOf(key)], type !== "FS" && type, lag !== 0 && lagText];
  return parts.filter(Boolean).join(" ");
}

/** A feeder's name beside a row. Within one order, the order goes without saying. */
export function feederName({ table, labels }: Editor, row: number, feeder: number): string {
  const { orderOf = [] } = table.jobs ?? {};
  return orderOf[row] >= 0 && orderOf[row] === orderOf[feeder]
    ? table.names[feeder]
    : labels[feeder];
}

/** Whether a link can be added: not one that a step gives already, nor a row's to itself. */
export function canLink(editor: Editor, row: number, feeder: number): boolean {
  if (editor.whyReadOnly || (editor.sets.cycle === "same" && feeder === row)) return false;
  return !editor.stepsBefore(row).includes(feeder);
}

export function toggleLink(editor: Editor, row: number, feeder: number): void {
  const isLinked = keysTo(editor.sets.of(row), feeder).length > 0;
  if (isLinked && !editor.whyReadOnly) editor.make({ kind: "unlink", row, feeder });
  else if (canLink(editor, row, feeder)) editor.make({ kind: "link", row, feeder, lag: 0 });
}
