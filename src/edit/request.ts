import type { Link, LinkType } from "../model";

/** Starts after binds the same cycle, and Waits for the next. */
export type Cycle = Link["cycle"];

/** `itself`, `previous` and `all` add to a set, so that they combine. */
export type Shortcut = "itself" | "previous" | "all" | "none";

/** Rows count from 0 in table order. With no `cycle`, a job table's links are within the cycle. */
interface OfRow<Row = number> {
  readonly row: Row;
  readonly cycle?: Cycle;
}

/** Adds a link, finish to start unless it has a type, or gives one another lag or type. */
interface AddLink extends OfRow {
  readonly kind: "link";
  readonly feeder: number;
  readonly lag: number;
  readonly type?: LinkType;
  /** The type that the link has had until now. */
  readonly replaces?: LinkType;
}

/** Drops a link; with no type, every link to that feeder. */
interface DropLink extends OfRow {
  readonly kind: "unlink";
  readonly feeder: number;
  readonly type?: LinkType;
}

/** A change to precedence sets. */
export type SetRequest =
  | AddLink
  | DropLink
  | (OfRow<number | "every"> & { readonly kind: Shortcut })
  | (OfRow<number | "every"> & { readonly kind: "copy"; readonly from: number });

export type RowRequest =
  | { readonly kind: "rename"; readonly row: number; readonly name: string }
  | { readonly kind: "remove"; readonly row: number };

/** Takes a link that names no row out of the row's cell and the links range. */
export type Discard = OfRow & { readonly kind: "discard"; readonly text: string };

export type EditRequest = SetRequest | RowRequest | Discard;

export function isSetRequest(change: EditRequest): change is SetRequest {
  return change.kind !== "rename" && change.kind !== "remove" && change.kind !== "discard";
}

/** The same change, with each row that it mentions numbered anew. */
export function renumbered(change: EditRequest, rowFor: (row: number) => number): EditRequest {
  return {
    ...change,
    ...(change.row !== "every" && { row: rowFor(change.row) }),
    ...("feeder" in change && { feeder: rowFor(change.feeder) }),
    ...("from" in change && { from: rowFor(change.from) }),
  };
}

/** Gives each row's number after a change, or -1 for the row that it removes. */
export function movedBy(change: EditRequest): (row: number) => number {
  const gone = change.kind === "remove" ? change.row : Infinity;
  return (row) => (row === gone ? -1 : row > gone ? row - 1 : row);
}

/** Awaited between rows, so that a page can stay alive through a change to every row. */
export type Pause = () => Promise<void> | void;

/** A change that cannot be made. Its message is for the planner, and nothing has been written. */
export class EditRefused extends Error {}
