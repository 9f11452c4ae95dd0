import { areaAddress, bounding, overlaps, quoted, sameData, type Area } from "../../../cells";
import { referencesIn, type Remove } from "../../../edit";
import { look, supports } from "../batch";
import { ActionRefused } from "../failure";
import { rangeOf } from "../range-of";
import { readFormulas } from "../read/formulas";
import { readAreas } from "../read/read-cells";
import type { Snapshot } from "../read/snapshot";
import {
  areaFor,
  cellFor,
  isRemoval,
  isSet,
  lineOf,
  runsOf,
  siteOf,
  type CellEdit,
  type SheetEdit,
} from "./edit-areas";

/** What to ask the user before edits are made. */
export interface EditQuestion {
  title: string;
  message: string;
  details?: readonly string[];
  action: string;
}

export interface CheckedEdits {
  /** What to give `applyEdits`. */
  readonly edits: SheetEdit[];
  readonly question?: EditQuestion;
}

/** A cell that is to be set, and whose value a formula gives: its own, or one that spills. */
interface Computed {
  readonly edit: CellEdit;
  readonly cell: Area;
  readonly formula: string;
  readonly isSpilled: boolean;
}

/**
 * Looks at what edits would do to the workbook's formulas, and changes nothing. Whatever they would
 * break is added to the question `asked`, or makes one. It refuses to write into a spill.
 */
export function checkEdits(
  snapshot: Snapshot,
  wanted: readonly SheetEdit[],
  asked?: EditQuestion,
): Promise<CheckedEdits> {
  const address = (area: Area): string => areaAddress(area, snapshot.table.area.sheet);
  return look(async (context) => {
    const sets = wanted.filter(isSet);
    const computed = await findComputed(context, snapshot, sets);
    const awaited = findFollowers(snapshot, sets, computed);
    const replaced = computed.filter(({ edit }) => !awaited.has(edit));
    const removals = wanted.filter(isRemoval);
    const lines = removals.map((edit) => lineOf(areaFor(snapshot, edit.target), edit));
    const spills = await findSpills(context, lines);
    const spill = replaced.find(({ isSpilled }) => isSpilled)?.cell ?? lines[spills.indexOf(true)];
    if (spill) {
      throw new ActionRefused(
        `A formula spills into ${address(spill)}, so nothing was written. ` +
          "Change that formula, or the cells that it reads.",
      );
    }
    const broken = await findBroken(context, snapshot, removals, lines);
    const details = [
      ...replaced.map(({ cell, formula }) => `${address(cell)}: ${formula} becomes a fixed value`),
      ...broken,
    ];
    const edits = wanted.map((edit) =>
      isSet(edit) && awaited.has(edit) ? { ...edit, isAwaited: true } : edit,
    );
    if (details.length === 0) return { edits, question: asked };
    const question = asked ?? (broken.length > 0 ? BREAKING : REPLACING);
    return { edits, question: { ...question, details: [...details, ...(asked?.details ?? [])] } };
  });
}

const REPLACING: EditQuestion = {
  title: "Replace formulas?",
  message: "This change would put a fixed value where the sheet has a formula.",
  action: "Replace",
};

const BREAKING: EditQuestion = {
  title: "Break formulas?",
  message: "This change takes out cells that formulas use.",
  action: "Continue",
};

/** By area, whether any of its cells is part of a spill. Excel says so from ExcelApi 1.12. */
async function findSpills(
  context: Excel.RequestContext,
  areas: readonly Area[],
): Promise<boolean[]> {
  if (areas.length === 0 || !supports("1.12")) return [];
  const ranges = areas.map((area) => rangeOf(context, area).load("hasSpill"));
  await context.sync();
  return ranges.map(({ hasSpill }) => hasSpill !== false);
}

async function findComputed(
  context: Excel.RequestContext,
  snapshot: Snapshot,
  sets: readonly CellEdit[],
): Promise<Computed[]> {
  const within = sets.filter(({ target, row, column }) => {
    const { rows, columns } = areaFor(snapshot, target);
    return row < rows && column < columns;
  });
  if (within.length === 0) return [];
  const runs = runsOf(snapshot, within);
  const areas = runs.map(({ area }) => area);
  const formulas = await readAreas(context, areas, { content: "formulas" });
  const { request } = snapshot;
  const suspects = runs.flatMap(({ edits }, run) =>
    edits.flatMap((edit, row) => {
      const [entry] = formulas[run].cells[row];
      const source = edit.target === "options" ? request.optionCells : request[edit.target];
      const value = source?.cells[edit.row][edit.column];
      // Text that looks like a formula reads the same both ways. A spilled cell has no formula.
      const isComputed = typeof entry === "string" && /^(=|$)/.test(entry) && entry !== value;
      return isComputed ? { edit, cell: cellFor(snapshot, edit), formula: entry } : [];
    }),
  );
  const spills = await findSpills(
    context,
    suspects.slice(0, MOST_ASKED).map(({ cell }) => cell),
  );
  return suspects
    .map((one, at) => ({ ...one, isSpilled: spills[at] ?? one.formula === "" }))
    .filter(({ formula, isSpilled }) => isSpilled || formula !== "");
}

/** Keeps a request under the size that Excel accepts. Any spill also shows in its other cells. */
const MOST_ASKED = 1000;

/** The edits whose formulas read what the others change, and so should follow by themselves. */
function findFollowers(
  snapshot: Snapshot,
  sets: readonly CellEdit[],
  computed: readonly Computed[],
): Set<CellEdit> {
  const causes = sets.filter((edit) => !edit.mayFollow);
  const changed = causes.map((edit) => cellFor(snapshot, edit));
  const tables = causes.flatMap(({ target }) =>
    target === "options" ? [] : (siteOf(snapshot, target).excelTable?.name ?? []),
  );
  const readsChange = ({ cell, formula }: Computed): boolean =>
    tables.some((name) => formula.includes(`${name}[`)) ||
    referencesIn(formula, cell.sheet).some((area) => changed.some((one) => overlaps(one, area)));
  const followers = new Set<CellEdit>();
  let rest = computed.filter(({ edit }) => edit.mayFollow);
  for (let count = -1; count < followers.size;) {
    count = followers.size;
    // A spill cannot be written over, so following is its only way.
    for (const { edit, cell } of rest.filter((one) => one.isSpilled || readsChange(one))) {
      followers.add(edit);
      changed.push(cell);
    }
    rest = rest.filter(({ edit }) => !followers.has(edit));
  }
  return followers;
}

/** The formulas that removals would turn into #REF!, in words. */
async function findBroken(
  context: Excel.RequestContext,
  { catalog, table }: Snapshot,
  removals: readonly Remove[],
  lines: readonly Area[],
): Promise<string[]> {
  if (lines.length === 0) return [];
  // A link is dropped with one click, which must not wait for a search of the whole workbook.
  const isOfTable = removals.some(({ target }) => target === "table");
  const sheets = catalog.sheets.filter(
    ({ name }) => isOfTable || lines.some(({ sheet }) => sheet === name),
  );
  const { formulas, unsearched } = await readFormulas(context, sheets);
  const isGone = (area: Area): boolean =>
    lines.some((line) => overlaps(line, area) && sameData(bounding(line, area), line));
  const broken = formulas.flatMap(({ formula, cell }) => {
    if (isGone(cell) || !referencesIn(formula, cell.sheet).some(isGone)) return [];
    return `${areaAddress(cell, table.area.sheet)}: ${formula} becomes #REF!`;
  });
  if (!isOfTable) return broken;
  return broken.concat(
    unsearched.map((sheet) => `${quoted(sheet)} is too large to search for formulas that break`),
  );
}
