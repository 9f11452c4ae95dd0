import {
  FIRST_DATE,
  isRefusal,
  isTimeFormat,
  quoted,
  type Findings,
  type Refusal,
} from "../../cells";
import type { Problem, TableKind } from "../../model";
import { refuseOption, type Given, type Options } from "../options";
import { HEADERS, WORK_FIELDS } from "../table/fields";
import { headerOf } from "../table/headers";
import { columnFor, headerSpot, spotOf, type TableCells } from "../table/locate";
import type { Table } from "../table/table";
import { chooseScale } from "./choose-scale";
import { clockText, type Converter } from "./converter";
import { noteBorrowedUnit } from "./doubts";
import type { Notation } from "./notation";
import { SpanReader } from "./spans";
import { MOMENT_FIELDS, NOT_A_SPAN, NOT_A_TIME, scanColumn, type TimeColumn } from "./time-columns";
import { SECONDS } from "./time-scale";
import { namesOtherUnit } from "./units";
import { readWholeDays } from "./whole-days";
import { Form, readWritten, type Written } from "./written";

export interface TableTimes {
  readonly spans: SpanReader;
  /** Durations first, where the table has them. A form of `blank` tells an empty cell from a fault. */
  readonly columns: readonly TimeColumn[];
  readonly step: number;
  readonly now: number;
  readonly every: number;
  readonly dueAt: Table["dueAt"];
}

const NEGATIVE: Refusal = { why: "but it cannot be negative." };

function convertColumn(sheet: TableCells, column: TimeColumn, spans: SpanReader): void {
  const { field, forms, values, unit, seen } = column;
  const { converter } = spans;
  const isDuration = WORK_FIELDS.includes(field);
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
  kind: TableKind,
): void {
  const others = columns.flatMap(({ field, seen, unit }) => {
    const { aside } = headerOf(columnFor(sheet, field)?.header);
    // In a job table, every day of work is a working day.
    const isKnown = kind === "jobs" && WORK_FIELDS.includes(field) && unit === "d";
    return seen & Form.bare && !isKnown && namesOtherUnit(aside) ? [{ field, aside }] : [];
  });
  const initials = new Set(others.map(({ aside }) => aside.trim().slice(0, 1).toLowerCase()));
  if (!converter.scale.unit && initials.size < 2) return;
  for (const { field, aside } of others) {
    const why = `but ${quoted(aside)} cannot be converted. Give this column in s, min, h or d.`;
    sheet.findings.refuse(headerSpot(sheet, field), "This header", { why });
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

/**
 * Fills the problem's times, as yet all on the day that they name, and converts `lengths`, the columns
 * that say how long the work takes, which have a value for each of `workRows`.
 */
export function readTimes(
  sheet: TableCells,
  options: Options,
  problem: Problem,
  notation: Notation,
  lengths: readonly TimeColumn[],
  workRows = sheet,
): TableTimes {
  const { findings } = sheet;
  const useFormats = options.time !== "number";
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

  const times = MOMENT_FIELDS.flatMap(
    (field) => scanColumn(sheet, field, problem[field], notation, useFormats) ?? [],
  );
  let now = scanOption(options.now, NOT_A_TIME);
  const step = scanOption(options.step, NOT_A_SPAN);
  const every = scanOption(options.every, NOT_A_SPAN);
  const hasFormats = sheet.range.formats !== undefined;
  const converter = chooseScale(
    { times, lengths, now, step, hasFormats, kind: problem.kind },
    options,
    findings,
  );
  const spans = new SpanReader(converter, notation, findings);
  const columns = [...lengths, ...times];
  checkHeaderUnits(sheet, columns, converter, problem.kind);
  for (const column of columns) convertColumn(workRows, column, spans);
  const { kind, unit } = converter.scale;
  const dueAt =
    kind === "date" ? readWholeDays(sheet, times, problem.kind, options.dueAt) : undefined;
  if (kind !== "date" && options.dueAt !== undefined) {
    findings.note("The option dueAt has no effect, as times are not read as dates.");
  }
  if (kind === "number" && unit) noteBorrowedUnit(sheet, columns, unit);

  now &&= withoutDate(now, converter, findings);
  const lengthOf = (given?: Given, written?: Written): number | undefined =>
    written &&
    settle(
      given,
      written.value < 0
        ? NEGATIVE
        : spans.convert(written.form, written.value, undefined, given?.spot),
    );
  if (every?.value === 0) settle(options.every, { why: "but it must be longer than 0." });
  return {
    spans,
    columns,
    step: lengthOf(options.step, step) ?? 0,
    every: lengthOf(options.every, every) ?? Infinity,
    dueAt,
    now: settle(options.now, now && converter.time(now.form, now.value)) ?? -Infinity,
  };
}
