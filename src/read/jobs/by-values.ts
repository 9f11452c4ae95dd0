import { quoted, type Findings } from "../../cells";
import { IGNORE, mappingText } from "../table/column-mapping";
import { titleOf, type Field } from "../table/fields";
import type { Header } from "../table/headers";
import type { HeaderRow } from "../table/vocabulary";
import { mostly, refersTo, repeats, rowsUnder, textsIn } from "./column-values";
import { headerOf, looseFieldOf, meaningOf, VARIANT, type Meaning } from "./headers";
import { anyUnitOf, headerWords } from "./words";

const isNumber = (text: string): boolean => /^(op ?)?\d+$/i.test(text);

/** The meanings of a table's columns, while their values are being looked at. */
class Columns {
  readonly headers: readonly Header[];
  private readonly rows: number[];
  private readonly samples: string[][] = [];

  constructor(
    private readonly head: HeaderRow,
    readonly meanings: (Meaning | undefined)[],
    private readonly isResult: readonly boolean[],
  ) {
    this.headers = head.headers;
    this.rows = rowsUnder(head.range, head.row);
  }

  texts(column: number): string[] {
    return (this.samples[column] ??= textsIn(this.head.range, this.rows, column).map((text) =>
      text === this.headers[column].text ? "" : text,
    ));
  }

  /** Field by field, the plainest header first. */
  of(...fields: Field[]): number[] {
    return fields.flatMap((field) =>
      this.meanings
        .flatMap((meaning, column) => (meaning?.field === field ? [[meaning.rank, column]] : []))
        .sort(([one], [other]) => one - other)
        .map(([, column]) => column),
    );
  }

  has(...fields: Field[]): boolean {
    return this.of(...fields).length > 0;
  }

  /** Those that the option `columns` did not choose. */
  open(...fields: Field[]): number[] {
    return this.of(...fields).filter((at) => !this.headers[at].isChosen);
  }

  /** Those whose header says nothing so far. */
  unknown(): number[] {
    return this.headers.flatMap(({ text, isChosen }, at) =>
      text === "" || isChosen || this.meanings[at] || this.isResult[at] ? [] : at,
    );
  }

  make(column: number, field: Field, lower = 0): void {
    const meaning = this.meanings[column] ?? { rank: VARIANT, stem: this.headers[column].key };
    this.meanings[column] = { ...meaning, field, rank: meaning.rank + lower };
  }
}

const isUnitHeader = (text: string): boolean => meaningOf(headerOf(text))?.field === "unit";

function settleUnits(columns: Columns): void {
  const { headers, meanings } = columns;
  // A unit of measure may also be the quantity's, and "m" a metre.
  const holdsUnits = (at: number): boolean =>
    mostly(columns.texts(at), (text) => text !== "m" && anyUnitOf(text));
  for (const at of columns.open("unit", "setupUnit").filter((one) => !holdsUnits(one))) {
    // "Unit time" is a time per piece, and "Unit of time" is not.
    if (/^unit.?time/i.test(headers[at].text)) columns.make(at, "timePerPiece");
    else meanings[at] = undefined;
  }
  for (const at of columns.unknown())
    if (headerWords(headers[at].text).some(isUnitHeader) && holdsUnits(at))
      columns.make(at, "unit");
  // An export may follow each of its times with a unit.
  const units = columns.open("unit");
  const isAfter = (at: number, ...fields: Field[]): boolean =>
    columns.of(...fields).includes(at - 1);
  const own = units.find((at) => isAfter(at, "duration", "timePerPiece", "rate"));
  if (own === undefined) return;
  for (const at of units.filter((one) => one !== own)) {
    if (isAfter(at, "setup")) columns.make(at, "setupUnit");
    else meanings[at] = undefined;
  }
}

/** Beside Job, a column headed Order may count each job's steps. */
function settleOrders(columns: Columns): void {
  if (!columns.has("order", "product"))
    for (const at of columns.of("routing")) columns.make(at, "order");
  const [count, job] = columns.open("order");
  if (job === undefined || columns.headers[count].key !== "order" || columns.has("step")) return;
  const [numbers, jobs] = [count, job].map((at) => columns.texts(at));
  const filled = numbers.flatMap((number, row) => number && `${jobs[row]}\n${Number(number)}`);
  const pairs = new Set(filled);
  const isCounted = numbers.every(
    (number, row) => Number(number) <= 1 || pairs.has(`${jobs[row]}\n${Number(number) - 1}`),
  );
  if (isCounted && repeats(jobs) && !repeats(filled)) columns.make(count, "step");
}

/** Links may name rows by a column whose header is not known, such as Code or Tid. */
function findIds(columns: Columns): void {
  const [links] = columns.of("startsAfter", "successors");
  if (links === undefined || columns.has("id", "wbs", "step")) return;
  const isReferred = (at: number): boolean => refersTo(columns.texts(links), columns.texts(at));
  if (columns.of("machine", "order").some(isReferred)) return;
  const first = columns.headers.findIndex(({ text }) => text !== "");
  const ids = columns.unknown().find((at) => {
    const values = columns.texts(at).filter(Boolean);
    // Any column of small numbers has those that links do.
    const mayBeIds =
      !mostly(values, isNumber) ||
      (at === first && values.every((text, row) => !(Number(text) < Number(values[row - 1]))));
    return mayBeIds && !repeats(values) && isReferred(at);
  });
  if (ids !== undefined) columns.make(ids, "id");
}

