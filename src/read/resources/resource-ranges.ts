import {
  addressAt,
  cellAt,
  countText,
  isBlank,
  isRefusal,
  LIMITS,
  listed,
  meansNothing,
  nameKey,
  quoted,
  rangeOf,
  textOf,
  tidy,
  topRows,
  type Findings,
  type Range,
  type Source,
  type Spot,
} from "../../cells";
import { INPUTS, type InputRanges } from "../inputs";
import { repeats, rowsUnder, textsIn } from "../jobs/column-values";
import { anyUnitOf } from "../jobs/words";
import { Notation } from "../time/notation";
import { parseNumber } from "../time/number-text";
import { daysReader } from "./days";
import { isFilled, PeriodReader, type Labelled, type Period } from "./periods";
import {
  checkHeaders,
  findRangeHeader,
  nearFields,
  RANGE_TITLES,
  type RangeHeader,
} from "./range-headers";
import type { Entry, Roster } from "./roster";
import { readHours, type CellOf } from "./row-hours";
import { contentOf, holdsHours } from "./which-input";
import { means, type RangeField } from "./words";
import type { Work } from "./work";

/** A name, and its cell. */
export interface Named {
  readonly name: string;
  readonly spot: Spot;
}

/** A row's shift or closure. With no `owner` it is the whole plant's. */
export interface HoursRow {
  readonly period: Period;
  readonly isClosed: boolean;
  readonly reason: string;
  readonly owner?: Named;
}

type Slot = "resources" | "shifts" | "downtime";

const SLOTS: readonly Slot[] = ["resources", "shifts", "downtime"];
const FIELDS = (Object.keys(RANGE_TITLES) as RangeField[]).filter((it) => it !== "changeover");

/** A name as written; "" for a blank or a dash, and for an error, which is a fault. */
export function nameAt(spot: Spot | undefined, subject: string, findings: Findings): string {
  const text = spot ? textOf(cellAt(spot)) : "";
  if (spot && text === undefined) findings.refuse(spot, subject, { why: "which is not a name." });
  return text === undefined || meansNothing(text) ? "" : text;
}

export function meansAll(name: string): boolean {
  return name === "" || name === "*" || means(name, "all");
}

/** The resources that a Resource cell names: one, a group's, or a list of those. */
export function ownersOf(name: string, spot: Spot, roster: Roster): Entry[] {
  const names = roster.has(name) ? [name] : name.split(/[;,]/).map((it) => it.trim());
  const owners = names.filter(Boolean).flatMap((it) => roster.resolve(it, spot));
  for (const owner of owners) owner.mentions++;
  return owners;
}

/** The rows below a header that hold anything that is read, less repeats of the header. */
export function rowsBelow(range: Range, header: RangeHeader, findings: Findings): number[] {
  const columns = Object.values(header.columnOf);
  const rows: number[] = [];
  for (let row = header.row + 1; row < range.cells.length; row++) {
    const cells = range.cells[row];
    if (columns.every((column) => isBlank(cells[column]))) continue;
    if (columns.every((column) => cells[column] === range.cells[header.row][column])) continue;
    if (rows.push(row) <= LIMITS.rows) continue;
    const message = `This row is past the limit of ${countText(LIMITS.rows)} rows.`;
    findings.fault({ range, row, column: columns[0] }, message);
    return [];
  }
  return rows;
}

