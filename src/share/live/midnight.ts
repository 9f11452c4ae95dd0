import { TIME_FIELDS } from "../../read/time/time-columns";
import { SECONDS } from "../../read/time/time-scale";
import type { Formulas } from "./formulas";
import { FAR } from "./method";

const { d: DAY, h: HOUR } = SECONDS;
const QUARTER = HOUR / 4;

const LIMITS = TIME_FIELDS.filter((field) => field !== "fixedStart" && field !== "actualStart");
const typed = (field: string): string => `${field}Typed`;
const face = (field: string): string => `${field}Face`;

const isAfter = (a: string, b: string): string => `IF(COUNT(${a},${b})=2,${a}>${b},FALSE)`;

function wrapped(time: string): string {
  return `IF(ISNUMBER(${time}),${time}+IF(AND(${time}>=0,${time}<dayStarts),${DAY},0),${time})`;
}

const pinned = `IF(ISNUMBER(actualStartTyped),actualStartTyped,fixedStartTyped)`;

/**
 * The reader's rule for clock times across midnight: where the table contradicts itself, or counts
 * on past 24:00, the day starts in the middle of the longest gap between its times. The gap is
 * looked for around each quarter hour, which finds any that is at least so long without sorting.
 */
export const MIDNIGHT: Formulas = {
  quarters: {
    quarter: Array.from({ length: DAY / QUARTER - 1 }, (_, at) => (at + 1) * QUARTER),
    gapTo: 'IF(mayWrap,MINIFS(faces[],faces[],">="&quarter),0)',
    gap: 'IF(OR(gapTo=0,quarter<=firstFace),0,gapTo-MAXIFS(faces[],faces[],"<"&quarter))',
    longestGapTo: "IF(AND(gap>0,gap=longestGap),gapTo,0)",
  },
  rows: {
    ...Object.fromEntries(
      TIME_FIELDS.map((field) => [
        face(field),
        `IF(ISNUMBER(${typed(field)}),IF(${typed(field)}<0,"",MOD(${typed(field)},${DAY})),"")`,
      ]),
    ),
    faces: { across: TIME_FIELDS.map(face) },
    limitsTyped: { across: LIMITS.map(typed) },
    startsFrom: `MAX(earliestStartTyped,IF(ISNUMBER(${pinned}),${pinned},-${FAR}))`,
    contradicts: `IF(OR(${isAfter("earliestStartTyped", "latestStartTyped")},
      ${isAfter("windowStartTyped", "windowEndTyped")},
      ${isAfter("nextEarliestTyped", "nextLatestTyped")}),1,0)`,
    ...Object.fromEntries(TIME_FIELDS.map((field) => [field, wrapped(typed(field))])),
  },
  links: {
    linkContradicts: `IF(feeder*waiter=0,0,
      IF(${isAfter("INDEX(startsFrom[],feeder)", "INDEX(nextLatestTyped[],waiter)")},1,0))`,
  },
  single: {
    isContradictory: "SUM(contradicts[],linkContradicts[])>0",
    countsOn: `MAXIFS(limitsTyped[],limitsTyped[],"<${2 * DAY}")>=${DAY}`,
    mayWrap: 'AND(dayStartsOption="",OR(isContradictory,countsOn))',
    firstFace: "MIN(faces[])",
    longestGap: "MAX(gap[])",
    gapEnd: `IF(longestGap>=firstFace+${DAY}-MAX(faces[]),MAX(longestGapTo[]),0)`,
    gapHour: `ROUND((gapEnd-longestGap/2)/${HOUR},0)*${HOUR}`,
    gapMiddle: "IF(AND(gapHour>gapEnd-longestGap,gapHour<=gapEnd),gapHour,gapEnd-longestGap/2)",
    dayStarts: `IF(ISNUMBER(dayStartsOption),dayStartsOption,IF(gapEnd=0,0,
      IF(OR(isContradictory,MINIFS(limitsTyped[],limitsTyped[],">=0")>=gapMiddle),gapMiddle,0)))`,
    isDayUnclear: `AND(mayWrap,COUNT(faces[])>0,MAX(longestGap,firstFace+${DAY}-MAX(faces[]))<${QUARTER})`,
    now: wrapped("nowTyped"),
  },
};
