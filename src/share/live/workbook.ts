import { solveMinmax, startRangesOf } from "../../engines";
import { withFacts } from "../../model";
import { timeToCell, type Request } from "../../read";
import type { Calculator } from "../formulas/calculate";
import { CannotShare } from "../refusal";
import { nameWidth } from "../sheet/look";
import { SHEET_NAMES, type Sheet, type Value } from "../sheet/sheet";
import {
  liveInputsOf,
  notCarried,
  readLiveTable,
  type LiveInputs,
  type LiveNames,
  type LiveTable,
} from "./inputs";
import {
  chartSheet,
  linksSheet,
  machinesSheet,
  optionsSheet,
  timeFormats,
  type Parts,
} from "./sheets";
import { WARNED } from "./status";
import { liveCalculator, workingsSheet } from "./workings";

/**
 * The inputs for which the formulas give the solver's own plan. Times after midnight are written as
 * staff would type them, unless they would then be misread.
 */
function inputsOf(table: LiveTable, names: LiveNames): [LiveInputs, Calculator] {
  const { scale } = table.table;
  const minmax = solveMinmax(startRangesOf(withFacts(table.problem)));
  const isStart = (shown: Value, row: number): boolean => {
    const start = timeToCell(scale, minmax?.start[row] ?? NaN);
    if (typeof shown !== "number") return Number.isNaN(start);
    return Math.abs(shown - start) <= 1e-7 + 1e-12 * Math.abs(start);
  };
  let fault: Value = "";
  for (const nextDay of ["as typed", "counted on"] as const) {
    const inputs = liveInputsOf(table, nextDay, names);
    const valuesOf = liveCalculator(inputs);
    [fault] = valuesOf("fault");
    const isSameDay = scale.kind !== "clock" || valuesOf("dayStarts")[0] === (scale.dayStarts ?? 0);
    if (!fault && (isSameDay || nextDay === "counted on") && valuesOf("start").every(isStart))
      return [inputs, valuesOf];
  }
  const cause =
    fault || "Its formulas would give another plan than OptD does. Publish the plan instead.";
  throw new CannotShare(`A live workbook could not use this table. ${cause}`);
}

export interface LiveWorkbook {
  readonly sheets: Sheet[];
  /** What the table asked for that is not carried. */
  readonly notes: string[];
}

/** The table as sheets that solve it by ordinary formulas. */
export function liveWorkbook(
  request: Request,
  title: string,
  warnings: readonly string[] = [],
  names: LiveNames = SHEET_NAMES,
): LiveWorkbook {
  const table = readLiveTable(request);
  const [inputs, valuesOf] = inputsOf(table, names);
  const warned = `${WARNED} when these sheets were made, OptD said of the table: ${warnings.join(" ")}`;
  const parts: Parts = {
    inputs,
    names,
    warnings: warnings.length > 0 ? [warned.slice(0, 2_000)] : [],
    workings: workingsSheet(inputs, valuesOf),
    nameWidth: nameWidth(table.table.names),
    ...timeFormats(inputs, valuesOf),
  };
  const notes = notCarried(table.table);
  const sheets = [
    machinesSheet(parts),
    linksSheet(parts),
    chartSheet(parts, title),
    optionsSheet(parts, notes),
    parts.workings.sheet,
  ];
  return { sheets, notes };
}
