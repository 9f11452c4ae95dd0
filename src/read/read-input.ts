import { askedKind, hasStartsAfter } from "./kind";
import { readRequest } from "./read-request";
import type { Reading, Request } from "./table/table";

/** Reads a table of either kind. The job reader is loaded only for what may be a job table. */
export async function readInput(request: Request): Promise<Reading> {
  const kind = askedKind(request);
  const asMachines = kind === "jobs" ? undefined : readRequest(request);
  if (
    asMachines &&
    (kind === "machines" || (asMachines.ok && !hasStartsAfter(asMachines.table.layout)))
  ) {
    return asMachines;
  }
  const { readEither } = await import("./jobs");
  return readEither(request, asMachines);
}
