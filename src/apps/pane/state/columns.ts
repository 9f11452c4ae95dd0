import { widthOf } from "../../../cells/grid";
import type { Edit } from "../../../edit/edit";
import { HEADERS, type Field } from "../../../read/table/fields";
import type { Column, Layout } from "../../../read/table/table";
import type { Reviewed } from "./workspace";

export type Header = Pick<Layout, "headerRow" | "columns">;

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

/** Renames a header so that it is read as a field, and sets aside a column that was read so. */
export function rereadAs(header: Header, column: number, readAs: Field | "ignored"): Edit[] {
  const { headerRow: row, columns } = header;
  const rename = (at: number, value: string): Edit => ({
    kind: "set",
    target: "table",
    row,
    column: at,
    value,
  });
  const setAside = (at: number): Edit => rename(at, `Not used: ${columns[at].header}`);
  if (readAs === "ignored") return [setAside(column)];
  const unit = /[([][^()[\]]*[)\]]\s*$/.exec(columns[column].header)?.[0].trim();
  const rival = columns.findIndex((other) => other.readAs === readAs);
  const renamed = rename(column, unit ? `${HEADERS[readAs]} ${unit}` : HEADERS[readAs]);
  if (rival < 0) return [renamed];
  return [setAside(rival), renamed];
}

/** Adds a column for a field at the right of the table. */
export function addColumn({ headerRow: row, columns }: Header, field: Field): Edit[] {
  return [
    { kind: "appendColumns", target: "table", count: 1 },
    { kind: "set", target: "table", row, column: columns.length, value: HEADERS[field] },
  ];
}
