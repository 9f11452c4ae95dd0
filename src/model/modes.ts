import type { Placement } from "./plan";
import { finishOf, type Problem } from "./problem";
import type { Mode } from "./resources";

/** A problem in which each row can run only as a plan has it. */
export function withModes(problem: Problem, { mode }: Placement): Problem {
  if (problem.modes.every((modes) => modes.length < 2)) return problem;
  const modes = problem.modes.map((ways, row) => ways.slice(mode[row], mode[row] + 1));
  const duration = problem.duration.map((least, row) => modes[row][0]?.duration ?? least);
  return { ...problem, modes, duration };
}

/**
 * Modes to go with starts that someone else chose. A row takes the one that `isGiven` accepts; the
 * rest, in order of start, take the first whose resources are free.
 */
export function modesFor(
  problem: Problem,
  start: Float64Array,
  isGiven: (row: number, mode: Mode, index: number) => boolean,
): Int32Array {
  const chosen = new Int32Array(problem.rowCount);
  const held = problem.resources.map((): { until: number; amount: number }[] => []);
  const rows = problem.modes.flatMap((modes, row) =>
    modes.length > 0 && !Number.isNaN(start[row]) ? row : [],
  );
  for (const row of rows.sort(
    (one, other) =>
      start[one] - start[other] || problem.modes[one].length - problem.modes[other].length,
  )) {
    const isFree = ({ demands }: Mode): boolean =>
      demands.every(({ resource, amount }) => {
        held[resource] = held[resource].filter(({ until }) => until > start[row] + 1e-6);
        return (
          held[resource].reduce((sum, hold) => sum + hold.amount, amount) <=
          problem.resources[resource].capacity
        );
      });
    const given = problem.modes[row].findIndex((mode, index) => isGiven(row, mode, index));
    chosen[row] = given >= 0 ? given : Math.max(0, problem.modes[row].findIndex(isFree));
    const until = finishOf(problem, row, start[row], chosen[row]);
    for (const { resource, amount } of problem.modes[row][chosen[row]].demands)
      held[resource].push({ until, amount });
  }
  return chosen;
}
