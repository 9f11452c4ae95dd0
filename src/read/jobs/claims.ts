import { listed, quoted, type Findings } from "../../cells";
import { mappingText } from "../table/column-mapping";
import { ASSIGNED_HEADER, RESULT_HEADERS, titleOf, type Field } from "../table/fields";
import type { Header } from "../table/headers";
import type { Claim, HeaderRow } from "../table/vocabulary";
import { settleByValues } from "./by-values";
import { meaningOf } from "./headers";
import { keyOf } from "./words";

const RESULT_KEYS = [...RESULT_HEADERS, ASSIGNED_HEADER].map(keyOf);
const SCHEDULE_KEYS = ["Operation", "Order", "Runs on", ...RESULT_HEADERS].map(keyOf).join();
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
  settleByValues(head, meanings, isResult, findings);
  const claims = meanings.map(
    (meaning, at): Claim => meaning?.field ?? (isResult[at] ? "result" : "ignored"),
  );
  for (const field of new Set(meanings.flatMap((meaning) => meaning?.field ?? []))) {
    const [best, ...others] = meanings
      .flatMap((meaning, column) =>
        meaning?.field === field ? { ...meaning, column, ...headers[column] } : [],
      )
      .sort((one, other) => one.rank - other.rank);
    // Two with one header are left to be refused, and columns of links to be read together.
    const losers = others.filter(
      ({ text, rank, stem }) =>
        keyOf(text) !== keyOf(best.text) &&
        rank >= 0 &&
        !(field === "startsAfter" && stem === best.stem && /\d$/.test(text) && !best.isChosen),
    );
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
