import { FIRST_DATE } from "../../cells";
import { LARGEST, SECONDS, TIME_FIELDS } from "../../read";
import { firstOf, literal } from "../formulas/blocks";
import { quoted } from "../sheet/sheet";
import type { Formulas } from "./formulas";
import {
  OPTION_FIELDS,
  STEP_STYLE,
  WEIGHT_FIELDS,
  type LiveInputs,
  type SpanStyle,
} from "./inputs";

/** What the workings hold for a cell that cannot be used. A blank is "". */
export const UNUSABLE = '"?"';

const NOTHING = ["", "-", "–", "—", "none"];
const DAY = SECONDS.d;

/** The model's name for a column that staff fill in: the whole column of its sheet. */
export function inputName(field: string): string {
  return `${field}Input`;
}

/** The model's name for a time as it was typed, before any is moved to the next day. */
export function typedName(field: string, { scale }: LiveInputs): string {
  return scale.kind === "clock" ? `${field}Typed` : field;
}

/**
 * Cells are found by row number in a whole column. Unlike a reference to one cell, that neither
 * follows a cell that is moved nor breaks when its row is deleted.
 */
export function inputCell(field: string, index: string): string {
  return `INDEX(${inputName(field)}[],${index}+1)`;
}

/** MATCH reads `*`, `?` and `~` as a pattern, so each is spelt out after a `|`. */
function keyOf(cell: string): string {
  const swaps = [
    ['" "', '""'],
    ["UNICHAR(160)", '""'],
    ["UNICHAR(10)", '""'],
    ...[..."|*?~"].map((sign, code) => [quoted(sign), quoted(`|${code}`)]),
  ];
  const key = swaps.reduce((text, swap) => `SUBSTITUTE(${text},${swap.join()})`, `LOWER(${cell})`);
  return `IFERROR("k"&${key},${UNUSABLE})`;
}

/** The key of a blank name. */
export const NO_KEY = '"k"';

interface Kind {
  isValid(cell: string): string;
  convert(cell: string): string;
  readonly blanks: readonly string[];
}

function numberIn(cell: string, { isValid, convert, blanks }: Kind): string {
  // FIND fails on any other text, as it does on an error.
  const blank = `IF(FIND("|"&LOWER(TRIM(${cell}))&"|",${quoted(`|${blanks.join("|")}|`)})>0,"",${UNUSABLE})`;
  return `IFERROR(IF(ISNUMBER(${cell}),IF(${isValid(cell)},${convert(cell)},${UNUSABLE}),${blank}),${UNUSABLE})`;
}

const PLAIN: Kind = {
  isValid: (cell) => `ABS(${cell})<=${literal(LARGEST)}`,
  convert: (cell) => cell,
  blanks: NOTHING,
};

function positive(kind: Kind): Kind {
  return { ...kind, isValid: (cell) => `AND(${cell}>=0,${kind.isValid(cell)})` };
}

function spanKind({ scale }: LiveInputs, { unit, refusesTimes }: SpanStyle): Kind {
  const unless = (isTime: (cell: string) => string): Kind["isValid"] =>
    refusesTimes ? (cell) => `AND(NOT(${isTime(cell)}),${PLAIN.isValid(cell)})` : PLAIN.isValid;
  const isFraction = (cell: string): string => `AND(${cell}<>0,ABS(${cell})<1)`;
  if (scale.kind === "number") {
    const isWhole = (value: string): string => `ROUND(${value},6)=ROUND(${value},0)`;
    const isTime = (cell: string): string =>
      `AND(${isFraction(cell)},${isWhole(`${cell}*1440`)},NOT(${isWhole(`${cell}*100`)}))`;
    return { ...PLAIN, isValid: unless(isTime) };
  }
  return {
    isValid: unit ? unless(isFraction) : (cell) => `ABS(${cell})<1`,
    convert: (cell) => `ROUND(${cell}*${SECONDS[unit ?? "d"]},3)`,
    blanks: NOTHING,
  };
}

/** Clock times and dates become seconds from the first midnight, which add up exactly. */
function timeKind({ scale, machines, options }: LiveInputs): Kind {
  const blanks = [...NOTHING, "∞"];
  if (scale.kind === "number") return { ...PLAIN, blanks };
  // An 8 among clock times is a slip for 8:00, unless the table already runs over so many days.
  const days = [options.now, ...TIME_FIELDS.flatMap((field) => machines[field])].reduce<number>(
    (most, time) =>
      typeof time === "number" ? Math.max(most, Math.floor(Math.abs(time)) + 1) : most,
    2,
  );
  return {
    isValid: (cell) =>
      scale.kind === "clock" ? `ABS(${cell})<${days}` : `AND(${cell}>=${FIRST_DATE},${cell}<3E+6)`,
    convert: (cell) => `ROUND((${cell}-origin)*${DAY},3)`,
    blanks,
  };
}

