import { countText, faultCountOf, LIMITS } from "../cells";
import type { Table } from "../read";
import {
  planGrid,
  timeFormat,
  timeFormats,
  UNPROVEN,
  type ResultGrid,
  type Verdict,
} from "../report";
import type { Outcome } from "./outcome";
import type { Answer, NoAnswer, TimeColumns } from "./questions";
import { resultOf } from "./verdict";

/** A grid, and which of its columns hold times. */
export interface Shown {
  readonly grid: ResultGrid;
  readonly isTime?: (column: number) => boolean;
  /** Its times are lengths of time. */
  readonly isSpan?: boolean;
}

export const isPlanTime = (column: number): boolean => column >= 1 && column <= 3;

export function refusal(cause: NoAnswer["cause"], message: string): NoAnswer {
  return { cause, first: { message, cells: [] }, others: 0 };
}

export function refusalOf({ status, problems }: Pick<Verdict, "status" | "problems">): NoAnswer {
  const cause = status === "infeasible" || status === "unknown" ? status : "invalid";
  return { cause, first: problems[0], others: faultCountOf(problems) - 1 };
}

export function show<View extends Verdict>(
  view: View,
  lay: (view: View) => Shown,
): Shown | NoAnswer {
  return view.worstPenalty === null ? refusalOf(view) : lay(view);
}

function timesOf(
  { grid, isTime, isSpan }: Shown,
  { scale, settings }: Table,
): TimeColumns | undefined {
  if (!isTime || scale.kind === "number" || settings.format === "plain") return undefined;
  const columns = grid[0].map((_, column) => isTime(column));
  const values = grid.flatMap((row) =>
    row.filter((cell, column): cell is number => columns[column] && typeof cell === "number"),
  );
  // A length of time is no date, and its hours do not wrap at 24.
  const numberFormat = isSpan
    ? timeFormat({ ...scale, kind: "clock" }, values).replace("hh", "[h]")
    : timeFormat(scale, values);
  const formatOf = timeFormats(scale, values);
  const ownFormats = new Map(
    values.filter((time) => time < 0).map((time) => [time, formatOf(time)]),
  );
  return { columns, count: values.length, numberFormat, ownFormats };
}

/** What a formula shows of a solved table, once `lay` has laid it out. */
export function answerWith(outcome: Outcome, lay: (table: Table) => Shown | NoAnswer): Answer {
  if (!outcome.table) return refusalOf(outcome);
  const shown = lay(outcome.table);
  if ("cause" in shown) return shown;
  // A plan that depends on how far the clock let HiGHS get would change with each recalculation.
  const solution = "plan" in outcome ? outcome.solution : undefined;
  if (solution?.evidence.kind === "paper" && solution.totalProven === false)
    return refusal("unproven", UNPROVEN);
  return answerFor(shown, outcome.table);
}

export function answerFor(shown: Shown, table: Table): Answer {
  const { grid } = shown;
  const cells = grid.length * grid[0].length;
  if (cells > LIMITS.resultCells) {
    const [found, most] = [cells, LIMITS.resultCells].map(countText);
    return refusal("invalid", `The result would have ${found} cells, and the limit is ${most}.`);
  }
  return { grid, times: timesOf(shown, table) };
}

export function planAnswer(outcome: Outcome): Answer {
  return answerWith(outcome, () =>
    show(resultOf(outcome), (result) => ({ grid: planGrid(result), isTime: isPlanTime })),
  );
}
