import { dateOf } from "../cells";
import { SECONDS, wrapsUntil, type TimeScale } from "../read";

/** A number for a sentence: up to four decimals, or four digits where it is smaller. */
export function numberText(value: number): string {
  if (Number.isInteger(value)) return String(value + 0);
  if (Math.abs(value) < 0.1) return String(Number(value.toPrecision(4)));
  return String(Math.round(value * 1e4) / 1e4);
}

const twoDigits = (value: number): string => (value < 10 ? `0${value}` : String(value));

/** A time as a cell holds it, in words: `4.5`, `22:50`, `01:30 +1d` or `2026-03-04 09:00`. */
export function timeText(scale: TimeScale, time: number): string {
  if (scale.kind === "number") return numberText(time);
  const total = Math.round(time * SECONDS.d);
  const day = Math.floor(total / SECONDS.d);
  const seconds = total - day * SECONDS.d;
  const minutes = Math.floor(seconds / 60);
  let clock = `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
  if (seconds % 60 !== 0) clock += `:${twoDigits(seconds % 60)}`;

  if (scale.kind === "date") {
    const date = dateOf(day);
    const monthAndDay = `${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
    return `${date.getUTCFullYear()}-${monthAndDay} ${clock}`;
  }
  const isSameShift = day === 0 || (day === 1 && seconds < wrapsUntil(scale));
  return isSameShift ? clock : `${clock} ${day > 0 ? "+" : ""}${day}d`;
}

/** From this length on, a count of minutes or seconds is hard to picture. */
const LONG = 4 * SECONDS.h;

/** `2 d 4 h`, or `5 h 30 min`. */
function longText(seconds: number): string {
  const parts: string[] = [];
  let rest = Math.round(seconds);
  for (const unit of ["d", "h", "min", "s"] as const) {
    if (rest >= SECONDS[unit]) parts.push(`${Math.floor(rest / SECONDS[unit])} ${unit}`);
    rest %= SECONDS[unit];
  }
  return parts.join(" ");
}

/** An amount early or late, with its unit. Among clock times and dates a long one is `2 d 4 h`. */
export function amountText(scale: TimeScale, amount: number): string {
  if (!scale.unit) return numberText(amount);
  const seconds = amount * SECONDS[scale.unit];
  const least = scale.unit === "d" ? Infinity : scale.unit === "h" ? 2 * SECONDS.d : LONG;
  const isLong = scale.kind !== "number" && seconds >= least && seconds < 1e12;
  return isLong ? longText(seconds) : `${numberText(amount)} ${scale.unit}`;
}

/** A penalty, with its unit as long as it is a length of time. */
export function penaltyText(scale: TimeScale, penalty: number): string {
  return scale.isWeighted ? numberText(penalty) : amountText(scale, penalty);
}

/** A length of time in the units of Start, in words: `8 min`. */
export function spanText(scale: TimeScale, span: number): string {
  if (scale.kind === "number") return amountText(scale, span);
  const amount = (span * SECONDS.d) / SECONDS[scale.unit];
  return amountText(scale, Math.round(amount * 1e9) / 1e9);
}

export const NOT_PROVEN_BEST = "The plan is valid, but not proven best";

export const UNPROVEN =
  "The least total penalty was not proven within the time limit. " +
  'Raise it, as in "goal=total; timeLimit=60", or use the goal "efficient".';
