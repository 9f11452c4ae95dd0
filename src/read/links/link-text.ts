import {
  Findings,
  isRefusal,
  isTimeFormat,
  nameKey,
  rangeOf,
  textOf,
  type Cell,
} from "../../cells";
import { LINK_TYPES, linksInto, type LinkType } from "../../model";
import { readJobRows } from "../jobs/job-rows";
import { lagReaderOf, LIST_NOTATION, mentionReaderFor } from "../jobs/link-notation";
import { shownNames } from "../jobs/names";
import { inEnglish } from "../jobs/words";
import { WorkCells } from "../jobs/work/cells";
import { scanWork } from "../jobs/work/work";
import { wholeNumber } from "../names/directory";
import { displayNames, readDirectory } from "../names/labels";
import { rowNamedBy } from "../names/reference";
import { readOptions } from "../options";
import { readLayout } from "../table/layout";
import { columnFor } from "../table/locate";
import type { Request, Table } from "../table/table";
import { MACHINE_VOCABULARY, withColumns } from "../table/vocabulary";
import { Converter } from "../time/converter";
import { Notation } from "../time/notation";
import { SpanReader } from "../time/spans";
import { numericTexts } from "../time/time-columns";
import type { Unit } from "../time/time-scale";
import { MentionReader } from "./mention";
import { Splitter } from "./pieces";

export { isMarked as isMark } from "./links-matrix";

export type NamedBy = "name" | "id" | "position";

/** One item of a Waits for or Starts after cell. */
export interface Piece {
  /** As written, trimmed. */
  readonly text: string;
  /** Empty where it cannot be read. */
  readonly rows: readonly number[];
  /** In the solver's time. */
  readonly lag: number;
  /** For a lag in per cent, its share of the feeder's duration. */
  readonly share?: number;
  readonly type: LinkType;
  /** A summary or an order that stands for several rows is a range. */
  readonly by: NamedBy | "range";
  /** What follows the name, such as "FS+2h". */
  readonly lagText: string;
}

/** Reads single cells of links exactly as the table's reader does, for those who edit them. */
export interface WaitsForReader {
  /** `row` is the one that waits: in a job table, its order settles a repeated name or a step. */
  pieces(cell: Cell, row?: number): Piece[];
  /** The ways to name a row, the most natural first. Not all of them need read back as that row. */
  labelsOf(row: number): string[];
  /** What a Type cell of a links list says. A blank is FS. */
  type(cell: Cell): LinkType | undefined;
  /** The row that a cell of a links list, or on a matrix's edge, names. */
  find(cell: Cell): { row: number; by: NamedBy } | undefined;
  /** A lag in the solver's time, given its header's unit. A blank is 0. */
  lag(cell: Cell, unit?: Unit, format?: string): number | undefined;
}

export function waitsForReader(
  request: Request,
  { kind, layout, scale, jobs: details }: Table,
  field: "waitsFor" | "startsAfter" = "waitsFor",
): WaitsForReader {
  const findings = new Findings();
  const options = readOptions(request, findings);
  const jobs = kind === "jobs" ? readJobRows(request, options, findings) : undefined;
  const sheet = jobs?.outline.sheet ?? { range: rangeOf(request.table, "table"), layout, findings };
  // Only links within the cycle may name a summary, so only their directory counts those.
  const within = field === "startsAfter" ? jobs : undefined;
  const named = within?.withSummaries ?? jobs;
  const directory = named?.directory ?? readDirectory(sheet);
  const rowsUnder = (row: number): number[] => within?.outline.rowsUnder(row) ?? [row];
  const placeOf = (row: number): number =>
    within && within.outline.all !== sheet
      ? within.outline.all.layout.gridRow.indexOf(sheet.layout.gridRow[row])
      : row;

  const notation = new Notation(() => numericTexts(sheet), options, jobs && inEnglish);
  let spans = new SpanReader(new Converter(scale, options.unit), notation, findings);
  if (jobs)
    spans = lagReaderOf(spans, scanWork(new WorkCells(sheet, jobs.vocabulary, options, notation)));
  const Mentions =
    within && named ? mentionReaderFor(named.directory, named.orders.sequences) : MentionReader;
  const splitter = new Splitter(
    directory,
    new Mentions(directory, spans, columnFor(sheet, field)?.unit),
  );
  const namedBy = (text: string, row: number): NamedBy => {
    const key = nameKey(text);
    const is = (label = ""): boolean =>
      nameKey(label) === key || (wholeNumber(key) >= 0 && wholeNumber(label) === wholeNumber(key));
    if (is(directory.names.texts[row])) return "name";
    if (directory.ids) return !jobs || is(directory.ids.texts[row]) ? "id" : "name";
    return !jobs || wholeNumber(key) === row + 1 ? "position" : "name";
  };
  return {
    pieces(cell, row) {
      directory.asker = row === undefined ? -1 : placeOf(row);
      const pieces = Array.from(splitter.split(textOf(cell) ?? ""), ({ text, mention }): Piece => {
        if (isRefusal(mention))
          return { text, rows: [], lag: 0, type: "FS", by: "name", lagText: "" };
        const { share, type = 0, reference, suffix } = mention;
        const [first] = mention.rows;
        const isOne = directory.find(reference) >= 0 && !within?.outline.isSummary(first);
        const rows = Array.from(mention.rows).flatMap(rowsUnder);
        const links = share && details && row !== undefined ? linksInto(details.written, row) : [];
        const link = links.find((one) => one.feeder === rows[0] && one.type === LINK_TYPES[type]);
        const { lag } = link ?? mention;
        const by = isOne ? namedBy(reference, first) : "range";
        return {
          text,
          rows,
          lag,
          ...(share && { share }),
          type: LINK_TYPES[type],
          by,
          lagText: suffix,
        };
      });
      directory.asker = -1;
      return pieces;
    },
    labelsOf: (row) =>
      named?.directory.spellingsOf(placeOf(row)) ??
      [directory.names.texts[row], directory.ids?.texts[row] ?? String(row + 1)].filter(Boolean),
    type(cell) {
      const type = LIST_NOTATION.typeOf(cell);
      return isRefusal(type) ? undefined : LINK_TYPES[type];
    },
    find(cell) {
      const row = rowNamedBy(cell, directory);
      if (isRefusal(row) || within?.outline.isSummary(row)) return undefined;
      return { row: rowsUnder(row)[0], by: namedBy(textOf(cell) as string, row) };
    },
    lag(cell, headerUnit, format) {
      const lag = spans.read(cell, isTimeFormat(format), headerUnit);
      return isRefusal(lag) ? undefined : lag;
    },
  };
}

/** The table with its rows and their names read afresh from changed cells. Its times stay as they were. */
export function rereadRows(request: Request, table: Table): Table | undefined {
  const findings = new Findings();
  const options = readOptions(request, findings);
  if (table.jobs) {
    const rows = readJobRows(request, options, findings);
    if (!rows) return undefined;
    const { layout, routings } = rows.outline.sheet;
    const { orders, orderOf, steps } = rows.orders;
    const jobs = { ...table.jobs, orders, orderOf, steps, routings: routings?.layout };
    return {
      ...table,
      layout,
      jobs,
      names: shownNames(rows.directory),
      ids: rows.directory.rows.ids,
    };
  }
  const range = rangeOf(request.table, "table");
  const layout = readLayout(
    range,
    findings,
    withColumns(MACHINE_VOCABULARY, options.columns?.pairs),
  );
  if (!layout) return undefined;
  const directory = readDirectory({ range, layout, findings });
  return { ...table, layout, names: displayNames(directory), ids: directory.ids?.texts };
}
