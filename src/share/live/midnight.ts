import { SECONDS, TIME_FIELDS } from "../../read";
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

/** The first should come before the second, and does once the second is tomorrow's. */
function crosses(first: string, second: string, margin = "0"): string {
  const isCured = `OR(isDense,AND(${second}<gapMiddle,gapMiddle<=${first}))`;
  return `IF(COUNT(${first},${second})=2,AND(${second}>=0,${first}-${second}>${margin},${isCured}),FALSE)`;
}

const HALF_DAY = String(DAY / 2);
const ofFeeder = (column: string): string => `INDEX(${column}[],feeder)`;
const ofWaiter = (column: string): string => `INDEX(${column}[],waiter)`;
const anyOf = (...signs: string[]): string => `IF(OR(${signs.join()}),1,0)`;
const anyOnLink = (...signs: string[]): string => `IF(feeder*waiter=0,0,${anyOf(...signs)})`;
const besideNow = (holds: string): string =>
  `IF(AND(ISNUMBER(nowTyped),COUNT(faces[])>0),AND(nowTyped>=0,nowTyped<${DAY},${holds}),FALSE)`;

/**
 * The reader's rule for clock times across midnight: where the table contradicts itself, counts on
 * past 24:00, or shows one of the signs of read/time/midnight-signs.ts, the day starts in the middle
 * of the longest gap between its times. The gap is looked for around each quarter hour, which finds
 * any that is at least so long without sorting.
 */
export const MIDNIGHT: Formulas = {
  quarters: {
    quarter: Array.from({ length: DAY / QUARTER - 1 }, (_, at) => (at + 1) * QUARTER),
    gapTo: 'IF(dayStartsOption="",MINIFS(faces[],faces[],">="&quarter),0)',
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
    pinnedTyped: "IF(ISNUMBER(actualStartTyped),actualStartTyped,fixedStartTyped)",
    notBefore: `MAX(earliestStartTyped,pinnedTyped,-${FAR})`,
    startsFrom: `IF(ISNUMBER(pinnedTyped),pinnedTyped,MAX(earliestStartTyped,nowTyped,-${FAR}))`,
    startsBy: "IF(ISNUMBER(pinnedTyped),pinnedTyped,latestStartTyped)",
    opensAt: "MAX(startsFrom,windowStartTyped)",
    contradicts: anyOf(
      isAfter("earliestStartTyped", "latestStartTyped"),
      isAfter("windowStartTyped", "windowEndTyped"),
      isAfter("nextEarliestTyped", "nextLatestTyped"),
    ),
    showsNight: anyOf(
      crosses("actualStartTyped", "nowTyped"),
      crosses("startsFrom", "startsBy"),
      crosses("startsFrom", "windowEndTyped", `${HALF_DAY}-SUM(duration)`),
      crosses("windowStartTyped", "startsBy", HALF_DAY),
      crosses("earliestStartTyped", "pinnedTyped", HALF_DAY),
    ),
    ...Object.fromEntries(TIME_FIELDS.map((field) => [field, wrapped(typed(field))])),
  },
  links: {
    linkContradicts: anyOnLink(isAfter(ofFeeder("notBefore"), ofWaiter("nextLatestTyped"))),
    linkShowsNight: anyOnLink(
      crosses(ofFeeder("startsFrom"), ofWaiter("nextLatestTyped")),
      crosses(ofFeeder("opensAt"), ofWaiter("nextLatestTyped"), HALF_DAY),
      crosses(ofFeeder("opensAt"), ofWaiter("nextEarliestTyped"), HALF_DAY),
    ),
  },
  single: {
    isContradictory: "SUM(contradicts[],linkContradicts[])>0",
    countsOn: `MAXIFS(limitsTyped[],limitsTyped[],"<${2 * DAY}")>=${DAY}`,
    isNight: "SUM(showsNight[],linkShowsNight[])>0",
    firstFace: "MIN(faces[])",
    lastFace: "MAX(faces[])",
    longestGap: "MAX(gap[])",
    isDense: `AND(COUNT(faces[])>0,MAX(longestGap,firstFace+${DAY}-lastFace)<${QUARTER})`,
    isGapInside: `AND(longestGap>0,longestGap>=firstFace+${DAY}-lastFace)`,
    // Where the table keeps to one day, `now` may still be nearest to it across midnight.
    isNowAfter: besideNow(`nowTyped<firstFace,nowTyped+${DAY}-lastFace<firstFace-nowTyped`),
    isNowBefore: besideNow(`nowTyped>lastFace,firstFace+${DAY}-nowTyped<nowTyped-lastFace`),
    gapEnd:
      "IF(isGapInside,MAX(longestGapTo[]),IF(isNowAfter,firstFace,IF(isNowBefore,nowTyped,0)))",
    gapStart:
      "IF(isGapInside,gapEnd-longestGap,IF(isNowAfter,nowTyped,IF(isNowBefore,lastFace,0)))",
    gapHour: `ROUND((gapStart+gapEnd)/2/${HOUR},0)*${HOUR}`,
    gapMiddle: "IF(AND(gapHour>gapStart,gapHour<=gapEnd),gapHour,(gapStart+gapEnd)/2)",
    isCountedOn: 'AND(countsOn,MINIFS(limitsTyped[],limitsTyped[],">=0")>=gapMiddle)',
    dayStarts: `IF(ISNUMBER(dayStartsOption),dayStartsOption,
      IF(OR(isNight,AND(isGapInside,OR(isContradictory,isCountedOn))),gapMiddle,0))`,
    isDayUnclear: 'AND(dayStartsOption="",isDense,OR(isContradictory,countsOn,isNight))',
    now: wrapped("nowTyped"),
  },
};
