import { listed, quoted, type Cell, type Findings, type Range } from "../../cells";
import type { TableKind } from "../../model";
import { refuseOption, type Options } from "../options";
import { IGNORE, type ColumnPair } from "./column-mapping";
import type { Field } from "./fields";
import {
  fieldOf,
  headerOf,
  hintOf,
  isResult,
  nearHeader,
  variantOf,
  wordKey,
  type Header,
} from "./headers";
import type { Column, Layout } from "./table";

export type Claim = Column["readAs"];

/** A header row, and the range that it heads. */
export interface HeaderRow {
  readonly range: Range;
  readonly row: number;
  readonly headers: readonly Header[];
}

/** What the headers of one kind of table mean. */
export interface Vocabulary {
  readonly kind: TableKind;
  headerOf(cell: Cell): Header;
  /** The field that a header names outright. */
  fieldOf(header: Header): Field | undefined;
  /** The field that it names if no other header does. */
  variantOf(header: Header): Field | undefined;
  nearHeader(header: Header): { field: Field; header: string } | undefined;
  /** Advice on a column that is not read; "" for none. */
  hintOf(header: Header, isAbsent: (field: Field) => boolean): string;
  /** What each column is. Two that are given one field are a fault. */
  claimsOf(row: HeaderRow, findings: Findings): Claim[];
  /** The row of headers, given the row that looks most like one, and the first row of data. */
  headerRows?(
    range: Range,
    best: number | undefined,
  ): { headerRow: number; top: number } | undefined;
}

function machineClaims({ headers }: HeaderRow): Claim[] {
  const chosen = headers.map((header) => header.isChosen && fieldOf(header));
  const claims = headers.map((header): Claim => {
    const field = fieldOf(header);
    if (field) return header.isChosen || !chosen.includes(field) ? field : "ignored";
    return isResult(header) ? "result" : "ignored";
  });
  const firstName = claims.indexOf("machine");
  const hasCapitalK = headers.some(({ words }) => words === "K");
  const taken = new Set(claims);
  headers.forEach((header, column) => {
    // An Excel table renames whichever of k and K comes second.
    if (header.words === "k2" && hasCapitalK) claims[column] = "earliestStart";
    // A plan spilled beside the table brings its own Machine column.
    const startsPlan = header.key === "machine" && headers[column + 1]?.key === "start";
    if (startsPlan && column > firstName) claims[column] = "result";
    const variant = claims[column] === "ignored" ? variantOf(header) : undefined;
    if (variant && !taken.has(variant)) taken.add((claims[column] = variant));
  });
  return claims;
}

export const MACHINE_VOCABULARY: Vocabulary = {
  kind: "machines",
  headerOf,
  fieldOf,
  variantOf,
  nearHeader,
  hintOf,
  claimsOf: machineClaims,
};

/** The vocabulary as the option `columns` changes it. A header keeps its unit unless given another. */
export function withColumns(vocabulary: Vocabulary, pairs: readonly ColumnPair[] = []): Vocabulary {
  if (pairs.length === 0) return vocabulary;
  const targets = new Map(pairs.map(([header, readAs]) => [wordKey(header), readAs]));
  const headerOf = (cell: Cell): Header => {
    const own = vocabulary.headerOf(cell);
    const target = targets.get(wordKey(own.text));
    if (target === undefined) return own;
    const { unit, aside, ...words } = vocabulary.headerOf(target);
    return { ...own, ...words, ...(aside && { unit, aside }), text: own.text, isChosen: true };
  };
  return { ...vocabulary, headerOf };
}

/** Refuses a pair of the option `columns` that names no header of the sheet, or none of ours. */
export function checkMapping(
  { columns }: Options,
  vocabulary: Vocabulary,
  layouts: readonly Layout[],
  findings: Findings,
): void {
  if (!columns) return;
  const headers = layouts.flatMap((layout) => layout.columns.map(({ header }) => header));
  for (const [header, readAs] of columns.pairs) {
    const refuse = (why: string): void =>
      refuseOption({ ...columns.given, cell: `${header}=${readAs}` }, { why }, findings);
    if (!headers.some((other) => wordKey(other) === wordKey(header))) {
      const found = listed(headers.filter(Boolean).map(quoted), "and", 30);
      refuse(`but no column is headed ${quoted(header)}. The headers are ${found}.`);
    } else if (
      !wordKey(readAs).startsWith(IGNORE) &&
      !vocabulary.fieldOf(vocabulary.headerOf(readAs))
    ) {
      const table = vocabulary.kind === "jobs" ? "job" : "machine";
      refuse(
        `but a ${table} table has no column ${quoted(readAs)}. Name one such as Duration, or ${IGNORE}.`,
      );
    }
  }
}
