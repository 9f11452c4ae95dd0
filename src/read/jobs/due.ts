import { addressAt, isBlank } from "../../cells";
import { isMachine, type Problem } from "../../model";
import type { Field } from "../table/fields";
import { cellsIn, headerSpot, holderOf, spotOf, type TableCells } from "../table/locate";
import type { TimeColumn } from "../time/time-columns";
import type { TimeScale } from "../time/time-scale";
import { Form } from "../time/written";
import type { Stages } from "./orders";

/** What an order's row says of its start is about its first steps. */
export function bindStartsOfOrders(
  sheet: TableCells,
  problem: Problem,
  sequences: readonly Stages[],
): void {
  const blanks = {
    latestStart: Infinity,
    windowStart: -Infinity,
    fixedStart: NaN,
    actualStart: NaN,
  } as const;
  for (const [field, blank] of Object.entries(blanks) as [keyof typeof blanks, number][]) {
    if (!sheet.routings || holderOf(sheet, field) !== sheet) continue;
    for (const stages of sequences)
      for (const row of stages.slice(1).flat()) problem[field][row] = blank;
  }
}

/** An order's Actual finish is its last step's, and the steps before it ran back to back. */
export function finishOrders(
  sheet: TableCells,
  { actualStart, actualFinish, duration }: Problem,
  sequences: readonly Stages[],
): void {
  if (!sheet.routings || holderOf(sheet, "actualFinish") !== sheet) return;
  for (const stages of sequences) {
    const [[first]] = stages;
    const started = Number.isNaN(actualStart[first]) ? -Infinity : actualStart[first];
    let finish = actualFinish[first];
    if (!(finish >= started)) continue;
    for (const stage of [...stages].reverse()) {
      for (const row of stage) {
        actualFinish[row] = finish;
        if (Number.isNaN(actualStart[row]))
          actualStart[row] = Math.max(started, finish - duration[row]);
      }
      finish = stage.reduce((least, row) => Math.min(least, actualStart[row]), finish);
    }
  }
}

/** Where an order's rows give one Due, it binds the last step alone. Returns by row whose Due it has. */
export function bindDues(
  sheet: TableCells,
  { windowEnd }: Problem,
  sequences: readonly Stages[],
): Int32Array {
  const dueRow = new Int32Array(windowEnd.length).map((_, row) => row);
  if (!windowEnd.some(Number.isFinite)) return dueRow;
  let moved: number | undefined;
  for (const stages of sequences) {
    if (stages.length < 2) continue;
    const dated = stages.flat().filter((row) => windowEnd[row] < Infinity);
    const due = windowEnd[dated[0]];
    if (dated.length === 0 || dated.some((row) => windowEnd[row] !== due)) continue;
    const last = stages[stages.length - 1];
    for (const row of last) if (windowEnd[row] === Infinity) dueRow[row] = dated[0];
    for (const row of dated) windowEnd[row] = Infinity;
    for (const row of last) windowEnd[row] = due;
    if (!last.includes(dated[0])) moved ??= dated[0];
  }
  if (moved !== undefined && !sheet.routings) {
    const spot = spotOf(sheet, "windowEnd", moved);
    sheet.findings.note(
      `An order with one Due, as in ${addressAt(spot)}, is late only by its last step.`,
      [spot],
    );
  }
  return dueRow;
}

/** What lateness costs goes with a Due that is written once. */
export function carryLateCosts(sheet: TableCells, problem: Problem, dueRow: Int32Array): Problem {
  const [weights, penalties] = [cellsIn(sheet, "lateWeight"), cellsIn(sheet, "latePenalty")];
  const lateCurve = [...problem.lateCurve];
  dueRow.forEach((from, row) => {
    if (from === row || !isBlank(weights[row]) || !isBlank(penalties[row])) return;
    problem.lateWeight[row] = problem.lateWeight[from];
    if (lateCurve.length > 0) lateCurve[row] = lateCurve[from];
  });
  return { ...problem, lateCurve };
}

const first = (times: Float64Array): number =>
  times.reduce((least, time) => (Number.isFinite(time) && time < least ? time : least), Infinity);

/** When rows with no Earliest start may begin. */
export function planStartOf(
  sheet: TableCells,
  problem: Problem,
  scale: TimeScale,
  columns: readonly TimeColumn[],
  hasNow: boolean,
): number {
  if (problem.now > -Infinity) return problem.now;
  if (scale.kind === "number") return 0;
  const starts = [problem.earliestStart, problem.windowStart, problem.actualStart].map(first);
  const start = [Math.min(...starts), first(problem.fixedStart)].find(Number.isFinite);
  if (start !== undefined) return start;
  const isTold =
    hasNow || columns.some(({ field, seen }) => field.endsWith("Start") && seen & Form.faulty);
  if (isTold) return 0;
  const field: Field | undefined = columns[columns.length - 1]?.field;
  const spot = field && headerSpot(sheet, field);
  const advice = "Set the option now, or give an Earliest start.";
  if (scale.kind === "date")
    sheet.findings.fault(
      spot,
      `The table has dates, but nothing says when the plan starts. ${advice}`,
    );
  else
    sheet.findings.warn(`Nothing says when the plan starts, so it starts with the day. ${advice}`);
  return scale.kind === "clock" ? (scale.dayStarts ?? 0) : 0;
}

/** With no window anywhere, every order is due at the plan's start. Says whether that is so. */
export function dueAtStart(
  sheet: TableCells,
  problem: Problem,
  sequences: readonly Stages[],
): boolean {
  const { windowStart, windowEnd, planStart } = problem;
  if (windowStart.some(Number.isFinite) || windowEnd.some(Number.isFinite)) return false;
  windowEnd.forEach((_, row) => (windowEnd[row] = isMachine(problem, row) ? planStart : Infinity));
  for (const stages of sequences) {
    for (let at = 0; at < stages.length - 1; at++)
      for (const row of stages[at]) windowEnd[row] = Infinity;
  }
  sheet.findings.note(
    "Nothing has a Due or a window, so all work is due at the plan's start, and the worst penalty is the plan's length.",
  );
  return true;
}
