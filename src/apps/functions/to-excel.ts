import { listed } from "../../cells";
import type { NoAnswer, TimeColumns } from "../../pipeline";
import type { ResultGrid } from "../../report";

/** A formatted time is some 70 bytes, and Excel on the web takes 5 MB from a function. */
const MOST_FORMATTED = 50_000;

function supports(set: string, version: string): boolean {
  return Office.context.requirements.isSetSupported(set, version);
}

/** A grid, with its times formatted where Excel can take a format from a function. */
export function toCells(grid: ResultGrid, times?: TimeColumns): unknown[][] {
  if (!times || times.count > MOST_FORMATTED) return grid;
  if (!supports("CustomFunctionsRuntime", "1.4") || !supports("ExcelApi", "1.19")) return grid;
  const { columns, numberFormat, ownFormats } = times;
  return grid.map((row) =>
    row.map((cell, column): Excel.DoubleCellValue | string | number =>
      columns[column] && typeof cell === "number"
        ? { type: "Double", basicValue: cell, numberFormat: ownFormats?.get(cell) ?? numberFormat }
        : cell,
    ),
  );
}

function messageOf({ cause, first: { message, cells }, others }: NoAnswer): string {
  const isLocated = cells.length === 0 || cells.some((cell) => message.includes(cell));
  return [
    cause === "infeasible" ? "No plan exists." : "",
    isLocated ? message : `${listed(cells, "and", 3)}: ${message}`,
    others > 0 ? `There ${others === 1 ? "is" : "are"} ${others} more.` : "",
    cause === "machines" ? "" : "OPTD.CHECK lists every problem in the table.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** What to throw: #VALUE! for bad input, and #N/A where there is no plan to show. */
export function toError(refusal: NoAnswer): unknown {
  const message = messageOf(refusal);
  // Before CustomFunctionsRuntime 1.2, whatever is thrown shows as #VALUE!.
  if (!CustomFunctions.Error) return new Error(message);
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  const hasNoPlan = refusal.cause !== "invalid" && refusal.cause !== "machines";
  return new CustomFunctions.Error(hasNoPlan ? notAvailable : invalidValue, message);
}
