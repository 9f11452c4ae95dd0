import type { Area } from "../../../cells";

export const RECORD_VERSION = 2;

/**
 * Solve's record is the rest of the status cell's row. Its parts, by their first cell and their
 * length, are stored in workbooks, so none may move without a new version.
 */
export const RECORD = {
  /** `Version 2`. Version 1 has its three check sums here. */
  version: { at: 1, cells: 3 },
  /** The total of the check sums when the plan was written. */
  total: { at: 4, cells: 1 },
  /** Enough for the marks of the longest table twice over. */
  marks: { at: 5, cells: 91 },
  sums: { at: 96, cells: 32 },
} as const;

export function recordPart(status: Area, part: keyof typeof RECORD): Area {
  const { at, cells } = RECORD[part];
  return { ...status, left: status.left + at, rows: 1, columns: cells };
}

/** The status cell and the whole record. */
export function recordArea(status: Area): Area {
  return { ...status, rows: 1, columns: RECORD.sums.at + RECORD.sums.cells };
}
