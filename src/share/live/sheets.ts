import { box, boxAddress, columnLetters, type Box } from "../../cells";
import { HEADERS, RESULT_HEADERS, SECONDS, TIME_FIELDS } from "../../read";
import { timeFormat } from "../../report";
import type { Calculator } from "../formulas/calculate";
import { BAR_COLUMNS, ganttOf, MOST_TICKS, NEXT_MARK } from "../sheet/gantt";
import { ALARM, HEADER_STYLE, heightOf, RULED, timeWidth, WARNING } from "../sheet/look";
import {
  quoted,
  type Content,
  type Formula,
  type Rule,
  type Sheet,
  type Style,
  type Value,
} from "../sheet/sheet";
import {
  LINK_FIELDS,
  LIVE_LIMITS_TEXT,
  MACHINE_FIELDS,
  STEP_STYLE,
  type LiveInputs,
  type LiveNames,
  type MachineField,
  type SpanStyle,
} from "./inputs";
import { RESULT_COLUMNS, shownName, VERDICTS, WARNED } from "./status";
import { chartOf, OPTION_HEADERS, optionsOf, type Workings } from "./workings";

const TEXT: Style = { format: "@" };
const RESULT_FILL = "EEF3FA";

export interface Parts {
  readonly inputs: LiveInputs;
  readonly names: LiveNames;
  readonly workings: Workings;
  readonly nameWidth: number;
  /** The table's warnings as one text, if it has any. */
  readonly warnings: string[];
  /** Number formats for the times that staff type, and for those of the plan. */
  readonly typedTime: string;
  readonly plannedTime: string;
}

function numbersIn(values: readonly Value[]): number[] {
  return values.filter((value) => typeof value === "number");
}

export function timeFormats(
  { scale, machines, options }: LiveInputs,
  valuesOf: Calculator,
): Pick<Parts, "typedTime" | "plannedTime"> {
  const typed = numbersIn([options.now, ...TIME_FIELDS.flatMap((field) => machines[field])]);
  const shown = RESULT_COLUMNS.slice(0, 3).flatMap((column) => numbersIn(valuesOf(column)));
  const [typedTime, plannedTime] = [typed, shown].map((times) => timeFormat(scale, times));
  if (scale.kind !== "clock") return { typedTime, plannedTime };
  return {
    // 25:30 and 01:30 are different inputs, so they must look different.
    typedTime: typed.some((time) => time >= 1) ? typedTime.replace(/^hh/, "[h]") : typedTime,
    // A time before midnight is shown as text.
    plannedTime: plannedTime.split(";")[0],
  };
}

function spanFormat({ scale }: LiveInputs, { unit }: SpanStyle, spans: readonly Value[]): string {
  if (scale.kind === "number" || unit) return "General";
  const hasSeconds = numbersIn(spans).some((span) => Math.round(span * SECONDS.d) % 60 !== 0);
  return hasSeconds ? "[h]:mm:ss" : "[h]:mm";
}

function statusOf({ workings }: Parts): Formula {
  const { formula, value } = workings.cell("status");
  const broken = `${VERDICTS.unusable} a sheet or a column has been deleted.`;
  return { formula: `IFERROR(${formula},${quoted(broken)})`, value };
}

/** Colours some cells by what the status says: that there is no plan, or that it has a warning. */
function alarmsOn(status: Box, coloured = status): Rule[] {
  const cell = boxAddress(box(status.top, status.left), "$");
  const verdict = `LEFT(${cell},${VERDICTS.solved.length})`;
  const isWarned = `ISNUMBER(FIND(${quoted(WARNED)},${cell}))`;
  return [
    { box: coloured, formula: `${verdict}<>${quoted(VERDICTS.solved)}`, ink: ALARM },
    {
      box: coloured,
      formula: `AND(${verdict}=${quoted(VERDICTS.solved)},${isWarned})`,
      ink: { fill: WARNING.fill },
    },
  ];
}

