import { addTo, errorOf, textOf, type Cell } from "../cells";
import { valueLike, type Draft } from "./draft";
import type { LinkWriter } from "./link-writer";
import type { Pause } from "./request";
import type { SetDifference } from "./sets";

/** The `links` range, a list or a matrix, as something to edit. */
export interface LinksRange {
  /** Whether any of a row's links are kept here. */
  holdsLinksOf(row: number): boolean;
  /** What a row is said to wait for that names no row. */
  unreadableIn(row: number): string[];
  /** Takes out a row's links to one of those. */
  discard(row: number, text: string): void;
  /** Drops links, and changes the lags and types that it can in place. */
  change(row: number, change: SetDifference): void;
  /** Writes those of the new links that it can hold, and takes them out of `added`. */
  add(row: number, added: SetDifference["added"]): void;
  /** Respells names as `after` reads them. `moved` gives -1 for a row that has gone. */
  mend(after: LinkWriter, moved: (row: number) => number, pause?: Pause): Promise<void> | void;
  /** Completes the draft, and says whatever the planner should know. */
  finish(): string[];
}

/** The places at which each table row is named. */
export function placesOf(rowAt: Int32Array): Map<number, number[]> {
  const places = new Map<number, number[]>();
  rowAt.forEach((row, place) => {
    if (row >= 0) addTo(places, row, place);
  });
  return places;
}

/** Makes a cell that named a row name it still, in the same manner: by name or by number. */
export function mendName(
  draft: Draft,
  [gridRow, column]: [number, number],
  [before, after]: [LinkWriter, LinkWriter],
  row: number,
): void {
  const cell = draft.cell(gridRow, column);
  if (after.reader.find(cell)?.row !== row)
    draft.set(gridRow, column, nameLike(cell, before, after, row));
}

/** A new cell that names a row in the manner of another such cell. */
export function newName(sample: Cell, writer: LinkWriter, row: number): string | number {
  const name = nameLike(sample, writer, writer, row);
  writer.mentions(row, String(name));
  return name;
}

/** A cell that names no row, as the pane shows it. */
export function unreadableText(cell: Cell): string {
  return errorOf(cell) ?? (textOf(cell) || "(blank)");
}

function nameLike(
  sample: Cell,
  before: LinkWriter,
  after: LinkWriter,
  row: number,
): string | number {
  const byNumber = (before.reader.find(sample)?.by ?? "name") !== "name";
  return valueLike(sample, after.cellFor(row, byNumber));
}
