import { areaAddress, columnLetters, counted, listed, type Area, type Cell } from "../../../cells";
import {
  ActionRefused,
  callText,
  checkUnprotected,
  checkValuesFit,
  isFrom1904,
  optionsIn,
  rangeTitle,
  roomForFormula,
  roomForValues,
  SheetChanged,
  standingOf,
  writeFormula,
  writeValues,
  type FormulaPart,
  type Snapshot,
  type Solved,
} from "../../../hosts/excel";
import { INPUT_NAMES, TIME_FIELDS, type Table } from "../../../read";
import { PLAN_HEADERS, SCHEDULE_HEADERS, SCORE_HEADERS } from "../../../report";
import { goalOf } from "./requests";
import { Overtaken } from "./reviews";
import type { Session } from "./session";
import { solvedOf, summaryOf } from "./standing";
import type { Open, SolveSummary } from "./store";

export type Output = "values" | "formula";

/** A sheet that changes under this many attempts in a row is being typed in. */
const ATTEMPTS = 3;

const DATES_CAVEAT =
  "This workbook counts dates from 1904, which a formula cannot tell. It would put Now, and any " +
  "date written as text, four years out. Values in the table are not affected.";

export const NO_ROWS =
  "This table lists orders, so it has no rows for their steps. " +
  "Write the expanded table first, on the Table tab.";

const NO_PLAN: Readonly<Record<string, string>> = {
  invalid: "the table has faults",
  infeasible: "no plan meets every limit",
  unknown: "no plan has been found yet",
};

export function planHeaders({ kind }: Table): readonly string[] {
  return kind === "jobs" ? SCHEDULE_HEADERS : PLAN_HEADERS;
}

/** The live formula for a table. A site with a namespace has no bare OPTD. */
export function planFormula(snapshot: Snapshot, table: Table): string {
  const bare = document.querySelector('meta[name="optd-namespace"]') ? "OPTD.PLAN" : "OPTD";
  const name = table.kind === "jobs" ? "OPTD.SCHEDULE" : bare;
  return callText(name, snapshot, { table, goal: goalOf(snapshot.request, table) });
}

export function scoreFormula(snapshot: Snapshot, table: Table, startsColumn: number): string {
  const goal = goalOf(snapshot.request, table);
  return callText("OPTD.SCORE", snapshot, { table, goal, startsColumn });
}

/**
 * Solves the open table and writes the plan. If the sheet changes meanwhile, it starts again.
 * `isOnward` searches on from the plan that is shown, even if that is no preview.
 */
export function solve(session: Session, output: Output, isOnward = false): Promise<void> {
  return session.store.perform("Solving", async () => {
    session.store.set({ summary: undefined });
    if (!isOnward) await session.takeTime();
    // Stop holds for a search that starts again, too.
    const stop = new AbortController();
    for (let misses = 0, isFirst = true; ; isFirst = false) {
      try {
        const summary = await solveOnce(session, output, isOnward && isFirst, stop);
        return session.store.set({ summary });
      } catch (error) {
        if (error instanceof Overtaken) continue;
        if (!(error instanceof SheetChanged) || ++misses === ATTEMPTS) throw error;
      }
    }
  });
}

async function solveOnce(
  session: Session,
  output: Output,
  isOnward: boolean,
  stop: AbortController,
): Promise<SolveSummary> {
  let open = await session.inTurn(async () => session.open);
  // Excel sends no event for some changes, such as clearing a filter, so make sure first.
  if (obstacle(open, output) ?? !open.review.schedule) open = await session.readAfresh();
  const refusal = obstacle(open, output);
  if (refusal) throw refusal;
  const { cycleCount } = session.store.get();
  if (isOnward) await session.search(cycleCount, "shown", stop);
  else if (open.isPreview)
    await session.search(cycleCount, output === "formula" ? "none" : "written", stop);

  let summary!: SolveSummary;
  await session.update(async () => {
    const { open } = session;
    const [solved, { table, status }] = [solvedOf(open), open.review];
    if (open.isPreview) throw new Overtaken();
    if (!solved || !table) throw new ActionRefused(`Nothing was written: ${NO_PLAN[status]}.`);
    if (output === "values") {
      summary = summaryOf(open, solved, table);
      return putValues(session, open.snapshot, solved, table);
    }
    const snapshot = await putFormula(session, open.snapshot, solved, table);
    const text = `The formula in ${anchorOf(snapshot, "formula")} now follows the table.`;
    summary = { text, changes: [] };
    return snapshot;
  });
  return summary;
}

/** Why no plan could be written just now, if there is a reason. */
function obstacle({ snapshot, review }: Open, output: Output): unknown {
  const deleted = INPUT_NAMES.find((input) => snapshot.remembered.parts[input] === null);
  if (deleted) {
    return new ActionRefused(`Nothing was written: the ${rangeTitle(deleted)} has been deleted.`);
  }
  if (review.table?.names.length === 0)
    return new ActionRefused("Fill in a row of the table first.");
  if (review.status === "invalid")
    return new ActionRefused(`Nothing was written: ${NO_PLAN.invalid}.`);
  try {
    if (output === "formula") checkUnprotected(snapshot, snapshot.table.area);
    else if (snapshot.routings) return new ActionRefused(NO_ROWS);
    else checkValuesFit(snapshot);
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
): Promise<Snapshot> {
  const { foreign } = standingOf(base, solved);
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
  return writeValues(base, solved, table);
}

async function putFormula(
  session: Session,
  base: Snapshot,
  solved: Solved,
  table: Table,
): Promise<Snapshot> {
  await warnOfCaveat(session, base, table);
  const text = (now: Snapshot): string => planFormula(now, table);
  const formula = { part: "formula", headers: planHeaders(table), text, table, solved } as const;
  await askForRoom(session, base, roomForFormula(base, formula));
  return writeFormula(base, formula);
}

/** Brings the live formula's ranges and options up to date, whether or not there is a plan. */
export function updateFormula(session: Session): Promise<void> {
  return session.act("Updating the formula", (snapshot) => {
    const table = session.open.review.table!;
    return putFormula(session, snapshot, solvedOf(session.open) ?? { ...table, rows: [] }, table);
  });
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
      gridRow.some((row) => columns.some((at) => isTextDate(request.table.cells[row]?.[at]))));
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
