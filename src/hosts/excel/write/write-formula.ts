import { areaReference, rightOf, type Area } from "../../../cells";
import { INPUT_NAMES, type Table } from "../../../read";
import { quoted } from "../../../share";
import { change } from "../batch";
import { rangeOf } from "../range-of";
import type { FormulaPart } from "../read/live-formulas";
import { readAgain, readSnapshot, type Snapshot } from "../read/snapshot";
import { loadCatalog, remember, type Extent } from "../stored/catalog";
import { optionsIn } from "../stored/options-sheet";
import { keepCells, keepFormats } from "./keep";
import { alignNumbers, queueWidening } from "./looks";
import {
  ASSIGNED,
  LONGEST_TEXT,
  resultFormats,
  resultLengths,
  resultsOf,
  type Solved,
} from "./results";
import { checkUnprotected, insertRoom, roomNeeded } from "./room";
import { writeCells } from "./write-cells";

/** A formula to put beside the table. */
export interface LiveFormula {
  readonly part: FormulaPart;
  /** Making room can move the other ranges, so the text is worked out last. */
  text(snapshot: Snapshot): string;
  /** The headers that it spills: some of text, then Start and the other results. */
  readonly headers: readonly string[];
  readonly table: Table;
  /** The plan to fit the number formats and the columns to. */
  readonly solved: Solved;
}

function referenceTo({ area, excelTable }: Extent, home: string): string {
  if (!excelTable) return areaReference(area, home);
  return `${excelTable.name}[${excelTable.hasTotals ? "[#Headers],[#Data]" : "#All"}]`;
}

/** A formula sees no number formats, so `time` is always spelt out. */
function optionsText({ request }: Snapshot, { scale }: Table, goal: string): string {
  const options = { goal, ...optionsIn(request.optionCells), time: scale.kind };
  const pairs = Object.entries(options).map(([name, value]) => `${name}=${String(value)}`);
  // Excel takes no longer text than 255 characters between quotes.
  return pairs
    .join("; ")
    .match(/.{1,125}/gsu)!
    .map(quoted)
    .join("&");
}

/** A call of one of our functions on the table, with its other ranges and its options. */
export function callText(
  name: string,
  snapshot: Snapshot,
  { table, goal, startsColumn }: { table: Table; goal: string; startsColumn?: number },
): string {
  const { area } = snapshot.table;
  const { headerRow, columns } = table.layout;
  // Result columns at the right are left out, so that adding them does not outdate the formula.
  let width = columns.length;
  while (width > 1 && columns[width - 1].readAs === "result") width--;
  const below = { ...area, top: area.top + headerRow + 1, rows: area.rows - headerRow - 1 };
  const parts = [
    referenceTo({ ...snapshot.table, area: { ...area, columns: width } }, area.sheet),
    startsColumn !== undefined &&
      areaReference({ ...below, left: area.left + startsColumn, columns: 1 }, area.sheet),
    ...INPUT_NAMES.map((input) => snapshot[input] && referenceTo(snapshot[input], area.sheet)),
    optionsText(snapshot, table, goal),
  ];
  return `=${name}(${parts.filter(Boolean).join(",")})`;
}

/** The columns to insert before a new formula fits past a blank column. */
export function roomForFormula(
  snapshot: Snapshot,
  { part, headers }: LiveFormula,
): Area | undefined {
  if (snapshot.formulas[part]) return undefined;
  return roomNeeded(snapshot.table, "columns", 1 + headers.length);
}

/** Writes a formula over our earlier one, or else past a blank column. The caller may make room. */
export function writeFormula(base: Snapshot, formula: LiveFormula): Promise<Snapshot> {
  const { part, headers, table, solved } = formula;
  const labels = headers.indexOf("Start");
  const [results, usual] = [resultsOf(solved), resultFormats(solved)([]).slice(0, ASSIGNED)];
  // A time before midnight has a format that spells it out, which the formula must supply itself.
  const formats = table.names.map((_, row) =>
    usual.map((format, at) => (Number(results[row]?.[at]) < 0 ? "General" : format)),
  );
  const texts = [table.names, table.jobs?.orders ?? [], table.jobs?.resources ?? []];
  const longest = (names: readonly string[]): number =>
    names.reduce((most, { length }) => Math.max(most, Math.min(length, LONGEST_TEXT)), 0);
  const lengths = [
    ...texts.slice(0, labels).map(longest),
    ...resultLengths(solved).slice(0, ASSIGNED),
  ];
  return change(async (context) => {
    let snapshot = await readAgain(context, base, (now) => [now.request, now.table, now.formulas]);
    const { id } = snapshot.remembered;
    checkUnprotected(snapshot, snapshot.table.area);
    const room = roomForFormula(snapshot, formula);
    if (room) {
      await insertRoom(context, "columns", room);
      snapshot = await readSnapshot(context, id);
    }
    const { area } = snapshot.table;
    const earlier = snapshot.formulas[part] && snapshot.remembered.parts[part];
    const beside = { top: area.top + table.layout.headerRow, left: rightOf(area) + 1 };
    const anchor = earlier || { sheet: area.sheet, ...beside, rows: 1, columns: 1 };
    const columns = headers.map((header, at) => {
      const characters = Math.max(header.length, lengths[at] ?? 0);
      return { ...anchor, left: anchor.left + at, characters, isNew: !earlier };
    });
    const times = {
      ...columns[labels],
      top: anchor.top + 1,
      rows: formats.length,
      columns: ASSIGNED,
    };
    await keepCells(context, [anchor], columns);
    await keepFormats(context, times);
    await writeCells(context, anchor, [[{ formula: formula.text(snapshot) }]], [["General"]]);
    remember(context, snapshot.remembered, part, anchor);
    rangeOf(context, times).numberFormat = formats;
    if (!earlier) {
      rangeOf(context, { ...anchor, columns: headers.length }).format.font.bold = true;
      alignNumbers(context, { ...times, top: anchor.top, rows: 1 }, false);
    }
    const widen = queueWidening(context, columns);
    const catalog = await loadCatalog(context);
    widen();
    return readSnapshot(context, id, { ...snapshot, catalog });
  });
}
