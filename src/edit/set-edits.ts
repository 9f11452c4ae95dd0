import { isBlank, meansNothing } from "../cells/cell-text";
import { LIMITS } from "../cells/limits";
import { countText } from "../cells/wording";
import type { Request, Table } from "../read/table/table";
import { LinkWriter } from "./link-writer";
import {
  changeBetween,
  EditRefused,
  setsAfter,
  setsOf,
  type Discard,
  type Pause,
  type SetRequest,
  type Sets,
} from "./request";
import { Stores, type Proposal } from "./stores";
import { MOST_NAMES } from "./waits-for-cells";

/** A table's sets. A row can be waited for if it has a Duration, or if something already does. */
export function setsIn(request: Request, { layout, links, names }: Table): Sets {
  const isFeeder = new Uint8Array(names.length);
  for (const feeder of links.feeder) isFeeder[feeder] = 1;
  const hasDuration = (row: number): boolean => {
    const cell = request.table.cells[layout.gridRow[row]][layout.columnOf.duration ?? -1];
    return !isBlank(cell) && !(typeof cell === "string" && meansNothing(cell));
  };
  const rows = names.map((_, row) => row);
  return setsOf(
    links,
    rows.filter((row) => isFeeder[row] || hasDuration(row)),
  );
}

/** The edits that change sets as wished, wherever the sheet keeps them. */
export async function setEdits(
  request: Request,
  table: Table,
  wish: SetRequest,
  pause?: Pause,
): Promise<Proposal> {
  const before = setsIn(request, table);
  const after = setsAfter(before, wish);
  const rows = wish.row === "every" ? table.names.map((_, row) => row) : [wish.row];
  const isSameForAll = wish.row === "every" && (wish.kind === "all" || wish.kind === "copy");
  if (isSameForAll) checkCount(rows.length * after.of(0).size);
  let count = table.links.feeder.length;
  await pause?.();

  const stores = new Stores(request, new LinkWriter(request, table));
  const { waitsFor, range } = stores;
  for (const row of rows) {
    await pause?.();
    const change = changeBetween(before.of(row), after.of(row));
    count += change.added.size - change.dropped.size;
    // New links join the row's others; a row with none, or with a great many, uses the range.
    const usesRange =
      range?.holdsLinksOf(row) || waitsFor.isEmpty(row) || change.added.size > MOST_NAMES;
    range?.change(row, change);
    waitsFor.change(row, change, usesRange ? range : undefined);
  }
  checkCount(count);
  return stores.proposal();
}

export async function discardEdits(
  request: Request,
  table: Table,
  { row, text }: Discard,
): Promise<Proposal> {
  const stores = new Stores(request, new LinkWriter(request, table));
  stores.waitsFor.discard(row, text);
  return stores.proposal();
}

function checkCount(links: number): void {
  if (links <= LIMITS.links) return;
  throw new EditRefused(
    `That would make ${countText(links)} links, and the limit is ${countText(LIMITS.links)}.`,
  );
}
