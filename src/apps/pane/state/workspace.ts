import { createContext, useContext } from "react";
import type { Edit, RowKey } from "../../../edit";
import type { Request } from "../../../read";
import type { Review } from "../../../report";

/** A question that the user answers with a button. */
export interface Confirmation {
  title: string;
  message: string;
  /** Lines listed under the message, such as the cells that would change. */
  details?: readonly string[];
  /** The label of the button that agrees, such as "Overwrite". */
  action: string;
}

export interface Reviewed {
  /** The cells that `review` was made from, with their places and formats. */
  request: Request;
  review: Review;
}

/** A short form that records news from the floor. With no row or resource, the user picks one. */
export type FloorForm =
  | { readonly kind: "started" | "finished"; readonly row?: RowKey }
  | { readonly kind: "down"; readonly resource?: string }
  | { readonly kind: "now" };

/** The chosen table, as every tab sees it. */
export interface Workspace extends Reviewed {
  /** The name of the table's sheet. */
  sheet: string;
  /** What the user would call this table. */
  title: string;
  /** How many cycles `review` covers. */
  cycleCount: number;
  setCycleCount(count: number): void;
  /** Selects `D4` or `D4:F4` on the table's sheet, or `Links!B2` on another. */
  select(cell: string): void;
  /**
   * Makes the edits as one undo step, and resolves with the table as read afterwards. It rejects,
   * having written nothing, if the cells are not those that the edits were worked out `from` (by
   * default the last read), or if the user will not have a formula replaced or says no to `question`.
   * Call it in `perform`.
   */
  applyEdits(edits: readonly Edit[], from?: Request, question?: Confirmation): Promise<Reviewed>;
  /** Shows `label` while the action runs, and its error if it fails. Never rejects. */
  perform(label: string, action: () => Promise<void>): Promise<void>;
  confirm(question: Confirmation | string): Promise<boolean>;
  /**
   * Writes a row's Fixed start, in the units of `start`, and Fixed on if it has a choice of
   * resources. A row that has gone since its key was taken is refused. Never rejects.
   */
  pin(row: RowKey, start: number, resources?: readonly string[]): Promise<void>;
  unpin(row: RowKey): Promise<void>;
  openForm(form: FloorForm): void;
}

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  const workspace = useContext(WorkspaceContext);
  if (!workspace) throw new Error("No table is open.");
  return workspace;
}
