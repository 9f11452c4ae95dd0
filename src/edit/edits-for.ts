import type { Request, Table } from "../read/table/table";
import { machineEdits } from "./machine-edits";
import { isSetRequest, type EditRequest, type Pause } from "./request";
import { discardEdits, setEdits } from "./set-edits";
import type { Proposal } from "./stores";

/** The cell edits that meet a wish. Rejects with a `RefusedWish` if there are none. */
export function editsFor(
  request: Request,
  table: Table,
  wish: EditRequest,
  pause?: Pause,
): Promise<Proposal> {
  if (isSetRequest(wish)) return setEdits(request, table, wish, pause);
  if (wish.kind === "discard") return discardEdits(request, table, wish);
  return machineEdits(request, table, wish, pause);
}
