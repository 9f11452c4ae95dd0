import { isBlank } from "../../cells/cell-text";
import { widthOf, type Source } from "../../cells/grid";
import { LIMITS } from "../../cells/limits";
import { rangeOf } from "../../cells/range";
import { findListHeader } from "../../read/links/links-list";
import type { Field } from "../../read/table/fields";
import { findLayout } from "../../read/table/layout";
import { TIME_FIELDS } from "../../read/time/time-columns";

/** What a file or a sheet is read as. */
export type Role = "table" | "links" | "options" | "starts";

/** What the columns of a grid hold, as far as reading a file depends on it. */
export interface Outline {
  /** -1 where none was recognised. */
  headerRow: number;
  /** Every column that the reader will use. */
  used: number[];
  /** Those that hold amounts and times, and not names or lists. */
  quantities: number[];
  /** Those that hold moments rather than lengths of time. */
  moments: number[];
}

const QUANTITY_FIELDS: readonly Field[] = [...TIME_FIELDS, "duration", "earlyWeight", "lateWeight"];

export function mostRows(role: Role): number {
  return role === "links" ? LIMITS.links : LIMITS.rows;
}

export function outlineOf(source: Source, role: Role): Outline {
  if (role === "table") {
    const { headerRow = -1, columnOf = {} } = findLayout(source) ?? {};
    const of = (fields: readonly Field[]): number[] => fields.flatMap((at) => columnOf[at] ?? []);
    const used = Object.values(columnOf);
    return { headerRow, used, quantities: of(QUANTITY_FIELDS), moments: of(TIME_FIELDS) };
  }
  const list = role === "links" ? findListHeader(rangeOf(source, role)) : undefined;
  if (list) {
    const { from, to, lag } = list.columnOf;
    const quantities = lag < 0 ? [] : [lag];
    return { headerRow: list.row, used: [from, to, ...quantities], quantities, moments: [] };
  }
  const width = widthOf(source.cells);
  const used = Array.from({ length: width }, (_, column) => column);
  // Options and starts have their names in the first column, unless it is the only one.
  const hasNames = source.cells.some((row) => row.slice(1).some((cell) => !isBlank(cell)));
  const values = role === "links" ? [] : used.slice(hasNames ? 1 : 0);
  return { headerRow: -1, used, quantities: values, moments: values };
}

export function isMachineTable(source: Source): boolean {
  return findLayout(source)?.columnOf.duration !== undefined;
}

export function isLinksList(source: Source): boolean {
  return outlineOf(source, "links").headerRow >= 0;
}
