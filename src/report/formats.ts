import { SECONDS, type TimeScale } from "../read/time/time-scale";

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
