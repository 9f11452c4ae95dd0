import { dateOf } from "../cells";
import { SECONDS, type TimeScale } from "../read";
import { timeText } from "./words";

export const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");

/** The day of a serial as planners say it, in two parts: `Mon 2` and `Mar`. */
export function dayWords(serial: number): [day: string, month: string] {
  const date = dateOf(Math.floor(serial + 0.5 / SECONDS.d));
  return [`${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()}`, MONTHS[date.getUTCMonth()]];
}

/** A time with its weekday, as in "Tue 3 Mar 09:00". It stays on one line. */
export function momentText(scale: TimeScale, time: number): string {
  const text = timeText(scale, time);
  const parts = text.split(" ");
  return (scale.kind === "date" ? [...dayWords(time), parts[1]] : parts)
    .join(" ")
    .replaceAll(" ", "\u00a0");
}

/** A Due at midnight is the end of the day before, which is the day that the planner wrote. */
export function dueText(scale: TimeScale, due: number): string {
  const isEndOfDay = scale.kind === "date" && timeText(scale, due).endsWith(" 00:00");
  return isEndOfDay ? `end of ${dayWords(due - 1).join(" ")}` : momentText(scale, due);
}
