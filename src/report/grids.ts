import { HEADERS, RESULT_HEADERS } from "../read";
import type {
  Cycles,
  Explanation,
  MachineResult,
  Result,
  ScheduleResult,
  Score,
  Sweep,
} from "./result";

/** Rows of one length, holding only text and finite numbers. */
export type ResultGrid = (string | number)[][];

type Value = string | number | null | undefined;

export const PLAN_HEADERS = [HEADERS.machine, ...RESULT_HEADERS];
export const SCORE_HEADERS = [...PLAN_HEADERS, "Optimal penalty", "Broken limits"];

export const SCHEDULE_HEADERS = ["Operation", HEADERS.order, HEADERS.runsOn, ...RESULT_HEADERS];

/** Excel's limit on the text in one cell. */
const CELL_LENGTH = 32_767;

/** A value as a cell can hold it. Excel would show null as 0, and cannot hold an infinity. */
export function resultCell(value: Value): string | number {
  if (typeof value === "string") {
    return value.length > CELL_LENGTH ? `${value.slice(0, CELL_LENGTH - 1)}…` : value;
  }
  // Adding 0 turns -0 into 0.
  return typeof value === "number" && Number.isFinite(value) ? value + 0 : "";
}

/** The headers, then a row for each item. Short rows are padded. */
export function gridOf<Item>(
  headers: readonly string[],
  items: readonly Item[],
  valuesOf: (item: Item) => Value[],
): ResultGrid {
  const grid: ResultGrid = [[...headers]];
  for (const item of items) {
    const values = valuesOf(item);
    grid.push(headers.map((_, column) => resultCell(values[column])));
  }
  return grid;
}

function planValues({ name, start, finish, nextStart, penalty }: MachineResult): Value[] {
  return [name, start, finish, nextStart, penalty];
}

export function planGrid(result: Result): ResultGrid {
  return gridOf(PLAN_HEADERS, result.machines, planValues);
}

export function scoreGrid(score: Score): ResultGrid {
  return gridOf(SCORE_HEADERS, score.machines, (machine) => [
    ...planValues(machine),
    machine.optimalPenalty,
    machine.brokenLimits.join(" "),
  ]);
}

export function explainGrid(explanation: Explanation): ResultGrid {
  const headers = [
    HEADERS.machine,
    "Start",
    "Early by",
    "Late by",
    "Slack from",
    "Slack to",
    "Bottleneck",
    "Reason",
  ];
  return gridOf(headers, explanation.machines, (machine) => [
    machine.name,
    machine.start,
    machine.earlyBy,
    machine.lateBy,
    machine.slackFrom,
    machine.slackTo,
    machine.bottleneck ? "Yes" : "",
    machine.reason,
  ]);
}

export function cyclesGrid(cycles: Cycles): ResultGrid {
  const count = cycles.machines.find(({ starts }) => starts)?.starts?.length ?? 0;
  const headers = Array.from({ length: count + 1 }, (_, cycle) =>
    cycle === 0 ? HEADERS.machine : `Cycle ${cycle}`,
  );
  return gridOf(headers, cycles.machines, ({ name, starts }) =>
    ([name] as Value[]).concat(starts ?? []),
  );
}

export function scheduleGrid({ operations }: ScheduleResult): ResultGrid {
  return gridOf(
    SCHEDULE_HEADERS,
    operations,
    ({ name, order, assignedTo, start, finish, nextStart, penalty }) => [
      name,
      order,
      assignedTo.join("; "),
      start,
      finish,
      nextStart,
      penalty,
    ],
  );
}

export function ordersGrid({ orders }: ScheduleResult): ResultGrid {
  return gridOf(
    [HEADERS.order, "Due", "Finish", "Late by", "Held up by"],
    orders,
    ({ name, due, finish, lateBy, heldUpBy }) => [name, due, finish, lateBy, heldUpBy],
  );
}

export function loadGrid({ resources }: ScheduleResult): ResultGrid {
  return gridOf(["Resource", "Busy", "Open", "Load"], resources, ({ name, busy, open, load }) => [
    name,
    busy,
    open,
    load,
  ]);
}

/** A sampled sweep says so in its header, since a formula has nowhere else to say it. */
export function sweepGrid({ points, isExact }: Sweep): ResultGrid {
  const headers = [isExact ? "Value" : "Value (sampled)", "Worst penalty", "Set by"];
  return gridOf(headers, points, ({ value, worstPenalty, setBy }) => [
    value,
    worstPenalty,
    worstPenalty === null ? "No plan exists" : setBy,
  ]);
}
