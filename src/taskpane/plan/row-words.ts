import type { TimeScale } from "../../read/time-scale";
import type { ScheduleRow } from "../../report/review";
import { penaltyText, timeText } from "../../report/words";

/** By how much a row misses its window, as in "8 min late"; empty if it does not. */
export function missText(scale: TimeScale, row: ScheduleRow): string {
  const early = row.earlyBy ? [`${penaltyText(scale, row.earlyBy)} early`] : [];
  const late = row.lateBy ? [`${penaltyText(scale, row.lateBy)} late`] : [];
  return [...early, ...late].join(", ");
}

/** A stretch of time that may be open at an end; empty if it is open at both. */
export function rangeText(scale: TimeScale, from: number | null, to: number | null): string {
  if (from === null) return to === null ? "" : `up to ${timeText(scale, to)}`;
  if (to === null) return `from ${timeText(scale, from)}`;
  const [first, last] = [timeText(scale, from), timeText(scale, to)];
  return first === last ? first : `${first} to ${last}`;
}

/** A row of the chart, for someone who cannot see it. */
export function spokenRow(scale: TimeScale, row: ScheduleRow): string {
  const parts = [
    row.start === null ? "only waits" : `runs ${rangeText(scale, row.start, row.finish)}`,
    missText(scale, row),
    row.nextStart === null ? "" : `next start ${timeText(scale, row.nextStart)}`,
    row.bottleneck ? "sets the worst penalty" : "",
  ];
  return `${row.name}: ${parts.filter(Boolean).join(", ")}`;
}
