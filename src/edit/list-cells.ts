import { isBlank } from "../cells";
import type { LinkType } from "../model";
import type { LinksLayout } from "../read";
import type { Draft } from "./draft";
import { isSameLag, lagSpellings, lagText } from "./lags";
import type { LinkWriter } from "./link-writer";
import { mendName, newName, placesOf, unreadableText, type LinksRange } from "./links-range";
import { EditRefused, type Pause } from "./request";
import { feederOf, linkKey, takeSuccessor, typeOf, type SetDifference } from "./sets";

/** Excel takes rows out one at a time, so beyond this many they are left blank to be used again. */
const MOST_ROWS_REMOVED = 100;

/** Edits a list of links: From, To, Lag and Type. */
export class ListCells implements LinksRange {
  private readonly linesOf: Map<number, number[]>;
  /** Grid rows with nothing in them, the last first. */
  private readonly blank: number[] = [];
  /** Grid rows that these edits have left with nothing in them. */
  private readonly emptied: number[] = [];
  private readonly sampleLine: number;
  private lagColumn?: number;
  private typeColumn?: number;
  private keptCell?: string;

  constructor(
    private readonly draft: Draft,
    private readonly layout: LinksLayout & { kind: "list" },
    private readonly writer: LinkWriter,
  ) {
    this.linesOf = placesOf(layout.waiterAt);
    this.lagColumn = layout.lagColumn;
    this.typeColumn = layout.typeColumn;
    this.sampleLine = layout.waiterAt.findIndex(
      (row, line) => row >= 0 && layout.feederAt[line] >= 0,
    );
    const { cells } = draft.source;
    for (let line = cells.length - 1; line > layout.headerRow; line--) {
      if (cells[line].every(isBlank)) this.blank.push(line);
    }
  }

  holdsLinksOf(row: number): boolean {
    return this.linesOf.has(row);
  }

  unreadableIn(row: number): string[] {
    return this.unreadableLines(row).map(({ text }) => text);
  }

  discard(row: number, text: string): void {
    for (const one of this.unreadableLines(row)) if (one.text === text) this.clear(one.line);
  }

  private unreadableLines(row: number): { line: number; text: string }[] {
    const { feederAt, fromColumn } = this.layout;
    return (this.linesOf.get(row) ?? [])
      .filter((line) => feederAt[line] < 0)
      .map((line) => ({ line, text: unreadableText(this.draft.cell(line, fromColumn)) }));
  }

  change(row: number, { dropped, added }: SetDifference): void {
    for (const line of this.linesOf.get(row) ?? []) {
      const type = this.typeAt(line);
      const key = linkKey(this.layout.feederAt[line], type);
      if (this.layout.feederAt[line] < 0 || !dropped.has(key)) continue;
      const successor = takeSuccessor(added, key);
      if (!successor) this.clear(line);
      else {
        if (successor.type !== type) this.setType(line, successor.type);
        const { lagColumn = -1, lagUnit } = this.layout;
        const format = this.draft.source.formats?.[line]?.[lagColumn];
        const lag = this.writer.reader.lag(this.draft.cell(line, lagColumn), lagUnit, format);
        if (!isSameLag(lag, successor.lag)) this.setLag(line, successor.lag);
      }
    }
  }

  add(row: number, added: SetDifference["added"]): void {
    const { draft, writer, layout } = this;
    const write = (line: number, column: number, named: number): void =>
      draft.set(line, column, newName(draft.cell(this.sampleLine, column), writer, named));
    for (const [key, lag] of added) {
      const line = this.emptied.pop() ?? this.blank.pop() ?? draft.appendRow();
      write(line, layout.fromColumn, feederOf(key));
      write(line, layout.toColumn, row);
      this.setLag(line, lag);
      this.setType(line, typeOf(key));
    }
    added.clear();
  }

  async mend(after: LinkWriter, moved: (row: number) => number, pause?: Pause): Promise<void> {
    const { feederAt, waiterAt, fromColumn, toColumn } = this.layout;
    for (let line = 0; line < feederAt.length; line++) {
      await pause?.();
      const ends = [
        { row: feederAt[line], column: fromColumn },
        { row: waiterAt[line], column: toColumn },
      ].filter(({ row }) => row >= 0);
      if (ends.some(({ row }) => moved(row) < 0)) this.clear(line);
      else {
        for (const { row, column } of ends) {
          mendName(this.draft, [line, column], [this.writer, after], moved(row));
        }
      }
    }
  }

  finish(): string[] {
    const { draft, emptied, keptCell } = this;
    // An Excel table cannot be left with only its header.
    const isAll = emptied.length === draft.source.cells.length - this.layout.headerRow - 1;
    if (emptied.length <= MOST_ROWS_REMOVED) {
      for (const line of emptied.slice(isAll ? 1 : 0)) draft.remove("removeRow", line);
    }
    return keptCell
      ? [`The link is cleared, and what stood beside it is still in ${keptCell}.`]
      : [];
  }

  private clear(line: number): void {
    const { fromColumn, toColumn, lagColumn, typeColumn } = this.layout;
    const ours = [fromColumn, toColumn, lagColumn, typeColumn].filter((at) => at !== undefined);
    for (const column of ours) this.draft.set(line, column, null);
    const other = this.draft.source.cells[line].findIndex(
      (cell, column) => !ours.includes(column) && !isBlank(cell),
    );
    if (other < 0) this.emptied.push(line);
    else this.keptCell ??= this.draft.address(line, other);
  }

  private typeAt(line: number): LinkType | undefined {
    return this.writer.reader.type(this.draft.cell(line, this.layout.typeColumn ?? -1));
  }

  private setType(line: number, type: LinkType): void {
    if (type === "FS" && this.typeColumn === undefined) return;
    this.typeColumn ??= this.draft.appendColumn(this.layout.headerRow, "Type");
    this.draft.set(line, this.typeColumn, type);
  }

  private setLag(line: number, lag: number): void {
    const { draft, layout, writer } = this;
    if (lag === 0 && this.lagColumn === undefined) return;
    const column = (this.lagColumn ??= draft.appendColumn(layout.headerRow, "Lag"));
    if (lag === 0) return draft.set(line, column, null);
    const { scale } = writer.table;
    // A new row may take its format from the row above, and a format changes what a number means.
    const { formats, cells } = draft.source;
    const format = formats?.[Math.min(line, cells.length - 1)]?.[column];
    const value = lagSpellings(scale, lag, layout.lagUnit)
      .flatMap((text) => (Number.isNaN(Number(text)) ? [text] : [Number(text), text]))
      .find((cell) =>
        [format, undefined].every((as) =>
          isSameLag(writer.reader.lag(cell, layout.lagUnit, as), lag),
        ),
      );
    if (value === undefined) {
      const address = draft.address(line, column);
      throw new EditRefused(`A lag of ${lagText(scale, lag)} would be misread in ${address}.`);
    }
    draft.set(line, column, value);
  }
}
