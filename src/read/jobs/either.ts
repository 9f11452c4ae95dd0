import { Findings, rangeOf, type Note, type Source } from "../../cells";
import { askedKind, hasStartsAfter } from "../kind";
import { readOptions } from "../options";
import { readRequest } from "../read-request";
import { findHeaderRow } from "../table/columns";
import { MACHINE_HEADERS, WORK_FIELDS, type Field } from "../table/fields";
import { readLayout } from "../table/layout";
import type { Layout, NamedOptions, Reading, Request } from "../table/table";
import { withColumns } from "../table/vocabulary";
import { headerOf, meaningOf } from "./headers";
import { readJobs } from "./read-jobs";
import { blameHeader } from "./unnamed-rows";
import { JOB_VOCABULARY } from "./vocabulary";

/** Any table may have a column of these. */
const COMMON: readonly Field[] = ["product", "family", "quantity", "unit"];

function hasNextCycle(layout: Layout | undefined): boolean {
  return Object.keys(layout?.columnOf ?? {}).some((field) => /^(waitsFor|next)/.test(field));
}

/** Whether the job reader makes more of the headers than the machine reader, which refused the table. */
function isJobTable(asMachines: Layout | undefined, reading: Reading): boolean {
  const layout = reading.table?.layout;
  if (!layout) return false;
  // With no Quantity, a column such as "cycle time" is more likely a machine's duration.
  const fields = (Object.keys(layout.columnOf) as Field[]).filter(
    (field) => field !== "timePerPiece" || "quantity" in layout.columnOf,
  );
  const hasWork = fields.some((field) => WORK_FIELDS.includes(field));
  const own = fields.filter((field) => !(field in MACHINE_HEADERS) && !COMMON.includes(field));
  if (asMachines?.columnOf.duration === undefined) {
    // A header such as Hours is no more a job table's than a machine table's.
    const header = layout.columns[layout.columnOf.duration ?? -1]?.header;
    const isGuess = header !== undefined && !meaningOf(headerOf(header));
    return own.length > 1 || (!isGuess && (hasWork || reading.ok));
  }
  const added = own.filter(
    (field) => asMachines.columns[layout.columnOf[field] as number]?.readAs === "ignored",
  );
  // A table with a next cycle is more likely a machine table with a fault.
  const hasCycle = hasNextCycle(layout);
  if (added.length > 0) return reading.ok || !hasCycle;
  const isMachineLast = "runsOn" in layout.columnOf && "machine" in layout.columnOf;
  return !hasCycle && (isMachineLast || (reading.ok && own.includes("startsAfter")));
}

/** Reads a table of either kind, as `readInput` does. `asMachines` spares reading it so again. */
export function readEither(request: Request, asMachines?: Reading): Reading {
  const kind = askedKind(request);
  if (kind === "jobs") return readJobs(request);
  const machines = asMachines ?? readRequest(request);
  const layout = machines.table?.layout;
  if (kind === "machines" || (machines.ok && !hasStartsAfter(layout)))
    return blameHeader(request, machines);
  const jobs = readJobs(request);
  if (hasStartsAfter(layout)) return jobs;
  if (!isJobTable(layout, jobs)) return blameHeader(request, machines);
  const note: Note = {
    message:
      "The table cannot be read as a machine table and has a job table's headers, so it is read as one.",
    cells: [],
  };
  const isInDoubt = hasNextCycle(jobs.table?.layout);
  const option = { name: "kind", value: "machines", label: "Read as machines" };
  return {
    ...jobs,
    notes: [isInDoubt ? { ...note, isWarning: true, option } : note, ...jobs.notes],
  };
}

/** Where the parts of a grid lie as a job table; undefined where no row looks like its header. */
export function findJobLayout(source: Source, options?: NamedOptions): Layout | undefined {
  const findings = new Findings();
  const range = rangeOf(source, "table");
  const { columns } = readOptions({ table: source, options }, findings);
  const vocabulary = withColumns(JOB_VOCABULARY, columns?.pairs);
  return findHeaderRow(range, vocabulary) === undefined
    ? undefined
    : readLayout(range, findings, vocabulary);
}
