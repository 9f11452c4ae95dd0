import { counted, faultCountOf, LIMITS, listed, type Finding, type Fix } from "../cells";
import type { TimeScale } from "../read";
import { gridOf, type ResultGrid } from "./grids";
import type { ResultProblem } from "./result";
import type { Review, Schedule } from "./review";
import { numberText, penaltyText, spanText, timeText, UNPROVEN } from "./words";

type Line = [
  status: "OK" | "Error" | "Conflict" | "Note",
  cells: string,
  text: string,
  fix: string,
];

const HEADERS = ["Status", "Cells", "Message", "Fix"];

/** Leaves room for the header and for a last line that says how many more there are. */
const MOST_LINES = Math.floor(LIMITS.resultCells / HEADERS.length) - 2;

function cellsText(cells: readonly string[]): string {
  return cells.length > 20 ? listed(cells, "and", 20) : cells.join(", ");
}

/** A conflict is settled by new times, which `scale` puts into words. */
function fixText({ fix, otherSide = [] }: ResultProblem, scale?: TimeScale): string {
  const change = ({ cell, value }: Fix): string => {
    if (typeof value === "string") return value ? `${cell} to "${value}"` : `${cell} to blank`;
    return `${cell} to ${scale ? timeText(scale, value) : numberText(value)}`;
  };
  const ways = [fix ? change(fix) : "", listed(otherSide.map(change))].filter(Boolean);
  return ways.length > 0 ? `Set ${ways.join(", or set ")}.` : "";
}

function lineOf(status: Line[0], finding: Finding, scale?: TimeScale): Line {
  return [status, cellsText(finding.cells), finding.message, fixText(finding, scale)];
}

function verdictOf({ status, table, schedule, problems }: Review): Line {
  if (status === "invalid") {
    return [
      "Error",
      "",
      `The table cannot be solved: ${counted(faultCountOf(problems), "fault")}.`,
      "",
    ];
  }
  if (status === "unknown") return ["Error", "", "No plan was found, and none was ruled out.", ""];
  if (!schedule || !table) {
    return ["Conflict", "", `No plan exists: ${counted(problems.length, "conflict")}.`, ""];
  }
  if (schedule.totalProven === false && table.kind === "machines" && schedule.every === undefined)
    return ["Error", "", UNPROVEN, ""];
  const { worstPenalty, totalPenalty, why } = schedule;
  const [worst, total] = [worstPenalty, totalPenalty].map((one) => penaltyText(table.scale, one));
  const text = `Solved: worst penalty ${worst}, total ${total}. ${why.reason}`;
  return ["OK", cellsText(why.cells), text, why.relax];
}

function periodLines({ period, criticalLoop, rows, every }: Schedule, scale: TimeScale): Line[] {
  if (period === null) return [];
  const loop = listed(criticalLoop.map((row) => rows[row].name));
  const texts = [
    `The shortest sustainable cycle time is ${spanText(scale, period)}, set by ${loop}.`,
  ];
  if (every !== undefined) {
    const idle = rows.flatMap((row) =>
      row.idle === undefined ? [] : `${row.name} ${spanText(scale, row.idle)}`,
    );
    texts.push(
      `The plan repeats every ${spanText(scale, every)}. Idle in each cycle: ${listed(idle, "and", 20)}.`,
    );
  }
  return texts.map((text) => ["Note", "", text, ""]);
}

/** The verdict, then every warning, fault, conflict and note. */
export function checkGrid(review: Review): ResultGrid {
  const { status, table, schedule, problems, notes } = review;
  const problemLine = (problem: Finding): Line =>
    status === "infeasible" ? lineOf("Conflict", problem, table?.scale) : lineOf("Error", problem);
  const lines = [verdictOf(review)].concat(
    notes
      .filter((note) => note.isWarning)
      .map((note) => lineOf("Note", { ...note, message: `Warning: ${note.message}` })),
    problems.map(problemLine),
    notes.filter((note) => !note.isWarning).map((note) => lineOf("Note", note)),
    schedule && table ? periodLines(schedule, table.scale) : [],
  );
  const dropped = lines.splice(MOST_LINES).length;
  if (dropped > 0) lines.push(["Note", "", `${counted(dropped, "more line")} would not fit.`, ""]);
  return gridOf(HEADERS, lines, (line) => line);
}
