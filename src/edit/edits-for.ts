import type { Request, Table } from "../read";
import { checkReadBack } from "./read-back";
import { EditRefused, isSetRequest, type EditRequest, type Pause } from "./request";
import { rowEdits } from "./row-edits";
import { discardEdits, setEdits } from "./set-edits";
import type { Proposal } from "./stores";

/** Why no row or link of this table can be edited; undefined if they can. */
export function whyReadOnly(request: Request): string | undefined {
  return request.routings && "These operations come from the routings, so change them there.";
}

/** The cell edits that make a change. Rejects with an `EditRefused` if there are none. */
export async function editsFor(
  request: Request,
  table: Table,
  change: EditRequest,
  pause?: Pause,
): Promise<Proposal> {
  const refusal = whyReadOnly(request);
  if (refusal) throw new EditRefused(refusal);
  const proposal =
    change.kind === "discard"
      ? discardEdits(request, table, change)
      : isSetRequest(change)
        ? await setEdits(request, table, change, pause)
        : await rowEdits(request, table, change, pause);
  await pause?.();
  if (table.jobs) checkReadBack(request, table, change, proposal.edits);
  return proposal;
}