/** Steps, names and IDs go by the same headers. */
function settleLabels(columns: Columns): void {
  const { meanings } = columns;
  for (const at of columns.open("step"))
    if (mostly(columns.texts(at), (text) => !/\d/.test(text)))
      columns.make(at, "machine", VARIANT / 2);
  for (const at of columns.open("id").slice(1))
    if (columns.texts(at).some((text) => /^\d+\.\d+\.\d/.test(text))) columns.make(at, "wbs");
  const [order] = columns.of("order", "product");
  const orders = order === undefined ? [] : columns.texts(order);
  const orderCount = new Set(orders.filter(Boolean)).size;
  // The numbers of a lone order have no other order to repeat in.
  const isLone = orderCount === 1 && !columns.has("startsAfter", "waitsFor");
  // An Operation No. is more likely the step than a bare No. is.
  const isBare = (at: number): number => Number((meanings[at] as Meaning).rank < VARIANT);
  const ids = columns.open("id").sort((one, other) => isBare(one) - isBare(other));
  for (const at of [...columns.open("machine"), ...ids]) {
    const values = columns.texts(at);
    const { field, rank } = meanings[at] as Meaning;
    if (!repeats(values) && !(isLone && field === "machine")) continue;
    const pairs = orders.map((name, index) => values[index] && name && `${name}\n${values[index]}`);
    const isStep =
      mostly(values, isNumber) &&
      (field === "machine" || new Set(pairs.filter(Boolean)).size > orderCount);
    if (!columns.has("step") && order !== undefined && isStep) columns.make(at, "step");
    else if (field === "id" && rank >= VARIANT) columns.make(at, "machine", VARIANT);
    else if (field === "id" && columns.has("step") && order === undefined)
      columns.make(at, "order");
  }
  if (columns.has("order", "product") || !columns.has("startsAfter", "successors", "waitsFor"))
    return;
  // With no orders, links can only mean these columns to be what rows are called.
  const isUnique = (at: number): boolean => !repeats(columns.texts(at));
  for (const at of columns.open("step"))
    if (!columns.has("id") && isUnique(at)) columns.make(at, "id");
  for (const at of columns.open("runsOn")) {
    if (!columns.has("machine") && columns.headers[at].key === "machine" && isUnique(at))
      columns.make(at, "machine");
  }
}

/** Whether the table lacks the column that a loose header suggests, and the values could be that. */
function fits(columns: Columns, at: number, field: Field): boolean {
  if (columns.has(field)) return false;
  const values = columns.texts(at);
  const isOrders = columns.has("product") && !columns.has("runsOn", "step", "startsAfter");
  const isWords = mostly(values, (text) => /^\D/.test(text));
  if (field === "windowEnd" || field === "earliestStart")
    return mostly(values, (text) => /^\d[^\p{L}]*(\p{L}{1,3}[^\p{L}]+){0,2}([ap]m)?$/iu.test(text));
  if (field === "startsAfter")
    return columns.of("id", "machine").some((other) => refersTo(values, columns.texts(other)));
  if (isOrders) return false;
  if (field === "runsOn") return isWords;
  if (field === "step")
    return columns.has("order", "product") && mostly(values, isNumber) && repeats(values);
  if (field === "machine") {
    // The description of an order's part is the same for each of its steps, and names none of them.
    const [order] = columns.of("order");
    if (order === undefined) return isWords && !repeats(values);
    const orders = columns.texts(order);
    const isWhole = values.every((name, row) => !name === !orders[row]);
    const steps = values.map((name, row) => name && `${orders[row]}\n${name}`);
    return isWords && isWhole && repeats(orders) && !repeats(steps);
  }
  // A bare Time of 6:30 is as likely a time of day.
  const isLength = (text: string): boolean =>
    /^[\d.,]+( ?\p{L}+)?$/u.test(text) && !/[ap]m$/i.test(text);
  return !columns.has("timePerPiece", "rate") && mostly(values, isLength);
}

/** Reads a header such as Hours or Line where it is the only one that could fill a gap. */
function guess(columns: Columns, { range, row }: HeaderRow, findings: Findings): void {
  const guesses = columns.unknown().flatMap((column) => {
    const field = looseFieldOf(columns.headers[column]);
    return field && fits(columns, column, field) ? { column, field } : [];
  });
  for (const { column, field } of guesses) {
    if (guesses.filter((other) => other.field === field).length > 1) continue;
    columns.make(column, field);
    if (field === "machine") continue;
    const [{ text }, title] = [columns.headers[column], titleOf("jobs", field)];
    findings.warn(
      `${quoted(text)} is read as ${title}, as no other column is. To confirm that, set columns=${mappingText([[text, title]])}, or else set it to ${IGNORE}.`,
      [{ range, row, column }],
    );
  }
}

/** Settles the headers that shops use for more than one thing, by what stands under them. */
export function settleByValues(
  head: HeaderRow,
  meanings: (Meaning | undefined)[],
  isResult: readonly boolean[],
  findings: Findings,
): void {
  const columns = new Columns(head, meanings, isResult);
  settleUnits(columns);
  settleOrders(columns);
  settleLabels(columns);
  findIds(columns);
  guess(columns, head, findings);
  // Exports give each link twice, once from each end.
  if (columns.has("startsAfter"))
    for (const at of columns.open("successors")) meanings[at] = undefined;
}
