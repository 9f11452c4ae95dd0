import { SECONDS, type TimeScale } from "../../../../read";
import { amountText, spanText, timeText, type ScheduleRow } from "../../../../report";

/** By how much a row misses its window, as in "8 min late"; empty if it does not. */
export function missText(scale: TimeScale, row: ScheduleRow): string {
  const early = row.earlyBy ? [`${amountText(scale, row.earlyBy)} early`] : [];
  const late = row.lateBy ? [`${amountText(scale, row.lateBy)} late`] : [];
  return [...early, ...late].join(", ");
}

/** A stretch of time that may be open at an end; empty if it is open at both. */
export function rangeText(scale: TimeScale, from: number | null, to: number | null): string {
  if (from === null) return to === null ? "" : `up to ${timeText(scale, to)}`;
  if (to === null) return `from ${timeText(scale, from)}`;
  // A line may break between the two times, but not between a date and its time.
  const [first, last] = [from, to].map((time) => timeText(scale, time).replace(" ", "\u00a0"));
  return first === last ? first : `${first} to ${last}`;
}

/** A length of time in the units of Start. Many minutes are easier to take in as "4 h 30 min". */
export function lengthText(scale: TimeScale, length: number): string {
  const seconds = Math.round(length * SECONDS.d);
  const isLong = scale.kind !== "number" && scale.unit === "min" && seconds >= 2 * SECONDS.h;
  if (!isLong) return spanText(scale, length);
  const rest = seconds % SECONDS.h;
  return `${Math.floor(seconds / SECONDS.h)} h${rest ? ` ${spanText(scale, rest / SECONDS.d)}` : ""}`;
}

/** How long a row of a plan that repeats stands idle in each cycle; empty in any other plan. */
export function idleText(scale: TimeScale, { idle }: ScheduleRow): string {
  if (idle === undefined) return "";
  return idle === 0 ? "never idle" : `idle ${lengthText(scale, idle)}`;
}

/** A row of the chart, for someone who cannot see it. */
export function spokenRow(scale: TimeScale, row: ScheduleRow): string {
  const parts = [
    row.start === null ? "only waits" : `runs ${rangeText(scale, row.start, row.finish)}`,
    missText(scale, row),
    idleText(scale, row),
    row.nextStart === null ? "" : `next start ${timeText(scale, row.nextStart)}`,
    row.bottleneck ? "sets the worst penalty" : "",
  ];
  return `${row.name}: ${parts.filter(Boolean).join(", ")}`;
}
