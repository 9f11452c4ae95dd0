import type { Request, Table } from "../read/table";
import { machineEdits } from "./machine-edits";
import { discardEdits, setEdits } from "./set-edits";
import type { Proposal } from "./stores";
import { isSetWish, type Pause, type Wish } from "./wish";

/** The cell edits that meet a wish. Rejects with a `RefusedWish` if there are none. */
export function editsFor(
  request: Request,
  table: Table,
  wish: Wish,
  pause?: Pause,
): Promise<Proposal> {
  if (isSetWish(wish)) return setEdits(request, table, wish, pause);
  if (wish.kind === "discard") return discardEdits(request, table, wish);
  return machineEdits(request, table, wish, pause);
}
