import { listed, quoted, textOf, type Findings } from "../../cells";
import { mappingText } from "../table/column-mapping";
import { ASSIGNED_HEADER, RESULT_HEADERS, titleOf, type Field } from "../table/fields";
import type { Header } from "../table/headers";
import type { Claim, HeaderRow } from "../table/vocabulary";
import { meaningOf, VARIANT, type Meaning } from "./headers";
import { anyUnitOf, keyOf } from "./words";

const RESULT_KEYS = [...RESULT_HEADERS, ASSIGNED_HEADER].map(keyOf);
const SCHEDULE_KEYS = ["Operation", "Order", "Runs on", ...RESULT_HEADERS].map(keyOf).join();
/** What a column holds shows well within this many rows. */
const SAMPLE_ROWS = 2000;
/** Whichever column gives these, the times of the plan are the same. */
const LABELS: readonly Field[] = ["machine", "id", "product", "wbs", "unit"];

/** Our own results: the columns that Solve writes, and a schedule spilled beside the table. */
function resultColumns(headers: readonly Header[]): boolean[] {
  const keys = headers.map(({ key }) => key);
  const isResult = keys.map((key) => RESULT_KEYS.includes(key));
  const fields = headers.map((header) => meaningOf(header)?.field);
  keys.forEach((_, at) => {
    if (keys.slice(at, at + 7).join() !== SCHEDULE_KEYS) return;
    // The table's own first three may happen to stand before what Solve wrote.
    const others = fields.filter((_, column) => column < at || column > at + 2);
    const isApart = keys[at - 1] === "" || keys[at + 7] === "";
    if (isApart || fields.slice(at, at + 3).some((field) => others.includes(field))) {
      isResult.fill(true, at, at + 3);
    }
  });
  return isResult;
}

/** Totals rows and repeated headers lie among the values, so a few may differ. */
function mostly(texts: readonly string[], test: (text: string) => unknown): boolean {
  const filled = texts.filter(Boolean);
  return filled.length > 0 && filled.filter(test).length >= 0.75 * filled.length;
}

function repeats(texts: readonly string[]): boolean {
  const filled = texts.filter(Boolean);
  return new Set(filled).size < filled.length;
}

