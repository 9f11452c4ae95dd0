/** The standard header of each column that the machine table may have. */
export const HEADERS = {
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

export type Field = keyof typeof HEADERS;

/** The columns of a plan, after Machine. In a machine table they are our own output, and skipped. */
export const RESULT_HEADERS = ["Start", "Finish", "Next start", "Penalty"] as const;
