import type { Goal } from "../../model";
import { INPUTS, type InputName, type NamedOptions } from "../../read";

/** Null is a blank cell. */
export type ExampleCell = string | number | null;

export interface ExampleRange {
  /** Header row first. Clock times and dates are Excel serials. */
  readonly cells: ExampleCell[][];
  /** Excel number formats in the shape of `cells`. */
  readonly formats: string[][];
}

export interface Example extends ExampleRange {
  readonly id: string;
  /** Short and plain enough to name a sheet. */
  readonly title: string;
  readonly description: string;
  /** A links matrix, where the table has no Waits for column. */
  readonly links?: ExampleCell[][];
  /** The other ranges of a job table. */
  readonly inputs?: Partial<Record<InputName, ExampleRange>>;
  readonly goal: Goal;
  /** Any option but the goal. */
  readonly options?: NamedOptions;
}

export const CLOCK = "hh:mm";
export const SPAN = "h:mm";
export const TEXT = "@";
export const GENERAL = "General";

/** The serial that Excel stores when someone types this time. */
export function at(hours: number, minutes = 0): number {
  return (hours * 60 + minutes) / 1440;
}

export function tableOf(
  columns: [header: string, format: string][],
  rows: ExampleCell[][],
): ExampleRange {
  return {
    cells: [columns.map(([header]) => header), ...rows],
    formats: [columns.map(() => GENERAL), ...rows.map(() => columns.map(([, format]) => format))],
  };
}

/** A range under its standard headers. Columns are text unless `formats` names them. */
export function inputOf(
  name: InputName,
  formats: Record<string, string>,
  rows: ExampleCell[][],
): ExampleRange {
  return tableOf(
    INPUTS[name].columns.map((header) => [header, formats[header] ?? TEXT]),
    rows,
  );
}
