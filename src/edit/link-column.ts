import { countText, isBlank, meansNothing, shown, textOf, type Cell } from "../cells";
import { HEADERS, type Piece } from "../read";
import { CELL_LENGTH, valueLike, type Draft } from "./draft";
import { isSameLag } from "./lags";
import { isCollective, isNumber, LINK_FIELD, type LinkGroup, type LinkWriter } from "./link-writer";
import type { LinksRange } from "./links-range";
import { EditRefused } from "./request";
import {
  feederOf,
  inTableOrder,
  linkKey,
  takeSuccessor,
  typeOf,
  type SetDifference,
  type WaitSet,
} from "./sets";

/** More names than this make a cell that nobody can read, so they are written as ranges. */
export const MOST_NAMES = 100;

/** Edits the Waits for or the Starts after column, and adds it if there is none. */
export class LinkColumn {
  private readonly field;
  private column?: number;
  private sample?: Style;

  /**
   * The cells are read as `before` does and written as `after` does, since a rename changes names
   * and a removal positions. `moved` gives a row's new number, or -1 if it has gone.
   */
  constructor(
    private readonly draft: Draft,
    private readonly before: LinkWriter,
    private readonly after = before,
    private readonly moved = (row: number): number => row,
  ) {
    this.field = LINK_FIELD[before.cycle];
    this.column = before.table.layout.columnOf[this.field];
  }

  /** Pieces that cannot be read are included, with no rows. A dash that means "nothing" is not. */
  piecesOf(row: number): Piece[] {
    const pieces = this.before.reader.pieces(this.cellOf(row), row);
    return pieces.filter((piece) => piece.rows.length > 0 || !meansNothing(piece.text));
  }

  /** Drops and changes links in place. Then adds the new links that `elsewhere` has not taken. */
  change(row: number, { dropped, added }: SetDifference, elsewhere?: LinksRange): void {
    if (dropped.size === 0 && added.size === 0) return;
    const pieces = this.piecesOf(row);
    let isTouched = false;
    const links = pieces.flatMap((was): LinkGroup[] => {
      const isDropped = (feeder: number): boolean => dropped.has(linkKey(feeder, was.type));
      if (!was.rows.some(isDropped)) return [{ ...was, was }];
      isTouched = true;
      const kept = was.rows.filter((feeder) => !isDropped(feeder));
      const parts: LinkGroup[] = kept.length > 0 ? [{ ...was, rows: kept, was }] : [];
      for (const feeder of was.rows.filter(isDropped)) {
        const successor = takeSuccessor(added, linkKey(feeder, was.type));
        // A lag in per cent gives way to the length of time that the pane shows.
        if (successor) parts.push({ ...successor, rows: [feeder], ...(!was.share && { was }) });
      }
      return parts;
    });
    elsewhere?.add(row, added);
    if (isTouched || added.size > 0) this.write(row, links.concat(grouped(added)), pieces);
  }

  /** Takes out the pieces with this text that cannot be read. */
  discard(row: number, text: string): void {
    const pieces = this.piecesOf(row);
    const links = pieces.flatMap((was) =>
      was.rows.length > 0 || was.text !== text ? { ...was, was } : [],
    );
    if (links.length < pieces.length) this.write(row, links, pieces);
  }

  /** Respells whatever would no longer mean the same row. */
  mend(row: number): void {
    const pieces = this.piecesOf(row);
    const links = pieces.flatMap((was): LinkGroup[] => {
      const [now] =
        isCollective(was) && !/^\d/.test(was.text)
          ? this.after.read(was.text, this.moved(row))
          : [];
      const rows = now?.rows.length
        ? now.rows
        : was.rows.map(this.moved).filter((feeder) => feeder >= 0);
      return rows.length > 0 || was.rows.length === 0 ? [{ ...was, rows, was }] : [];
    });
    const isSound = links.length === pieces.length && this.reads(row, this.cellOf(row), links);
    if (!isSound) this.write(row, links, pieces);
  }

  isEmpty(row: number): boolean {
    return meansNothing(textOf(this.cellOf(row)) ?? "");
  }

  private cellOf(row: number): Cell {
    const { gridRow, columnOf } = this.before.table.layout;
    return this.draft.cell(gridRow[row], columnOf[this.field] ?? -1);
  }

