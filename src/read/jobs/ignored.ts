import { listed, quoted } from "../../cells";
import { means } from "../resources/words";
import { IGNORE } from "../table/column-mapping";
import { ASSIGNED_HEADER, JOB_TABLE_FIELDS, type Field } from "../table/fields";
import { columnFor, type LaidOut, type TableCells } from "../table/locate";
import type { Vocabulary } from "../table/vocabulary";
import { itemsOf, mostly, refersTo, repeats, SAMPLE_ROWS, textsIn } from "./column-values";
import { headerWords, keyOf, keysIn, linkTypeOf } from "./words";

const HINTS = [...JOB_TABLE_FIELDS, "always" as const]
  .map((field) => [field, [...keysIn(({ hints }) => hints[field])]] as const)
  .filter(([, keys]) => keys.length > 0);
const DONE = keysIn(({ done }) => done);

/** The columns that stand in for one another. */
const ALIKE: Partial<Record<Field, readonly Field[]>> = {
  startsAfter: ["successors", "step"],
  outlineLevel: ["wbs", "order"],
};

/** Whether a header has a word for something that changes a plan, and that the table lacks. */
export function isTelling(header: string, lacks: (field: Field) => boolean): boolean {
  const words = headerWords(header);
  const whole = words.join("");
  const isIn = (key: string): boolean =>
    /\p{sc=Han}/u.test(key)
      ? whole.includes(key)
      : words.some((word, at) =>
          [word, word.replace(/s$/, ""), word + words[at + 1]].includes(key),
        );
  return (
    !/cost|price/.test(whole) &&
    HINTS.some(([field, keys]) => (field === "always" || lacks(field)) && keys.some(isIn))
  );
}

/** Lists of other rows, as a column of links has. Some row is the first or last, and has none. */
function namesOtherRows(values: readonly string[], labels: readonly string[]): boolean {
  return (
    values.includes("") &&
    !repeats(labels) &&
    refersTo(values, labels) &&
    values.every((list, row) => !itemsOf(list).includes(labels[row]))
  );
}

function tellingColumns({ range, layout }: LaidOut, lacks: (field: Field) => boolean): number[] {
  const rows = Array.from(layout.gridRow.subarray(0, SAMPLE_ROWS));
  const labels = [layout.columnOf.id, layout.columnOf.machine].flatMap((column) =>
    column === undefined || !lacks("startsAfter") ? [] : [textsIn(range, rows, column)],
  );
  return layout.columns.flatMap(({ header, readAs }, column) => {
    // With nothing to run on, Assigned to is not OptD's own result.
    const isForeign = keyOf(header) === keyOf(ASSIGNED_HEADER) && lacks("runsOn");
    if (header === "" || (readAs !== "ignored" && !isForeign)) return [];
    const values = textsIn(range, rows, column);
    const distinct = [...new Set(values)].filter((text) => text !== "" && text.length < 30);
    const isFlat = distinct.length === 1 && (means(distinct[0], "yes") || means(distinct[0], "no"));
    const isFilled = (row: number): boolean =>
      /[^-0\s.,%]/.test(String(range.cells[row][column] ?? ""));
    const changesPlan =
      (isTelling(header, lacks) && !isFlat && layout.gridRow.some(isFilled)) ||
      (lacks("actualFinish") &&
        distinct.length < 20 &&
        distinct.some((text) => DONE.has(keyOf(text)))) ||
      (!lacks("startsAfter") &&
        distinct.length < 5 &&
        mostly(distinct, (text) => linkTypeOf(text) >= 0) &&
        distinct.some((text) => linkTypeOf(text) > 0)) ||
      labels.some((names) => namesOtherRows(values, names));
    return changesPlan ? column : [];
  });
}

/** Warns of the columns that are not read, and whose headers or values show that they matter. */
export function warnOfIgnored(sheet: TableCells, { headerOf }: Vocabulary): void {
  const lacks = (field: Field): boolean =>
    [field, ...(ALIKE[field] ?? [])].every((one) => !columnFor(sheet, one));
  const spots = [sheet, ...(sheet.routings ? [sheet.routings] : [])].flatMap(({ range, layout }) =>
    tellingColumns({ range, layout }, lacks)
      .map((column) => ({ range, row: layout.headerRow, column, ...layout.columns[column] }))
      .filter(({ header }) => !headerOf(header).isChosen),
  );
  if (spots.length === 0) return;
  sheet.findings.warn(
    `The plan takes no account of ${listed(spots.map(({ header }) => quoted(header)))}. The option columns can read ` +
      `one as Runs on, Starts after, Setup or another of OptD's columns, or set it to ${IGNORE}.`,
    spots,
  );
}
