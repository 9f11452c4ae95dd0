import { counted, faultCountOf, type Fix } from "../../cells";
import type { TimeScale } from "../../read";
import { timeText, type ResultProblem, type Status, type Verdict } from "../../report";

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

/** Long output goes out in pieces, so that it is never held whole. */
const PIECE = { characters: 1 << 16, items: 500 };

/** Prints each line, made safe for a terminal. */
export function print(
  lines: string | Iterable<string>,
  stream: NodeJS.WriteStream = process.stdout,
): void {
  let piece = "";
  for (const line of typeof lines === "string" ? lines.split("\n") : lines) {
    piece += `${printable(line)}\n`;
    if (piece.length < PIECE.characters) continue;
    stream.write(piece);
    piece = "";
  }
  if (piece !== "") stream.write(piece);
}

export function printError(lines: string | Iterable<string>): void {
  print(lines, process.stderr);
}

/** JSON leaves some control characters bare, which a terminal would obey. */
function indented(value: unknown): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, 2)
    .replace(/[\x7f-\x9f]/g, escape)
    .replaceAll("\n", "\n  ");
}

function* jsonPieces(result: Verdict): Iterable<string> {
  let before = "{";
  for (const [key, value] of Object.entries(result)) {
    if (value === undefined) continue;
    yield `${before}\n  "${key}": `;
    before = ",";
    if (!Array.isArray(value) || value.length === 0) {
      yield indented(value);
      continue;
    }
    for (let at = 0; at < value.length; at += PIECE.items) {
      const items = indented(value.slice(at, at + PIECE.items)).slice(1, -"\n  ]".length);
      yield (at === 0 ? "[" : ",") + items;
    }
    yield "\n  ]";
  }
  yield "\n}\n";
}

export function jsonText(result: Verdict): string {
  return [...jsonPieces(result)].join("");
}

/** Prints a result as JSON, and sets the exit code. */
export function printJson(result: Verdict): void {
  let piece = "";
  for (const text of jsonPieces(result)) {
    if (piece.length > PIECE.characters) {
      process.stdout.write(piece);
      piece = "";
    }
    piece += text;
  }
  process.stdout.write(piece);
  process.exitCode = EXIT_CODES[result.status];
}

/** The lines of each part, with a blank one between parts. */
function* paragraphs(parts: readonly Iterable<string>[]): Iterable<string> {
  let isAtTop = true;
  for (const part of parts) {
    let needsGap: boolean = !isAtTop;
    for (const line of part) {
      if (needsGap) yield "";
      isAtTop = needsGap = false;
      yield line;
    }
  }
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
    problemLines(status, problems, scale),
    list("Notes", notes, "-"),
  ];
  (status === "invalid" ? printError : print)(paragraphs(parts));
  process.exitCode = EXIT_CODES[status];
}

function* problemLines(
  status: Status,
  problems: ResultProblem[],
  scale?: TimeScale,
): Iterable<string> {
  const [only] = problems;
  if (!only) return;
  if (status === "invalid" && problems.length === 1 && only.cells.length === 0) {
    yield `optd: ${only.message}`;
    return;
  }
  const count = (noun: string): string => counted(faultCountOf(problems), noun);
  yield {
    invalid: `The input has ${count("fault")}:`,
    infeasible: `No plan exists. The limits have ${count("conflict")}:`,
    unknown: "No plan was found, and none was ruled out:",
    feasible: `The plan has ${count("problem")}:`,
    optimal: `The plan has ${count("problem")}:`,
  }[status];
  // The value of a conflict's fix is a time; a fault's may be a weight or a name.
  const change = ({ cell, value }: Fix): string => {
    if (typeof value === "string")
      return value === "" ? `clear ${cell}` : `set ${cell} to "${value}"`;
    return `set ${cell} to ${scale && status === "infeasible" ? timeText(scale, value) : value}`;
  };
  for (const { message, cells, fix, otherSide } of problems) {
    yield `  - ${message}`;
    if (cells.some((cell) => !message.includes(cell))) yield `    Cells: ${cells.join(", ")}`;
    if (fix) yield `    Fix: ${change(fix)}`;
    if (otherSide?.length) yield `    Or: ${otherSide.map(change).join(" and ")}`;
  }
}
