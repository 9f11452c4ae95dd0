import { getFormatInfo } from "numfmt";
import { look } from "../batch";

/** 1 January 2000 in the 1900 date system, which is the one that OptD works in. */
const MILLENNIUM = 36_526;

let shift = 0;

/** Finds out whether the workbook counts its dates from 1904. Excel offers no flag for that. */
export async function probeDateSystem(): Promise<void> {
  await look(async (context) => {
    const serial = context.workbook.functions.date(2000, 1, 1).load("value");
    await context.sync();
    if (typeof serial.value === "number") shift = MILLENNIUM - serial.value;
  });
}

export function isFrom1904(): boolean {
  return shift !== 0;
}

const showsDate = new Map<string, boolean>();

/** The days to add to a cell of this number format for a 1900 serial: 1,462 or, mostly, 0. */
export function dateShift(format: string | null | undefined): number {
  if (shift === 0 || !format) return 0;
  if (!showsDate.has(format)) {
    showsDate.set(format, ["date", "datetime"].includes(getFormatInfo(format).type));
  }
  return showsDate.get(format) ? shift : 0;
}
