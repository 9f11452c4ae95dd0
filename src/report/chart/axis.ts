import { dateOf, UNIX_EPOCH } from "../../cells";
import { SECONDS, type TimeScale } from "../../read";
import { MONTHS } from "../days";
import type { Span } from "../review";

export interface Tick {
  /** In the units of Start. */
  readonly time: number;
  readonly label: string;
  /** Where ticks are clock times: the day, on the first tick of each day that needs naming. */
  readonly day?: string;
  /** The label names the stretch that begins here, and not a moment. */
  readonly isStart?: boolean;
}

const { min: MINUTE, h: HOUR, d: DAY } = SECONDS;
const ROUND_SECONDS = [
  ...[1, 2, 5, 10, 15, 30],
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 4, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14].map((count) => count * DAY),
];
const SHORTEST_MONTH = 28;
const SERIAL_OF_A_MONDAY = 2;

/** Ticks on round numbers, clock times or dates within the span: at most `gaps` + 1 of them. */
export function axisTicks(scale: TimeScale, span: Span, gaps: number): Tick[] {
  const least = (span.to - span.from) / Math.max(1, gaps);
  if (!(least > 0 && least < Infinity)) return [];
  if (scale.kind === "number") return numberTicks(span, roundNumber(least));
  const step = ROUND_SECONDS.find((seconds) => seconds >= least * DAY - 1e-6);
  if (step !== undefined && step < DAY) return clockTicks(scale.kind, span, step);
  if (scale.kind === "clock") {
    const days = multiples(span, roundNumber(least));
    return days.map((time) => ({ time, label: `day ${time + 1}` }));
  }
  if (step === undefined) return monthTicks(span, least / SHORTEST_MONTH);
  const dates = multiples(span, step / DAY, SERIAL_OF_A_MONDAY);
  return dates.map((time) => ({ time, label: dayLabel("date", time) }));
}

/** The first round length of time that reaches `least`, in the units of Start; at most a day. */
export function roundStep(scale: TimeScale, least: number): number {
  if (scale.kind === "number") return roundNumber(least);
  return Math.min(DAY, ROUND_SECONDS.find((seconds) => seconds >= least * DAY) ?? DAY) / DAY;
}

/** The first of 1, 2, 5, 10, 20… (or a tenth of them, and so on) that reaches `least`. */
function roundNumber(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-9)) ?? 10);
}

function multiples(span: Span, step: number, offset = 0): number[] {
  const first = Math.ceil((span.from - offset) / step - 1e-6);
  const count = Math.floor((span.to - offset) / step + 1e-6) - first + 1;
  return Array.from({ length: count }, (_, index) => (first + index) * step + offset);
}

function numberTicks(span: Span, step: number): Tick[] {
  return multiples(span, step).map((multiple) => {
    const time = Number(multiple.toPrecision(15));
    const isUnwieldy = time !== 0 && (step >= 1e6 || step < 1e-5);
    return { time, label: (isUnwieldy ? time.toExponential() : String(time)).replace(/^-/, "−") };
  });
}

function clockTicks(kind: "clock" | "date", span: Span, step: number): Tick[] {
  let lastDay = kind === "clock" ? 0 : NaN;
  return multiples({ from: span.from * DAY, to: span.to * DAY }, step).map((seconds) => {
    const day = Math.floor(seconds / DAY);
    const clock = new Date((seconds - day * DAY) * 1000).toISOString();
    const tick = { time: seconds / DAY, label: clock.slice(11, step < MINUTE ? 19 : 16) };
    if (day === lastDay) return tick;
    lastDay = day;
    return { ...tick, day: dayLabel(kind, day) };
  });
}

function monthTicks(span: Span, leastMonths: number): Tick[] {
  const step =
    [1, 2, 3, 6].find((months) => months >= leastMonths) ??
    12 * Math.ceil(roundNumber(leastMonths / 12));
  const monthOf = (serial: number): number =>
    dateOf(serial).getUTCFullYear() * 12 + dateOf(serial).getUTCMonth();
  return multiples({ from: monthOf(span.from), to: monthOf(span.to) }, step)
    .map((months) => {
      const [year, month] = [Math.floor(months / 12), months % 12];
      const time = Date.UTC(year, month) / (DAY * 1000) + UNIX_EPOCH;
      return { time, label: step < 12 ? `${MONTHS[month]} ${year}` : String(year) };
    })
    .filter((tick) => tick.time >= span.from);
}

function dayLabel(kind: "clock" | "date", day: number): string {
  if (kind === "date") return `${dateOf(day).getUTCDate()} ${MONTHS[dateOf(day).getUTCMonth()]}`;
  return day < 0 ? `${-day} d before` : `day ${day + 1}`;
}
