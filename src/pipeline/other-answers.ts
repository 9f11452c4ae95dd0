// All but the plan itself, which is kept apart so that a first answer needs little script.
import type { Source } from "../cells";
import { findRows, type Request, type SweepCells, type Table } from "../read";
import {
  checkGrid,
  cyclesGrid,
  explainGrid,
  loadGrid,
  ordersGrid,
  resultCell,
  scheduleGrid,
  scoreGrid,
  sweepGrid,
} from "../report";
import { answerFor, answerWith, isPlanTime, refusal, refusalOf, show, type Shown } from "./answers";
import type { Outcome, Run } from "./outcome";
import type { Answer, NoAnswer, Question } from "./questions";
import { sweepOf } from "./sweep";
import { cyclesOf, explanationOf, resultOf, reviewOf, scheduleOf, scoreOf } from "./views";
import { workingsOf } from "./workings";

export { solveGiven } from "./given";
export { reviewOf };

type Asked = Exclude<Question, { kind: "check" | "plan" | "given" | "sweep" }>;

const isExplainedTime = (column: number): boolean => [1, 4, 5].includes(column);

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
    case "workings": {
      const { grid, ...verdict } = workingsOf(outcome);
      return grid.length > 0
        ? { grid, isTime: (column) => column >= 2 && column <= 4 }
        : refusalOf(verdict);
    }
    case "period":
      return show(cyclesOf(outcome, 1), ({ period }) => ({
        grid: [[resultCell(period)]],
        isTime: () => true,
        isSpan: true,
      }));
  }
}

export function answerOf(
  outcome: Outcome,
  question: Asked | (Question & { kind: "check" }),
): Answer {
  if (question.kind !== "check")
    return answerWith(outcome, (table) => shownFor(outcome, table, question));
  const review = reviewOf(outcome);
  return { grid: checkGrid({ ...review, notes: question.notes.concat(review.notes) }) };
}

export async function sweepAnswer(request: Request, cells: SweepCells, run: Run): Promise<Answer> {
  const { result, table, isTime, isSpan } = await sweepOf(request, cells, run);
  if (!table || result.status === "invalid") return refusalOf(result);
  return answerFor(
    { grid: sweepGrid(result), isTime: isTime ? (column) => column === 0 : undefined, isSpan },
    table,
  );
}