  private write(row: number, links: readonly LinkGroup[], pieces: readonly Piece[]): void {
    const { layout, jobs } = this.before.table;
    const cell = this.cellOf(row);
    this.column ??= this.draft.appendColumn(layout.headerRow, HEADERS[this.field]);
    const address = this.draft.address(layout.gridRow[row], this.column);
    const isText = typeof cell === "string" && textOf(cell) !== undefined;
    const isList = isText || isBlank(cell) || pieces.some((piece) => piece.rows.length > 0);
    if (!isList && links.length > 0) {
      throw new EditRefused(
        `${address} is ${shown(cell)}, which is no list of ${jobs ? "operations" : "machines"}. ` +
          "Mend or clear that cell first.",
      );
    }
    const style = pieces.length > 0 ? styleOf(cell, pieces) : this.usualStyle();
    let text = this.textFor(row, links, style);
    if (text !== undefined && text.length > CELL_LENGTH) {
      const unreadable = links.filter(({ rows }) => rows.length === 0);
      text = this.textFor(row, unreadable.concat(grouped(setOf(links))), style);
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
    this.draft.set(layout.gridRow[row], this.column, text === "" ? null : valueLike(cell, text));
  }

  private textFor(row: number, links: readonly LinkGroup[], style: Style): string | undefined {
    if (links.length === 0) return "";
    // A name with a semicolon in it can stand only alone.
    const [{ rows, lag, was }] = links;
    const name = this.after.table.names[rows[0]] ?? "";
    const isAlone = links.length === 1 && rows.length === 1 && lag === 0;
    const isByName = was ? was.by === "name" : !style.byNumber;
    if (isAlone && isByName && /[;\n]/.test(name) && this.reads(row, name, links)) return name;

    const texts = links.flatMap((link) =>
      link.rows.length === 0
        ? (link.was?.text ?? [])
        : this.after.piecesFor(link, this.moved(row), style.byNumber),
    );
    const [, open = "", close = ""] = /^([{[]).*([}\]])$/s.exec(style.text) ?? [];
    const separator = /\r?\n|; ?/.exec(style.text)?.[0] ?? /, ?/.exec(style.text)?.[0] ?? "; ";
    const plain = texts.join("; ");
    // The last is for a list that happens to spell another row's name.
    const spellings = [open + texts.join(separator) + close, plain, `${plain};`];
    return spellings.find((text) => this.reads(row, text, links));
  }

  /** Whether a row's cell gives just these links, and still shows as many faults. */
  private reads(row: number, cell: Cell, links: readonly LinkGroup[]): boolean {
    const waiter = this.moved(row);
    const meant = links.flatMap((link): LinkGroup[] =>
      link.rows.length === 0 && link.was ? this.after.read(link.was.text, waiter) : [link],
    );
    const read = this.after.reader.pieces(cell, waiter);
    const faults = (all: readonly LinkGroup[]): number =>
      all.filter(({ rows }) => !rows.length).length;
    const [got, wanted] = [setOf(read), setOf(meant)];
    const dashes = read.filter(({ rows, text }) => !rows.length && meansNothing(text)).length;
    if (got.size !== wanted.size || faults(read) - dashes !== faults(meant)) return false;
    for (const [key, lag] of wanted) if (!isSameLag(got.get(key), lag)) return false;
    return true;
  }

  /**
   * How the column's first list is written, for a cell that has none of its own to go by. Positions
   * are not copied, as they would not follow a sort.
   */
  private usualStyle(): Style {
    if (this.sample) return this.sample;
    const { names, ids } = this.before.table;
    const row = names.findIndex((_, at) => !this.isEmpty(at));
    const style = row < 0 ? styleOf("", []) : styleOf(this.cellOf(row), this.piecesOf(row));
    return (this.sample = { ...style, byNumber: style.byNumber && ids !== undefined });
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
    byNumber: known.length > 0 && known.every(isNumber),
  };
}

/** A repeated link keeps its largest lag. */
function setOf(links: readonly LinkGroup[]): WaitSet {
  const set = new Map<number, number>();
  for (const { rows, type, lag } of links) {
    for (const row of rows) {
      const key = linkKey(row, type);
      set.set(key, Math.max(lag, set.get(key) ?? lag));
    }
  }
  return set;
}

/** A piece for each link, in table order; or where there are many, one for each type and lag. */
function grouped(set: WaitSet): LinkGroup[] {
  const groups = new Map<string | number, LinkGroup & { rows: number[] }>();
  for (const [key, lag] of inTableOrder(set)) {
    const type = typeOf(key);
    const name = set.size <= MOST_NAMES ? key : type + lag;
    if (!groups.has(name)) groups.set(name, { rows: [], type, lag });
    groups.get(name)?.rows.push(feederOf(key));
  }
  return [...groups.values()];
}
