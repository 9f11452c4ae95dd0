import { isMachine, penaltyAt, penaltyBound, planOf } from "../../model";
import type { Program, ProgramSolver } from "../highs/program";
import { makeEfficient } from "./efficient";
import { startFor } from "./minmax";
import { bestStart, meets, type StartRanges } from "./start-ranges";

/** One way to meet a row's Next earliest: this machine, no earlier than this start. */
interface Offer {
  readonly machine: number;
  readonly start: number;
  /** The program's column for that machine and start. */
  column: number;
}

/** HiGHS has absolute tolerances near 1e-6, so the dearest column is scaled to this. */
const DEAREST_COST = 1e4;

/** The offers within the optimal worst penalty, for each row that cannot be met for free. */
function offersByRow(model: StartRanges, optimal: Float64Array): Offer[][] {
  const { rowCount, links } = model.problem;
  let ceiling = 0;
  for (let machine = 0; machine < rowCount; machine++) {
    ceiling = Math.max(ceiling, penaltyBound(model, machine, optimal[machine], 1));
  }

  const rows: Offer[][] = [];
  for (let row = 0; row < rowCount; row++) {
    if (model.problem.nextEarliest[row] === -Infinity) continue;
    const offers: Offer[] = [];
    for (let link = links.first[row]; link < links.first[row + 1]; link++) {
      const machine = links.feeder[link];
      const start = startFor(model, row, link);
      const isKnown = meets(model, row, link, optimal[machine]);
      if (Number.isNaN(start)) continue;
      if (isKnown || penaltyBound(model, machine, start, -1) <= ceiling) {
        offers.push({ machine, start, column: -1 });
      }
    }
    if (!offers.some(({ machine, start }) => extraCost(model, machine, start) <= 0))
      rows.push(offers);
  }
  return rows;
}

function extraCost(model: StartRanges, machine: number, start: number): number {
  return penaltyAt(model, machine, start) - penaltyAt(model, machine, bestStart(model, machine));
}

/** Gives each offer its column, and returns an offer for each column: by machine, then by start. */
function numberColumns(model: StartRanges, rows: Offer[][]): Offer[] {
  const columns: Offer[] = [];
  const offers = rows
    .flat()
    .sort((one, other) => one.machine - other.machine || one.start - other.start);
  for (const offer of offers) {
    const last: Offer | undefined = columns[columns.length - 1];
    if (last?.machine !== offer.machine || offer.start > last.start + model.tolerance) {
      columns.push(offer);
    }
    offer.column = columns.length - 1;
  }
  return columns;
}

/**
 * A column means "this machine starts no earlier than this", costs what that adds to the machine's
 * column before it, and needs that one. Each row needs one of its offers.
 */
function programOf(
  model: StartRanges,
  rows: Offer[][],
  columns: Offer[],
  known: Float64Array,
): Program {
  const first = [0];
  const column: number[] = [];
  const coefficient: number[] = [];
  const atLeast: number[] = [];
  for (const offers of rows) {
    for (const offer of offers) {
      column.push(offer.column);
      coefficient.push(1);
    }
    first.push(column.length);
    atLeast.push(1);
  }

  const extra = Float64Array.from(columns, ({ machine, start }) =>
    extraCost(model, machine, start),
  );
  const cost = extra.slice();
  for (let at = 1; at < columns.length; at++) {
    if (columns[at].machine !== columns[at - 1].machine) continue;
    cost[at] -= extra[at - 1];
    column.push(at - 1, at);
    coefficient.push(1, -1);
    first.push(column.length);
    atLeast.push(0);
  }

  const dearest = cost.reduce((most, one) => Math.max(most, one));
  return {
    cost: cost.map((one) => (one / dearest) * DEAREST_COST),
    first: Int32Array.from(first),
    column: Int32Array.from(column),
    coefficient: Float64Array.from(coefficient),
    atLeast: Float64Array.from(atLeast),
    known: Float64Array.from(columns, ({ machine, start }) =>
      Number(start <= known[machine] + model.tolerance),
    ),
  };
}

/** The least total penalty among plans as good as an efficient one. Never worse than that plan. */
export async function leastTotal(
  model: StartRanges,
  efficient: Float64Array,
  solveProgram: ProgramSolver,
  seconds: number,
): Promise<{ start: Float64Array; proven: boolean }> {
  const rows = offersByRow(model, efficient);
  // With no row that has a choice, the efficient plan pays only what every plan must.
  if (rows.every((offers) => offers.length === 1)) return { start: efficient, proven: true };

  const columns = numberColumns(model, rows);
  const { chosen, proven } = await solveProgram(
    programOf(model, rows, columns, efficient),
    seconds,
  );
  const isTaken = (offer: Offer): boolean => chosen !== undefined && chosen[offer.column] > 0.5;
  if (!rows.every((offers) => offers.some(isTaken))) return { start: efficient, proven: false };

  const found = efficient.map((_, row) =>
    isMachine(model.problem, row) ? bestStart(model, row) : NaN,
  );
  for (const offer of columns) if (isTaken(offer)) found[offer.machine] = offer.start;
  const start = makeEfficient(model, found);
  const saving = planOf(model, efficient).totalPenalty - planOf(model, start).totalPenalty;
  return { start: saving > 0 ? start : efficient, proven };
}
