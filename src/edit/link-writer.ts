import { quoted } from "../cells/cell-text";
import { waitsForReader, type Piece, type WaitsForReader } from "../read/links/link-text";
import { wholeNumber } from "../read/names/directory";
import type { Request, Table } from "../read/table/table";
import { isSameLag, lagSpellings } from "./lags";
import { EditRefused } from "./request";

/** Links with one lag, to be written as one piece of a Waits for cell or as several. */
export interface Links {
  readonly rows: readonly number[];
  readonly lag: number;
  /** The piece that they come from, whose spelling is kept as far as it still holds. */
  readonly was?: Piece;
}

const SHORTEST_RANGE = 3;

/**
 * Writes references to rows. It has no rules of its own for what a text means: it tries spellings,
 * the most natural first, until the reader takes one as meant.
 */
export class LinkWriter {
  readonly reader: WaitsForReader;
  /** Set once a row has been written as a position where the planner writes names. */
  hasUsedPositions = false;
  private readonly readings = new Map<string, Piece[]>();
  private rankOf?: Map<number, number>;

  constructor(
    request: Request,
    readonly table: Table,
  ) {
    this.reader = waitsForReader(request, table);
  }

  /** What a text means as one piece among others. */
  read(text: string): Piece[] {
    let pieces = this.readings.get(text);
    if (!pieces) this.readings.set(text, (pieces = this.reader.pieces(`${text};`)));
    return pieces;
  }

  /** A row's name or number as a whole cell, for a links list or the edge of a matrix. */
  cellFor(row: number, byNumber: boolean): string {
    const text = this.labelsOf(row, byNumber).find((label) => this.reader.find(label)?.row === row);
    if (text === undefined) throw this.unspellable(row);
    return text;
  }

  piecesFor(links: Links, byNumber: boolean): string[] {
    const { rows, was } = links;
    if (was && this.means(was.text, links)) return [was.text];
    const usesNumbers = was ? was.by !== "name" : byNumber;
    const runs = rows.length < SHORTEST_RANGE ? [rows] : this.runsOf(rows);
    return runs.flatMap((run) => {
      const range = run.length >= SHORTEST_RANGE && this.rangeFor({ ...links, rows: run });
      if (!range) return run.map((row) => this.pieceFor(row, links, usesNumbers));
      this.hasUsedPositions ||= !usesNumbers && this.isPosition(run[0]);
      return range;
    });
  }

  private pieceFor(row: number, { lag, was }: Links, byNumber: boolean): string {
    const labels = this.labelsOf(row, byNumber);
    if (was) labels.unshift(was.text.slice(0, was.text.length - was.lagText.length).trim());
    for (const label of labels) {
      const text = this.withLag(label, { rows: [row], lag, was });
      if (text === undefined) continue;
      this.hasUsedPositions ||=
        !byNumber && label !== this.table.names[row] && this.isPosition(row);
      return text;
    }
    throw this.unspellable(row);
  }

  private rangeFor(links: Links): string | undefined {
    const [first, last] = [links.rows[0], links.rows[links.rows.length - 1]];
    return this.withLag(`${this.numberOf(first)}-${this.numberOf(last)}`, links);
  }

  private withLag(reference: string, links: Links): string | undefined {
    const { lag, was } = links;
    const { scale, layout } = this.table;
    const suffixes = was?.lag === lag ? [was.lagText] : [];
    const type = /^[\d-]+$/.test(reference) ? "FS" : " FS";
    if (lag === 0) suffixes.push("", type);
    else {
      const unit = layout.columns[layout.columnOf.waitsFor ?? -1]?.unit;
      // "Oven-2" could be a name that is missing, so a negative lag always follows FS.
      const signs = lag < 0 ? [`${type}-`] : ["+", `${type}+`];
      if (/^\s*fs/i.test(was?.lagText ?? "")) signs.reverse();
      for (const amount of lagSpellings(scale, Math.abs(lag), unit)) {
        for (const sign of signs) suffixes.push(sign + amount);
      }
    }
    return suffixes.map((suffix) => reference + suffix).find((text) => this.means(text, links));
  }

  private means(text: string, { rows, lag }: Links): boolean {
    const pieces = this.read(text);
    if (pieces.length !== 1) return false;
    const [read] = pieces;
    const hasSameRows =
      read.rows.length === rows.length && read.rows.every((row, at) => row === rows[at]);
    return hasSameRows && isSameLag(read.lag, lag);
  }

  private labelsOf(row: number, byNumber: boolean): string[] {
    const labels = [this.table.names[row], this.table.ids?.[row] ?? String(row + 1)];
    return byNumber ? labels.reverse() : labels;
  }

  /** What a range would call a row; -1 where it cannot be in one. */
  private numberOf(row: number): number {
    const { names, ids } = this.table;
    const named = wholeNumber(names[row]);
    return named >= 0 ? named : ids ? wholeNumber(ids[row]) : row + 1;
  }

  private isPosition(row: number): boolean {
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
