import type { Field } from "../../../read/table/fields";

/** What each column means. Excel shows at most 255 characters of a cell's help. */
export const HEADER_HELP: Readonly<Partial<Record<Field, string>>> = {
  machine: "A name for the machine, truck or job. Each row needs its own.",
  id: "A short code that Waits for can use in place of the name.",
  duration:
    "How long the work takes: 4, 1:30 or 90 min. Leave it blank for a row that only waits, " +
    "such as a truck.",
  earliestStart: "Hard limit: work never starts before this. Blank is no limit.",
  latestStart: "Hard limit: work never starts after this. Blank is no limit.",
  windowStart: "When you would like work to start. Starting sooner costs a penalty.",
  windowEnd: "When you would like work to be done. Finishing later costs a penalty.",
  waitsFor:
    "What must finish this cycle before this row can start its NEXT cycle: Oven; Press+15. " +
    "It does not order work within a cycle. The pane's Precedence tab fills it in for you.",
  nextEarliest:
    "Hard limit: the last thing that this row waits for must not finish before this. " +
    "It is not “wait until”, and it can delay that work.",
  nextLatest: "Hard limit: everything that this row waits for must be finished by this.",
  earlyWeight: "Multiplies the penalty for starting early. Blank is 1.",
  lateWeight: "Multiplies the penalty for finishing late. Blank is 1.",
  earlyPenalty: "How the early penalty grows: linear, quadratic, or a formula in x such as x^2.",
  latePenalty: "How the late penalty grows: linear, quadratic, or a formula in x such as x^2.",
  fixedStart: "Pins the start to this time. The other rows are planned around it.",
  actualStart: "When work really started. It is taken as a fact, even if it breaks a limit.",
};
