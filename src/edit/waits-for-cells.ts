import { isBlank, meansNothing, shown, textOf } from "../cells/cell-text";
import type { Cell } from "../cells/grid";
import { countText } from "../cells/wording";
import type { Piece } from "../read/links/link-text";
import { HEADERS } from "../read/table/fields";
import { valueLike, type Draft } from "./draft";
import { isSameLag } from "./lags";
import type { Links, LinkWriter } from "./link-writer";
import type { LinksRange } from "./links-range";
import { EditRefused, type SetDifference, type WaitSet } from "./request";

/** The most characters that Excel keeps in a cell. */
export const CELL_LENGTH = 32_767;

/** More names than this make a cell that nobody can read, so they are written as ranges. */
export const MOST_NAMES = 100;

/** Edits the Waits for column, and adds it if there is none. */
export class WaitsForCells {
  private column?: number;
  private sample?: { text: string; byNumber: boolean };

  /** The cells are read as `before` does and written as `after` does: a rename changes names. */
  constructor(
    private readonly draft: Draft,
    private readonly before: LinkWriter,
    private readonly after = before,
  ) {
    this.column = before.table.layout.columnOf.waitsFor;
  }

  /** Pieces that cannot be read are included, with no rows. A dash that means "nothing" is not. */
  piecesOf(row: number): Piece[] {
    const pieces = this.before.reader.pieces(this.cellOf(row));
    return pieces.filter((piece) => piece.rows.length > 0 || !meansNothing(piece.text));
  }

  /** Drops links and changes lags in place. Then adds the new links that `elsewhere` has not taken. */
  change(row: number, { dropped, added }: SetDifference, elsewhere?: LinksRange): void {
    if (dropped.size === 0 && added.size === 0) return;
    const pieces = this.piecesOf(row);
    const links = pieces.flatMap((was): Links[] => {
      if (!was.rows.some((feeder) => dropped.has(feeder))) return [{ ...was, was }];
      const kept = was.rows.filter((feeder) => !dropped.has(feeder));
      const parts: Links[] = kept.length > 0 ? [{ rows: kept, lag: was.lag, was }] : [];
      for (const feeder of was.rows) {
        const lag = dropped.has(feeder) ? added.get(feeder) : undefined;
        if (lag !== undefined && added.delete(feeder)) parts.push({ rows: [feeder], lag, was });
      }
      return parts;
    });
    elsewhere?.add(row, added);
    const isTouched = pieces.some((piece) => piece.rows.some((feeder) => dropped.has(feeder)));
    if (isTouched || added.size > 0) this.write(row, links.concat(grouped(added)), pieces);
  }

  /** Takes out the pieces with this text that cannot be read. */
  discard(row: number, text: string): void {
    const pieces = this.piecesOf(row);
    const kept = pieces.filter((piece) => piece.rows.length > 0 || piece.text !== text);
    if (kept.length === pieces.length) return;
    this.write(
      row,
      kept.map((was) => ({ ...was, was })),
      pieces,
    );
  }

  /** Respells whatever would no longer mean the same row. `moved` gives -1 for a row that has gone. */
  mend(row: number, moved: (row: number) => number): void {
    const pieces = this.piecesOf(row);
    const links = pieces.flatMap((was): Links[] => {
      const rows = was.rows.map(moved).filter((feeder) => feeder >= 0);
      return rows.length > 0 || was.rows.length === 0 ? [{ rows, lag: was.lag, was }] : [];
    });
    const isSound = links.length === pieces.length && this.reads(this.cellOf(row), links);
    if (!isSound) this.write(row, links, pieces);
  }

  isEmpty(row: number): boolean {
    return meansNothing(textOf(this.cellOf(row)) ?? "");
  }

  private cellOf(row: number): Cell {
    const { gridRow, columnOf } = this.before.table.layout;
    return this.draft.cell(gridRow[row], columnOf.waitsFor ?? -1);
  }

