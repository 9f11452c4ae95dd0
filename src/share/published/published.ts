import { box } from "../../cells/area";
import { HEADERS, RESULT_HEADERS } from "../../read/table/fields";
import type { Table } from "../../read/table/table";
import type { TimeScale } from "../../read/time/time-scale";
import { timeFormat } from "../../report/formats";
import type { Why } from "../../report/result";
import type { Review, Schedule, ScheduleRow } from "../../report/review";
import { penaltyText } from "../../report/words";
import { calculator } from "../formulas/calculate";
import { CannotShare, solvedOf } from "../refusal";
import {
  AXES,
  BAR_COLUMNS,
  ganttBlocks,
  ganttOf,
  MOST_DETAILED_ROWS,
  NEXT_MARK,
  SLOTS_PER_TICK,
  type Chart,
} from "../sheet/gantt";
import { ALARM, HEADER_STYLE, nameWidth, RULED, timeWidth } from "../sheet/look";
import { quoted, type Content, type Sheet, type Style, type Value } from "../sheet/sheet";
import { changesCell, recordSheet, type Inputs } from "./record";

export const CHANGED = "Inputs have changed since this plan was published";
export const UNCHANGED = "Up to date: the inputs are as they were when this plan was published";

/** Some 3,000 printed pages. Past it the sheet takes too much memory to write. */
export const MOST_PUBLISHED_ROWS = 50_000;

export interface Publication {
  readonly title: string;
  readonly solvedAt: Date;
  readonly planName: string;
  readonly recordName: string;
}

const ROW = { title: 0, summary: 1, banner: 2, why: 3, legend: 4, header: 5, first: 6 };
export const BANNER_ROW = ROW.banner;

const REASON_WIDTH = 48;
/** The characters on a line of that column, in its smaller type. */
const REASON_LINE = 53;
const LINE_POINTS = 12.5;

interface Column {
  readonly header: string;
  readonly width: number;
  readonly style: Style;
  value(row: ScheduleRow): Value;
}

/** Five columns of full dates would shrink the page, so dates within half a year drop their year. */
function printedFormat(scale: TimeScale, times: number[]): string {
  const format = timeFormat(scale, times);
  const isBrief = times.every((time) => Math.abs(time - times[0]) < 90);
  return isBrief ? format.replace("yyyy-mm-dd", "d mmm") : format;
}

function columnsOf({ scale, names }: Table, rows: readonly ScheduleRow[]): Column[] {
  const shown = rows
    .flatMap((row) => [row.start, row.finish, row.nextStart])
    .filter((time) => time !== null);
  const time = (header: string, value: Column["value"], bold = false): Column => {
    const own = rows.map(value).filter((cell) => typeof cell === "number");
    const format = printedFormat(scale, [...shown, ...own]);
    return {
      header,
      width: timeWidth(format) + (scale.kind === "date" ? 1 : 0),
      value,
      style: { format, bold, align: "right" },
    };
  };
  // LibreOffice shortens General to fit a column only while it is the whole format.
  const amounts = rows.flatMap((row) => [row.earlyBy ?? 0, row.lateBy ?? 0]);
  const decimals = amounts.every(Number.isInteger) ? "" : ".0###";
  const digits = amounts.reduce((most, value) => Math.max(most, value), 0).toFixed(0).length;
  const amount = (header: string, value: Column["value"]): Column => ({
    header: scale.unit ? `${header} (${scale.unit})` : header,
    width: Math.max(8.5, digits + decimals.length + 1.5),
    value,
    style: { format: `0${decimals};-0${decimals};"–"`, align: "right" },
  });
  const slack = (end: "slackFrom" | "slackTo") => (row: ScheduleRow) =>
    row.start === null ? null : (row[end] ?? "no limit");
  const [start, finish, nextStart] = RESULT_HEADERS;
  return [
    {
      header: HEADERS.machine,
      width: nameWidth(names),
      value: (row) => row.name,
      style: { bold: true, wrap: true },
    },
    time(start, (row) => row.start, true),
    time(finish, (row) => row.finish),
    time(nextStart, (row) => row.nextStart),
    amount("Early by", (row) => row.earlyBy),
    amount("Late by", (row) => row.lateBy),
    time("Slack from", slack("slackFrom")),
    time("Slack to", slack("slackTo")),
    {
      header: "Reason",
      width: REASON_WIDTH,
      value: (row) => row.reason,
      style: { size: 9, wrap: true, indent: 1 },
    },
  ];
}

/** Rows that only wait come last. Sorting is stable, so ties stay in table order. */
function inStartOrder(rows: readonly ScheduleRow[]): ScheduleRow[] {
  const timeOf = (row: ScheduleRow): number => row.start ?? row.nextStart ?? Number.MAX_VALUE;
  const waits = (row: ScheduleRow): number => Number(row.start === null);
  return [...rows].sort((a, b) => waits(a) - waits(b) || timeOf(a) - timeOf(b));
}

