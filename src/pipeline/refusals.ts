import { listed, type Finding } from "../cells";
import { isShared, lateBy, lateCost, type Plan, type Problem, type Side } from "../model";
import { cellOf, type Table } from "../read";
import type { Narrator } from "../report";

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
  const { model } = say;
  const row = plan.penalty.indexOf(plan.worstPenalty);
  const cost = lateCost(model.problem, row, lateBy(model, row, plan.start[row], plan.mode[row]));
  const side: Side = cost >= plan.worstPenalty ? "late" : "early";
  const cell = (say.cellOf(`${side}Penalty`, row) ??
    say.cellOf(`${side}Weight`, row) ??
    say.cellOf("duration", row)) as string;
  const message =
    `${cell}: even in the best plan, the ${side} penalty of ${say.name(row)} is too large for a ` +
    "number. Use a penalty that grows more slowly, or a larger unit.";
  return [{ message, cells: [cell] }];
}

/** Why a table whose resources are shared, or have working hours, has no later cycles. */
export function unrepeatable(
  say: Narrator,
  refusal = "The option every cannot be used with",
): Finding[] {
  const { problem } = say.model;
  const cause = isShared(problem) ? "its operations share resources" : "it has working hours";
  const row = Math.max(
    0,
    problem.modes.findIndex((modes) => modes.some(({ demands }) => demands.length > 0)),
  );
  const cell = isShared(problem) ? say.cellOf("runsOn", row) : undefined;
  const message = `${refusal} this table, because ${cause}${say.aside(cell)}. To plan several cycles, list each as an order of its own.`;
  return [{ message, cells: cell ? [cell] : [] }];
}
