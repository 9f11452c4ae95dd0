import { nameKey } from "../cells";
import { modesFor, type Mode, type Placement, type Problem } from "../model";
import { SECONDS, type Table } from "../read";
import type { LastPlan } from "../report";

/** A test of whether a mode uses just the resources that are named for its row. */
export function usesNamed(
  table: Table,
  named: LastPlan["assignedTo"],
): (row: number, mode: Mode) => boolean {
  const keys = table.jobs?.resources.map(nameKey) ?? [];
  const wanted = named.map((names) => names && new Set(names.map(nameKey)));
  return (row, { demands }) =>
    demands.length === wanted[row]?.size &&
    demands.every(({ resource }) => wanted[row]?.has(keys[resource]));
}

/** An earlier plan in the solver's terms. */
export function warmStartOf(
  table: Table,
  problem: Problem,
  { starts, assignedTo }: LastPlan,
): Placement {
  const { scale } = table;
  const start = problem.duration.map((duration, row) => {
    const cell = Number.isNaN(duration) ? NaN : (starts[row] ?? NaN);
    return scale.kind === "number"
      ? cell
      : Math.round((cell - scale.origin) * SECONDS.d * 1000) / 1000;
  });
  return { start, mode: modesFor(problem, start, usesNamed(table, assignedTo)) };
}
