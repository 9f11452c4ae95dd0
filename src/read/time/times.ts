import { quoted } from "../../cells/cell-text";
import { isRefusal, type Findings, type Refusal } from "../../cells/findings";
import { addressAt } from "../../cells/range";
import type { Problem } from "../../model/problem";
import { refuseOption, type Given, type Options } from "../options";
import { HEADERS } from "../table/fields";
import { headerOf } from "../table/headers";
import { spotOf, type TableCells } from "../table/locate";
import { chooseScale } from "./choose-scale";
import { clockText, type Converter } from "./converter";
import { noteBorrowedUnit } from "./doubts";
import { Notation } from "./notation";
import { SpanReader } from "./spans";
import {
  NOT_A_SPAN,
  NOT_A_TIME,
  numericTexts,
  scanColumn,
  TIME_FIELDS,
  type TimeColumn,
} from "./time-columns";
import { SECONDS } from "./time-scale";
import { namesOtherUnit } from "./units";
import { FIRST_DATE, Form, isTimeFormat, readWritten, type Written } from "./written";

export interface TableTimes {
  readonly spans: SpanReader;
  /** Durations first, where the table has them. A form of `blank` tells an empty cell from a fault. */
  readonly columns: readonly TimeColumn[];
  readonly step: number;
  readonly now: number;
}

const NEGATIVE: Refusal = { why: "but it cannot be negative." };

function convertColumn(sheet: TableCells, column: TimeColumn, spans: SpanReader): void {
  const { field, forms, values, unit, seen } = column;
  const { converter } = spans;
  const isDuration = field === "duration";
  const isAsWritten =
    converter.scale.kind === "number" &&
    seen === Form.bare &&
    converter.span(Form.bare, 1, unit) === 1;
  if (isAsWritten && !isDuration) return;
  for (let row = 0; row < forms.length; row++) {
    const form = forms[row];
    if (form === Form.blank || form === Form.faulty) continue;
    let value: number | Refusal = values[row];
    if (!isDuration) value = converter.time(form, value, unit);
    else if (value < 0) value = NEGATIVE;
    else if (!isAsWritten) value = spans.convert(form, value, unit, spotOf(sheet, field, row));
    if (typeof value === "number") values[row] = value;
    else {
      sheet.findings.refuse(spotOf(sheet, field, row), HEADERS[field], value);
      forms[row] = Form.faulty;
      values[row] = NaN;
    }
  }
}

/** "Duration (weeks)" is harmless only while nothing in the table is in any other unit. */
function checkHeaderUnits(
  sheet: TableCells,
  columns: readonly TimeColumn[],
  converter: Converter,
): void {
  const { range, layout, findings } = sheet;
  const others = columns.flatMap(({ field, seen }) => {
    const column = layout.columnOf[field] as number;
    const { aside } = headerOf(layout.columns[column].header);
    return seen & Form.bare && namesOtherUnit(aside) ? [{ column, aside }] : [];
  });
  const initials = new Set(others.map(({ aside }) => aside.trim().slice(0, 1).toLowerCase()));
  if (!converter.scale.unit && initials.size < 2) return;
  for (const { column, aside } of others) {
    const why = `but ${quoted(aside)} cannot be converted. Give this column in s, min, h or d.`;
    findings.refuse({ range, row: layout.headerRow, column }, "This header", { why });
  }
}

/** A due date means the end of that day to many planners, so say that it does not here. */
function noteWholeDays(sheet: TableCells, columns: readonly TimeColumn[]): void {
  for (const { field, values } of columns) {
    if (field !== "windowEnd" && field !== "latestStart" && field !== "nextLatest") continue;
    const row = values.findIndex(Number.isFinite);
    if (row < 0 || values.some((time) => Number.isFinite(time) && time % SECONDS.d !== 0)) continue;
    const spot = spotOf(sheet, field, row);
    const message = `A date with no time, as in ${addressAt(spot)}, is read as 00:00 at the start of that day.`;
    return sheet.findings.note(message, [spot]);
  }
}

/** `now` is often =NOW(), whose date means nothing to a table of clock times. */
function withoutDate(now: Written, converter: Converter, findings: Findings): Written {
  const seconds = now.form === Form.bare ? now.value * SECONDS.d : now.value;
  const hasDate = seconds >= (now.form === Form.bare ? 20_000 : FIRST_DATE) * SECONDS.d;
  if (converter.scale.kind !== "clock" || !hasDate) return now;
  const value = seconds % SECONDS.d;
  findings.note(`The table has no dates, so now is read as ${clockText(value)}.`);
  return { form: Form.timeOfDay, value };
}

/** Fills the problem's durations and times, as yet all on the day that they name. */
export function readTimes(sheet: TableCells, options: Options, problem: Problem): TableTimes {
  const { findings } = sheet;
  const notation = new Notation(() => numericTexts(sheet), options.dateOrder);
  const useFormats = options.time !== "number";
  const scan = (field: TimeColumn["field"]): TimeColumn | undefined =>
    scanColumn(sheet, field, problem, notation, useFormats);
  const scanOption = (given: Given | undefined, otherwise: Refusal): Written | undefined => {
    if (!given) return undefined;
    const isTime = useFormats && isTimeFormat(given.format);
    const written = readWritten(given.cell, isTime, notation) ?? otherwise;
    if (!isRefusal(written) && written.form !== Form.endless) {
      return written.form === Form.blank ? undefined : written;
    }
    refuseOption(given, isRefusal(written) ? written : otherwise, findings);
    return undefined;
  };
  const settle = (
    given: Given | undefined,
    value: number | Refusal | undefined,
  ): number | undefined => {
    if (!isRefusal(value)) return value;
    refuseOption(given as Given, value, findings);
    return undefined;
  };

  const duration = scan("duration");
  const times = TIME_FIELDS.flatMap((field) => scan(field) ?? []);
  let now = scanOption(options.now, NOT_A_TIME);
  const step = scanOption(options.step, NOT_A_SPAN);
  const hasFormats = sheet.range.formats !== undefined;
  const converter = chooseScale({ times, duration, now, step, hasFormats }, options, findings);
  const spans = new SpanReader(converter, notation, findings);
  const columns = duration ? [duration, ...times] : times;
  checkHeaderUnits(sheet, columns, converter);
  for (const column of columns) convertColumn(sheet, column, spans);
  const { kind, unit } = converter.scale;
  if (kind === "date") noteWholeDays(sheet, times);
  if (kind === "number" && unit) noteBorrowedUnit(sheet, columns, unit);

  now &&= withoutDate(now, converter, findings);
  const stepLength =
    step &&
    (step.value < 0
      ? NEGATIVE
      : spans.convert(step.form, step.value, undefined, options.step?.spot));
  return {
    spans,
    columns,
    step: settle(options.step, stepLength) ?? 0,
    now: settle(options.now, now && converter.time(now.form, now.value)) ?? -Infinity,
  };
}