  private write(row: number, links: readonly Links[], pieces: readonly Piece[]): void {
    const { gridRow, headerRow } = this.before.table.layout;
    const cell = this.cellOf(row);
    this.column ??= this.draft.appendColumn(headerRow, HEADERS.waitsFor);
    const address = this.draft.address(gridRow[row], this.column);
    const isText = typeof cell === "string" && textOf(cell) !== undefined;
    const isList = isText || isBlank(cell) || pieces.some((piece) => piece.rows.length > 0);
    if (!isList && links.length > 0) {
      throw new EditRefused(
        `${address} is ${shown(cell)}, which is no list of machines. Mend or clear that cell first.`,
      );
    }
    const style = pieces.length > 0 ? styleOf(cell, pieces) : this.usualStyle();
    let text = this.textFor(links, style);
    if (text !== undefined && text.length > CELL_LENGTH) {
      const unreadable = links.filter(({ rows }) => rows.length === 0);
      text = this.textFor(unreadable.concat(grouped(setOf(links))), style);
    }
    if (text === undefined) {
      throw new EditRefused(`${address} cannot be rewritten safely. Edit that cell in the sheet.`);
    }
    if (text.length > CELL_LENGTH) {
      throw new EditRefused(
        `${address} would need ${countText(text.length)} characters, and a cell holds ` +
          `${countText(CELL_LENGTH)}. Use a list of links, with From and To columns, for a set so large.`,
      );
    }
    this.draft.set(gridRow[row], this.column, text === "" ? null : valueLike(cell, text));
  }

  private textFor(links: readonly Links[], style: Style): string | undefined {
    if (links.length === 0) return "";
    // A name with a semicolon in it can stand only alone.
    const [{ rows, lag, was }] = links;
    const name = this.after.table.names[rows[0]] ?? "";
    const isAlone = links.length === 1 && rows.length === 1 && lag === 0;
    const isByName = was ? was.by === "name" : !style.byNumber;
    if (isAlone && isByName && /[;\n]/.test(name) && this.reads(name, links)) return name;

    const texts = links.flatMap((link) =>
      link.rows.length === 0 ? (link.was?.text ?? []) : this.after.piecesFor(link, style.byNumber),
    );
    const [, open = "", close = ""] = /^([{[]).*([}\]])$/s.exec(style.text) ?? [];
    const separator = /\r?\n|; ?/.exec(style.text)?.[0] ?? /, ?/.exec(style.text)?.[0] ?? "; ";
    const plain = texts.join("; ");
    // The last is for a list that happens to spell another row's name.
    const spellings = [open + texts.join(separator) + close, plain, `${plain};`];
    return spellings.find((text) => this.reads(text, links));
  }

  /** Whether a cell gives just these links, and still shows as many faults. */
  private reads(cell: Cell, links: readonly Links[]): boolean {
    const meant = links.flatMap((link): Links[] =>
      link.rows.length === 0 && link.was ? this.after.read(link.was.text) : [link],
    );
    const read = this.after.reader.pieces(cell);
    const faults = (all: readonly Links[]): number => all.filter(({ rows }) => !rows.length).length;
    const [got, wanted] = [setOf(read), setOf(meant)];
    const dashes = read.filter(({ rows, text }) => !rows.length && meansNothing(text)).length;
    if (got.size !== wanted.size || faults(read) - dashes !== faults(meant)) return false;
    for (const [feeder, lag] of wanted) if (!isSameLag(got.get(feeder), lag)) return false;
    return true;
  }

  /** How the column's first list is written, for a cell that has none of its own to go by. */
  private usualStyle(): Style {
    if (this.sample) return this.sample;
    const row = this.before.table.names.findIndex((_, at) => !this.isEmpty(at));
    const pieces = row < 0 ? [] : this.piecesOf(row);
    return (this.sample = styleOf(row < 0 ? "" : this.cellOf(row), pieces));
  }
}

interface Style {
  /** A list to take separators and braces from. */
  readonly text: string;
  readonly byNumber: boolean;
}

function styleOf(cell: Cell, pieces: readonly Piece[]): Style {
  const known = pieces.filter((piece) => piece.rows.length > 0);
  const text = textOf(cell) ?? "";
  // What looks like a separator or a brace may be part of a lone name.
  const isLone = pieces.length === 1 && pieces[0].text === text;
  return {
    text: isLone ? "" : text,
    byNumber: known.length > 0 && known.every((piece) => piece.by !== "name"),
  };
}

/** A repeated link keeps its largest lag. */
function setOf(links: readonly Links[]): WaitSet {
  const set = new Map<number, number>();
  for (const { rows, lag } of links) {
    for (const row of rows) set.set(row, Math.max(lag, set.get(row) ?? lag));
  }
  return set;
}

/** A piece for each link, in table order; or where there are many, a group for each lag. */
function grouped(set: WaitSet): Links[] {
  const entries = [...set].sort(([a], [b]) => a - b);
  if (set.size <= MOST_NAMES) return entries.map(([row, lag]) => ({ rows: [row], lag }));
  const byLag = new Map<number, number[]>();
  for (const [row, lag] of entries) {
    if (byLag.has(lag)) byLag.get(lag)?.push(row);
    else byLag.set(lag, [row]);
  }
  return Array.from(byLag, ([lag, rows]) => ({ rows, lag }));
}