/** The axis labels, and for each row its cells from the chart's first column on. */
function barsOf(chart: Chart, rows: ScheduleRow[]): { labels: Value[]; bars: Value[][] } {
  const column = (field: keyof ScheduleRow): Value[] =>
    rows.map((row) => (row[field] ?? "") as Value);
  const plan = {
    start: column("start"),
    finish: column("finish"),
    nextStart: column("nextStart"),
    opens: column("windowStart"),
    closes: column("windowEnd"),
    earlyBy: column("earlyBy"),
    lateBy: column("lateBy"),
  };
  const valuesOf = calculator([{ size: rows.length, columns: plan }, ...ganttBlocks(chart)]);
  const nextSlots = valuesOf("nextSlot") as number[];
  const used = (valuesOf("workTo") as number[]).reduce(
    (most, end, row) => Math.max(most, end, nextSlots[row] + 1),
    1,
  );
  const { ticksPerLabel } = AXES[chart.scale.kind];
  const ticks = Math.ceil(used / chart.slotsPerTick / ticksPerLabel) * ticksPerLabel;
  const labels = valuesOf("tickLabel").slice(0, ticks);
  const bars = nextSlots.map((nextSlot, row) => {
    const slots = new Array<Value>(labels.length * chart.slotsPerTick).fill(null);
    if (nextSlot >= 0) slots[nextSlot] = NEXT_MARK;
    return [...slots, ...BAR_COLUMNS.map((name) => valuesOf(name)[row])];
  });
  return { labels, bars };
}

function summaryOf({ scale, settings }: Table, schedule: Schedule, solvedAt: Date): string {
  const when = solvedAt.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const proof = schedule.totalProven === false ? " (not proven least)" : "";
  return [
    `Solved ${when}`,
    `Worst penalty ${penaltyText(scale, schedule.worstPenalty)}`,
    `Total ${penaltyText(scale, schedule.totalPenalty)}${proof}`,
    `Goal: ${settings.goal}`,
  ].join("   ·   ");
}

/** On this sheet, an address from the table's would seem to mean one of its own cells. */
function withoutCells({ reason, cells }: Why): string {
  return cells.reduce((text, cell) => text.replace(` (${cell})`, ""), reason);
}

/** Neither a file nor a merged cell fits its own height, so this allows for ragged lines. */
function heightOf(lines: number): number {
  return Math.min(400, Math.max(2, Math.ceil(lines)) * LINE_POINTS + 5);
}

function planSheet(table: Table, schedule: Schedule, publication: Publication): Sheet {
  const rows = inStartOrder(schedule.rows);
  const columns = columnsOf(table, rows);
  const slotsPerTick = SLOTS_PER_TICK[rows.length > MOST_DETAILED_ROWS ? "coarse" : "fine"];
  const chart = { scale: table.scale, rowCount: rows.length, slotsPerTick };
  const { labels, bars } = barsOf(chart, rows);
  const left = columns.length;
  const gantt = ganttOf({ axisRow: ROW.header, left, labels, ...chart });
  const width = left + gantt.axis.length;
  const across = (row: number) => box(row, 0, 1, width);
  const isCurrent = `IFERROR(${changesCell(publication.recordName)},1)=0`;
  const head: Content[][] = [
    [publication.title],
    [summaryOf(table, schedule, publication.solvedAt)],
    [{ formula: `IF(${isCurrent},${quoted(UNCHANGED)},${quoted(CHANGED)})`, value: UNCHANGED }],
    [withoutCells(schedule.why)],
    [...columns.map(() => null), ...gantt.legend],
    [...columns.map((column) => column.header), ...gantt.axis],
  ];
  const rowHeights = rows.map(({ name, reason }) =>
    heightOf(Math.max(reason.length / REASON_LINE, (name.length * 1.1) / columns[0].width)),
  );
  const headHeights = [26, 18, 22, heightOf(schedule.why.reason.length / 180), 14, 30];
  return {
    name: publication.planName,
    rows: [...head, ...rows.map((row, at) => [...columns.map((c) => c.value(row)), ...bars[at]])],
    styles: [
      { box: box(ROW.title, 0), style: { size: 18, bold: true } },
      { box: box(ROW.summary, 0), style: { colour: "404040" } },
      { box: across(ROW.banner), style: { fill: "F2F2F2", indent: 1 } },
      { box: across(ROW.why), style: { wrap: true } },
      { box: box(ROW.first, 0, rows.length, left), style: RULED },
      ...columns.map(({ style }, at) => ({ box: box(ROW.header, at, rows.length + 1), style })),
      { box: across(ROW.header), style: { ...HEADER_STYLE, wrap: true, size: 10 } },
      ...gantt.styles,
    ],
    rules: [
      { box: across(ROW.banner), formula: `$A$${ROW.banner + 1}=${quoted(CHANGED)}`, ink: ALARM },
      ...gantt.rules,
    ],
    widths: [...columns.map((column) => column.width), ...gantt.widths],
    heights: [...headHeights, ...rowHeights],
    merges: [across(ROW.banner), across(ROW.why), ...gantt.merges],
    frozen: { rows: ROW.first, columns: 0 },
    printedHeaderRows: ROW.first,
    hideGridlines: true,
  };
}

/** A plan in plain values, and the hidden record that its banner reads. */
export function publishedSheets(
  review: Review,
  inputs: Omit<Inputs, "layout">,
  publication: Publication,
): [plan: Sheet, record: Sheet] {
  const { table, schedule } = solvedOf(review);
  if (schedule.rows.length > MOST_PUBLISHED_ROWS) {
    throw new CannotShare(
      `A published plan holds up to ${MOST_PUBLISHED_ROWS.toLocaleString("en")} rows, ` +
        `and this table has ${schedule.rows.length.toLocaleString("en")}.`,
    );
  }
  const plan = planSheet(table, schedule, publication);
  return [plan, recordSheet(publication.recordName, plan, { ...inputs, layout: table.layout })];
}
