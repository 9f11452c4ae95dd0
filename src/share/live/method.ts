import { SECONDS, type TimeScale } from "../../read";
import type { Formulas } from "./formulas";

/** Stands for no limit: far beyond any input, yet finite in sums. */
export const FAR = "1E+200";

const roundUp = (time: string): string => `IF(step=0,${time},-INT(-(${time}-tolerance)/step)*step)`;
const roundDown = (time: string): string => `IF(step=0,${time},INT((${time}+tolerance)/step)*step)`;

const forMachine = (formula: string): string => `IF(isMachine,${formula},"")`;
const forLink = (formula: string, otherwise = '""'): string => `IF(isLink,${formula},${otherwise})`;
const ofFeeder = (column: string): string => `INDEX(${column}[],feeder)`;
const ofWaiter = (column: string): string => `INDEX(${column}[],waiter)`;

/** φ. Rounding is taken for the worse with `+` and for the better with `-`; overlapping costs tie. */
function cost(start: string, blur: "+" | "-", of = (column: string): string => column): string {
  const side = (amount: string, weight: string): string =>
    `IF(${amount}>tolerance,${of(weight)}*(${amount}${blur}tolerance),0)`;
  const early = side(`${of("onTimeFrom")}-${start}`, "earlyRate");
  return `MAX(${early},${side(`${start}-${of("onTimeUntil")}`, "lateRate")})`;
}

const sizeNear = (size: string): string => `MAX(${size},MAXIFS(size[],size[],"<"&1E+9*${size}))`;

/** Step 2, and each machine's own limits: m, h and K. */
const OWN_RANGES: Formulas = {
  single: {
    earliestNamed: `MIN(earliestStart[],latestStart[],windowStart[],windowEnd[],
      nextEarliest[],nextLatest[],fixedStart[],actualStart[])`,
    // A far limit, such as 1E+99 written for "whenever", must not blur the other rows.
    leastSize: 'MAX(duration[],lag[],-MIN(lag[]),MINIFS(size[],size[],">0"))',
    nearSize: sizeNear("leastSize"),
    tolerance: `IF(isUsable,1E-14*MAX(${sizeNear("nearSize")},now),0)`,
    step: 'IF(AND(isUsable,stepOption<>""),stepOption,0)',
  },
  rows: {
    isMachine: "AND(isUsable,ISNUMBER(duration))",
    earlyRate: forMachine('IF(earlyWeight="",1,earlyWeight)'),
    lateRate: forMachine('IF(lateWeight="",1,lateWeight)'),
    onTimeFrom: forMachine(`IF(windowStart="",-${FAR},windowStart)`),
    onTimeUntil: forMachine(`IF(windowEnd="",${FAR},windowEnd-duration)`),
    // An Actual start that is still to come pins its row, but is no fact and waives nothing.
    isPremature:
      "IF(AND(isMachine,COUNT(actualStart,now)=2),IF(actualStart>now+1E-9*ABS(now),1,0),0)",
    begun: 'IF(AND(isMachine,isPremature=0),actualStart,"")',
    pinned: forMachine('IF(actualStart="",fixedStart,actualStart)'),
    wanted: forMachine(`IF(windowStart<>"",windowStart,IF(earliestStart<>"",earliestStart,
      IF(windowEnd<>"",onTimeUntil,earliestNamed)))`),
    size: `IF(isUsable,MAX(earliestStart,nextEarliest,fixedStart,actualStart,
      -MIN(latestStart,windowEnd,nextLatest,fixedStart,actualStart),
      IF(isMachine,duration+ABS(wanted),0)),0)`,
    balanced: forMachine(`IF(AND(onTimeFrom-onTimeUntil>tolerance,lateRate>0),
      wanted-(onTimeFrom-onTimeUntil)/(1+earlyRate/lateRate),wanted)`),
    gridBefore: forMachine(roundDown("balanced")),
    gridAfter: forMachine(roundUp("balanced")),
    ideal: forMachine(`IF(gridAfter<=gridBefore,gridBefore,
      IF(${cost("gridAfter", "+")}<${cost("gridBefore", "-")},gridAfter,gridBefore))`),
    lowest: forMachine(`IF(pinned<>"",pinned,
      IF(COUNT(earliestStart,now)=0,-${FAR},${roundUp("MAX(earliestStart,now)")}))`),
    ownHighest: forMachine(
      `IF(pinned<>"",pinned,IF(latestStart="",${FAR},${roundDown("latestStart")}))`,
    ),
  },
};

