import { PenaltyReader } from "./penalty/penalty-reader";
import { readMachines } from "./read-machines";
import type { Reading, Request } from "./table/table";

/** Turns a machine table into a problem, or says everything that is wrong with it. It never throws. */
export function readRequest(request: Request): Reading {
  return readMachines(request, PenaltyReader);
}
