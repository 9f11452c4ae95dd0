import type { Calendar, Problem } from "../../model";
import { MOMENT_FIELDS } from "./time-columns";
import { SECONDS } from "./time-scale";

/** The least and the greatest finite value; Infinity and -Infinity where there is none. */
function extent(columns: readonly ArrayLike<number>[]): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const values of columns) {
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (value < least && value > -Infinity) least = value;
      if (value > most && value < Infinity) most = value;
    }
  }
  return [least, most];
}

/** How long a job table's work can take done one operation at a time, with every lag and closure. */
function queueOf({ kind, duration, modes, resources, precedences, step }: Problem): number {
  if (kind === "machines") return 0;
  const changeover = extent([[0], ...resources.map((one) => one.changeovers?.times ?? [])])[1];
  const calendars = new Set<Calendar>();
  let length = precedences.lag.reduce((sum, lag) => sum + Math.abs(lag), 0);
  duration.forEach((least, row) => {
    let most = least || 0;
    for (const mode of modes[row] ?? []) {
      most = Math.max(most, mode.duration);
      if (mode.calendar) calendars.add(mode.calendar);
    }
    length += most + changeover + step;
  });
  const [first, last] = extent([...calendars].flatMap(({ opens, closes }) => [opens, closes]));
  return length + Math.max(0, last - first);
}

/** The table's first and last times, and how far a plan can stray outside them. */
function boundsOf(problem: Problem): { first: number; last: number; beyond: number } {
  const [first, last] = extent([
    ...MOMENT_FIELDS.map((field) => problem[field]),
    [problem.now, problem.planStart],
  ]);
  const [leastLag, mostLag] = extent([problem.links.lag, [0]]);
  const beyond =
    extent([problem.duration, [0]])[1] + mostLag - leastLag + problem.step + queueOf(problem);
  return first <= last ? { first, last, beyond } : { first: 0, last: 0, beyond };
}

/** No start is ever more early or late than this, counted in the units of penalties. */
export function reachOf(problem: Problem): number {
  const { first, last, beyond } = boundsOf(problem);
  return Math.max(1, (last - first + beyond) / problem.penaltyUnit);
}

/** A whole day past anything that a plan in clock times can hold, as a serial. */
export function clockEndOf(problem: Problem): number {
  const { last, beyond } = boundsOf(problem);
  return Math.max(2, (last + beyond) / SECONDS.d + 1);
}
