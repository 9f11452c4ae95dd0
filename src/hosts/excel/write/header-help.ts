import type { TableKind } from "../../../model";
import { HEADERS, type Field, type InputName } from "../../../read";

/** What each column means. Excel shows at most 255 characters of a cell's help. */
const MACHINE_HELP: Readonly<Partial<Record<Field, string>>> = {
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

const JOB_HELP: Readonly<Partial<Record<Field, string>>> = {
  ...MACHINE_HELP,
  machine: "What is done, such as Cut. The name may repeat from order to order.",
  id: "A short code that Starts after can use in place of the name.",
  order: "The order that the operation belongs to. Its rows run one after another.",
  step: "The place of the operation in its order: 10, 20, 30. Equal steps may run side by side.",
  runsOn:
    "What the operation occupies: Saw. A choice: Mill 1 or Mill 2. Several at once: " +
    "Press; Fitter x2. Blank is nothing.",
  duration: "How long the work takes: 4, 1:30 or 90 min.",
  startsAfter:
    "Other operations that must come first: Cut; Drill+15 min. SS, FF and SF link other ends: " +
    "Cut SS+1 h. The steps of an order need no links.",
  windowEnd: "When the order is due. Finishing later costs a penalty.",
  maxWait: "Hard limit: the longest wait between the previous step's finish and this start.",
  finishBy: "Hard limit: work must be finished by this. Blank is no limit.",
  family: "What a changeover depends on, such as a colour or a recipe.",
  canPause: "Write no if the work cannot stop for a break or the end of a shift.",
  fixedOn: "Which of the choices in Runs on it must take, such as Mill 2. Blank is any.",
  actualFinish: "When work really finished. It is taken as a fact.",
  setup: "Time that is added once, whatever the quantity.",
  quantity: "How many pieces. It multiplies Time per piece.",
  timePerPiece: "How long one piece takes, such as 2 min.",
  rate: "Pieces in a unit of time, such as an hour.",
  unit: "The unit of this row's times: min, h or d.",
  product: "What is made. Its steps are the rows for it in the routings.",
  outlineLevel: "The depth of a row in a project. A row above deeper ones is their heading.",
};

export function fieldHelp(kind: TableKind, field: Field): string | undefined {
  return (kind === "jobs" ? JOB_HELP : MACHINE_HELP)[field];
}

const JOB_HEADERS = { ...HEADERS, machine: "Operation", windowEnd: "Due" };

/** The header that a new column gets. */
export function fieldHeader(kind: TableKind, field: Field): string {
  return (kind === "jobs" ? JOB_HEADERS : HEADERS)[field];
}

/** The field of a header that OptD wrote, which may have a unit after it. */
export function fieldHeaded(header: string): Field | undefined {
  const words = header.replace(/ \(.*/, "");
  const fields = Object.keys(HEADERS) as Field[];
  return fields.find((field) => words === HEADERS[field] || words === JOB_HEADERS[field]);
}

const ANY_RESOURCE = "Its name as in Runs on, or a group. Blank is the whole plant.";

/** What each range is for, and its columns by their headers. Those of routings are fields. */
export const INPUT_HELP: Readonly<
  Record<InputName, { purpose: string; columns: Readonly<Record<string, string>> }>
> = {
  links: {
    purpose: "A list of From, To and Lag, or a matrix where each row waits for its marked columns.",
    columns: {
      From: "The row that comes first.",
      To: "The row that waits for it.",
      Lag: "The least time between the two. Blank is none.",
    },
  },
  resources: {
    purpose: "Crews, and groups of machines that can do the same work.",
    columns: {
      Resource: "Its name as in Runs on. One that has no row here has a Count of 1.",
      Count: "How many there are, such as 2 fitters. Blank is 1.",
      Group: "A name for several resources. In Runs on, it means any one of them.",
    },
  },
  shifts: {
    purpose: "Working hours. Without them, everything is always open.",
    columns: {
      Resource: `${ANY_RESOURCE} A resource's own shifts replace the plant's.`,
      Days: "Mon-Fri, Sat, or a date. Blank is every day.",
      From: "When the shift starts, such as 06:00.",
      To: "When the shift ends. An end at or before its start is on the next day.",
    },
  },
  downtime: {
    purpose: "Breakdowns and holidays.",
    columns: {
      Resource: ANY_RESOURCE,
      "Closed from": "When it stops: a date and a time, or a date alone for the whole day.",
      "Closed to": "When it can work again.",
      Reason: "Shown with the plan. It may be blank.",
    },
  },
  changeovers: {
    purpose: "The time to change a machine from one Family to another.",
    columns: {
      From: "The Family of the operation before.",
      To: "The Family of the operation after.",
      Changeover: "The working time between the two, such as 20 min.",
      Resource: "The machine that needs it. Blank is every machine.",
    },
  },
  routings: {
    purpose: "The steps of each Product. The table then lists orders.",
    columns: {},
  },
};
