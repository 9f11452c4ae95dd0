import { Findings, listed } from "../../cells";
import { paperEngine } from "../../engines";
import { isMachine, type Problem } from "../../model";
import {
  cellOf,
  HEADERS,
  readEither,
  readOptions,
  SECONDS,
  TIME_FIELDS,
  timeToCell,
  type Request,
  type Table,
  type TimeScale,
  type Unit,
} from "../../read";
import { CannotShare } from "../refusal";
import { SHEET_NAMES, type Value } from "../sheet/sheet";

/** Beyond these, an edit takes a spreadsheet several seconds to work through. */
export const LIVE_LIMITS = { rows: 1_000, links: 5_000 } as const;

export const LIVE_LIMITS_TEXT =
  `${LIVE_LIMITS.rows.toLocaleString("en")} rows and ` +
  `${LIVE_LIMITS.links.toLocaleString("en")} links`;

export const WEIGHT_FIELDS = ["earlyWeight", "lateWeight"] as const;

/** The columns of the sheet Machines that staff fill in. */
export const MACHINE_FIELDS = [
  "machine",
  "duration",
  "earliestStart",
  "latestStart",
  "windowStart",
  "windowEnd",
  "nextEarliest",
  "nextLatest",
  ...WEIGHT_FIELDS,
  "fixedStart",
  "actualStart",
] as const;
export const LINK_FIELDS = ["from", "to", "lag"] as const;
export const OPTION_FIELDS = ["step", "now", "unit", "dayStarts"] as const;

export type MachineField = (typeof MACHINE_FIELDS)[number];

/** How lengths of time are written in a column. */
export interface SpanStyle {
  /** With clock times or dates, undefined means Excel times such as 1:30. */
  readonly unit?: Unit;
  /** Whether to refuse a value below 1 that may be a time, typed as 1:30, and no part of the unit. */
  readonly refusesTimes: boolean;
}

/** An Excel time is the one form of a step that needs no unit when the workbook is read back. */
export const STEP_STYLE: SpanStyle = { refusesTimes: false };

export type LiveNames = Readonly<
  Record<"machines" | "links" | "chart" | "options" | "workings", string>
>;

/** A table as the live sheets hold it. Each column starts with its header and ends in spare cells. */
export interface LiveInputs {
  readonly scale: TimeScale;
  readonly names: LiveNames;
  readonly durations: SpanStyle;
  readonly lags: SpanStyle;
  readonly machines: Readonly<Record<MachineField, readonly Value[]>>;
  readonly links: Readonly<Record<(typeof LINK_FIELDS)[number], readonly Value[]>>;
  readonly options: Readonly<Record<(typeof OPTION_FIELDS)[number], Value>>;
}

export interface LiveTable {
  readonly table: Table;
  readonly problem: Problem;
  /** Seconds, where the option was given and not worked out. */
  readonly givenDayStarts?: number;
}

/** Refuses a table that is too large for a live workbook. */
export function checkLiveSize({ names, links }: Table): void {
  if (names.length <= LIVE_LIMITS.rows && links.feeder.length <= LIVE_LIMITS.links) return;
  throw new CannotShare(
    `A live workbook holds up to ${LIVE_LIMITS_TEXT}, and this table has ` +
      `${names.length.toLocaleString("en")} rows and ${links.feeder.length.toLocaleString("en")} ` +
      "links. Publish the plan instead, or split the table.",
  );
}

function checkLinear({ layout }: Table, problem: Problem): void {
  const curved = (["early", "late"] as const).flatMap((side) =>
    problem[`${side}Curve`].flatMap((curve, row) =>
      curve ? (cellOf(layout, `${side}Penalty`, row) ?? []) : [],
    ),
  );
  if (curved.length === 0) return;
  throw new CannotShare(
    `A live workbook carries linear penalties only, and ${listed(curved)} ` +
      `${curved.length === 1 ? "is" : "are"} curved. Use weights, or publish the plan instead.`,
    curved,
  );
}

export const NO_JOBS =
  "Ordinary formulas cannot solve a job table, so it has no live workbook. Publish the plan " +
  "instead: staff can fill in actuals on it.";

/** The formulas are the paper's method, so they carry no rule that its engine does not. */
function checkSupported(problem: Problem): void {
  if (paperEngine.supports(problem)) return;
  if (problem.kind === "jobs") throw new CannotShare(NO_JOBS);
  const rule = problem.every < Infinity ? "the option every" : "every rule of this table";
  throw new CannotShare(`A live workbook cannot keep ${rule}. Publish the plan instead.`);
}

export function readLiveTable(request: Request): LiveTable {
  const reading = readEither(request);
  if (!reading.ok) throw new CannotShare(reading.faults[0].message, reading.faults[0].cells);
  checkSupported(reading.problem);
  checkLiveSize(reading.table);
  checkLinear(reading.table, reading.problem);
  return { ...reading, givenDayStarts: readOptions(request, new Findings()).dayStarts };
}

