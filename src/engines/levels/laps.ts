import { workBetween } from "../../model";
import type { Propagator } from "./propagate";

/** A loop that can make this many laps alike is taken to go on for ever. */
const ENDLESS = 2 ** 50;

/**
 * Moves the rows of a loop on (`way` 1) or back until its arcs hold. Steps and working hours can make
 * it creep, a little with each lap. Laps are alike until a start or a finish meets closed time, so
 * those are skipped. Gives 0 if the loop settles, and otherwise the least that a lap gained.
 */
export function lapAlone(
  { network, rules, pricing: { tolerance } }: Propagator,
  loop: readonly number[],
  start: Float64Array,
  way: 1 | -1,
): number {
  const [near, far] = way > 0 ? [network.tails, network.heads] : [network.heads, network.tails];
  const rows = loop.map((arc) => far.row[arc]);
  const isOpenFor = (row: number, time: number, length: number): boolean =>
    Math.abs(workBetween(rules.calendar(row), time, time + way * length)) >=
    length - 4 * tolerance - 1e-12 * length;
  for (let least = Infinity; ;) {
    const before = rows.map((row) => start[row]);
    for (const arc of loop) {
      const row = near.row[arc];
      const time = near.atFinish[arc] ? rules.finish(row, start[row]) : start[row];
      rules.push(start, far.row[arc], far.atFinish[arc], time + way * network.lag[arc], way);
    }
    const gains = rows.map((row, at) => way * (start[row] - before[at]));
    const gain = gains[gains.length - 1];
    if (!gains.every(Number.isFinite)) return least < Infinity ? least : 0;
    if (gain <= 0) return 0;
    least = Math.min(least, gain);
    if (gains.some((other) => Math.abs(other - gain) > 4 * tolerance)) continue;
    const hasRoomFor = (laps: number): boolean =>
      rows.every((row, at) =>
        [before[at], rules.finish(row, before[at])].every((time) =>
          isOpenFor(row, time, (laps + 2) * gain),
        ),
      );
    let laps = 0;
    while (laps < ENDLESS && hasRoomFor(2 * laps + 1)) laps = 2 * laps + 1;
    for (const row of rows) start[row] += way * (laps < ENDLESS ? laps * gain : Infinity);
  }
}
