import { faultCountOf } from "../cells/findings";
import type { Source } from "../cells/grid";
import { LIMITS } from "../cells/limits";
import { countText } from "../cells/wording";
import { findRows } from "../read/names/by-row";
import type { Table } from "../read/table/table";
import { checkGrid, UNPROVEN } from "../report/check";
import { timeFormat, timeFormats } from "../report/formats";
import {
  cyclesGrid,
  explainGrid,
  loadGrid,
  ordersGrid,
  planGrid,
  resultCell,
  scheduleGrid,
  scoreGrid,
  type ResultGrid,
} from "../report/grids";
import type { Verdict } from "../report/result";
import type { Outcome } from "./outcome";
import type { Answer, NoAnswer, Question, TimeColumns } from "./questions";
import { cyclesOf, explanationOf, resultOf, reviewOf, scheduleOf, scoreOf } from "./views";

/** A grid, and which of its columns hold times. */
interface Shown {
  readonly grid: ResultGrid;
  readonly isTime?: (column: number) => boolean;
  /** Its times are lengths of time. */
  readonly isSpan?: boolean;
}

type Asked = Exclude<Question, { kind: "check" }>;

const isPlanTime = (column: number): boolean => column >= 1 && column <= 3;
const isExplainedTime = (column: number): boolean => [1, 4, 5].includes(column);

function refusal(cause: NoAnswer["cause"], message: string): NoAnswer {
  return { cause, first: { message, cells: [] }, others: 0 };
}

function refusalOf({ status, problems }: Pick<Verdict, "status" | "problems">): NoAnswer {
  const cause = status === "infeasible" || status === "unknown" ? status : "invalid";
  return { cause, first: problems[0], others: faultCountOf(problems) - 1 };
}

function show<View extends Verdict>(view: View, lay: (view: View) => Shown): Shown | NoAnswer {
  return view.worstPenalty === null ? refusalOf(view) : lay(view);
}

/** The table row in each line below the header; -1 for a blank or totals line. */
function rowsBelowHeader({ layout: { height, headerRow, gridRow } }: Table): number[][] {
  const rows = Array.from({ length: height - headerRow - 1 }, () => [-1]);
  gridRow.forEach((line, row) => (rows[line - headerRow - 1][0] = row));
  return rows;
}

function column(
  outcome: Outcome,
  table: Table,
  { kind, machines }: { kind: "start" | "nextStart" | "penalty"; machines?: Source },
): Shown | NoAnswer {
  if (!machines && table.jobs?.routings) {
    return refusal(
      "invalid",
      "Each order has several operations, so no one value stands beside it. Use OPTD.SCHEDULE or OPTD.ORDERS.",
    );
  }
  const { rows, faults } = machines
    ? findRows(table, machines)
    : { rows: rowsBelowHeader(table), faults: [] };
  if (faults.length > 0) return { cause: "machines", first: faults[0], others: faults.length - 1 };
  return show(resultOf(outcome), (result) => ({
    grid: rows.map((line) => line.map((row) => resultCell(result.machines[row]?.[kind]))),
    isTime: () => kind !== "penalty",
  }));
}

function shownFor(outcome: Outcome, table: Table, question: Asked): Shown | NoAnswer {
  switch (question.kind) {
    case "plan":
    case "given":
      return show(resultOf(outcome), (result) => ({ grid: planGrid(result), isTime: isPlanTime }));
    case "schedule":
      return show(scheduleOf(outcome), (result) => ({
        grid: scheduleGrid(result),
        isTime: (column) => column >= 3 && column <= 5,
      }));
    case "orders":
      return show(scheduleOf(outcome), (result) => ({
        grid: ordersGrid(result),
        isTime: (column) => column === 1 || column === 2,
      }));
    case "load":
      return show(scheduleOf(outcome), (result) => ({ grid: loadGrid(result) }));
    case "start":
    case "nextStart":
    case "penalty":
      return column(outcome, table, question);
    case "worst":
      return show(resultOf(outcome), (result) => ({ grid: [[resultCell(result.worstPenalty)]] }));
    case "explain":
      return show(explanationOf(outcome), (explanation) => ({
        grid: explainGrid(explanation),
        isTime: isExplainedTime,
      }));
    case "score":
      return show(scoreOf(outcome, question.starts), (score) => ({
        grid: scoreGrid(score),
        isTime: isPlanTime,
      }));
    case "cycles":
      return show(cyclesOf(outcome, question.count), (cycles) => ({
        grid: cyclesGrid(cycles),
        isTime: (column) => column > 0,
      }));
    case "period":
      return show(cyclesOf(outcome, 1), ({ period }) => ({
        grid: [[resultCell(period)]],
        isTime: () => true,
        isSpan: true,
      }));
  }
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

/** What a formula shows for a question about a solved table. */
export function answerOf(outcome: Outcome, question: Question): Answer {
  if (question.kind === "check") {
    const review = reviewOf(outcome);
    return { grid: checkGrid({ ...review, notes: question.notes.concat(review.notes) }) };
  }
  if (!outcome.table) return refusalOf(outcome);
  const shown = shownFor(outcome, outcome.table, question);
  if ("cause" in shown) return shown;
  // A plan that depends on how far the clock let HiGHS get would change with each recalculation.
  const solution = "plan" in outcome ? outcome.solution : undefined;
  if (solution?.evidence.kind === "paper" && solution.totalProven === false)
    return refusal("unproven", UNPROVEN);
  const { grid } = shown;
  const cells = grid.length * grid[0].length;
  if (cells > LIMITS.resultCells) {
    const [found, most] = [cells, LIMITS.resultCells].map(countText);
    return refusal("invalid", `The result would have ${found} cells, and the limit is ${most}.`);
  }
  return { grid, times: timesOf(shown, outcome.table) };
}
