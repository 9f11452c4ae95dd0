import { countText, LIMITS } from "../cells";
import type { Request, Table } from "../read";
import { MOST_NAMES } from "./link-column";
import { EditRefused, type Discard, type Pause, type SetRequest } from "./request";
import { differenceOf, setsAfter, setsIn, usualCycle, writtenLinks } from "./sets";
import { Stores, type Proposal } from "./stores";

/** The edits that change sets, wherever the sheet keeps them. */
export async function setEdits(
  request: Request,
  table: Table,
  change: SetRequest,
  pause?: Pause,
): Promise<Proposal> {
  const { cycle = usualCycle(table) } = change;
  const before = setsIn(request, table, cycle);
  const after = setsAfter(before, change);
  const rows = change.row === "every" ? [...table.names.keys()] : [change.row];
  const isSameForAll = change.row === "every" && (change.kind === "all" || change.kind === "copy");
  if (isSameForAll) checkCount(rows.length * after.of(0).size);
  let count = writtenLinks(table, cycle).feeder.length;
  await pause?.();

  const stores = new Stores(request, table, cycle);
  const { column, range } = stores;
  for (const row of rows) {
    await pause?.();
    const difference = differenceOf(before.of(row), after.of(row));
    const { added, dropped } = difference;
    count += added.size - dropped.size;
    // New links join the row's others; a row with none, or with a great many, uses the range.
    const usesRange = range?.holdsLinksOf(row) || column.isEmpty(row) || added.size > MOST_NAMES;
    range?.change(row, difference);
    column.change(row, difference, usesRange ? range : undefined);
  }
  checkCount(count);
  return stores.proposal();
}

export function discardEdits(request: Request, table: Table, change: Discard): Proposal {
  const { row, text, cycle = usualCycle(table) } = change;
  const stores = new Stores(request, table, cycle);
  stores.column.discard(row, text);
  stores.range?.discard(row, text);
  return stores.proposal();
}

function checkCount(links: number): void {
  if (links <= LIMITS.links) return;
  throw new EditRefused(
    `That would make ${countText(links)} links, and the limit is ${countText(LIMITS.links)}.`,
  );
}
