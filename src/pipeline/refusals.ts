import type { Finding } from "../cells/grid";
import { listed } from "../cells/wording";
import { lateBy, lateCost, type Side } from "../model/penalty";
import type { Plan } from "../model/plan";
import type { Problem } from "../model/problem";
import { cellOf } from "../read/table/locate";
import type { Table } from "../read/table/table";
import type { Narrator } from "../report/narrator";

/** Goal `total` is a linear program at heart, so it refuses curved penalties. */
export function curvedPenalties(table: Table, problem: Problem): Finding[] {
  const cells: string[] = [];
  for (let row = 0; row < problem.rowCount; row++) {
    if (problem.earlyCurve[row]) cells.push(cellOf(table.layout, "earlyPenalty", row) as string);
    if (problem.lateCurve[row]) cells.push(cellOf(table.layout, "latePenalty", row) as string);
  }
  if (cells.length === 0) return [];
  const message =
    `${listed(cells)}: goal total needs linear penalties, and ${cells.length > 1 ? "these are" : "this is"} ` +
    "curved. Use goal efficient, which takes any penalty, or write linear.";
  return [{ message, cells }];
}

/** A plan whose penalties pass the largest number, blamed on the cell of the dearest. */
export function overflow(say: Narrator, plan: Plan): Finding[] {
  if (plan.totalPenalty < Infinity) return [];
  const { model, table } = say;
  const row = plan.penalty.indexOf(plan.worstPenalty);
  const cost = lateCost(model.problem, row, lateBy(model, row, plan.start[row]));
  const side: Side = cost >= plan.worstPenalty ? "late" : "early";
  const cell = (cellOf(table.layout, `${side}Penalty`, row) ??
    cellOf(table.layout, `${side}Weight`, row) ??
    cellOf(table.layout, "duration", row)) as string;
  const message =
    `${cell}: even in the best plan, the ${side} penalty of ${say.name(row)} is too large for a ` +
    "number. Use a penalty that grows more slowly, or a larger unit.";
  return [{ message, cells: [cell] }];
}
