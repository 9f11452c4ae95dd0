import { quoted, textOf, type Range } from "../../cells";
import { WORK_FIELDS, type Field } from "../table/fields";
import { hintOf, type Header } from "../table/headers";
import { plainHeaderRow } from "../table/layout";
import type { Vocabulary } from "../table/vocabulary";
import { claimsOf } from "./claims";
import { headerOf, meaningOf, nearHeader, VARIANT } from "./headers";
import { anyUnitOf } from "./words";

/** As a row of units has them: "min", "s/pc". */
const isUnits = (text: string): boolean =>
  anyUnitOf(text) !== undefined || /^\(?\p{L}+\/\p{L}+\)?$/u.test(text);

/** Some systems write a row of codes and a row of titles, in either order. */
function headerRows(
  range: Range,
  best: number | undefined,
): ReturnType<NonNullable<Vocabulary["headerRows"]>> {
  const headerRow = best ?? plainHeaderRow(range);
  if (headerRow === undefined) return undefined;
  const below = Array.from(range.cells[headerRow + 1] ?? [], (cell) => textOf(cell) ?? "");
  const fields = below.some((text) => /^\d/.test(text) || isUnits(text))
    ? []
    : below.flatMap((text) => (text.length > 1 && meaningOf(headerOf(text))?.field) || []);
  if (new Set(fields).size < 2) return { headerRow, top: headerRow + 1 };
  const hasWork = fields.some((field) => WORK_FIELDS.includes(field));
  return { headerRow: headerRow + Number(hasWork), top: headerRow + 2 };
}

function jobHintOf(header: Header, isAbsent: (field: Field) => boolean): string {
  if (/^prio/.test(header.key)) {
    return ` ${quoted(header.text)} is not read, since shops count it both ways: give a larger Late weight to what matters more.`;
  }
  const isLacking = (field: Field): boolean =>
    isAbsent(field === "waitsFor" ? "startsAfter" : field);
  return hintOf(header, isLacking).replace("is the Waits for", "is the Starts after");
}

export const JOB_VOCABULARY: Vocabulary = {
  kind: "jobs",
  headerOf,
  fieldOf(header) {
    const meaning = meaningOf(header);
    return meaning && meaning.rank < VARIANT ? meaning.field : undefined;
  },
  variantOf: (header) => meaningOf(header)?.field,
  nearHeader,
  hintOf: jobHintOf,
  claimsOf,
  headerRows,
};
