import { editsFor } from "../../../../edit/edits-for";
import { EditRefused, type EditRequest, type Pause } from "../../../../edit/request";
import type { Table } from "../../../../read/table/table";
import type { Reviewed, Workspace } from "../../state/workspace";

/** A wish, with the names of the rows as the planner saw them when making it. */
interface Queued {
  readonly wish: EditRequest;
  readonly names: readonly string[];
}

export interface QueueState {
  readonly waiting: readonly Queued[];
  /** What the planner should know about the last edits. */
  readonly note: string;
}

/** Milliseconds of work after which the page gets a turn. */
const SLICE = 25;

/**
 * Meets wishes one at a time, each worked out from the sheet as the last one left it. So quick
 * clicks never overwrite one another, and they still land if the tab is left meanwhile.
 */
export class WishQueue {
  private state: QueueState = { waiting: [], note: "" };
  private listener?: () => void;

  readonly get = (): QueueState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listener = listener;
    return () => (this.listener = undefined);
  };

  add(workspace: Workspace, table: Table, wish: EditRequest): void {
    const { waiting } = this.state;
    this.set({ waiting: [...waiting, { wish, names: table.names }], note: "" });
    if (waiting.length === 0)
      void workspace.perform("Changing the sheet", () => this.drain(workspace));
  }

  private set(changes: Partial<QueueState>): void {
    this.state = { ...this.state, ...changes };
    this.listener?.();
  }

  private async drain(workspace: Workspace): Promise<void> {
    let now: Reviewed = workspace;
    try {
      while (this.state.waiting.length > 0) {
        const [next] = this.state.waiting;
        const { table } = now.review;
        if (!table || !meansTheSame(next, table)) {
          throw new EditRefused(
            "The rows changed before that edit could be made. Please make it again.",
          );
        }
        const { edits, notes } = await editsFor(now.request, table, next.wish, pacer());
        if (edits.length > 0) now = await workspace.applyEdits(edits, now.request);
        this.set({
          waiting: this.state.waiting.slice(1),
          note: notes.join(" ") || this.state.note,
        });
      }
    } catch (error) {
      // Later wishes were made in the belief that this one would hold.
      this.set({ waiting: [] });
      throw error;
    }
  }
}

/** Whether the rows that a wish counts to are still those that the planner saw. */
export function meansTheSame({ wish, names }: Queued, table: Table): boolean {
  const rows = [wish.row, "feeder" in wish && wish.feeder, "from" in wish && wish.from];
  return rows.every((row) => typeof row !== "number" || table.names[row] === names[row]);
}

function pacer(): Pause {
  // Starting overdue lets the page draw the click before any work is done.
  let due = 0;
  return () => {
    if (performance.now() < due) return undefined;
    return new Promise((resolve) =>
      setTimeout(() => {
        due = performance.now() + SLICE;
        resolve();
      }),
    );
  };
}
