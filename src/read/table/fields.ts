import type { TableKind } from "../../model";

/** The standard header of each column that the machine table may have. */
export const MACHINE_HEADERS = {
  machine: "Machine",
  id: "ID",
  duration: "Duration",
  earliestStart: "Earliest start",
  latestStart: "Latest start",
  windowStart: "Window start",
  windowEnd: "Window end",
  waitsFor: "Waits for",
  nextEarliest: "Next earliest",
  nextLatest: "Next latest",
  earlyWeight: "Early weight",
  lateWeight: "Late weight",
  earlyPenalty: "Early penalty",
  latePenalty: "Late penalty",
  fixedStart: "Fixed start",
  actualStart: "Actual start",
} as const;

/** Those, and the columns that only a job table has. There, `machine` is headed Operation. */
export const HEADERS = {
  ...MACHINE_HEADERS,
  order: "Order",
  step: "Step",
  runsOn: "Runs on",
  fixedOn: "Fixed on",
  startsAfter: "Starts after",
  successors: "Successors",
  maxWait: "Max wait",
  finishBy: "Finish by",
  family: "Family",
  canPause: "Can pause",
  actualFinish: "Actual finish",
  setup: "Setup",
  quantity: "Quantity",
  timePerPiece: "Time per piece",
  rate: "Rate",
  piecesPerCycle: "Pieces per cycle",
  unit: "Unit of time",
  setupUnit: "Setup unit",
  product: "Product",
  routing: "Routing",
  outlineLevel: "Outline level",
  milestone: "Milestone",
  wbs: "WBS",
} as const;

export type Field = keyof typeof HEADERS;

export const MACHINE_TABLE_FIELDS = Object.keys(MACHINE_HEADERS) as Field[];

export const JOB_TABLE_FIELDS = Object.keys(HEADERS) as Field[];

/** A column's standard header in a table of this kind. */
export function titleOf(kind: TableKind, field: Field): string {
  return kind === "jobs" && field === "machine" ? "Operation" : HEADERS[field];
}

/** The columns that say how long work takes. A machine table has only the first. */
export const WORK_FIELDS: readonly Field[] = ["duration", "setup", "timePerPiece", "rate"];

/** The result column that says which of a Runs on cell's choices a plan took. */
export const ASSIGNED_HEADER = "Assigned to";

/** The columns of a plan, after Machine. In a machine table they are our own output, and skipped. */
export const RESULT_HEADERS = ["Start", "Finish", "Next start", "Penalty"] as const;
