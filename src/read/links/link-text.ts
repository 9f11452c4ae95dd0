import { textOf } from "../../cells/cell-text";
import { Findings, isRefusal } from "../../cells/findings";
import type { Cell } from "../../cells/grid";
import { rangeOf } from "../../cells/range";
import { nameKey } from "../../cells/spelling";
import { wholeNumber } from "../names/directory";
import { readDirectory } from "../names/labels";
import { rowNamedBy } from "../names/reference";
import { readOptions } from "../options";
import type { Request, Table } from "../table/table";
import { Converter } from "../time/converter";
import { Notation } from "../time/notation";
import { SpanReader } from "../time/spans";
import { numericTexts } from "../time/time-columns";
import type { Unit } from "../time/time-scale";
import { isTimeFormat } from "../time/written";
import { MentionReader } from "./mention";
import { Splitter } from "./pieces";

export { isMarked as isMark } from "./links-matrix";

export type NamedBy = "name" | "id" | "position";

/** One item of a Waits for cell. */
export interface Piece {
  /** As written, trimmed. */
  readonly text: string;
  /** Empty where it cannot be read. */
  readonly rows: readonly number[];
  /** In the solver's time. */
  readonly lag: number;
  readonly by: NamedBy | "range";
  /** What follows the name, such as "FS+2h". */
  readonly lagText: string;
}

/** Reads single cells of links exactly as `readRequest` does, for those who edit them. */
export interface WaitsForReader {
  pieces(cell: Cell): Piece[];
  /** The row that a cell of a links list, or on a matrix's edge, names. */
  find(cell: Cell): { row: number; by: NamedBy } | undefined;
  /** A lag in the solver's time, given its header's unit. A blank is 0. */
  lag(cell: Cell, unit?: Unit, format?: string): number | undefined;
}

export function waitsForReader(request: Request, { layout, scale }: Table): WaitsForReader {
  const findings = new Findings();
  const sheet = { range: rangeOf(request.table, "table"), layout, findings };
  const directory = readDirectory(sheet);
  const converter = new Converter(scale, readOptions(request, findings).unit);
  const spans = new SpanReader(converter, new Notation(() => numericTexts(sheet)), findings);
  const unit = layout.columns[layout.columnOf.waitsFor ?? -1]?.unit;
  const splitter = new Splitter(directory, new MentionReader(directory, spans, unit));
  const namedBy = (text: string, row: number): NamedBy => {
    const key = nameKey(text);
    const is = (label = ""): boolean =>
      nameKey(label) === key || (wholeNumber(key) >= 0 && wholeNumber(label) === wholeNumber(key));
    return is(directory.names.texts[row]) ? "name" : directory.ids ? "id" : "position";
  };
  return {
    pieces: (cell) =>
      Array.from(splitter.split(textOf(cell) ?? ""), ({ text, mention }): Piece => {
        if (isRefusal(mention)) return { text, rows: [], lag: 0, by: "name", lagText: "" };
        const { rows, lag, reference, suffix } = mention;
        const by = directory.find(reference) < 0 ? "range" : namedBy(reference, rows[0]);
        return { text, rows: Array.from(rows), lag, by, lagText: suffix };
      }),
    find(cell) {
      const row = rowNamedBy(cell, directory);
      return isRefusal(row) ? undefined : { row, by: namedBy(textOf(cell) as string, row) };
    },
    lag(cell, headerUnit, format) {
      const lag = spans.read(cell, isTimeFormat(format), headerUnit);
      return isRefusal(lag) ? undefined : lag;
    },
  };
}
