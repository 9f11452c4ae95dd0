import { afterEdits } from "../../src/edit/edit";
import { editsFor } from "../../src/edit/edits-for";
import type { EditRequest } from "../../src/edit/request";
import { linksInto } from "../../src/model/links";
import type { Grid } from "../../src/cells/grid";
import { readJobs } from "../../src/read/jobs";
import { readRequest } from "../../src/read/read-request";
import type { NamedOptions, Reading, Request, Table } from "../../src/read/table/table";

export function requestOf(table: Grid, links?: Grid, options?: NamedOptions): Request {
  return { table: { cells: table }, links: links && { cells: links }, options };
}

const readings = new WeakMap<Request, Reading>();

function read(request: Request): Reading {
  const reader = request.options?.kind === "jobs" ? readJobs : readRequest;
  if (!readings.has(request)) readings.set(request, reader(request));
  return readings.get(request)!;
}

export function tableOf(request: Request): Table {
  return read(request).table!;
}

export function faultsOf(request: Request): string[] {
  const reading = read(request);
  return reading.ok ? [] : reading.faults.map((fault) => fault.message);
}

/** The request once the changes are made in turn, and the notes that the last one gave. */
export async function meet(
  start: Request,
  ...changes: EditRequest[]
): Promise<{ request: Request; notes: string[] }> {
  let [request, notes] = [start, [] as string[]];
  for (const change of changes) {
    const proposal = await editsFor(request, tableOf(request), change);
    [request, notes] = [afterEdits(request, proposal.edits), proposal.notes];
  }
  return { request, notes };
}

/** Each row's links as the reader finds them: [feeder, lag], by feeder. */
export function setsRead(request: Request): [number, number][][] {
  const { names, links } = tableOf(request);
  return names.map((_, row) =>
    linksInto(links, row)
      .map(({ feeder, lag }): [number, number] => [feeder, lag])
      .sort(([a], [b]) => a - b),
  );
}
