import { faultCountOf } from "../../cells/findings";
import type { Fix } from "../../cells/grid";
import { counted } from "../../cells/wording";
import type { TimeScale } from "../../read/time/time-scale";
import type { ResultProblem, Status, Verdict } from "../../report/result";
import { timeText } from "../../report/words";

export const EXIT_CODES: Readonly<Record<Status, number>> = {
  optimal: 0,
  infeasible: 1,
  invalid: 2,
  feasible: 0,
  unknown: 3,
};

/** Cells must not move the cursor, recolour the terminal or reverse the rest of a line. */
export function printable(text: string): string {
  return text
    .replace(/[\t\n\r\u2028\u2029]+/g, " ")
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/** Prints each line, made safe for a terminal. */
export function print(
  lines: string | readonly string[],
  stream: NodeJS.WriteStream = process.stdout,
): void {
  const all = typeof lines === "string" ? lines.split("\n") : lines;
  stream.write(`${all.map(printable).join("\n")}\n`);
}

export function printError(lines: string | readonly string[]): void {
  print(lines, process.stderr);
}

/** JSON leaves some control characters bare, which a terminal would obey. */
export function jsonText(result: Verdict): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(result, null, 2).replace(/[\x7f-\x9f]/g, escape)}\n`;
}

/** Prints the warnings, the plan's lines or what stands in its way, and the notes. Sets the exit code. */
export function reportResult(
  result: Verdict,
  fileNotes: readonly string[] = [],
  scale?: TimeScale,
  plan: readonly string[] = [],
): void {
  const { status, problems, warnings } = result;
  const warned = new Set(warnings);
  const notes = [...fileNotes, ...result.notes].filter((note) => !warned.has(note));
  const list = (title: string, items: readonly string[], mark: string): string[] =>
    items.length === 0 ? [] : [title, ...items.map((item) => `  ${mark} ${item}`)];
  const parts = [
    list("Warnings", warnings, "!"),
    plan,
    problems.length === 0 ? [] : problemLines(status, problems, scale),
    list("Notes", notes, "-"),
  ].filter((part) => part.length > 0);
  const all = parts.flatMap((part, at) => (at > 0 ? [""].concat(part) : part));
  if (all.length > 0) (status === "invalid" ? printError : print)(all);
  process.exitCode = EXIT_CODES[status];
}

function problemLines(status: Status, problems: ResultProblem[], scale?: TimeScale): string[] {
  const [only] = problems;
  if (status === "invalid" && problems.length === 1 && only.cells.length === 0) {
    return [`optd: ${only.message}`];
  }
  const count = (noun: string): string => counted(faultCountOf(problems), noun);
  const lines = {
    invalid: [`The input has ${count("fault")}:`],
    infeasible: [`No plan exists. The limits have ${count("conflict")}:`],
    unknown: ["No plan was found, and none was ruled out:"],
    feasible: [`The plan has ${count("problem")}:`],
    optimal: [`The plan has ${count("problem")}:`],
  }[status];
  // The value of a conflict's fix is a time; a fault's may be a weight or a name.
  const change = ({ cell, value }: Fix): string => {
    if (typeof value === "string")
      return value === "" ? `clear ${cell}` : `set ${cell} to "${value}"`;
    return `set ${cell} to ${scale && status === "infeasible" ? timeText(scale, value) : value}`;
  };
  for (const { message, cells, fix, otherSide } of problems) {
    lines.push(`  - ${message}`);
    if (cells.some((cell) => !message.includes(cell))) lines.push(`    Cells: ${cells.join(", ")}`);
    if (fix) lines.push(`    Fix: ${change(fix)}`);
    if (otherSide?.length) lines.push(`    Or: ${otherSide.map(change).join(" and ")}`);
  }
  return lines;
}
