import {
  addressAt,
  listed,
  quoted,
  rangeOf,
  slips,
  topRows,
  type Findings,
  type Range,
  type Source,
  type Spot,
} from "../../cells";
import { rowsUnder, textsIn } from "../jobs/column-values";
import { isTelling } from "../jobs/ignored";
import { anyUnitOf, keyOf, keysIn, stemsOf, wordsOf } from "../jobs/words";
import { headerOf, type Header } from "../table/headers";
import { weekdayColumns } from "./days";
import { means, RANGE_HEADERS, type RangeField } from "./words";

export interface RangeHeader {
  readonly row: number;
  readonly headers: readonly Header[];
  readonly columnOf: Readonly<Partial<Record<RangeField, number>>>;
  /** The columns of From and To, of which there may be several numbered pairs. */
  readonly shifts: readonly (readonly [from: number | undefined, to: number | undefined])[];
  /** Where each weekday has a column: those from Monday, or -1. */
  readonly week?: readonly number[];
}

const DATE_WORDS = [...RANGE_HEADERS].flatMap(([key, field]) => (field === "date" ? key : []));
const FILLERS = keysIn(({ shop }) => shop.fillers.join());
const LABEL_WORDS = keysIn(({ number, name }) => `${number},${name}`);
const TIME_WORDS = keysIn(({ time }) => time);
const OF_SERIES = keysIn(({ headers }) => `${headers.product},${headers.family ?? ""}`);
const RESOURCE_WORDS = keysIn(({ shop }) => shop.headers.resource?.join());

/** The words that a header may add before or after, and to which columns. */
const ADDITIONS: readonly (readonly [Set<string>, RegExp])[] = [
  [FILLERS, /^(from|to|date|days|length|reason)$/],
  [TIME_WORDS, /^(from|to|changeover|length)$|From|To/],
  [LABEL_WORDS, /^(resource|group|reason|from|to)$/],
  [OF_SERIES, /^(from|to)$/],
  [RESOURCE_WORDS, /^(count|group)$/],
];

function known(key: string): RangeField | undefined {
  return (
    RANGE_HEADERS.get(key) ??
    RANGE_HEADERS.get(`${key}s`) ??
    (key.length > 3 ? RANGE_HEADERS.get(key.replace(/s$/, "")) : undefined)
  );
}

function varied(key: string, depth: number): RangeField | undefined {
  for (const [words, fields] of ADDITIONS) {
    for (const stem of stemsOf(key, words)) {
      // Many a word ends in the De or Do that is From or To in some language.
      if (/^(?!to)[a-z]{0,2}$/.test(stem)) continue;
      const field = RANGE_HEADERS.get(stem) ?? (depth > 1 ? varied(stem, depth - 1) : undefined);
      if (field && fields.test(field)) return field;
    }
  }
  return undefined;
}

export function rangeFieldOf({ text, words, aside }: Header): RangeField | undefined {
  if (!/\p{L}/u.test(words)) return undefined;
  const key = keyOf(words);
  const numbered = RANGE_HEADERS.get(key.replace(/^shift\d|\d$/, ""));
  const field =
    RANGE_HEADERS.get(keyOf(text)) ??
    known(key) ??
    (numbered === "from" || numbered === "to" ? numbered : undefined) ??
    (aside && /\p{L}$/u.test(text) ? varied(keyOf(text), 2) : undefined) ??
    (key === "working" ? key : varied(key, 2));
  // A capacity in hours, or in pieces a day, is no count.
  return field === "count" && wordsOf(aside).some(anyUnitOf) ? undefined : field;
}

function headerAt(range: Range, row: number): RangeHeader {
  const headers = Array.from(range.cells[row], (cell) => headerOf(cell));
  const week = weekdayColumns(headers.map(({ words }) => words));
  const fields = headers.map((header, at) =>
    week?.includes(at) ? undefined : rangeFieldOf(header),
  );
  const columnsOf = (field: RangeField): number[] =>
    fields.flatMap((it, at) => (it === field ? at : []));
  // A date and its time of day may have a column each.
  for (const end of ["from", "to"] as const) {
    const dates = columnsOf(end).filter(
      (at) => [...stemsOf(keyOf(headers[at].words), DATE_WORDS)].length > 0,
    );
    if (dates.length === 1 && columnsOf(end).length === 2) fields[dates[0]] = `${end}Date`;
  }
  // Beside a Duration, Time is when it starts.
  const time = columnsOf("length").find((at) => /^time$/i.test(headers[at].text));
  if (time !== undefined && columnsOf("length").length > 1 && !fields.includes("from"))
    fields[time] = "from";
  const columnOf: Partial<Record<RangeField, number>> = {};
  fields.forEach((field, column) => field && (columnOf[field] ??= column));
  if ((columnOf.to ?? columnOf.closedTo) !== undefined) delete columnOf.length;
  const name = headers.findIndex(({ key }) => key === "name");
  if (name >= 0 && (columnOf.count ?? columnOf.group) !== undefined) columnOf.resource ??= name;
  const [froms, tos] = (["from", "to"] as const).map((end) =>
    columnsOf(end).filter((at) => /\d/.test(headers[at].key)),
  );
  const shifts = new Map([[columnOf.from, columnOf.to]]);
  if (froms.length === tos.length) froms.forEach((from, at) => shifts.set(from, tos[at]));
  return { row, headers, columnOf, shifts: [...shifts], week };
}