function readCount({ spot }: Labelled, entry: Entry, { findings, spans }: Work): void {
  const cell = cellAt(spot);
  const text = tidy(textOf(cell) ?? "");
  const number = parseNumber(text.replace(/ ?(%|#[\d.,]+)$/, ""), spans.notation);
  const value = typeof number === "number" && text.endsWith("%") ? number / 100 : number;
  if (typeof value !== "number" || !Number.isInteger(value) || value < 1 || value > 1e9) {
    entry.hasFaultyCount = true;
    const advice = value === 0 ? " To take a resource out of use, give it downtime." : "";
    const why = `but it must be a whole number from 1 up: how many there are.${advice}`;
    findings.refuse(spot, "Count", isRefusal(value) ? value : { why });
  } else if (entry.count && entry.count.value !== value) {
    const why = `but ${addressAt(entry.count.spot)} gives ${quoted(entry.name)} a Count of ${entry.count.value}. A resource has one Count.`;
    findings.refuse(spot, "Count", { why });
  } else entry.count = { value, spot };
}

/** Whether plain From and To are closed times rather than shifts. */
function closesFromTo(slot: Slot, range: Range, header: RangeHeader): boolean {
  const { closedFrom, reason, days, from, fromDate } = header.columnOf;
  if (closedFrom !== undefined || slot === "shifts") return false;
  if (slot === "downtime") return true;
  if (header.week) return false;
  if (from === undefined) return days === undefined;
  return (
    days === undefined &&
    (reason !== undefined || fromDate !== undefined || contentOf(range, header) === "dates")
  );
}

/**
 * Where Resource names nothing that the table runs on, another column may: a name beside an ID, a work
 * centre beside its machines, or one whose header is not known.
 */
function withOwners(
  slot: Slot,
  range: Range,
  header: RangeHeader,
  used: ReadonlySet<string>,
  findings: Findings,
): RangeHeader {
  const { row, headers, columnOf } = header;
  const rows = rowsUnder(range, row);
  const usedIn = (column = -1): string[] =>
    textsIn(range, rows, column).filter((text) => text !== "" && used.has(nameKey(text)));
  const { resource, group, ...others } = columnOf;
  if (resource !== undefined && usedIn(resource).length + usedIn(group).length > 0) return header;
  const column = headers.findIndex(
    (it, at) =>
      nearFields(it).length === 0 &&
      !Object.values(others).includes(at) &&
      usedIn(at).some((name) => /\p{L}/u.test(name)),
  );
  if (column < 0) return header;
  const field =
    resource !== undefined && slot === "resources" && repeats(usedIn(column))
      ? "group"
      : "resource";
  findings.note(
    `${quoted(headers[column].text)} names what the table runs on, so it is read as the ${RANGE_TITLES[field]} of the ${slot}.`,
    [{ range, row, column }],
  );
  const kept = column === group ? others : columnOf;
  return { ...header, columnOf: { ...kept, [field]: column } };
}

/** The header, if it has the columns that its rows need. */
function usableHeader(
  slot: Slot,
  range: Range,
  used: ReadonlySet<string>,
  findings: Findings,
): RangeHeader | undefined {
  const [top] = topRows(range);
  if (top === undefined) return undefined;
  const plain = findRangeHeader(range);
  const header = plain && withOwners(slot, range, plain, used, findings);
  const faultCount = findings.faultCount;
  if (header) checkHeaders(range, header, FIELDS, slot, findings);
  if (findings.faultCount > faultCount) return undefined;
  const has = (field: RangeField): boolean => header?.columnOf[field] !== undefined;
  const hasHours =
    has("from") ||
    has("closedFrom") ||
    has("date") ||
    has("days") ||
    header?.week ||
    (header && holdsHours(range, header));
  const needsResource = has("count") || has("group") || (!hasHours && slot === "resources");
  if (needsResource ? has("resource") : hasHours) return header;
  const row = header?.row ?? top;
  const found = range.cells[row].flatMap((cell) =>
    isBlank(cell) ? [] : quoted(textOf(cell) ?? ""),
  );
  findings.fault(
    { range, row, column: range.cells[row].findIndex((cell) => !isBlank(cell)) },
    `The ${slot} range needs a header row such as ${INPUTS[slot].columns.join(", ")}. This row has ${listed(found)}.`,
  );
  return undefined;
}

function* textsOf({ cells }: Range): Iterable<string> {
  for (const row of cells) for (const cell of row) if (typeof cell === "string") yield cell;
}

/** Lists a row's resource, with its Count and groups. */
function readDetails(at: CellOf, owner: Named, work: Work, roster: Roster): void {
  const [count, group] = [at("count"), at("group")];
  const entry = roster.entry(owner.name, owner.spot);
  entry.isListed = true;
  entry.mentions++;
  if (isFilled(count)) readCount(count, entry, work);
  for (const name of nameAt(group?.spot, "Group", work.findings).split(/[;,]/)) {
    if (group && name.trim() !== "") roster.join(entry, name.trim(), group.spot);
  }
}

function readRange(
  slot: Slot,
  range: Range,
  work: Work,
  roster: Roster,
  begins: number,
  runsOn: readonly string[],
): HoursRow[] {
  const { findings } = work;
  const header = usableHeader(
    slot,
    range,
    new Set([...runsOn, ...roster.names().map(nameKey)]),
    findings,
  );
  if (!header) return [];
  const rows = rowsBelow(range, header, findings);
  const ofTable = work.spans.notation;
  const given = { ...ofTable.given, dateOrder: ofTable.dateOrder() };
  const notation = new Notation(() => textsOf(range), given);
  const dayCells = rows.map((row) => range.cells[row][header.columnOf.days ?? -1]);
  const readDays = daysReader(
    dayCells,
    header.headers.map(({ words }) => words),
    notation,
  );
  const periods = new PeriodReader(work, notation, readDays, begins);
  const fromTo = closesFromTo(slot, range, header);
  const found = rows.flatMap((row): HoursRow[] => {
    const at: CellOf = (field, column = header.columnOf[field]) => {
      if (column === undefined) return undefined;
      const { text, unit = field === "length" ? anyUnitOf(text) : undefined } =
        header.headers[column];
      return { spot: { range, row, column }, title: RANGE_TITLES[field], unit };
    };
    const spot = at("resource")?.spot;
    const name = nameAt(spot, "Resource", findings);
    if (/^totals?:?$/i.test(name)) return [];
    const owner = spot && !meansAll(name) ? { name, spot } : undefined;
    const reason = nameAt(at("reason")?.spot, "Reason", findings);
    // A date with no hours is a holiday, but among shifts only if it gives a reason.
    const wholeDays = reason !== "" || (isFilled(at("date")) && slot !== "shifts");
    const hours = readHours(at, header, periods, { fromTo, wholeDays });
    const detail = [at("count"), at("group")].find(isFilled);
    if (owner && (detail || (!hours && slot === "resources"))) readDetails(at, owner, work, roster);
    else if (detail) findings.fault(spot, `This row has a ${detail.title} but names no resource.`);
    else if (!hours && slot !== "resources") {
      const blank = at("from") ?? at("closedFrom") ?? at("date") ?? at("days");
      const message = `This row of the ${slot} has no times. Fill them in, or remove the row.`;
      findings.fault(blank?.spot ?? spot, message);
    }
    return (hours ?? []).flatMap(({ period, isClosed }) =>
      period ? [{ period, isClosed, reason, owner }] : [],
    );
  });
  for (const note of notation.notes.values()) if (findings.isNew(note)) findings.note(note);
  return found;
}

/** The keys of the names in Runs on, as far as they show before the resources are known. */
function namesInRunsOn({ problem, spotAt }: Work): string[] {
  const cells = new Set(
    Array.from({ length: problem.rowCount }, (_, row) => {
      const spot = spotAt("runsOn", row);
      return (spot && textOf(cellAt(spot))) ?? "";
    }),
  );
  return [...cells].flatMap((cell) => [cell, ...cell.split(/[;,|([]| or | x(?=\d)/)]).map(nameKey);
}

/** Reads resources, shifts and downtime, any of which may hold the columns of all three. */
export function readResourceRanges(
  ranges: InputRanges,
  work: Work,
  roster: Roster,
  begins: number,
): HoursRow[] {
  const slots = SLOTS.filter((slot) => ranges[slot]);
  const runsOn = slots.length > 0 ? namesInRunsOn(work) : [];
  return slots.flatMap((slot) =>
    readRange(slot, rangeOf(ranges[slot], slot), work, roster, begins, runsOn),
  );
}

/** Where a row of downtime goes in a range; undefined where the range has no header. */
export function downtimeColumns(
  source: Source,
  slot: Slot = "downtime",
):
  | { headerRow: number; resource?: number; from?: number; to?: number; reason?: number }
  | undefined {
  const range = rangeOf(source, slot);
  const header = findRangeHeader(range);
  if (!header) return undefined;
  const { resource, reason, from, to, closedFrom, closedTo } = header.columnOf;
  const ends = closesFromTo(slot, range, header)
    ? { from, to }
    : { from: closedFrom, to: closedTo };
  return { headerRow: header.row, resource, reason, ...ends };
}
