import { columnLetters } from "../../../cells/address";
import { areaAddress, type Area } from "../../../cells/area";
import type { Cell } from "../../../cells/grid";
import { counted, listed } from "../../../cells/wording";
import { ActionRefused } from "../../../hosts/excel/failure";
import type { FormulaPart } from "../../../hosts/excel/read/live-formulas";
import { isFrom1904 } from "../../../hosts/excel/read/dates";
import { readTable, SheetChanged, type Snapshot } from "../../../hosts/excel/read/snapshot";
import { optionsIn } from "../../../hosts/excel/stored/options-sheet";
import { standingOf, type Solved } from "../../../hosts/excel/write/results";
import { checkUnprotected } from "../../../hosts/excel/write/room";
import { callText, roomForFormula, writeFormula } from "../../../hosts/excel/write/write-formula";
import {
  checkValuesFit,
  roomForValues,
  writeValues,
} from "../../../hosts/excel/write/write-values";
import type { Table } from "../../../read/table/table";
import { TIME_FIELDS } from "../../../read/time/time-columns";
import { PLAN_HEADERS, SCORE_HEADERS } from "../../../report/grids";
import { goalOf } from "./requests";
import type { Session } from "./session";
import type { Open, SolveSummary } from "./store";

export type Output = "values" | "formula";

/** A sheet that changes under this many attempts in a row is being typed in. */
const ATTEMPTS = 3;

const DATES_CAVEAT =
  "This workbook counts dates from 1904, which a formula cannot tell. It would put Now, and any " +
  "date written as text, four years out. Values in the table are not affected.";

/** The plan of an open table, if it has one. */
export function solvedOf({ review: { table, schedule } }: Open): Solved | undefined {
  return table && schedule && { layout: table.layout, scale: table.scale, rows: schedule.rows };
}

/** The live formula for a table. A site with a namespace has no bare OPTD. */
export function planFormula(snapshot: Snapshot, table: Table): string {
  const name = document.querySelector('meta[name="optd-namespace"]') ? "OPTD.PLAN" : "OPTD";
  return callText(name, snapshot, { table, goal: goalOf(snapshot) });
}

export function scoreFormula(snapshot: Snapshot, table: Table, startsColumn: number): string {
  return callText("OPTD.SCORE", snapshot, { table, goal: goalOf(snapshot), startsColumn });
}

/** Solves the open table and writes the plan. If the sheet changes meanwhile, it starts again. */
export function solve(session: Session, output: Output): Promise<void> {
  return session.store.perform("Solving", async () => {
    let summary: SolveSummary | undefined;
    session.store.set({ summary });
    for (let attempt = 1; !summary; attempt++) {
      try {
        await session.update(async () => {
          const [snapshot, done] = await solveOnce(session, output);
          summary = done;
          return snapshot;
        });
      } catch (error) {
        if (!(error instanceof SheetChanged) || attempt === ATTEMPTS) throw error;
      }
    }
    session.store.set({ summary });
  });
}

async function solveOnce(session: Session, output: Output): Promise<[Snapshot, SolveSummary]> {
  let { open } = session;
  if (obstacle(open, output)) {
    // Excel sends no event for some changes, such as clearing a filter, so make sure first.
    open = await session.adopt(await readTable(open.snapshot.remembered.id, open.snapshot));
  }
  if (open.isPreview && !obstacle(open, output)) {
    open = await session.search(session.store.get().cycleCount);
  }
  const refusal = obstacle(open, output);
  if (refusal) throw refusal;
  const [solved, table] = [solvedOf(open)!, open.review.table!];
  return output === "values"
    ? putValues(session, open.snapshot, solved, table)
    : putFormula(session, open.snapshot, solved, table);
}

/** Why a plan cannot be written just now, if there is a reason. */
function obstacle({ snapshot, review }: Open, output: Output): unknown {
  if (snapshot.remembered.parts.links === null) {
    return new ActionRefused("Nothing was written: the links range has been deleted.");
  }
  if (review.table?.names.length === 0)
    return new ActionRefused("Fill in a row of the table first.");
  if (!review.schedule) {
    const cause =
      review.status === "invalid" ? "the table has faults" : "no plan meets every limit";
    return new ActionRefused(`Nothing was written: ${cause}.`);
  }
  try {
    if (output === "values") checkValuesFit(snapshot);
    else checkUnprotected(snapshot, snapshot.table.area);
    return undefined;
  } catch (error) {
    return error;
  }
}

