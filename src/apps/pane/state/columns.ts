import { widthOf } from "../../../cells";
import type { Edit } from "../../../edit";
import { fieldHeader, firstGoal, optionsIn } from "../../../hosts/excel";
import type { TableKind } from "../../../model";
import {
  headerOf as partsOf,
  HEADERS,
  IGNORE,
  mappingIn,
  mappingText,
  type Column,
  type ColumnPair,
  type Field,
  type Layout,
} from "../../../read";
import { goalOf, kindOf } from "./requests";
import type { Session } from "./session";
import type { Reviewed } from "./workspace";

export type Header = Pick<Layout, "headerRow" | "columns">;

export type ReadAs = Field | "ignored";

/** A title above a table is one cell of text, so a header row has more. */
const FEWEST_HEADERS = 2;

/** The header row as read; or, where no header was known, the first row that is all text. */
export function headerOf({ request, review }: Reviewed): Header | undefined {
  if (review.table) return review.table.layout;
  const { cells } = request.table;
  const fewest = Math.min(FEWEST_HEADERS, widthOf(request.table.cells));
  const headerRow = cells.findIndex((row) => row.filter((cell) => cell !== "").length >= fewest);
  if (!cells[headerRow]?.every((cell) => typeof cell === "string")) return undefined;
  const columns = cells[headerRow].map((cell): Column => ({
    header: String(cell),
    readAs: "ignored",
  }));
  return { headerRow, columns };
}

/** The unit that a header names, in brackets: `(h)` for "Time in hours". */
function unitOf(header: string): string | undefined {
  const { unit } = partsOf(header);
  return /[([][^()[\]]*[)\]]\s*$/.exec(header)?.[0].trim() ?? (unit && `(${unit})`);
}

/** Renames a header so that it is read as a field, and sets aside a column that was read so. */
function renaming({ headerRow: row, columns }: Header, column: number, readAs: ReadAs): Edit[] {
  const rename = (at: number, value: string): Edit => ({
    kind: "set",
    target: "table",
    row,
    column: at,
    value,
  });
  const setAside = (at: number): Edit => rename(at, `Not used: ${columns[at].header}`);
  if (readAs === "ignored") return [setAside(column)];
  const unit = unitOf(columns[column].header);
  const rival = columns.findIndex((other) => other.readAs === readAs);
  const renamed = rename(column, unit ? `${HEADERS[readAs]} ${unit}` : HEADERS[readAs]);
  if (rival < 0) return [renamed];
  return [setAside(rival), renamed];
}

/** The option `columns` with one more pair, and without those whose header has gone. */
function mapping(open: Reviewed, { columns }: Header, column: number, readAs: ReadAs): string {
  const target = readAs === "ignored" ? IGNORE : fieldHeader("jobs", readAs);
  const earlier = mappingIn(optionsIn(open.request.optionCells).columns);
  const pairs = columns.flatMap(({ header, readAs: now }, at): ColumnPair[] => {
    if (at === column) return [[header, target]];
    if (now === readAs && readAs !== "ignored") return [[header, IGNORE]];
    return earlier.filter(([other]) => other.toLowerCase() === header.toLowerCase());
  });
  return mappingText(pairs);
}

/**
 * Has a column read as a field. A job table's headers are often an export's, which arrives afresh
 * every day, so there it is the option `columns` that changes.
 */
export function readColumnAs(session: Session, column: number, readAs: ReadAs): Promise<void> {
  const { open } = session;
  const header = headerOf(open)!;
  const isNamed =
    header.columns.filter((one) => one.header === header.columns[column].header).length === 1;
  if (
    kindOf(open.request, open.review.table) === "jobs" &&
    isNamed &&
    header.columns[column].header
  ) {
    return session.setOptions({ columns: mapping(open, header, column, readAs), kind: "jobs" });
  }
  return session.store.perform("Renaming the header", () =>
    session.edit(renaming(header, column, readAs), open.request),
  );
}

/** Stores a table's kind. A goal that was the other kind's first one becomes this kind's. */
export function setKind(session: Session, kind: TableKind): Promise<void> {
  const { request, review } = session.open;
  const isUsual = goalOf(request, review.table) === firstGoal(kindOf(request, review.table));
  return session.setOptions(isUsual ? { kind, goal: firstGoal(kind) } : { kind });
}

/** Adds a column for a field at the right of the table. */
export function addColumn({ headerRow: row, columns }: Header, field: Field): Edit[] {
  return [
    { kind: "appendColumns", target: "table", count: 1 },
    { kind: "set", target: "table", row, column: columns.length, value: HEADERS[field] },
  ];
}