/** The row with the most known headers; of equals the first, unless that is a title. */
export function findRangeHeader(range: Range): RangeHeader | undefined {
  let best: RangeHeader | undefined;
  let most = 0;
  for (const row of topRows(range)) {
    const header = headerAt(range, row);
    // Many a title or matrix has a word such as Time.
    const count =
      Object.keys(header.columnOf).filter((field) => field !== "length").length +
      (header.week ? 2 : 0);
    if (count > 1) return header;
    const isWide = header.headers.filter(({ text }) => text !== "").length > 1;
    const score = count === 0 ? 0 : isWide ? 2 : 1;
    if (score > most) [best, most] = [header, score];
  }
  return best;
}

/** The columns whose header this one seems to be a misspelling of. */
export function nearFields({ words }: Header): RangeField[] {
  const key = keyOf(words);
  if (known(key)) return [];
  if (key === "form") return ["from"];
  return [...RANGE_HEADERS].flatMap(([spelling, field]) =>
    field !== "length" &&
    spelling.length > 4 &&
    spelling[0] === key[0] &&
    slips(key, spelling) === 1
      ? field
      : [],
  );
}

const BREAK = /break(?!down)|lunch|pause/i;

/** What to say of an ignored column that would change the hours or the resources. */
function adviceOn({ words, aside }: Header, values: readonly string[]): string | undefined {
  const key = keyOf(words);
  if (BREAK.test(key) || values.some((text) => BREAK.test(text)))
    return "For a break, give its shift a Break start and a Break end.";
  if (values.some((text) => means(text, "no")))
    return "If it says which rows count, head it Working.";
  if (known(key) === "count" && aside)
    return "A Count says how many there are, and shifts give their hours.";
  return /^(valid|effective)/.test(key) || isTelling(words, () => false)
    ? "The plan takes no account of it."
    : undefined;
}

/** Refuses repeated and misspelt headers, and notes the other columns that are not read. */
export function checkHeaders(
  range: Range,
  { row, headers, columnOf, shifts, week }: RangeHeader,
  read: readonly RangeField[],
  title: string,
  findings: Findings,
): void {
  const valuesOf = (column: number): string[] =>
    title === "shifts" ? textsIn(range, rowsUnder(range, row), column) : [];
  const ignored = headers.flatMap((header, column) => {
    if (header.text === "" && !valuesOf(column).some(Boolean)) return [];
    if (read.some((field) => columnOf[field] === column)) return [];
    if (shifts.flat().includes(column) || week?.includes(column)) return [];
    const spot = { range, row, column };
    const twin = headers[columnOf[rangeFieldOf(header) as RangeField] ?? -1];
    const near = nearFields(header).find(
      (field) => read.includes(field) && columnOf[field] === undefined,
    );
    if (twin && twin !== header && twin.key === header.key) {
      const why = "as is an earlier one. Rename or remove one of them.";
      findings.refuse(spot, "This header", { why });
    } else if (near) {
      const fix = RANGE_TITLES[near];
      const why = `which seems to mean "${fix}". Correct it, or rename it.`;
      findings.refuse(spot, "This header", { why, fix });
    } else return [spot];
    return [];
  });
  if (ignored.length === 0) return;
  const name = (spot: Spot): string =>
    headers[spot.column].text ? quoted(headers[spot.column].text) : addressAt(spot);
  const names = listed(ignored.map(name));
  findings.note(`Columns of the ${title} ignored: ${names}.`, ignored);
  for (const spot of title === "changeovers" ? [] : ignored) {
    const header = headers[spot.column];
    const text = adviceOn(header, valuesOf(spot.column));
    if (text && findings.isNew(`${title} ${text}`))
      findings.warn(`${name(spot)} is not read. ${text}`, [spot]);
  }
}

export const RANGE_TITLES: Readonly<Record<RangeField, string>> = {
  resource: "Resource",
  count: "Count",
  group: "Group",
  days: "Days",
  date: "Date",
  from: "From",
  to: "To",
  fromDate: "From date",
  toDate: "To date",
  length: "Duration",
  breakFrom: "Break start",
  breakTo: "Break end",
  closedFrom: "Closed from",
  closedTo: "Closed to",
  working: "Working",
  reason: "Reason",
  changeover: "Changeover",
};

/** Which columns of a range are read, for those who fetch its cells. Undefined for a matrix. */
export function rangeColumns(
  source: Source,
  name: "resources" | "shifts" | "downtime" | "changeovers",
): { headerRow: number; used: number[]; quantities: number[]; moments: number[] } | undefined {
  const header = findRangeHeader(rangeOf(source, name));
  const isChangeovers = name === "changeovers";
  if (!header || (isChangeovers && header.columnOf.to === undefined)) return undefined;
  const { count, changeover, length } = header.columnOf;
  const times = Object.entries(header.columnOf).flatMap(([field, column]) =>
    /days|date|from|to/i.test(field) ? column : [],
  );
  const given = (columns: (number | undefined)[]): number[] => columns.flatMap((at) => at ?? []);
  const moments = isChangeovers ? [] : given([...times, ...header.shifts.flat()]);
  const week = header.week?.filter((column) => column >= 0) ?? [];
  const used = [...new Set([...Object.values(header.columnOf), ...moments, ...week])];
  return { headerRow: header.row, used, quantities: given([count, changeover, length]), moments };
}
