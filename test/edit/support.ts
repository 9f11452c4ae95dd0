import { afterEdits } from "../../src/edit/edit";
import { editsFor } from "../../src/edit/edits-for";
import type { EditRequest } from "../../src/edit/request";
import type { Grid } from "../../src/cells/grid";
import { readRequest } from "../../src/read/read-request";
import type { NamedOptions, Request, Table } from "../../src/read/table/table";

export function requestOf(table: Grid, links?: Grid, options?: NamedOptions): Request {
  return { table: { cells: table }, links: links && { cells: links }, options };
}

export function tableOf(request: Request): Table {
  return readRequest(request).table!;
}

/** The request once the wishes are met in turn, and the notes that the last one gave. */
export async function meet(
  start: Request,
  ...wishes: EditRequest[]
): Promise<{ request: Request; notes: string[] }> {
  let [request, notes] = [start, [] as string[]];
  for (const wish of wishes) {
    const proposal = await editsFor(request, tableOf(request), wish);
    [request, notes] = [afterEdits(request, proposal.edits), proposal.notes];
  }
  return { request, notes };
}

/** Each row's links as the reader finds them: [feeder, lag], by feeder. */
export function setsRead(request: Request): [number, number][][] {
  const { names, links } = tableOf(request);
  return names.map((_, row) =>
    Array.from(links.feeder.subarray(links.first[row], links.first[row + 1]))
      .map((feeder, at): [number, number] => [feeder, links.lag[links.first[row] + at]])
      .sort(([a], [b]) => a - b),
  );
}