/**
 * A cell cannot tell 0.25 hours from a typed 6:00. So beside clock times and dates, hours and days
 * become Excel times, or else a unit so small that nobody means less than one. Among plain numbers
 * the unit must stay, and a time is known by having more than two decimals.
 */
function spanStyleOf(scale: TimeScale, wanted: Unit | undefined, spans: number[]): SpanStyle {
  if (scale.kind === "number") {
    const hasFine = spans.some((span) => Math.abs(span) < 1 && span !== Number(span.toFixed(2)));
    return { unit: scale.unit, refusesTimes: !!scale.unit && !hasFine };
  }
  const isSmall = wanted === "s" || wanted === "min";
  if (!isSmall && !spans.some((span) => span < 0 || span >= SECONDS.d)) return STEP_STYLE;
  const hasBelow = (unit: Unit): boolean =>
    spans.some((span) => span !== 0 && Math.abs(span) < SECONDS[unit]);
  const unit = wanted === "s" || hasBelow("min") ? "s" : "min";
  return { unit, refusesTimes: !hasBelow(unit) };
}

function column(header: string, values: readonly Value[], leastSpare: number): Value[] {
  const spare = Math.max(leastSpare, Math.ceil(values.length / 5));
  return [header, ...values, ...new Array<Value>(spare).fill(null)];
}

/** `nextDay` says how a clock time after midnight is written: as 01:30, or counted on as 25:30. */
export function liveInputsOf(
  { table, problem, givenDayStarts }: LiveTable,
  nextDay: "as typed" | "counted on",
  sheetNames: LiveNames = SHEET_NAMES,
): LiveInputs {
  const { scale, layout, linksLayout, names } = table;
  const { first, feeder, lag } = problem.links;
  const durationUnit = layout.columns[layout.columnOf.duration ?? 0].unit;
  const durations = spanStyleOf(scale, durationUnit, [...problem.duration]);
  const lagUnit = linksLayout?.kind === "list" ? linksLayout.lagUnit : undefined;
  const lags = spanStyleOf(scale, lagUnit ?? durations.unit ?? "min", [...lag]);

  const span = (style: SpanStyle, length: number): Value => {
    if (Number.isNaN(length)) return null;
    return scale.kind === "number" ? length : length / SECONDS[style.unit ?? "d"];
  };
  const wrapsUntil = scale.kind === "clock" && nextDay === "as typed" ? (scale.dayStarts ?? 0) : 0;
  const time = (moment: number): Value => {
    if (!Number.isFinite(moment)) return null;
    const isWrapped = moment >= SECONDS.d && moment < SECONDS.d + wrapsUntil;
    return timeToCell(scale, isWrapped ? moment - SECONDS.d : moment);
  };
  const titled = (header: string, { unit }: SpanStyle): string =>
    unit ? `${header} (${unit})` : header;

  const byRow = (header: string, value: (row: number) => Value): Value[] =>
    column(
      header,
      names.map((_, row) => value(row)),
      20,
    );
  const machines = {
    machine: byRow(HEADERS.machine, (row) => names[row]),
    duration: byRow(titled(HEADERS.duration, durations), (row) =>
      span(durations, problem.duration[row]),
    ),
  } as Record<MachineField, Value[]>;
  for (const field of TIME_FIELDS) {
    machines[field] = byRow(HEADERS[field], (row) => time(problem[field][row]));
  }
  for (const field of WEIGHT_FIELDS) {
    machines[field] = byRow(HEADERS[field], (row) =>
      isMachine(problem, row) ? problem[field][row] : null,
    );
  }

  const waiters = names.flatMap((name, row) =>
    new Array<string>(first[row + 1] - first[row]).fill(name),
  );
  return {
    scale,
    names: sheetNames,
    durations,
    lags,
    machines,
    links: {
      from: column(
        "From",
        Array.from(feeder, (row) => names[row]),
        60,
      ),
      to: column("To", waiters, 60),
      lag: column(
        titled("Lag", lags),
        Array.from(lag, (length) => span(lags, length || NaN)),
        60,
      ),
    },
    options: {
      step: span(STEP_STYLE, problem.step || NaN),
      unit: scale.unit ?? null,
      now: time(problem.now),
      dayStarts: givenDayStarts === undefined ? null : givenDayStarts / SECONDS.d,
    },
  };
}

/** What the table asks for that a live workbook does not carry, a sentence each. */
export function notCarried({ settings, layout }: Table): string[] {
  const dropped = layout.columns
    .filter(({ readAs, header }) => header !== "" && (readAs === "ignored" || readAs === "id"))
    .map(({ header }) => header);
  const notes: string[] = [];
  if (settings.goal !== "minmax") {
    notes.push(
      `The goal ${settings.goal} is not carried: a live workbook gives the minmax plan, which has ` +
        "the same worst penalty but may start some machines at other times.",
    );
  }
  if (dropped.length > 0) notes.push(`Columns that are not copied: ${listed(dropped)}.`);
  return notes;
}
