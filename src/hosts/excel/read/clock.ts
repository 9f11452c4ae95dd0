import { box, type Area, type Box, type Grid, type Source } from "../../../cells";
import { look } from "../batch";
import { rangeOf } from "../range-of";
import type { Remembered } from "../stored/catalog";
import { optionRow } from "../stored/options-sheet";
import { readAreas } from "./read-cells";
import type { Snapshot } from "./snapshot";

// NOW() stands still until Excel calculates, and then jumps. Every write makes Excel calculate, so
// a plan that is made from NOW() would be outdated by being written.

/** Ten minutes, in days: longer than any solve, and shorter than most edits. */
const MOST_CREEP = 10 / 1440;

const CALLS_NOW = /\bNOW\(/i;

function hasCrept(from: unknown, to: unknown): boolean {
  const crept = Number(to) - Number(from);
  return crept > 0 && crept < MOST_CREEP;
}

/** The option `now`, where a formula gives it. */
export interface Clock {
  readonly cell: Area;
  readonly formula: string;
  /** `takeTime` has found that it moves by itself. */
  readonly isTicking: boolean;
}

/** What `takeTime` last read off a ticking clock, by the number of its table. */
const taken = new Map<number, { formula: string; time: number }>();

/** Calculates a table's `now`, and has the table read with that time for the next ten minutes. */
export function takeTime({ remembered: { id }, clock }: Snapshot): Promise<void> {
  return look(async (context) => {
    taken.delete(id);
    if (!clock) return;
    const { cell, formula } = clock;
    const read = async (): Promise<unknown> => (await readAreas(context, [cell]))[0].cells[0][0];
    const application = context.workbook.application.load("calculationMode");
    const before = await read();
    if (application.calculationMode === "Manual") rangeOf(context, cell).calculate();
    else application.calculate("Recalculate");
    const time = await read();
    const hasMoved = typeof time !== "object" && time !== before;
    // Its seconds would turn up in every start, and make the search count in seconds.
    const minute = Math.floor(Number(time) * 1440) / 1440;
    if (hasMoved || CALLS_NOW.test(formula)) taken.set(id, { formula, time: minute });
  });
}

/** Queues a look at a table's `now`. After the sync, the result sets a ticking one to its time. */
export function queueClock(
  context: Excel.RequestContext,
  { id, parts: { options } }: Remembered,
): (optionCells?: Source) => { optionCells?: Source; clock?: Clock } {
  const range = options && rangeOf(context, options).load("formulas");
  return (optionCells) => {
    const row = optionRow(optionCells, "now");
    const [formula, value] = [range?.formulas[row]?.[1], optionCells?.cells[row]?.[1]];
    const isFormula = typeof formula === "string" && formula[0] === "=" && formula !== value;
    if (!options || !optionCells || !isFormula) return { optionCells };
    const cell = {
      ...options,
      top: options.top + row,
      left: options.left + 1,
      rows: 1,
      columns: 1,
    };
    const last = taken.get(id);
    const clock = { cell, formula, isTicking: last?.formula === formula };
    if (!last || !clock.isTicking || !hasCrept(last.time, value)) return { optionCells, clock };
    const cells = optionCells.cells.map((held, at) => (at === row ? [held[0], last.time] : held));
    return { optionCells: { ...optionCells, cells }, clock };
  };
}

/**
 * The cells of each area that follow the clock: formulas that call NOW, and those whose value has
 * crept forward since `before` was read, as one that refers to such a cell does.
 */
export async function tickingCells(
  context: Excel.RequestContext,
  areas: readonly Area[],
  before: readonly Grid[],
): Promise<Box[][]> {
  const application = context.workbook.application.load("calculationMode");
  const blocks = await readAreas(context, areas, { content: "formulas" });
  const formulas = blocks.map(({ cells }) =>
    cells.flatMap((entries, row) =>
      entries.flatMap((entry, column) =>
        typeof entry === "string" && entry[0] === "=" ? { entry, row, column } : [],
      ),
    ),
  );
  const withFormulas = areas.filter((_, at) => formulas[at].length > 0);
  if (withFormulas.length === 0) return areas.map(() => []);
  // Any write would do this too, unless calculation is manual.
  if (application.calculationMode !== "Manual") application.calculate("Recalculate");
  const values = await readAreas(context, withFormulas);
  return formulas.map((found, at) =>
    found.flatMap(({ entry, row, column }) => {
      const now = values[withFormulas.indexOf(areas[at])].cells[row][column];
      const isTicking = CALLS_NOW.test(entry) || hasCrept(before[at][row]?.[column], now);
      return isTicking && now !== entry ? box(row, column) : [];
    }),
  );
}