function originOf({ scale }: LiveInputs): string {
  if (scale.kind !== "date") return "0";
  const times = TIME_FIELDS.map((field) => `${inputName(field)}[]`).join();
  return `IFERROR(INT(IF(COUNT(${times})>0,MIN(${times}),SUM(${optionCell("now")}))+5E-9),0)`;
}

/** Found by its name, so that the options can be sorted or moved. */
function optionCell(option: (typeof OPTION_FIELDS)[number]): string {
  return `INDEX(${inputName("value")}[],MATCH(${quoted(option)},${inputName("option")}[],0))`;
}

function optionFormulas(inputs: LiveInputs): NonNullable<Formulas["single"]> {
  const time = timeKind(inputs);
  const { scale } = inputs;
  const span = spanKind(inputs, STEP_STYLE);
  const step = scale.kind === "date" ? { ...span, isValid: PLAIN.isValid } : span;
  const units = Object.entries(SECONDS).map(
    ([unit, seconds]) => [`unit=${quoted(unit)}`, String(seconds)] as const,
  );
  const unit = `LOWER(TRIM(${optionCell("unit")}))`;
  const common = {
    stepOption: numberIn(optionCell("step"), positive(step)),
    ...(scale.kind === "number"
      ? { unit: quoted(scale.unit ?? ""), penaltyUnit: "1" }
      : {
          unit: `IFERROR(IF(${unit}="","min",${unit}),${UNUSABLE})`,
          penaltyUnit: firstOf(units, UNUSABLE),
        }),
  };
  if (scale.kind !== "clock") return { ...common, now: numberIn(optionCell("now"), time) };
  // =NOW() brings a date, which means nothing among clock times.
  const now: Kind = {
    ...time,
    isValid: (cell) => `OR(${time.isValid(cell)},${cell}>=20000)`,
    convert: (cell) => time.convert(`IF(${cell}>=20000,MOD(${cell},1),${cell})`),
  };
  const dayStarts: Kind = { ...time, isValid: (cell) => `AND(${cell}>=0,${cell}<1)` };
  return {
    ...common,
    nowTyped: numberIn(optionCell("now"), now),
    dayStartsOption: numberIn(optionCell("dayStarts"), dayStarts),
  };
}

/** Turns the cells that staff fill in into numbers, and names into row numbers. */
export function readingFormulas(inputs: LiveInputs): Formulas {
  const indices = (column: readonly unknown[]): number[] => column.slice(1).map((_, at) => at + 1);
  const byRow = (field: string, kind: Kind): string => numberIn(inputCell(field, "index"), kind);
  const rowOf = (key: string): string =>
    `IF(OR(${key}=${NO_KEY},${key}=${UNUSABLE}),0,IFERROR(MATCH(${key},key[],0),0))`;
  const time = timeKind(inputs);
  return {
    single: { origin: originOf(inputs), ...optionFormulas(inputs) },
    rows: {
      index: indices(inputs.machines.machine),
      name: `IFERROR(${inputCell("machine", "index")}&"","")`,
      key: keyOf(inputCell("machine", "index")),
      duration: byRow("duration", positive(spanKind(inputs, inputs.durations))),
      ...Object.fromEntries(
        TIME_FIELDS.map((field) => [typedName(field, inputs), byRow(field, time)]),
      ),
      ...Object.fromEntries(WEIGHT_FIELDS.map((field) => [field, byRow(field, positive(PLAIN))])),
      isFeeder: `IF(key=${NO_KEY},FALSE,COUNTIF(feeder[],index)>0)`,
      isWaiter: `IF(key=${NO_KEY},FALSE,COUNTIF(waiter[],index)>0)`,
    },
    links: {
      link: indices(inputs.links.from),
      fromKey: keyOf(inputCell("from", "link")),
      toKey: keyOf(inputCell("to", "link")),
      feeder: rowOf("fromKey"),
      waiter: rowOf("toKey"),
      lag: numberIn(inputCell("lag", "link"), spanKind(inputs, inputs.lags)),
    },
  };
}
