import { isBlank } from "../cells";
import { HEADERS, isMark, type LinksLayout } from "../read";
import type { Draft } from "./draft";
import type { Remove, SetCell } from "./edit";
import { LINK_FIELD, type LinkWriter } from "./link-writer";
import { mendName, newName, placesOf, unreadableText, type LinksRange } from "./links-range";
import { typeOf, type SetDifference } from "./sets";

type Value = SetCell["value"];

/** The names down the side of a matrix, or along its top. */
interface Edge {
  readonly kind: Remove["kind"];
  readonly places: ReadonlyMap<number, number[]>;
  at(place: number): [row: number, column: number];
}

/** Edits a matrix of links, in which each row waits for the columns that it marks. */
export class MatrixCells implements LinksRange {
  private readonly linesOf: Map<number, number[]>;
  private readonly columnsOf: Map<number, number[]>;
  /** What the planner writes for a link, and for no link. */
  private readonly marks: { on: Value; off: Value };
  private hasPassedOn = false;

  constructor(
    private readonly draft: Draft,
    private readonly layout: LinksLayout & { kind: "matrix" },
    private readonly writer: LinkWriter,
  ) {
    this.linesOf = placesOf(layout.waiterAt);
    this.columnsOf = placesOf(layout.feederAt);
    const off = this.firstCell(false) ?? null;
    const usual = off === 0 ? 1 : off === false ? true : "x";
    this.marks = { on: this.firstCell(true) ?? usual, off };
  }

  private firstCell(isMarked: boolean): Value | undefined {
    const { headerRow, nameColumn } = this.layout;
    for (const cells of this.draft.source.cells.slice(headerRow + 1)) {
      const found = cells.find(
        (cell, at) => at > nameColumn && !isBlank(cell) && isMark(cell) === isMarked,
      );
      if (found !== undefined) return found as Value;
    }
    return undefined;
  }

  holdsLinksOf(row: number): boolean {
    return this.linesOf.has(row);
  }

  unreadableIn(row: number): string[] {
    return this.unreadableMarks(row).map(({ text }) => text);
  }

  discard(row: number, text: string): void {
    for (const mark of this.unreadableMarks(row)) {
      if (mark.text === text) this.draft.set(mark.line, mark.column, this.marks.off);
    }
  }

  /** A row's marks in the columns whose headers name no row. */
  private unreadableMarks(row: number): { line: number; column: number; text: string }[] {
    const { feederAt, nameColumn, headerRow } = this.layout;
    return (this.linesOf.get(row) ?? []).flatMap((line) =>
      this.draft.source.cells[line].flatMap((cell, column) =>
        column > nameColumn && feederAt[column] < 0 && isMark(cell)
          ? { line, column, text: unreadableText(this.draft.cell(headerRow, column)) }
          : [],
      ),
    );
  }

  /** A mark is a finish-to-start link, whose key is its feeder. */
  change(row: number, { dropped, added }: SetDifference): void {
    for (const feeder of dropped) {
      const lag = added.get(feeder);
      for (const line of this.linesOf.get(row) ?? []) {
        for (const column of this.columnsOf.get(feeder) ?? []) {
          if (!isMark(this.draft.cell(line, column))) continue;
          // Of two links the larger lag counts, so a mark can stay beside a positive one.
          if (lag === undefined || lag < 0) this.draft.set(line, column, this.marks.off);
          if (lag === 0) added.delete(feeder);
          else if (lag !== undefined) this.hasPassedOn = true;
        }
      }
    }
  }

  add(row: number, added: SetDifference["added"]): void {
    for (const [feeder, lag] of added) {
      if (lag !== 0 || typeOf(feeder) !== "FS") {
        this.hasPassedOn = true;
        continue;
      }
      const [line, column] = [this.lineFor(row), this.columnFor(feeder)];
      // A cell that could not be read is left for the planner, and the link goes to Waits for.
      if (isMark(this.draft.cell(line, column)) === undefined) continue;
      this.draft.set(line, column, this.marks.on);
      added.delete(feeder);
    }
  }

  mend(after: LinkWriter, moved: (row: number) => number): void {
    const { draft, layout } = this;
    const writers: [LinkWriter, LinkWriter] = [this.writer, after];
    const edges: Edge[] = [
      { kind: "removeRow", places: this.linesOf, at: (line) => [line, layout.nameColumn] },
      { kind: "removeColumn", places: this.columnsOf, at: (column) => [layout.headerRow, column] },
    ];
    for (const { kind, places, at } of edges) {
      for (const [row, all] of places) {
        for (const place of all) {
          if (moved(row) >= 0) mendName(draft, at(place), writers, moved(row));
          else if (places.size > 1) draft.remove(kind, place);
          else {
            // With an edge gone it would be no matrix, so the last name on one passes to another row.
            mendName(draft, at(place), writers, 0);
            this.clearMarksOf(row);
          }
        }
      }
    }
  }

  finish(): string[] {
    if (!this.hasPassedOn) return [];
    const { cycle } = this.writer;
    return [
      `A matrix cannot hold a lag${cycle === "same" ? " or a type" : ""}, so a link that has one ` +
        `is written in the ${HEADERS[LINK_FIELD[cycle]]} column.`,
    ];
  }

  private clearMarksOf(row: number): void {
    const { waiterAt, feederAt } = this.layout;
    waiterAt.forEach((waiter, line) => {
      feederAt.forEach((feeder, column) => {
        const isOurs = waiter >= 0 && feeder >= 0 && (waiter === row || feeder === row);
        if (isOurs && isMark(this.draft.cell(line, column)))
          this.draft.set(line, column, this.marks.off);
      });
    });
  }

  private lineFor(row: number): number {
    const { draft, writer, layout } = this;
    const known = this.linesOf.get(row)?.[0];
    if (known !== undefined) return known;
    const sample = draft.cell(layout.headerRow + 1, layout.nameColumn);
    const line = draft.appendRow();
    draft.set(line, layout.nameColumn, newName(sample, writer, row));
    this.linesOf.set(row, [line]);
    return line;
  }

  private columnFor(feeder: number): number {
    const { draft, writer, layout } = this;
    const known = this.columnsOf.get(feeder)?.[0];
    if (known !== undefined) return known;
    const sample = draft.cell(layout.headerRow, layout.nameColumn + 1);
    const column = draft.appendColumn(layout.headerRow, newName(sample, writer, feeder));
    this.columnsOf.set(feeder, [column]);
    return column;
  }
}
