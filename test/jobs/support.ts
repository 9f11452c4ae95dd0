import { schedule } from "../../src";

/** A table from lines of comma-separated cells. */
export function grid(...lines: string[]) {
  const cellOf = (text: string) => (/^-?[\d.]+$/.test(text) ? Number(text) : text);
  return lines.map((line) => line.split(",").map(cellOf));
}

export const planned = (lines: string[], options = {}) => schedule(grid(...lines), options);

export const column = (items: any[], field: string) => items.map((item) => item[field]);