/** Step 1: H. A Next latest that a feeder which has started will miss gives way, as far as it must. */
const UPPER_LIMITS: Formulas = {
  single: { anyStarted: "COUNT(begun[])>0" },
  links: {
    isLink: "AND(isUsable,waiter>0)",
    leadTime: forLink(`${ofFeeder("duration")}+SUM(lag)`),
    begunWaiter: forLink(`IF(${ofFeeder("begun")}="",0,waiter)`, "0"),
    begunReady: `IF(begunWaiter=0,"",${ofFeeder("begun")}+leadTime)`,
    allowed: forLink(`IF(${ofWaiter("readyBy")}="",${FAR},IF(${ofFeeder("pinned")}="",
      ${roundDown(`${ofWaiter("readyBy")}-leadTime`)},${ofWaiter("readyBy")}-leadTime))`),
    isTooLate: forLink(`IF(${ofFeeder("lowest")}>allowed+tolerance,1,0)`, "0"),
  },
  rows: {
    readyBy: `IF(AND(anyStarted,nextLatest<>""),IF(COUNTIF(begunWaiter[],index)=0,nextLatest,
      MAX(nextLatest,MAXIFS(begunReady[],begunWaiter[],index))),nextLatest)`,
    latestWaived: 'IF(AND(anyStarted,nextLatest<>""),readyBy>nextLatest+tolerance,FALSE)',
    highest: forMachine("IF(isFeeder,MIN(ownHighest,MINIFS(allowed[],feeder[],index)),ownHighest)"),
    isCrossed: "IF(isMachine,IF(lowest>ownHighest+tolerance,1,0),0)",
    best: forMachine("MAX(lowest,MIN(ideal,highest))"),
  },
};

/**
 * Step 3: the feeder that meets each Next earliest most cheaply. Of a repeated link, the one with
 * the largest lag requires least, so repeats need no weeding out.
 */
const CHOICES: Formulas = {
  links: {
    needed: forLink(`IF(${ofWaiter("nextEarliest")}="","",${ofWaiter("nextEarliest")}-leadTime)`),
    required: `IF(needed="","",
      IF(needed<=${ofFeeder("lowest")}+tolerance,${ofFeeder("lowest")},${roundUp("needed")}))`,
    reachedWaiter: `IF(required="",0,IF(required<=${ofFeeder("highest")}+tolerance,waiter,0))`,
    candidate: `IF(reachedWaiter=0,"",MAX(required,${ofFeeder("best")}))`,
    costAtMost: `IF(reachedWaiter=0,"",${cost("candidate", "+", ofFeeder)})`,
    tiedWaiter: `IF(reachedWaiter=0,0,
      IF(${cost("candidate", "-", ofFeeder)}<=${ofWaiter("leastCost")},waiter,0))`,
    // 1 for a feeder that has started, and 2 if its own limits would have let it wait.
    started: `IF(OR(required="",NOT(anyStarted)),0,IF(${ofFeeder("begun")}="",0,
      IF(required<=${ofFeeder("couldWaitUntil")}+tolerance,2,1)))`,
  },
  rows: {
    hasEarliest: 'AND(isUsable,nextEarliest<>"")',
    leastCost: 'IF(hasEarliest,MINIFS(costAtMost[],reachedWaiter[],index),"")',
    chosen: "IF(hasEarliest,MINIFS(feeder[],tiedWaiter[],index),0)",
    chosenFrom: 'IF(chosen=0,"",MINIFS(required[],tiedWaiter[],index,feeder[],chosen))',
    couldWaitUntil: `IF(fixedStart<>"",fixedStart,IF(latestStart="",${FAR},latestStart))`,
    earliestWaived: `IF(AND(anyStarted,hasEarliest,chosen=0),
      OR(MINIFS(started[],waiter[],index)>0,MAXIFS(started[],waiter[],index)=2),FALSE)`,
    isOutOfReach: "IF(AND(hasEarliest,chosen=0,NOT(earliestWaived)),1,0)",
  },
};

/** Step 4, and the plan as cells show it. Nothing is shown unless the table is solved. */
function planOf(scale: TimeScale): Formulas {
  const isNumber = scale.kind === "number";
  const inCell = (time: string): string => (isNumber ? time : `origin+(${time})/${SECONDS.d}`);

  const planned = (formula: string): string => `IF(planned="","",${formula})`;
  const amount = (span: string): string => planned(`IF(${span}>tolerance,(${span})/penaltyUnit,0)`);
  const edge = (time: string): string => planned(`IF(${time}="","",${inCell(time)})`);
  return {
    single: { isSolved: "AND(isUsable,SUM(isCrossed[],isTooLate[],isOutOfReach[])=0)" },
    links: { ready: `IF(AND(isSolved,isLink),${ofFeeder("planned")}+leadTime,"")` },
    rows: {
      planned: `IF(AND(isSolved,isMachine),
        IF(COUNTIF(chosen[],index)=0,best,MAX(best,MAXIFS(chosenFrom[],chosen[],index))),"")`,
      earlyBy: amount("onTimeFrom-planned"),
      lateBy: amount("planned-onTimeUntil"),
      opens: edge("windowStart"),
      closes: edge("windowEnd"),
      start: planned(inCell("planned")),
      finish: planned(inCell("planned+duration")),
      nextStart: `IF(AND(isSolved,isWaiter),${inCell("MAXIFS(ready[],waiter[],index)")},"")`,
      penalty: planned("MAX(earlyRate*earlyBy,lateRate*lateBy)"),
      isBroken: `IF(OR(latestWaived,earliestWaived),1,IF(OR(planned="",begun=""),0,
        IF(IF(fixedStart="",
          OR(planned<MAX(earliestStart,-${FAR})-tolerance,planned>couldWaitUntil+tolerance),
          ABS(planned-fixedStart)>tolerance),1,0)))`,
    },
  };
}

/** The solver's method for linear penalties, as formulas. It gives the `minmax` plan. */
export function methodFormulas(scale: TimeScale): Formulas[] {
  return [OWN_RANGES, UPPER_LIMITS, CHOICES, planOf(scale)];
}
