import type { Problem } from "../../model/problem";
import { TIME_FIELDS } from "./time-columns";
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

/** The table's first and last times, and how far a plan can stray outside them. */
function boundsOf(problem: Problem): { first: number; last: number; beyond: number } {
  const [first, last] = extent([...TIME_FIELDS.map((field) => problem[field]), [problem.now]]);
  const [leastLag, mostLag] = extent([problem.links.lag, [0]]);
  const beyond = extent([problem.duration, [0]])[1] + mostLag - leastLag + problem.step;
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
