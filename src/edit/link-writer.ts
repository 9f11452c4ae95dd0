import { quoted } from "../cells";
import type { LinkType } from "../model";
import {
  waitsForReader,
  wholeNumber,
  type Piece,
  type Request,
  type Table,
  type WaitsForReader,
} from "../read";
import { isSameLag, lagSpellings } from "./lags";
import { EditRefused, type Cycle } from "./request";

/** The column that holds each cycle's links. */
export const LINK_FIELD = { same: "startsAfter", next: "waitsFor" } as const;

/** Links of one type and lag, to be written as one piece of a cell or as several. */
export interface LinkGroup {
  readonly rows: readonly number[];
  readonly type: LinkType;
  readonly lag: number;
  /** The piece that they come from, whose spelling is kept as far as it still holds. */
  readonly was?: Piece;
}

/** Whether a piece names a whole order or a summary, and so stands for whichever rows it has. */
export function isCollective({ by, text }: Piece): boolean {
  return by === "range" && !/^\d+ ?(-|\.\.)/.test(text);
}

export function isNumber(piece: Piece): boolean {
  return piece.by !== "name" && !isCollective(piece);
}

const SHORTEST_RANGE = 3;

/**
 * Writes references to rows. It has no rules of its own for what a text means: it tries spellings,
 * the most natural first, until the reader takes one as meant. What a name means can depend on the
 * `waiter`, the row in whose cell it stands.
 */
export class LinkWriter {
  readonly reader: WaitsForReader;
  /** Set once a row that has a name has been written as its position. */
  hasUsedPositions = false;
  private readonly readings = new Map<string, Piece[]>();
  private rankOf?: Map<number, number>;

  constructor(
    request: Request,
    readonly table: Table,
    readonly cycle: Cycle,
  ) {
    this.reader = waitsForReader(request, table, LINK_FIELD[cycle]);
  }

  /** What a text means as one piece among others. */
  read(text: string, waiter: number): Piece[] {
    const key = `${this.table.jobs?.orderOf[waiter]} ${text}`;
    let pieces = this.readings.get(key);
    if (!pieces) this.readings.set(key, (pieces = this.reader.pieces(`${text};`, waiter)));
    return pieces;
  }

  /** A row's name or number as a whole cell, for a links list or the edge of a matrix. */
  cellFor(row: number, byNumber: boolean): string {
    const text = this.labelsOf(row, byNumber).find((label) => this.reader.find(label)?.row === row);
    if (text === undefined) throw this.unspellable(row);
    return text;
  }

  /** Notes a new mention of a row, in case it is by position. */
  mentions(row: number, label: string): void {
    this.hasUsedPositions ||= label === String(row + 1) && this.isPosition(row);
  }

  piecesFor(links: LinkGroup, waiter: number, byNumber: boolean): string[] {
    const { rows, was } = links;
    if (was && this.means(was.text, links, waiter)) return [was.text];
    const usesNumbers = was ? isNumber(was) : byNumber;
    // Where the planner wrote a number, another in its place is no news.
    const isNews = !was || !usesNumbers;
    const runs = rows.length < SHORTEST_RANGE ? [rows] : this.runsOf(rows);
    return runs.flatMap((run) => {
      if (run.length >= SHORTEST_RANGE) {
        const [first, last] = [run[0], run[run.length - 1]].map((row) => this.numberOf(row));
        const range = this.withSuffix(`${first}-${last}`, { ...links, rows: run }, waiter);
        if (range && isNews) this.mentions(run[0], String(first));
        if (range) return range;
      }
      return run.map((row) => {
        const labels = this.labelsOf(row, usesNumbers);
        if (was) labels.unshift(was.text.slice(0, was.text.length - was.lagText.length).trim());
        for (const label of labels) {
          const text = this.withSuffix(label, { ...links, rows: [row] }, waiter);
          if (text === undefined) continue;
          if (isNews) this.mentions(row, label);
          return text;
        }
        throw this.unspellable(row);
      });
    });
  }

  /** A reference with the type and the lag of its links, if they can be written after it. */
  private withSuffix(reference: string, links: LinkGroup, waiter: number): string | undefined {
    const { lag, type, was } = links;
    const { scale, layout } = this.table;
    const suffixes = was?.lag === lag && was.type === type ? [was.lagText] : [];
    const typeText = /^[\d-]+$/.test(reference) ? type : ` ${type}`;
    if (lag === 0) suffixes.push("", typeText);
    else {
      const unit = layout.columns[layout.columnOf[LINK_FIELD[this.cycle]] ?? -1]?.unit;
      // "Oven-2" could be a name that is missing, so a negative lag always follows a type.
      const signs = lag < 0 ? [`${typeText}-`] : ["+", `${typeText}+`];
      if (/^\s*fs/i.test(was?.lagText ?? "")) signs.reverse();
      for (const amount of lagSpellings(scale, Math.abs(lag), unit)) {
        for (const sign of signs) suffixes.push(sign + amount);
      }
    }
    return suffixes
      .map((suffix) => reference + suffix)
      .find((text) => this.means(text, links, waiter));
  }

  private means(text: string, { rows, type, lag }: LinkGroup, waiter: number): boolean {
    const pieces = this.read(text, waiter);
    if (pieces.length !== 1) return false;
    const [read] = pieces;
    const hasSameRows =
      read.rows.length === rows.length && read.rows.every((row, at) => row === rows[at]);
    return hasSameRows && read.type === type && isSameLag(read.lag, lag);
  }

  private labelsOf(row: number, byNumber: boolean): string[] {
    const labels = this.reader.labelsOf(row);
    return byNumber ? [this.table.ids?.[row] ?? String(row + 1), ...labels] : labels;
  }

  /** What a range would call a row; -1 where it cannot be in one. */
  private numberOf(row: number): number {
    const { names, ids } = this.table;
    const named = wholeNumber(names[row]);
    return named >= 0 ? named : ids ? wholeNumber(ids[row]) : row + 1;
  }

  isPosition(row: number): boolean {
    return !this.table.ids && wholeNumber(this.table.names[row]) < 0;
  }

  /** Groups rows whose numbers follow one another with no other row's between. */
  private runsOf(rows: readonly number[]): number[][] {
    this.rankOf ??= new Map(
      this.table.names
        .map((_, row) => ({ row, number: this.numberOf(row) }))
        .sort((a, b) => a.number - b.number)
        .map(({ row, number }, rank) => [row, number < 0 ? -2 : rank]),
    );
    const rank = (row: number): number => this.rankOf?.get(row) ?? -2;
    const runs: number[][] = [];
    let last = -2;
    for (const row of [...rows].sort((a, b) => rank(a) - rank(b))) {
      if (rank(row) === last + 1) runs[runs.length - 1].push(row);
      else runs.push([row]);
      last = rank(row);
    }
    return runs;
  }

  private unspellable(row: number): EditRefused {
    const name = quoted(this.table.names[row]);
    return new EditRefused(
      `A link to ${name} cannot be written so that it reads back as that row alone. ` +
        "Give the row a plainer name, or an ID.",
    );
  }
}
