import { box, columnLetters } from "../../cells";
import { SECONDS, type TimeScale } from "../../read";
import { firstOf, type Block } from "../formulas/blocks";
import { RULED } from "./look";
import type { Content, Ink, Rule, Sheet, Styled } from "./sheet";

/** The chart is a grid of narrow cells, or slots, which conditional formats paint. */
export interface Chart {
  readonly scale: TimeScale;
  readonly rowCount: number;
  readonly slotsPerTick: number;
}

/** Fine slots are too narrow for a mark unless it can overflow, which needs empty cells beside it. */
export const SLOTS_PER_TICK = { fine: 12, coarse: 6 } as const;

/** Beyond this many rows, fine slots with lines on each make a file slow to write and to open. */
export const MOST_DETAILED_ROWS = 2_500;

export const MOST_TICKS = 10;
export const NEXT_MARK = "◆";

/** The cells, in hidden columns after the chart, that tell a row's rules which slots to paint. */
export const BAR_COLUMNS = ["workFrom", "workTo", "wantedFrom", "wantedTo"] as const;

/** The slot that stands for a window's open end. */
const OPEN = "1E+9";

/** In characters. */
const CHART_WIDTH = 78;

/** Light, middling and dark, so that they differ in black and white too. */
const INK = {
  window: { fill: "DFE6EF" },
  work: { fill: "6F94C4" },
  outside: { fill: "1A1A1A", colour: "FFFFFF" },
} satisfies Record<string, Ink>;

/** A number never wraps, so a date needs the width of two ticks or it would show as ###. */
export const AXES = {
  number: { format: "General", ticksPerLabel: 1 },
  clock: { format: "hh:mm", ticksPerLabel: 1 },
  date: { format: "d mmm hh:mm", ticksPerLabel: 2 },
} as const;

export const ROUND_SECONDS = [
  ...[1, 5, 15, 30],
  ...[1, 2, 5, 10, 15, 20, 30].map((minutes) => minutes * SECONDS.min),
  ...[1, 2, 3, 4, 6, 12, 24].map((hours) => hours * SECONDS.h),
];

function tickFormula(scale: TimeScale): string {
  const atLeast = (tick: string): [string, string] => [`leastTick<=${tick}`, tick];
  if (scale.kind !== "number") {
    const days = `-INT(-leastTick/${SECONDS.d})*${SECONDS.d}`;
    return firstOf(ROUND_SECONDS.map(String).map(atLeast), days);
  }
  return firstOf(["decade", "2*decade", "5*decade"].map(atLeast), "10*decade");
}

/**
 * Fits a plan to the slots. It needs the columns start, finish, nextStart, opens and closes (the
 * window), in the units of a cell and "" where there is none, and earlyBy and lateBy.
 */
export function ganttBlocks({ scale, rowCount, slotsPerTick }: Chart): [Block, Block, Block] {
  const perCell = scale.kind === "number" ? 1 : SECONDS.d;
  const slot = (time: string): string =>
    `ROUND((${time}*${perCell}-axisStart)/tick*${slotsPerTick},0)`;
  const axis = {
    firstShown: `MIN(start[],nextStart[])*${perCell}`,
    lastShown: `MAX(finish[],nextStart[])*${perCell}`,
    leastTick: `IF(lastShown>firstShown,(lastShown-firstShown)/${MOST_TICKS - 1},1)`,
    decade: "POWER(10,INT(LOG10(leastTick)))",
    tick: tickFormula(scale),
    axisStart: "INT(ROUND(firstShown/tick,6))*tick",
  };
  // Work, and any part of it that is early or late, takes a slot however short it is.
  const bars = {
    workFrom: `IF(start="",0,${slot("start")})`,
    workTo: `IF(start="",0,MAX(workFrom+1,${slot("finish")}))`,
    wantedFrom: `IF(OR(start="",opens=""),-${OPEN},
      IF(earlyBy>0,MAX(workFrom+1,${slot("opens")}),MIN(workFrom,${slot("opens")})))`,
    wantedTo: `IF(OR(start="",closes=""),${OPEN},
      IF(lateBy>0,MIN(workTo-1,${slot("closes")}),MAX(workTo,${slot("closes")})))`,
    nextSlot: `IF(nextStart="",-1,MIN(${MOST_TICKS * slotsPerTick - 1},${slot("nextStart")}))`,
  };
  // Excel shows a time before the first midnight as ####, so a clock's axis goes round the dial.
  const moment = "(axisStart+tickNumber*tick)";
  const label = scale.kind === "clock" ? `MOD(${moment},${perCell})` : moment;
  const labels = {
    tickNumber: Array.from({ length: MOST_TICKS }, (_, tick) => tick),
    tickLabel: `IF(COUNT(start[])=0,"",${label}/${perCell})`,
  };
  return [
    { size: 1, columns: axis },
    { size: rowCount, columns: bars },
    { size: MOST_TICKS, columns: labels },
  ];
}

