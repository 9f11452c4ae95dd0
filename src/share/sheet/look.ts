import type { Ink, Style } from "./sheet";

export const HEADER_STYLE: Style = { bold: true, fill: "E7E6E6", lineBelow: "000000" };
export const RULED: Style = { lineBelow: "BFBFBF" };

/** White on a red so dark that it prints as white on black. */
export const ALARM: Ink = { fill: "8B0000", colour: "FFFFFF", bold: true };

export const LATE: Ink = { colour: "9C0006", bold: true };

export const WARNING: Style = { fill: "FFE699", bold: true, indent: 1, lineBelow: "FFFFFF" };

const LINE_POINTS = 12.5;

/** Neither a file nor a merged cell fits its own height, so it is worked out from the lines of text. */
export function heightOf(lines: number, least: number): number {
  return Math.min(400, Math.max(least, Math.ceil(lines)) * LINE_POINTS + 5);
}

/** The width of a column of names in bold. The longest may have to wrap. */
export function nameWidth(names: readonly string[]): number {
  const longest = names.reduce((most, name) => Math.max(most, name.length), 0);
  return Math.min(32, Math.max(12, Math.ceil(longest * 1.1) + 2));
}

/** The width of a column of numbers in this format. The default fits a header on one line. */
export function timeWidth(format: string, least = 11): number {
  return Math.max(least, format.split(";")[0].length + 1.5);
}