export function machinesSheet(parts: Parts): Sheet {
  const { inputs, workings, typedTime, plannedTime } = parts;
  const rowCount = inputs.machines.machine.length - 1;
  const results = RESULT_COLUMNS.map((column) => shownName(column, inputs));
  const rows = inputs.machines.machine.map((_, row): Content[] => [
    ...MACHINE_FIELDS.map((field) => inputs.machines[field][row]),
    ...(row === 0 ? RESULT_HEADERS : results.map((name) => workings.beside(name, row - 1))),
  ]);
  const formatOf = (field: MachineField): string => {
    if (field === "duration") return spanFormat(inputs, inputs.durations, inputs.machines.duration);
    return field === "machine" ? "@" : field.endsWith("Weight") ? "General" : typedTime;
  };
  const formats = [
    ...MACHINE_FIELDS.map(formatOf),
    plannedTime,
    plannedTime,
    plannedTime,
    "General",
  ];
  const width = formats.length;
  // Past a blank column, so that sorting or filtering the table leaves it alone.
  const status = box(0, width + 2);
  rows[0].push(null, "Status", statusOf(parts), ...parts.warnings);
  return {
    name: parts.names.machines,
    rows,
    styles: [
      ...formats.map((format, at) => ({ box: box(1, at, rowCount), style: { format, ...RULED } })),
      { box: box(1, 1, rowCount, width - 1), style: { align: "right" } },
      {
        box: box(1, MACHINE_FIELDS.length, rowCount, RESULT_COLUMNS.length),
        style: { fill: RESULT_FILL, bold: true },
      },
      { box: box(0, 0, 1, width), style: { ...HEADER_STYLE, wrap: true } },
      { box: box(0, 1, 1, width - 1), style: { align: "right" } },
      { box: box(0, width + 1), style: HEADER_STYLE },
      { box: status, style: { wrap: true, fill: RESULT_FILL, indent: 1 } },
      ...parts.warnings.map(() => ({ box: box(0, width + 3), style: { ...WARNING, wrap: true } })),
    ],
    // The status may be off the screen, so the headers of the results turn with it.
    rules: [
      ...alarmsOn(status),
      ...alarmsOn(status, box(0, MACHINE_FIELDS.length, 1, RESULT_COLUMNS.length)),
    ],
    widths: [
      parts.nameWidth,
      ...formats.slice(1).map((format) => timeWidth(format, 9)),
      1.5,
      7.5,
      60,
      ...parts.warnings.map(() => 90),
    ],
    heights: [heightOf(parts.warnings.join().length / 80, 3)],
    frozen: { rows: 1, columns: 1 },
    printedHeaderRows: 1,
  };
}

export function linksSheet(parts: Parts): Sheet {
  const { links, lags } = parts.inputs;
  const count = links.from.length - 1;
  const format = spanFormat(parts.inputs, lags, links.lag);
  return {
    name: parts.names.links,
    rows: links.from.map((_, row) => LINK_FIELDS.map((field) => links[field][row])),
    styles: [
      { box: box(1, 0, count, 2), style: { ...TEXT, ...RULED } },
      { box: box(1, 2, count), style: { format, ...RULED } },
      { box: box(0, 0, 1, LINK_FIELDS.length), style: HEADER_STYLE },
      { box: box(0, 2), style: { align: "right" } },
    ],
    widths: [parts.nameWidth, parts.nameWidth, 11],
    frozen: { rows: 1, columns: 0 },
  };
}

