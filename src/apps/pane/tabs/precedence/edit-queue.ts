import {
  EditRefused,
  editsFor,
  faultsAdded,
  renumbered,
  rowKeysOf,
  type EditRequest,
  type Pause,
  type RowKey,
  type RowKeys,
} from "../../../../edit";
import type { Confirmation, Reviewed, Workspace } from "../../state/workspace";

/** A change, and which rows the planner meant by its numbers. */
export interface Queued {
  readonly change: EditRequest;
  readonly rows: ReadonlyMap<number, { readonly key: RowKey; readonly name: string }>;
  /** To be asked first, together with whatever the change would break. */
  readonly question?: Confirmation;
}

export interface QueueState {
  readonly waiting: readonly Queued[];
  /** What the planner should know about the last edits. */
  readonly note: string;
}

/** Milliseconds of work after which the page gets a turn. */
const SLICE = 25;

/**
 * Makes changes one at a time, each worked out from the sheet as the last one left it. So quick
 * clicks never overwrite one another, and they still land if the tab is left meanwhile.
 */
export class EditQueue {
  private state: QueueState = { waiting: [], note: "" };
  private listener?: () => void;

  readonly get = (): QueueState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listener = listener;
    return () => (this.listener = undefined);
  };

  add(workspace: Workspace, queued: Queued): void {
    const { waiting } = this.state;
    this.set({ waiting: [...waiting, queued], note: "" });
    const label = queued.question ? "Checking the sheet" : "Changing the sheet";
    if (waiting.length === 0) void workspace.perform(label, () => this.drain(workspace));
  }

  private set(changes: Partial<QueueState>): void {
    this.state = { ...this.state, ...changes };
    this.listener?.();
  }

  private async drain(workspace: Workspace): Promise<void> {
    let now: Reviewed = workspace;
    try {
      while (this.state.waiting.length > 0) {
        const [{ change: asked, rows, question }] = this.state.waiting;
        const { request } = now;
        const { table } = now.review;
        if (!table) throw new EditRefused("The table can no longer be read.");
        const keys = rowKeysOf(request, table);
        const change = renumbered(asked, (row) =>
          keys.find(rows.get(row)?.key ?? "", rows.get(row)?.name),
        );
        const { edits, notes } = await editsFor(request, table, change, pacer());
        if (edits.length > 0) {
          const faults = question ? faultsAdded(request, table, edits) : [];
          const details = [...faults, ...(question?.details ?? [])];
          now = await workspace.applyEdits(edits, request, question && { ...question, details });
        }
        const rest = this.state.waiting.slice(1);
        const after = change.kind !== "remove" && now.review.table;
        this.set({
          waiting: after
            ? rest.map((one) => rekeyed(one, keys, rowKeysOf(now.request, after)))
            : rest,
          note: notes.join(" ") || this.state.note,
        });
      }
    } catch (error) {
      // Later changes were made in the belief that this one would hold.
      this.set({ waiting: [] });
      throw error;
    }
  }
}

/** Notes which rows a change means, among those that the planner sees. */
export function queuedFor(
  change: EditRequest,
  keys: RowKeys,
  names: readonly string[],
  question?: Confirmation,
): Queued {
  const rows = new Map<number, { key: RowKey; name: string }>();
  renumbered(change, (row) => {
    rows.set(row, { key: keys.keyOf(row), name: names[row] });
    return row;
  });
  return { change, rows, question };
}

/** A change in the numbers that its rows have now; undefined if one of them has gone. */
export function changeNow({ change, rows }: Queued, keys: RowKeys): EditRequest | undefined {
  const now = new Map([...rows].map(([row, { key }]) => [row, keys.rowOf(key)]));
  if ([...now.values()].includes(undefined)) return undefined;
  return renumbered(change, (row) => now.get(row) ?? row);
}

/** An edit of ours that moves no row can still change a key, as a rename does. */
function rekeyed(queued: Queued, before: RowKeys, after: RowKeys): Queued {
  const rows = new Map(queued.rows);
  for (const [row, { key, name }] of rows) {
    const place = after.rowOf(key) === undefined ? before.rowOf(key) : undefined;
    if (place !== undefined && after.count === before.count) {
      rows.set(row, { key: after.keyOf(place), name });
    }
  }
  return { ...queued, rows };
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
