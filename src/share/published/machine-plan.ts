import { HEADERS, RESULT_HEADERS, type Table } from "../../read";
import type { ScheduleRow } from "../../report";
import { calculator } from "../formulas/calculate";
import {
  AXES,
  BAR_COLUMNS,
  ganttBlocks,
  ganttOf,
  ganttWidths,
  MOST_DETAILED_ROWS,
  NEXT_MARK,
  SLOTS_PER_TICK,
  type Chart,
} from "../sheet/gantt";
import { nameWidth } from "../sheet/look";
import type { Sheet, Value } from "../sheet/sheet";
import { byRow, LEFT_OVER, Lines } from "./actual-columns";
import { List, noteHidden, ownColumns, proseColumn, timeColumns, type Column } from "./columns";
import { Page } from "./page";
import { whyText, type Solved } from "./solved";

function columnsOf({ scale, names }: Table, rows: readonly ScheduleRow[]): Column<number>[] {
  const shown = rows
    .flatMap((row) => [row.start, row.finish, row.nextStart])
    .filter((time) => time !== null);
  const time = timeColumns(scale, [...rows.keys()], shown);
  // LibreOffice shortens General to fit a column only while it is the whole format.
  const amounts = rows.flatMap((row) => [row.earlyBy ?? 0, row.lateBy ?? 0]);
  const decimals = amounts.every(Number.isInteger) ? "" : ".0###";
  const digits = amounts.reduce((most, value) => Math.max(most, value), 0).toFixed(0).length;
  const amount = (header: string, field: "earlyBy" | "lateBy"): Column<number> => ({
    header: scale.unit ? `${header} (${scale.unit})` : header,
    width: Math.max(8.5, digits + decimals.length + 1.5),
    value: (row) => rows[row][field],
    style: { format: `0${decimals};-0${decimals};"–"`, align: "right" },
  });
  const slack = (end: "slackFrom" | "slackTo") => (row: number) =>
    rows[row].start === null ? null : (rows[row][end] ?? "no limit");
  const [start, finish, nextStart] = RESULT_HEADERS;
  return [
    {
      header: HEADERS.machine,
      width: nameWidth(names),
      value: (row) => rows[row].name,
      style: { bold: true, wrap: true },
    },
    time(start, (row) => rows[row].start, true),
    time(finish, (row) => rows[row].finish),
    time(nextStart, (row) => rows[row].nextStart),
    amount("Early by", "earlyBy"),
    amount("Late by", "lateBy"),
    time("Slack from", slack("slackFrom")),
    time("Slack to", slack("slackTo")),
    proseColumn("Reason", 50, (row) => rows[row].reason),
  ];
}

/** Rows that only wait come last. Sorting is stable, so ties stay in table order. */
function inStartOrder(rows: readonly ScheduleRow[]): number[] {
  const timeOf = (at: number): number => rows[at].start ?? rows[at].nextStart ?? Number.MAX_VALUE;
  const waits = (at: number): number => Number(rows[at].start === null);
  return [...rows.keys()].sort((a, b) => waits(a) - waits(b) || timeOf(a) - timeOf(b));
}

/** The axis labels, and for each row its cells from the chart's first column on. */
function barsOf(
  chart: Chart,
  rows: readonly ScheduleRow[],
): { labels: Value[]; barOf(row: number): Value[] } {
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
  const barOf = (row: number): Value[] => {
    const slots = new Array<Value>(labels.length * chart.slotsPerTick).fill(null);
    if (nextSlots[row] >= 0) slots[nextSlots[row]] = NEXT_MARK;
    return [...slots, ...BAR_COLUMNS.map((name) => valuesOf(name)[row])];
  };
  return { labels, barOf };
}

/** The plan of a machine table: a row for each machine, beside its bar. */
export function machinePlan(name: string, solved: Solved): Sheet {
  const { request, table, schedule, head, entries } = solved;
  const { rows } = schedule;
  const lines = new Lines(request, table, schedule, entries);
  const [[names, ...planned], own] = [columnsOf(table, rows), ownColumns(request, table)];
  const columns = [
    byRow(names, ({ tag }) => tag?.label ?? null),
    ...[...planned, ...own].map((column) => byRow(column)),
    ...lines.columns(planned[0]),
  ];
  const slotsPerTick = SLOTS_PER_TICK[rows.length > MOST_DETAILED_ROWS ? "coarse" : "fine"];
  const chart = { scale: table.scale, rowCount: rows.length, slotsPerTick };
  const { labels, barOf } = barsOf(chart, rows);

  const widths = columns.map(({ width }) => width);
  const page = new Page(head, [...widths, ...ganttWidths(labels.length * slotsPerTick)]);
  page.line(whyText(schedule));
  const gantt = ganttOf({ axisRow: page.end + 1, left: columns.length, labels, ...chart });
  page.add([...columns.map(() => null), ...gantt.legend], 14);
  const list = new List(page, columns, 2, gantt.axis);
  for (const row of inStartOrder(rows)) list.add(lines.lineOf(row, rows[row].name), barOf(row));
  const leftOver = lines.leftOver();
  if (leftOver.length > 0) list.between(LEFT_OVER, 30, { bold: true });
  for (const line of leftOver) list.add(line);
  list.close();
  noteHidden(page, own);
  for (const { box, style } of gantt.styles) page.style(box, style);
  page.rules.push(...gantt.rules);
  page.merges.push(...gantt.merges);
  return page.sheet(name);
}