export function chartSheet(parts: Parts, title: string): Sheet {
  const { inputs, workings, plannedTime, warnings } = parts;
  const [axisRow, rowCount] = [3 + warnings.length, inputs.machines.machine.length - 1];
  const headers = [HEADERS.machine, ...RESULT_HEADERS];
  const left = headers.length;
  const labels = Array.from({ length: MOST_TICKS }, (_, tick) => workings.cell("tickLabel", tick));
  const gantt = ganttOf({ axisRow, left, labels, ...chartOf(inputs) });
  const width = left + gantt.axis.length;
  const bars = Array.from({ length: rowCount }, (_, row): Content[] => {
    const cells = (columns: readonly string[]): Formula[] =>
      columns.map((name) => workings.cell(name, row));
    const next = workings.cell("nextSlot", row);
    const nextCell = `$${columnLetters(width + BAR_COLUMNS.length)}${axisRow + row + 2}`;
    const marks = gantt.axis.map((_, slot) => ({
      formula: `IF(${nextCell}=${slot},${quoted(NEXT_MARK)},"")`,
      value: next.value === slot ? NEXT_MARK : "",
    }));
    const results = RESULT_COLUMNS.map((column) => shownName(column, inputs));
    return [...cells(["name", ...results]), ...marks, ...cells(BAR_COLUMNS), next];
  });
  const status = box(1, 0, 1, width);
  const warned = warnings.map(() => box(2, 0, 1, width));
  return {
    name: parts.names.chart,
    rows: [
      [title],
      [statusOf(parts)],
      ...warnings.map((text) => [text]),
      [...headers.map(() => null), ...gantt.legend],
      [...headers, ...gantt.axis],
      ...bars,
    ],
    styles: [
      { box: box(0, 0), style: { size: 18, bold: true } },
      { box: status, style: { fill: RESULT_FILL, wrap: true, indent: 1 } },
      ...warned.map((box) => ({ box, style: { ...WARNING, wrap: true } })),
      { box: box(axisRow + 1, 0, rowCount, left), style: RULED },
      { box: box(axisRow + 1, 1, rowCount, 3), style: { format: plannedTime } },
      { box: box(axisRow, 0, 1, width), style: HEADER_STYLE },
      { box: box(axisRow, 1, rowCount + 1, left - 1), style: { align: "center" } },
      ...gantt.styles,
    ],
    rules: [...alarmsOn(status), ...gantt.rules],
    widths: [
      parts.nameWidth,
      ...RESULT_HEADERS.map(() => timeWidth(plannedTime)),
      ...gantt.widths,
      0,
    ],
    heights: [
      26,
      32,
      ...warnings.map((text) => heightOf(text.length / 120, 1)),
      16,
      26,
      ...bars.map(() => 18),
    ],
    merges: [status, ...warned, ...gantt.merges],
    frozen: { rows: axisRow + 1, columns: 1 },
    printedHeaderRows: axisRow + 1,
    hideGridlines: true,
  };
}

export function optionsSheet(parts: Parts, notes: readonly string[]): Sheet {
  const { inputs, names, typedTime } = parts;
  const { machines, links } = inputs;

  const about = {
    step: [
      spanFormat(inputs, STEP_STYLE, [inputs.options.step]),
      "Free starts fall on multiples of this. Blank for none.",
    ],
    now: [typedTime, "No free start comes before this. Blank for none."],
    unit: ["@", "What penalties are counted in: s, min, h or d."],
    dayStarts: [
      "hh:mm",
      "Clock times before this belong to the next day. Blank to have it worked out.",
    ],
  };
  const options = optionsOf(inputs);
  const help = [
    `Change any white cell of ${names.machines} or ${names.links}, and the plan and ${names.chart} follow. No add-in or macro is needed.`,
    `In ${names.links}, To waits for From: its next cycle starts once From has finished, plus the lag.`,
    "A blank or - is no limit. A row with no Duration only waits.",
    "It gives the minmax plan, which has the least worst penalty. Ties go to the row that comes first.",
    `There is room down to row ${machines.machine.length} of ${names.machines} and row ${links.from.length} of ${names.links}. OptD makes live workbooks from up to ${LIVE_LIMITS_TEXT}.`,
    ...notes,
  ];
  return {
    name: names.options,
    rows: [
      OPTION_HEADERS,
      ...options.map((option) => [option, inputs.options[option], about[option][1]]),
      [],
      ...help.map((line) => [null, null, line]),
    ],
    styles: [
      { box: box(0, 0, 1, OPTION_HEADERS.length), style: HEADER_STYLE },
      { box: box(1, 0, options.length, OPTION_HEADERS.length), style: RULED },
      ...options.map((option, at) => ({
        box: box(at + 1, 1),
        style: { format: about[option][0], align: "left" as const },
      })),
      { box: box(options.length + 2, 2, help.length), style: { wrap: true } },
    ],
    widths: [12, 18, 90],
    printedHeaderRows: 1,
    heights: [...new Array<number>(options.length + 2).fill(18), ...help.map(() => 30)],
  };
}
