import type { TimeScale } from "../read/time-scale";
import { rangeOf, type Area } from "./area";

/** In points. A date in too narrow a column shows as ####. */
export function resultWidth(scale: TimeScale): number {
  return scale.kind === "date" ? 115 : 76;
}

/** Queues lining a header up over its numbers, clear of an Excel table's filter button. */
export function alignNumbers(
  context: Excel.RequestContext,
  column: Area,
  isInExcelTable: boolean,
): void {
  const { format } = rangeOf(context, column);
  format.horizontalAlignment = "Right";
  if (isInExcelTable) format.indentLevel = 2;
}
