import { counted } from "../cells";
import { readJobs, readRequest, type Request, type Table } from "../read";
import { afterEdits, type Edit } from "./edit";

const MOST_LISTED = 5;

/** The faults that edits would leave a table with and that it does not have now, in words. */
export function faultsAdded(request: Request, table: Table, edits: readonly Edit[]): string[] {
  const faultsOf = (cells: Request): string[] => {
    const reading = table.jobs ? readJobs(cells) : readRequest(cells);
    // A removal moves cells, so an address would mislead.
    return reading.ok ? [] : reading.faults.map(({ message }) => message.replace(/^.*?\d: /, ""));
  };
  const after = faultsOf(afterEdits(request, edits));
  if (after.length === 0) return [];
  const gist = (fault: string): string => fault.replace(/\d+/g, "");
  const known = faultsOf(request).map(gist);
  const added = after.filter((fault) => {
    const at = known.indexOf(gist(fault));
    if (at >= 0) known.splice(at, 1);
    return at < 0;
  });
  const lines = added.slice(0, MOST_LISTED).map((fault) => `Afterwards: ${fault}`);
  const more = added.length - lines.length;
  return more > 0 ? [...lines, `and ${counted(more, "more fault")}`] : lines;
}
