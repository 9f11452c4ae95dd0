import { Findings, isBlank, isRefusal, rangeOf, textOf, topRows, type Source } from "../../cells";
import type { InputName } from "../inputs";
import { findListHeader } from "../links/links-list";
import { readDirectory } from "../names/labels";
import { rowNamedBy } from "../names/reference";
import { inputOf } from "../resources";
import { WORK_FIELDS } from "../table/fields";
import { findLayout } from "../table/layout";
import { findJobLayout } from "./either";
import { LIST_NOTATION } from "./link-notation";

/** Whether a list's From and To, or a matrix's top edge, hold the names or IDs of a table's rows. */
function namesRowsOf(source: Source, table: Source): boolean {
  const range = rangeOf(source, "links");
  const layout = findLayout(table);
  if (!layout) return false;
  const directory = readDirectory({
    range: rangeOf(table, "table"),
    layout,
    findings: new Findings(),
  });
  const list = findListHeader(range);
  const rows = topRows(range)
    .filter((row) => row > (list?.row ?? -1))
    .map((row) => range.cells[row]);
  const ends = list
    ? rows.flatMap((row) => [row[list.columnOf.from], row[list.columnOf.to]])
    : (rows[0]?.slice(1) ?? []);
  const labels = ends.filter((cell) => !isBlank(cell));
  // Small numbers may as well be hours, or positions.
  const isTelling = labels.some((cell) => !/^\d\d?$/.test(textOf(cell) ?? ""));
  return isTelling && labels.every((cell) => !isRefusal(rowNamedBy(cell, directory)));
}

/** Which input a range is. A matrix of links, which has no headers, is undefined. */
export function inputOfRange(source: Source, table?: Source): InputName | undefined {
  const input = inputByHeaders(source, table);
  if (!table || !input || input === "links" || !namesRowsOf(source, table)) return input;
  // Machines may be called 40001 or 06:10, and their links may have any other columns.
  const { family, product } = findJobLayout(table)?.columnOf ?? {};
  if (input === "changeovers" && (family ?? product) !== undefined) return input;
  return findListHeader(rangeOf(source, "links")) && "links";
}

function inputByHeaders(source: Source, table?: Source): InputName | undefined {
  const columnOf = findJobLayout(source)?.columnOf ?? {};
  const has = (...fields: string[]): boolean => fields.some((field) => field in columnOf);
  const isList = findListHeader(rangeOf(source, "links")) !== undefined;
  const hasSteps =
    has("duration", "timePerPiece", "rate") ||
    (has(...WORK_FIELDS, "runsOn") && has("step", "machine"));
  if (!isList && has("product", "order") && hasSteps) return "routings";
  const input = inputOf(source, table);
  if (input || hasSteps) return input;
  return findListHeader(rangeOf(source, "links"), LIST_NOTATION.roleOf) && "links";
}
