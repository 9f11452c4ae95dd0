import { sheetPrefix } from "../../../cells/address";
import { areaOf, areaReference, rightOf, type Area } from "../../../cells/area";
import type { Target } from "../../../edit/edit";
import type { Table } from "../../../read/table/table";
import { PLAN_HEADERS, SCORE_HEADERS } from "../../../report/grids";
import { quoted } from "../../../share/sheet/sheet";
import { change } from "../batch";
import { rangeOf } from "../range-of";
import {
  FORMULA_PARTS,
  readAgain,
  readSnapshot,
  type FormulaPart,
  type Snapshot,
} from "../read/snapshot";
import type { Extent } from "../read/surroundings";
import { isProtected, loadCatalog, remember } from "../stored/catalog";
import { optionsIn } from "../stored/options-sheet";
import { alignNumbers, queueWidening } from "./looks";
import { resultFormats, resultLengths, type Solved } from "./results";
import { checkUnprotected, makeRoom, roomNeeded } from "./room";
import { writeCells } from "./write-cells";

/** A formula to put beside the table. */
export interface LiveFormula {
  readonly part: FormulaPart;
  /** Making room can move the links range, so the text is worked out last. */
  text(snapshot: Snapshot): string;
  readonly table: Table;
  /** The plan to fit the number formats and the columns to. */
  readonly solved: Solved;
}

const COLUMNS: Readonly<Record<FormulaPart, readonly string[]>> = {
  formula: PLAN_HEADERS,
  score: SCORE_HEADERS,
};

/** Characters. A longer name is cut off rather than push the plan out of sight. */
const LONGEST_NAME = 40;

/** An absolute reference to a block, as `areaReference` writes it, after a bracket or a comma. */
const RANGE_ARGUMENT = /([(,])((?:'(?:[^']|'')+'!|[^'"(),!]+!)?\$[A-Z]+\$\d+:\$[A-Z]+\$\d+)/g;

function referenceTo({ area, excelTable }: Extent, home: string): string {
  if (!excelTable) return areaReference(area, home);
  return `${excelTable.name}[${excelTable.hasTotals ? "[#Headers],[#Data]" : "#All"}]`;
}

/** A formula sees no number formats, so `time` is always spelt out. */
function optionsText({ request }: Snapshot, { scale }: Table, goal: string): string {
  const options = { goal, ...optionsIn(request.optionCells), time: scale.kind };
  const pairs = Object.entries(options).map(([name, value]) => `${name}=${String(value)}`);
  return quoted(pairs.join("; "));
}

/** A call of one of our functions on the table, with its links and options. */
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
    snapshot.links && referenceTo(snapshot.links, area.sheet),
    optionsText(snapshot, table, goal),
  ];
  return `=${name}(${parts.filter(Boolean).join(",")})`;
}

/** The columns to insert before a new formula fits past a blank column. */
export function roomForFormula(snapshot: Snapshot, part: FormulaPart): Area | undefined {
  if (snapshot.formulas[part]) return undefined;
  return roomNeeded(snapshot.table, "columns", 1 + COLUMNS[part].length);
}

/** Writes a formula over our earlier one, or else past a blank column. The caller may make room. */
export function writeFormula(base: Snapshot, formula: LiveFormula): Promise<Snapshot> {
  const { part, table, solved } = formula;
  const formats = resultFormats(solved);
  return change(async (context) => {
    let snapshot = await readAgain(context, base, (now) => [now.request, now.table, now.formulas]);
    const { id } = snapshot.remembered;
    checkUnprotected(snapshot, snapshot.table.area);
    const room = roomForFormula(snapshot, part);
    if (room) {
      makeRoom(context, "columns", room);
      snapshot = await readSnapshot(context, id);
    }
    const { area } = snapshot.table;
    const earlier = snapshot.formulas[part] && snapshot.remembered.parts[part];
    const beside = { top: area.top + table.layout.headerRow, left: rightOf(area) + 1 };
    const anchor = earlier || { ...area, ...beside, rows: 1, columns: 1 };
    await writeCells(context, anchor, [[{ formula: formula.text(snapshot) }]], [["General"]]);
    remember(context, snapshot.remembered, part, anchor);

    const rows = table.names.length;
    const results = { ...anchor, top: anchor.top + 1, left: anchor.left + 1 };
    const range = rangeOf(context, { ...results, rows, columns: formats.length });
    range.numberFormat = new Array<string[]>(rows).fill([...formats]);
    if (!earlier) {
      rangeOf(context, { ...anchor, columns: COLUMNS[part].length }).format.font.bold = true;
      const headers = { ...anchor, left: anchor.left + 1, columns: formats.length };
      alignNumbers(context, headers, false);
    }
    const name = table.names.reduce((most, { length }) => Math.max(most, length), 0);
    const lengths = [Math.min(name, LONGEST_NAME), ...resultLengths(solved)];
    const widen = queueWidening(
      context,
      COLUMNS[part].map((header, at) => {
        const characters = Math.max(header.length, lengths[at] ?? 0);
        return { ...anchor, left: anchor.left + at, characters, isNew: !earlier };
      }),
    );
    const catalog = await loadCatalog(context);
    widen();
    return readSnapshot(context, id, { ...snapshot, catalog });
  });
}

/** Queues stretching our formulas over a plain range that has grown. Excel would not. */
export async function stretchFormulas(
  context: Excel.RequestContext,
  { catalog, remembered, formulas, ...sites }: Snapshot,
  target: Target,
): Promise<void> {
  const { area, excelTable } = sites[target]!;
  for (const part of FORMULA_PARTS) {
    const [before, anchor] = [formulas[part], remembered.parts[part]];
    if (excelTable || !before || !anchor || isProtected(catalog, anchor.sheet)) continue;
    const formula = before.replace(RANGE_ARGUMENT, (whole, lead: string, cells: string) => {
      const old = areaOf(cells.includes("!") ? cells : sheetPrefix(anchor.sheet) + cells);
      const isIt = old?.sheet === area.sheet && old.top === area.top && old.left === area.left;
      return isIt ? lead + areaReference(area, anchor.sheet) : whole;
    });
    if (formula !== before) await writeCells(context, anchor, [[{ formula }]]);
  }
}
