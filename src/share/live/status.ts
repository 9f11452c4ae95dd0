import { HEADERS, RESULT_HEADERS, TIME_FIELDS, UNIT_NAMES } from "../../read";
import { firstOf } from "../formulas/blocks";
import { quoted } from "../sheet/sheet";
import type { Formulas } from "./formulas";
import {
  LINK_FIELDS,
  MACHINE_FIELDS,
  STEP_STYLE,
  WEIGHT_FIELDS,
  type LiveInputs,
  type SpanStyle,
} from "./inputs";
import { inputCell, inputName, NO_KEY, typedName, UNUSABLE } from "./reading";

/** How a status begins. */
export const VERDICTS = {
  solved: "Optimal plan.",
  impossible: "No plan exists:",
  unusable: "Unusable input:",
} as const;

/** How a warning begins, within a status or beside it. */
export const WARNED = "Warning:";

/** The columns of the model that the sheet Machines shows under `RESULT_HEADERS`. */
export const RESULT_COLUMNS = ["start", "finish", "nextStart", "penalty"] as const;

/** A condition, and a formula for what to say when it holds. */
type Case = readonly [when: string, text: string];

/** Text as a formula, in which each `{…}` is a formula of its own. */
function say(text: string): string {
  const parts = text.split(/[{}]/).map((part, at) => (at % 2 ? part : quoted(part)));
  return parts.filter((part) => part !== '""').join("&");
}

function rowNamed(index: string): string {
  const name = `INDEX(name[],${index})`;
  return `{${index}+1}{IF(${name}="",""," ("&${name}&")")}`;
}

function firstRow(column: string): string {
  return `IFERROR(MATCH(1,${column}[],0),0)`;
}

function spanAdvice({ scale }: LiveInputs, { unit, refusesTimes }: SpanStyle): string {
  if (scale.kind === "number")
    return unit && refusesTimes ? `a number of ${UNIT_NAMES[unit]} rather than a time` : "a number";
  if (!unit) return "a time such as 1:30";
  return `a number of ${UNIT_NAMES[unit]}${refusesTimes ? " such as 90" : ""}`;
}

const TIME_ADVICE = {
  number: "a number",
  clock: "a clock time such as 06:30",
  date: "a date and time",
};

/** The number, from 1, of the first case that holds. Rows hold this, and one cell has the words. */
function numbered(cases: readonly Case[]): string {
  return firstOf(
    cases.map(([when], at) => [when, String(at + 1)]),
    "0",
  );
}

function worded(cases: readonly Case[], number: string): string {
  return `CHOOSE(1+${number},"",${cases.map(([, text]) => text).join()})`;
}

const NAME_FAULTS: Case[] = [
  [`key=${UNUSABLE}`, say("its name is an error.")],
  ["LEN(key)>255", say("its name is too long.")],
  [`IF(key=${NO_KEY},FALSE,MATCH(key,key[],0)<index)`, say("a row above has the same name.")],
];

function rowFaults(inputs: LiveInputs): Case[] {
  const { kind } = inputs.scale;
  const bad = (column: string, text: string): Case => [`${column}=${UNUSABLE}`, say(text)];
  const ownTimes = TIME_FIELDS.filter((field) => !field.startsWith("next"));
  const backwards: Case = [
    'AND(dayStartsOption="",COUNT(windowStart,windowEnd)=2,windowStart>windowEnd)',
    say("its window ends before it starts. If it runs across midnight, set the option dayStarts."),
  ];
  return [
    ...NAME_FAULTS,
    bad("duration", `Duration must be ${spanAdvice(inputs, inputs.durations)}, and not negative.`),
    ...TIME_FIELDS.map((field) =>
      bad(typedName(field, inputs), `${HEADERS[field]} must be ${TIME_ADVICE[kind]}, or blank.`),
    ),
    ...WEIGHT_FIELDS.map((field) =>
      bad(field, `${HEADERS[field]} must be a number from 0, or blank.`),
    ),
    [`AND(duration="",OR(isFeeder,COUNT(${ownTimes.join()})>0))`, say("it needs a Duration.")],
    ['AND(nextEarliest<>"",NOT(isWaiter))', say("it has a Next earliest but waits for nothing.")],
    ...(kind === "clock" ? [backwards] : []),
  ];
}

function linkFaults(inputs: LiveInputs): Case[] {
  return [
    ["feeder=0", say("From must be the name of a machine.")],
    ["waiter=0", say("To must be the name of a machine, or of a row that only waits.")],
    [`lag=${UNUSABLE}`, say(`Lag must be ${spanAdvice(inputs, inputs.lags)}, or blank.`)],
  ];
}

