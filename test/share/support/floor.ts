import type { Request } from "../../../src/read/table/table";
import type { Sheet } from "../../../src/share/sheet/sheet";

/** Wednesday 4 March 2026. */
export const DAY = 46_085;

export const at = (hours: number, minutes = 0, day = 0): number =>
  DAY + day + (hours * 60 + minutes) / 1440;

/** B is late whatever is done, and the plan with the least total is the only one. */
// prettier-ignore
export const ORDERS: any[][] = [
  ["Order", "Step", "Operation", "Runs on", "Duration", "Due", "Customer", "Tray"],
  ["A", 10, "Cut", "Saw", "1 h", "2026-03-04 11:00", "Acme", "Days"],
  ["A", 20, "Press", "Press; Fitter", "2 h", null, null, "Lates"],
  ["B", 10, "Cut", "Saw", "2 h", "2026-03-04 10:00", "=Nord", "Days"],
  ["B", 20, "Mill", "Mill 1 (3 h) or Mill 2 (5 h)", null, null, null, "Days"],
];

export function jobRequest(cells = ORDERS, more: Partial<Request> = {}): Request {
  return {
    table: { cells },
    options: { kind: "jobs", effort: 0.05, now: "2026-03-04 06:00" },
    ...more,
  };
}

/** The place of a dispatch list's cell, by the resource, the order and the column's header. */
export function cellOn(
  rows: readonly (readonly unknown[])[],
  resource: string,
  order: string,
  header: string,
): [row: number, column: number] {
  const top = rows.findIndex(([text]) => String(text).startsWith(`${resource}   `));
  const row = rows.findIndex(([text], index) => index > top && text === order);
  return [row, rows.find((cells) => cells.includes(header))!.indexOf(header)];
}

/** A sheet's cells, to type in. */
export function cellsOf({ rows }: Sheet): any[][] {
  return rows.map((row) => [...row]);
}
