import { isDate, type Box, type Cell, type ErrorCell } from "../../cells";

/** What a cell can show. Null is a blank, and a string is always text. */
export type Value = string | number | boolean | null;

/** A formula in English and without its `=`, with the value that a preview of the file shows. */
export interface Formula {
  readonly formula: string;
  readonly value?: Value;
}

export type Content = Value | ErrorCell | Formula;

/** Colours are written `RRGGBB`. */
export interface Ink {
  readonly colour?: string;
  readonly fill?: string;
  readonly bold?: boolean;
}

export interface Style extends Ink {
  /** An Excel number format. */
  readonly format?: string;
  readonly size?: number;
  readonly align?: "left" | "center" | "right";
  /** For text aligned left. */
  readonly indent?: number;
  readonly wrap?: boolean;
  /** The colour of a thin line under each cell. */
  readonly lineBelow?: string;
  /** The colour of a thin line to the left of each cell. */
  readonly lineLeft?: string;
}

export interface Styled {
  readonly box: Box;
  readonly style: Style;
}

/** A conditional format. Its formula is written for the first cell of its box. */
export interface Rule {
  readonly box: Box;
  readonly formula: string;
  readonly ink: Ink;
}

/** A sheet as plain data, which is drawn alike in a file and in an open workbook. */
export interface Sheet {
  readonly name: string;
  /** From A1. Rows may differ in length. */
  readonly rows: readonly (readonly Content[])[];
  /** Where boxes overlap, the later one wins. */
  readonly styles?: readonly Styled[];
  /** No two rules that set the same property hold for one cell, so their order is free. */
  readonly rules?: readonly Rule[];
  /** In characters, from column A. 0 hides a column. */
  readonly widths?: readonly number[];
  /** In points, from row 1. */
  readonly heights?: readonly number[];
  readonly merges?: readonly Box[];
  /** How many rows and columns stay in view. */
  readonly frozen?: { readonly rows: number; readonly columns: number };
  /** Prints across one landscape page, with this many rows repeated at the top of each. */
  readonly printedHeaderRows?: number;
  /** The rows that begin a printed page. */
  readonly pageBreaks?: readonly number[];
  readonly hideGridlines?: boolean;
  readonly hidden?: boolean;
  /** What stands in its first rows until it is whole, in an open workbook. By default, `UNFINISHED`. */
  readonly unfinished?: readonly (readonly Content[])[];
}

export const SHEET_NAMES = {
  plan: "Plan",
  dispatch: "Dispatch",
  machines: "Machines",
  jobs: "Jobs",
  links: "Links",
  chart: "Chart",
  options: "Options",
  workings: "Workings",
} as const;

export const UNFINISHED =
  "OptD has not finished this sheet. Do not work from it: share the plan again.";

export const FONT = { name: "Arial", size: 10 } as const;

/** In inches. */
export const PAGE_MARGIN = 0.5;
export const PAGE_FOOTER = "Page &P of &N";

/** What fits within the margins of both A4 and Letter in landscape: characters across, points down. */
const PRINTED_PAGE = { width: 130, height: 470 } as const;

/** The scale, in percent, at which columns of these widths fit across a page. */
export function printScaleOf(widths: readonly number[] = []): number {
  const width = widths.reduce((sum, own) => sum + own, 0);
  return Math.max(10, Math.min(100, Math.floor((100 * PRINTED_PAGE.width) / width)));
}

/** The points of row height that such a page then holds. */
export function pageHeightOf(widths: readonly number[]): number {
  return (100 * PRINTED_PAGE.height) / printScaleOf(widths);
}

export function isFormula(content: Content | undefined): content is Formula {
  return typeof content === "object" && content !== null && "formula" in content;
}

/** Text as a formula writes it. */
export function quoted(text: string): string {
  return `"${text.replace(/"/g, '""')}"`;
}

const SERIAL_OF_1970 = 25_569;
const MS_PER_DAY = 86_400_000;

/** A cell as a sheet stores it. A Date becomes the serial of its UTC fields. */
export function contentOf(cell: Cell): Value | ErrorCell {
  if (isDate(cell)) return cell.getTime() / MS_PER_DAY + SERIAL_OF_1970;
  return cell === undefined || cell === "" ? null : cell;
}

/** `wanted`, or the first of `wanted 2`, `wanted 3`, … that no sheet has. */
export function freeName(wanted: string, taken: readonly string[]): string {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  let name = wanted;
  for (let count = 2; used.has(name.toLowerCase()); count++) name = `${wanted} ${count}`;
  return name;
}