/** Where a chart lies: its legend is in the row above `axisRow`, and its bars in the rows below. */
export interface Frame extends Chart {
  readonly axisRow: number;
  readonly left: number;
  readonly labels: readonly Content[];
}

export interface Gantt extends Required<Pick<Sheet, "styles" | "rules" | "merges" | "widths">> {
  /** From the chart's first column, like `widths`. */
  readonly legend: Content[];
  readonly axis: Content[];
}

function rulesOf({ axisRow, left, rowCount }: Frame, slots: number): Rule[] {
  const at = (column: number): string => `$${columnLetters(column)}${axisRow + 2}`;
  const slot = `COLUMN()-COLUMN(${at(left)})`;
  const [workFrom, workTo, from, to] = BAR_COLUMNS.map((_, index) => at(left + slots + index));
  const isWork = `AND(${slot}>=${workFrom},${slot}<${workTo})`;
  const isWanted = `AND(${slot}>=${from},${slot}<${to})`;
  const bars = box(axisRow + 1, left, rowCount, slots);
  return [
    { box: bars, ink: INK.work, formula: `AND(${isWork},${isWanted})` },
    { box: bars, ink: INK.outside, formula: `AND(${isWork},NOT(${isWanted}))` },
    {
      box: bars,
      ink: INK.window,
      formula: `AND(NOT(${isWork}),${isWanted},${to}-${from}<2*${OPEN})`,
    },
  ];
}

const LEGEND: readonly { share: number; label: string; ink?: Ink }[] = [
  { share: 0, label: " Work", ink: INK.work },
  { share: 0.17, label: " Early or late", ink: INK.outside },
  { share: 0.44, label: " Wanted window", ink: INK.window },
  { share: 0.74, label: `${NEXT_MARK} Next start` },
];

export function ganttWidths(slots: number): number[] {
  return [...new Array<number>(slots).fill(CHART_WIDTH / slots), ...BAR_COLUMNS.map(() => 0)];
}

export function ganttOf(frame: Frame): Gantt {
  const { axisRow, left, rowCount, labels, scale, slotsPerTick } = frame;
  const { format, ticksPerLabel } = AXES[scale.kind];
  const slots = labels.length * slotsPerTick;
  const legend = new Array<Content>(slots).fill(null);
  const axis = new Array<Content>(slots).fill(null);
  const ruledRows = rowCount > MOST_DETAILED_ROWS ? 0 : rowCount;
  const styles: Styled[] = [
    { box: box(axisRow - 1, left, 1, slots), style: { size: 9 } },
    {
      box: box(axisRow, left, 1, slots),
      style: { format, size: 8, bold: false, align: "left" },
    },
    {
      box: box(axisRow + 1, left, ruledRows, slots),
      style: { size: 8, align: "center", ...RULED },
    },
  ];
  for (const { share, label, ink } of LEGEND) {
    const [slot, swatch] = [Math.round(share * slots), Math.ceil(slots / 40)];
    legend[slot + swatch] = label;
    if (ink) styles.push({ box: box(axisRow - 1, left + slot, 1, swatch), style: ink });
  }
  const merges = labels.flatMap((label, tick) => {
    const slot = tick * slotsPerTick;
    const isLabelled = tick % ticksPerLabel === 0;
    styles.push({
      box: isLabelled
        ? box(axisRow, left + slot, ruledRows + 1)
        : box(axisRow + 1, left + slot, ruledRows),
      style: { lineLeft: RULED.lineBelow },
    });
    if (!isLabelled) return [];
    axis[slot] = label;
    return box(axisRow, left + slot, 1, slotsPerTick * ticksPerLabel);
  });
  return { legend, axis, styles, rules: rulesOf(frame, slots), merges, widths: ganttWidths(slots) };
}
