import type { Request, Table } from "../read/table";
import { machineEdits } from "./machine-edits";
import { setEdits } from "./set-edits";
import type { Proposal } from "./stores";
import type { Pause, Wish } from "./wish";

/** The cell edits that meet a wish. Rejects with a `RefusedWish` if there are none. */
export function editsFor(
  request: Request,
  table: Table,
  wish: Wish,
  pause?: Pause,
): Promise<Proposal> {
  return wish.kind === "rename" || wish.kind === "remove"
    ? machineEdits(request, table, wish, pause)
    : setEdits(request, table, wish, pause);
}