async function putValues(
  session: Session,
  base: Snapshot,
  solved: Solved,
  table: Table,
): Promise<[Snapshot, SolveSummary]> {
  const { foreign, moves, ownRows } = standingOf(base, solved);
  if (foreign.length > 0) {
    await session.store.insist({
      title: "Overwrite these cells?",
      message:
        `The plan would replace ${listed(foreign, "and", 6)}, which OptD did not write or which ` +
        "have been changed since. To keep a column of your own, rename its header first.",
      action: "Overwrite",
    });
  }
  await askForRoom(session, base, roomForValues(base, solved));
  const snapshot = await writeValues(base, solved, table);
  const written = `Wrote the plan for ${counted(solved.rows.length, "row")}.`;
  const moved = moves.length === 0 ? "No start moved." : `${counted(moves.length, "start")} moved.`;
  return [snapshot, { text: ownRows > 0 ? `${written} ${moved}` : written, moves }];
}

async function putFormula(
  session: Session,
  base: Snapshot,
  solved: Solved,
  table: Table,
): Promise<[Snapshot, SolveSummary]> {
  await warnOfCaveat(session, base, table);
  const text = (now: Snapshot): string => planFormula(now, table);
  const formula = { part: "formula", headers: PLAN_HEADERS, text, table, solved } as const;
  await askForRoom(session, base, roomForFormula(base, formula));
  const snapshot = await writeFormula(base, formula);
  const where = anchorOf(snapshot, "formula");
  return [snapshot, { text: `The formula in ${where} now follows the table.`, moves: [] }];
}

/** Puts OPTD.SCORE beside the table, to judge the starts in one of its columns. */
export function score(session: Session, startsColumn: number): Promise<void> {
  return session.store.perform("Judging your plan", async () => {
    const { open } = session;
    const { snapshot: base, review } = open;
    const { table } = review;
    if (!table || review.status === "invalid")
      throw new ActionRefused("Mend the table's faults first.");
    await warnOfCaveat(session, base, table);
    const solved = solvedOf(open) ?? { ...table, rows: [] };
    const text = (now: Snapshot): string => scoreFormula(now, table, startsColumn);
    const formula = { part: "score", headers: SCORE_HEADERS, text, table, solved } as const;
    await askForRoom(session, base, roomForFormula(base, formula));
    await session.update(() => writeFormula(base, formula));
  });
}

export function anchorOf({ remembered, table }: Snapshot, part: FormulaPart): string | undefined {
  const area = remembered.parts[part];
  return area ? areaAddress(area, table.area.sheet) : undefined;
}

/** A formula knows neither the cells' number formats nor the workbook's date system. */
async function warnOfCaveat(session: Session, { request }: Snapshot, table: Table): Promise<void> {
  const { gridRow, columnOf } = table.layout;
  const columns = TIME_FIELDS.flatMap((field) => columnOf[field] ?? []);
  const isTextDate = (cell: Cell): boolean => typeof cell === "string" && /\d/.test(cell);
  const misreadsDates =
    table.scale.kind === "date" &&
    isFrom1904() &&
    ("now" in optionsIn(request.optionCells) ||
      gridRow.some((row) => columns.some((at) => isTextDate(request.table.cells[row][at]))));
  const message = misreadsDates ? DATES_CAVEAT : table.formulaCaveat?.message;
  if (!message) return;
  const title = "A formula would read this table differently";
  await session.store.insist({ title, message, action: "Write it anyway" });
}

/** Our own formulas are moved aside without a word. */
async function askForRoom(session: Session, snapshot: Snapshot, room?: Area): Promise<void> {
  const { formulas, remembered } = snapshot;
  const own = Object.keys(formulas).map((part) => remembered.parts[part as FormulaPart]?.left);
  if (!room || own.includes(room.left)) return;
  await session.store.insist({
    title: "Make room for the results?",
    message:
      `Column ${columnLetters(room.left)} holds something where the results would go. OptD can ` +
      `insert ${counted(room.columns, "column")} before it. Nothing is overwritten.`,
    action: "Insert columns",
  });
}
