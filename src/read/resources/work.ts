import { isRefusal, type Cell, type Findings, type Refusal, type Spot } from "../../cells";
import type { Problem } from "../../model";
import type { Field } from "../table/fields";
import type { SpanReader } from "../time/spans";
import { NOT_A_SPAN } from "../time/time-columns";
import { SECONDS, type TimeScale, type Unit } from "../time/time-scale";
import { Form, readWritten } from "../time/written";

/** A job table that has been read but for what its operations run on. */
export interface Work {
  readonly findings: Findings;
  readonly spans: SpanReader;
  readonly scale: TimeScale;
  readonly problem: Problem;
  /** The cell behind a row's field, in the table or the routings; undefined with no such column. */
  spotAt(field: Field, row: number): Spot | undefined;
  headerOf(field: Field): string | undefined;
  readonly lengths: WorkLengths;
  /** Rows past the problem's own are further choices. This has the row that each belongs to. */
  readonly choiceOwner?: Int32Array;
}

/** How long each row's work takes, in the solver's time. */
export interface WorkLengths {
  /** At 24 hours to a day; NaN where no cell gives any. */
  readonly duration: Float64Array;
  /** Setup + Quantity × Time per piece, which add to a choice's own duration. */
  readonly besidesDuration: Float64Array;
  /** How many days of it were written as days. */
  readonly days?: Float64Array;
}

/** A length of working time, at 24 hours for each of the `days` that were written as days. */
export interface Length {
  readonly span: number;
  readonly days: number;
}

/** A day in the solver's time; NaN where plain numbers have no unit. */
export function dayLength({ kind, unit }: TimeScale): number {
  if (kind !== "number") return SECONDS.d;
  return unit ? SECONDS.d / SECONDS[unit] : NaN;
}

export function readLength(
  { spans }: Work,
  cell: Cell,
  isTime: boolean,
  unit: Unit | undefined,
): Length | Refusal {
  const { converter, notation } = spans;
  const written = readWritten(cell, isTime, notation) ?? NOT_A_SPAN;
  if (isRefusal(written)) return written;
  const { form, value } = written;
  if (form === Form.blank) return { span: 0, days: 0 };
  if (value < 0) return { why: "but it cannot be negative." };
  const span = converter.span(form, value, unit);
  if (isRefusal(span)) return span;
  const isInDays = form === Form.d || (form === Form.bare && (unit ?? converter.bareUnit) === "d");
  return { span, days: (isInDays && span / dayLength(converter.scale)) || 0 };
}