/** Settles the headers that shops use for more than one thing, by what stands under them. */
function lookAtValues({ range, row, headers }: HeaderRow, meanings: (Meaning | undefined)[]): void {
  const rows = range.cells.slice(row + 1, row + 1 + SAMPLE_ROWS);
  const texts = (column: number): string[] =>
    rows
      .map((cells) => textOf(cells[column]) ?? "")
      .map((text) => (text === headers[column].text ? "" : text));
  const columnsOf = (field: Field): number[] =>
    meanings
      .flatMap((meaning, column) => (meaning?.field === field ? [[meaning.rank, column]] : []))
      .sort(([one], [other]) => one - other)
      .map(([, column]) => column);
  const has = (...fields: Field[]): boolean => fields.some((field) => columnsOf(field).length > 0);
  /** Those that the option `columns` did not choose. */
  const open = (...fields: Field[]): number[] =>
    fields.flatMap(columnsOf).filter((at) => !headers[at].isChosen);
  const make = (column: number, field: Field, lower = 0): void => {
    const meaning = meanings[column] as Meaning;
    meanings[column] = { ...meaning, field, rank: meaning.rank + lower };
  };

  // "Unit time" is a time per piece, and "Unit of time" is not.
  for (const at of open("unit"))
    if (/^unit.?time/i.test(headers[at].text) && !mostly(texts(at), anyUnitOf))
      make(at, "timePerPiece");
  // A unit of measure may also be the quantity's, and "m" a metre.
  for (const at of open("unit"))
    if (!mostly(texts(at), (text) => text !== "m" && anyUnitOf(text))) meanings[at] = undefined;
  for (const at of open("step"))
    if (mostly(texts(at), (text) => !/\d/.test(text))) make(at, "machine", VARIANT / 2);
  for (const at of open("id").slice(1))
    if (texts(at).some((text) => /^\d+\.\d+\.\d/.test(text))) make(at, "wbs");
  // Exports give each link twice, once from each end.
  if (has("startsAfter")) for (const at of open("successors")) meanings[at] = undefined;
  if (!has("order")) for (const at of columnsOf("routing")) make(at, "order");

  const [order] = [...columnsOf("order"), ...columnsOf("product")];
  for (const at of open("machine", "id")) {
    const values = texts(at);
    const orders = order === undefined ? [] : texts(order);
    // The numbers of a lone order have no other order to repeat in.
    const isLone = new Set(orders.filter(Boolean)).size === 1 && !has("startsAfter", "waitsFor");
    if (!repeats(values) && !(isLone && meanings[at]?.field === "machine")) continue;
    const pairs = orders.map((name, index) => values[index] && name && `${name}\n${values[index]}`);
    const isNumbers = mostly(values, (text) => /^(op ?)?\d+$/i.test(text));
    const isStep =
      isNumbers && new Set(pairs.filter(Boolean)).size > new Set(orders.filter(Boolean)).size;
    const { field, rank } = meanings[at] as Meaning;
    if (!has("step") && order !== undefined && (isStep || (isNumbers && field === "machine")))
      make(at, "step");
    else if (field === "id" && rank >= VARIANT) make(at, "machine", VARIANT);
    else if (field === "id" && has("step") && order === undefined) make(at, "order");
  }
  if (has("order", "product") || !has("startsAfter", "successors", "waitsFor")) return;
  // With no orders, links can only mean these columns to be what rows are called.
  for (const at of open("step")) if (!has("id") && !repeats(texts(at))) make(at, "id");
  for (const at of open("runsOn")) {
    if (!has("machine") && headers[at].key === "machine" && !repeats(texts(at)))
      make(at, "machine");
  }
}

/** What each column of a job table is. Of several that could be one thing, the plainest is read. */
export function claimsOf(head: HeaderRow, findings: Findings): Claim[] {
  const { range, row, headers } = head;
  const isResult = resultColumns(headers);
  const meanings = headers.map((header, at) => (isResult[at] ? undefined : meaningOf(header)));
  // An Excel table renames whichever of k and K comes second.
  const second = headers.findIndex(({ words }) => words === "k2");
  if (second >= 0 && headers.some(({ words }) => words === "K")) {
    meanings[second] = { field: "earliestStart", rank: 1, stem: "k" };
  }
  lookAtValues(head, meanings);
  const claims = meanings.map(
    (meaning, at): Claim => meaning?.field ?? (isResult[at] ? "result" : "ignored"),
  );
  for (const field of new Set(meanings.flatMap((meaning) => meaning?.field ?? []))) {
    const [best, ...others] = meanings
      .flatMap((meaning, column) =>
        meaning?.field === field ? { ...meaning, column, ...headers[column] } : [],
      )
      .sort((one, other) => one.rank - other.rank);
    // Two with one header are left to be refused.
    const losers = others.filter(({ text, rank }) => keyOf(text) !== keyOf(best.text) && rank >= 0);
    for (const { column } of losers) claims[column] = "ignored";
    if (losers.length === 0 || best.isChosen) continue;
    const title = titleOf("jobs", field);
    const message =
      `Of ${listed([best, ...losers].map(({ text }) => quoted(text)))}, the first is read as ${title}. ` +
      `To choose another, set columns=${mappingText([[losers[0].text, title]])}.`;
    const spots = [best, ...losers].map(({ column }) => ({ range, row, column }));
    const isTwin =
      ["order", "runsOn"].includes(field) && losers.every(({ stem }) => stem === best.stem);
    if (LABELS.includes(field) || isTwin) findings.note(message, spots);
    else findings.warn(message, spots);
  }
  return claims;
}
