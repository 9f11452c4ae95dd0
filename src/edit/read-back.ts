import { quoted } from "../cells";
import { readJobs, type Request, type Table } from "../read";
import { afterEdits, type Edit } from "./edit";
import { isSameLag } from "./lags";
import { EditRefused, isSetRequest, movedBy, type EditRequest } from "./request";
import { feederOf, linkKey, setsAfter, setsIn, typeOf, usualCycle } from "./sets";

/**
 * Throws unless a job table reads back with the links that a change asks for. Some of its links are
 * given by no cell of their own row, such as those that a summary row passes down.
 */
export function checkReadBack(
  request: Request,
  table: Table,
  change: EditRequest,
  edits: readonly Edit[],
): void {
  const edited = afterEdits(request, edits);
  const reread = readJobs(edited).table;
  const moved = movedBy(change);
  for (const cycle of ["same", "next"] as const) {
    const before = setsIn(request, table, cycle);
    const wanted = isSetRequest(change)
      ? setsAfter(before, { cycle: usualCycle(table), ...change })
      : before;
    const found = reread && setsIn(edited, reread, cycle);
    const isAsAsked = (row: number): boolean => {
      const links = [...wanted.of(row)].filter(([key]) => moved(feederOf(key)) >= 0);
      const got = found?.of(moved(row));
      const isThere = ([key, lag]: [number, number]): boolean =>
        isSameLag(got?.get(linkKey(moved(feederOf(key)), typeOf(key))), lag);
      // A link to a whole order passes to another of its rows, and a new name may mend a typo.
      return links.every(isThere) && (!isSetRequest(change) || got?.size === links.length);
    };
    const row = table.names.findIndex((_, at) => moved(at) >= 0 && !isAsAsked(at));
    if (row < 0) continue;
    throw new EditRefused(
      `The links of ${quoted(table.names[row])} would not come out as asked, as when a summary ` +
        "row gives them. Make this change in the sheet.",
    );
  }
}