/** Faults of a sheet as a whole, which staff cause by moving headers or by outgrowing it. */
function sheetFaults(
  sheet: string,
  columns: Readonly<Record<string, readonly unknown[]>>,
  filled: string,
): Case[] {
  const fields = Object.keys(columns);
  const headers = fields.map(
    (field) => `INDEX(${inputName(field)}[],1)=${quoted(String(columns[field][0]))}`,
  );
  const counts = fields.map((field) => `COUNTA(${inputName(field)}[])`);
  return [
    [
      `NOT(IFERROR(AND(${headers.join()}),FALSE))`,
      say(`the headers of ${sheet} must stay in row 1 as they were. Undo the change to them.`),
    ],
    [
      `${counts.join("+")}>${fields.length}+SUM(${filled}[])`,
      say(
        `${sheet} has room only down to row ${columns[fields[0]].length}. Clear the cells below it.`,
      ),
    ],
  ];
}

function optionFaults(inputs: LiveInputs): Case[] {
  const { kind } = inputs.scale;
  const bad = (column: string, option: string, advice: string): Case => [
    `${column}=${UNUSABLE}`,
    say(`the option ${option} must keep its row and be ${advice}, or blank.`),
  ];
  const clock: Case[] = [
    bad("dayStartsOption", "dayStarts", TIME_ADVICE.clock),
    ["isDayUnclear", say("the times run right round the clock. Set the option dayStarts.")],
  ];
  return [
    bad("stepOption", "step", spanAdvice(inputs, STEP_STYLE)),
    bad("penaltyUnit", "unit", "s, min, h or d"),
    bad("now", "now", TIME_ADVICE[kind]),
    ...(kind === "clock" ? clock : []),
  ];
}

function amountOf({ scale }: LiveInputs, amount: string): string {
  return `{ROUND(${amount},4)}${scale.unit ? " {unit}" : ""}`;
}

/** Weights make a penalty a cost of its own, which has no unit. */
function worstPenalty({ scale }: LiveInputs): string {
  return `{ROUND(MAX(penalty[]),4)}${scale.unit ? '{IF(SUM(isWeighted[])=0," "&unit,"")}' : ""}`;
}

function conflicts(inputs: LiveInputs): Case[] {
  const over = (index: string, limit: string): string =>
    amountOf(inputs, `(INDEX(lowest[],${index})-${limit})/penaltyUnit`);
  const feeder = "INDEX(feeder[],lateLink)";
  return [
    [
      "crossedRow>0",
      say(
        `row ${rowNamed("crossedRow")} cannot start by its Latest start. It misses by ${over("crossedRow", "INDEX(ownHighest[],crossedRow)")}.`,
      ),
    ],
    [
      "lateLink>0",
      say(
        `row ${rowNamed(feeder)} cannot finish in time for the Next latest of row ` +
          `${rowNamed("INDEX(waiter[],lateLink)")}. It misses by ${over(feeder, "INDEX(allowed[],lateLink)")}.`,
      ),
    ],
    [
      "unreachedRow>0",
      say(
        `nothing that row ${rowNamed("unreachedRow")} waits for can finish as late as its Next earliest.`,
      ),
    ],
  ];
}

/** Seconds after midnight, as hh:mm. TEXT would need the format in the reader's own language. */
function clockOf(seconds: string): string {
  const twoDigits = (value: string): string => `{RIGHT("0"&${value},2)}`;
  return `${twoDigits(`INT(${seconds}/3600)`)}:${twoDigits(`INT(MOD(${seconds},3600)/60)`)}`;
}

/** The column of the model that the sheets show for a result. */
export function shownName(column: string, { scale }: LiveInputs): string {
  return scale.kind === "clock" && column !== "penalty" ? `${column}Shown` : column;
}

/** No number format shows a time before the first midnight as a time, so it is spelt out. */
function shownColumns(inputs: LiveInputs): Record<string, string> {
  const spelt = RESULT_COLUMNS.filter((column) => shownName(column, inputs) !== column);
  return Object.fromEntries(
    spelt.map((column) => {
      const total = `ROUND(${column}*86400,0)`;
      const seconds = `{IF(MOD(${total},60)=0,"",":"&RIGHT("0"&MOD(${total},60),2))}`;
      const words = say(`${clockOf(`MOD(${total},86400)`)}${seconds} {INT(${total}/86400)}d`);
      return [shownName(column, inputs), `IF(SUM(${column})<0,${words},${column})`];
    }),
  );
}

