import { askedKind, hasStartsAfter } from "./kind";
import { readMachines } from "./read-machines";
import type { Reading, Request } from "./table/table";

async function readAsMachines(request: Request): Promise<Reading> {
  const reading = readMachines(request);
  const { earlyPenalty, latePenalty } = reading.table?.layout.columnOf ?? {};
  if (earlyPenalty === undefined && latePenalty === undefined) return reading;
  return (await import(/* webpackChunkName: "curves" */ "./read-request")).readRequest(request);
}

/** Reads a table of either kind. The job reader is loaded only for what may be a job table. */
export async function readInput(request: Request): Promise<Reading> {
  const kind = askedKind(request);
  const asMachines = kind === "jobs" ? undefined : await readAsMachines(request);
  if (asMachines?.ok && (kind === "machines" || !hasStartsAfter(asMachines.table.layout)))
    return asMachines;
  const { readEither } = await import("./jobs");
  return readEither(request, asMachines);
}
