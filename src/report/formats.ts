import { SECONDS, type TimeScale } from "../read";
import { timeText } from "./words";

/** An Excel number format that shows all of these times without loss. */
export function timeFormat(scale: TimeScale, times: Iterable<number | null>): string {
  if (scale.kind === "number") return "General";
  let hasSeconds = false;
  let [least, most] = [Infinity, -Infinity];
  for (const time of times) {
    if (time === null) continue;
    hasSeconds ||= Math.round(time * SECONDS.d) % 60 !== 0;
    least = Math.min(least, time);
    most = Math.max(most, time);
  }
  const seconds = hasSeconds ? ":ss" : "";
  if (scale.kind === "date") return `yyyy-mm-dd hh:mm${seconds}`;
  // A clock face is ambiguous over more than a day, and Excel shows a negative time as ####.
  const clock = `${most - least >= 1 || most >= 2 ? "[h]" : "hh"}:mm${seconds}`;
  return least < 0 ? `${clock};-0.000" d"` : clock;
}

/** A workbook holds some 200 custom formats. */
const MOST_FORMATS = 100;

/**
 * The format of each of these times. No one format shows a negative time as a clock time, so each
 * start on the day before gets its own, which spells it out.
 */
export function timeFormats(
  scale: TimeScale,
  times: readonly (number | null)[],
): (time: number | null) => string {
  const common = timeFormat(scale, times);
  const isEarly = (time: number | null): time is number =>
    scale.kind === "clock" && time !== null && time < 0;
  if (new Set(times.filter(isEarly)).size > MOST_FORMATS) return () => common;
  return (time) => (isEarly(time) ? `${common.split(";")[0]};"${timeText(scale, time)}"` : common);
}
