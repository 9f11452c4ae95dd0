import { isBlank } from "../cells/cell-text";
import type { LinksLayout } from "../read/table/table";
import type { Draft } from "./draft";
import { isSameLag, lagSpellings, lagText } from "./lags";
import type { LinkWriter } from "./link-writer";
import { mendName, nameLike, placesOf, type LinksRange } from "./links-range";
import { EditRefused, type Pause, type SetDifference } from "./request";

/** Excel takes rows out one at a time, so beyond this many they are left blank to be used again. */
const MOST_ROWS_REMOVED = 100;

/** Edits a list of links: From, To and Lag. */
export class ListCells implements LinksRange {
  private readonly linesOf: Map<number, number[]>;
  /** Grid rows with nothing in them, the last first. */
  private readonly blank: number[] = [];
  /** Grid rows that these edits have left with nothing in them. */
  private readonly emptied: number[] = [];
  private readonly sampleLine: number;
  private lagColumn?: number;
  private keptCell?: string;

  constructor(
    private readonly draft: Draft,
    private readonly layout: LinksLayout & { kind: "list" },
    private readonly writer: LinkWriter,
  ) {
    this.linesOf = placesOf(layout.waiterAt);
    this.lagColumn = layout.lagColumn;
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

  change(row: number, { dropped, added }: SetDifference): void {
    for (const line of this.linesOf.get(row) ?? []) {
      const feeder = this.layout.feederAt[line];
      if (!dropped.has(feeder)) continue;
      const lag = added.get(feeder);
      if (lag === undefined) this.clear(line);
      else this.setLag(line, lag);
      added.delete(feeder);
    }
  }

  add(row: number, added: SetDifference["added"]): void {
    const { draft, writer, layout } = this;
    const write = (line: number, column: number, named: number): void =>
      draft.set(line, column, nameLike(draft.cell(this.sampleLine, column), writer, writer, named));
    for (const [feeder, lag] of added) {
      const line = this.emptied.pop() ?? this.blank.pop() ?? draft.appendRow();
      write(line, layout.fromColumn, feeder);
      write(line, layout.toColumn, row);
      this.setLag(line, lag);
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
    const { fromColumn, toColumn, lagColumn } = this.layout;
    const ours =
      lagColumn === undefined ? [fromColumn, toColumn] : [fromColumn, toColumn, lagColumn];
    for (const column of ours) this.draft.set(line, column, null);
    const other = this.draft.source.cells[line].findIndex(
      (cell, column) => !ours.includes(column) && !isBlank(cell),
    );
    if (other < 0) this.emptied.push(line);
    else this.keptCell ??= this.draft.address(line, other);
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