function remarks({ scale }: LiveInputs): Case[] {
  const clock = clockOf("dayStarts");
  const nextDay: Case = ["dayStarts>0", say(` Times before ${clock} are read as the next day.`)];
  return [
    ...(scale.kind === "clock" ? [nextDay] : []),
    [
      "brokenRow>0",
      say(` ${WARNED} An Actual start has broken a limit of row ${rowNamed("brokenRow")}.`),
    ],
    [
      "prematureRow>0",
      say(
        ` ${WARNED} The Actual start of row ${rowNamed("prematureRow")} is later than now, so it counts as a Fixed start.`,
      ),
    ],
    [
      "lostRow>0",
      say(
        ` Row {lostRow+1} does not show it: copy ${RESULT_HEADERS[0]} to ${RESULT_HEADERS[3]} into it from another row.`,
      ),
    ],
  ];
}

/** Says whether the inputs can be used and a plan exists, and if not, which row is the cause. */
export function statusFormulas(inputs: LiveInputs): Formulas {
  const { machines, links } = inputs.names;
  const blanks = (fields: readonly string[], index: string): string =>
    `${fields.length}${fields.map((field) => `-ISBLANK(${inputCell(field, index)})`).join("")}`;
  const isShown = RESULT_COLUMNS.map(
    (column) => `${inputCell(column, "index")}=${shownName(column, inputs)}`,
  );
  const faults: Case[] = [
    ...sheetFaults(machines, inputs.machines, "filledCells"),
    ...sheetFaults(links, inputs.links, "filledLinkCells"),
    ...optionFaults(inputs),
    // A misspelt link leaves its row waiting for nothing, so links are looked at first.
    ["AND(faultyLink>0,NOT(isNameFaulty))", say(`${links} row {faultyLink+1}: {linkFaultText}`)],
    ["faultyRow>0", say(`${machines} row ${rowNamed("faultyRow")}: {rowFaultText}`)],
    ["COUNT(duration[])=0", say("no row has a Duration.")],
  ];
  const solved = [
    say(`${VERDICTS.solved} Worst penalty ${worstPenalty(inputs)}.`),
    ...remarks(inputs).map((remark) => firstOf([remark], '""')),
  ];
  return {
    rows: {
      filledCells: blanks(MACHINE_FIELDS, "index"),
      rowFault: `IF(filledCells=0,0,${numbered(rowFaults(inputs))})`,
      ...shownColumns(inputs),
      isFaulty: "MIN(1,rowFault)",
      isWeighted: `IF(isMachine,
        IF(AND(OR(earlyRate=0,earlyRate=1),OR(lateRate=0,lateRate=1)),0,1),0)`,
      isLost: `IFERROR(IF(AND(${isShown.join()}),0,1),1)`,
    },
    links: {
      filledLinkCells: blanks(LINK_FIELDS, "link"),
      linkFault: `IF(AND(fromKey=${NO_KEY},toKey=${NO_KEY},lag=""),0,${numbered(linkFaults(inputs))})`,
      isLinkFaulty: "MIN(1,linkFault)",
    },
    single: {
      faultyRow: firstRow("isFaulty"),
      faultyLink: firstRow("isLinkFaulty"),
      isNameFaulty: `COUNTIF(rowFault[],"<=${NAME_FAULTS.length}")>COUNTIF(rowFault[],0)`,
      rowFaultText: worded(rowFaults(inputs), "IF(faultyRow=0,0,INDEX(rowFault[],faultyRow))"),
      linkFaultText: worded(linkFaults(inputs), "IF(faultyLink=0,0,INDEX(linkFault[],faultyLink))"),
      crossedRow: firstRow("isCrossed"),
      lateLink: firstRow("isTooLate"),
      unreachedRow: firstRow("isOutOfReach"),
      brokenRow: firstRow("isBroken"),
      prematureRow: firstRow("isPremature"),
      lostRow: firstRow("isLost"),
      fault: `IFERROR(${firstOf(faults, '""')},${say("a sheet or a column has been deleted.")})`,
      isUsable: 'fault=""',
      status: `IF(isUsable,IF(isSolved,${solved.join("&")},
        ${quoted(`${VERDICTS.impossible} `)}&${firstOf(conflicts(inputs), '""')}),
        ${quoted(`${VERDICTS.unusable} `)}&fault)`,
    },
  };
}
