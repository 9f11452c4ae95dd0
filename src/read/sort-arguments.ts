import {
  Findings,
  isBlank,
  leftColumn,
  rangeOf,
  textOf,
  topRows,
  type Cell,
  type Finding,
  type Source,
} from "../cells";
import type { InputName, InputRanges } from "./inputs";
import { findListHeader, roleIn } from "./links/links-list";
import { isMarked } from "./links/links-matrix";
import { bareWord, optionNamed } from "./options";

export interface SortedArguments extends InputRanges {
  readonly optionCells?: Source;
  readonly faults: Finding[];
}

type Role = InputName | "optionCells";

/** These share one reader, so any of them may take another's place. */
const HOURS: readonly Role[] = ["resources", "shifts", "downtime"];

const mayBeTime = (cell: Cell): boolean =>
  typeof cell === "number"
    ? cell % 1 !== 0 || cell > 20_000
    : /^\d+[-:/.]\d|^\d+ ?[ap]m/i.test(textOf(cell) ?? "");

/** What an argument is beside a machine table, and whether it could be nothing else. */
function roleOf(source: Source): { role: "links" | "optionCells"; isSure: boolean } | undefined {
  const range = rangeOf(source, "links");
  const filled = topRows(range);
  const rows = filled.map((row) => range.cells[row]);
  // Older Excel hands over an empty cell as 0.
  if (rows.every((cells) => cells.every((cell) => isBlank(cell) || cell === 0))) return undefined;
  const list = findListHeader(range);
  if (list) {
    const isPlain = list.headers.every((header) => header.text === "" || roleIn(header));
    return {
      role: "links",
      isSure: isPlain && !rows.some((cells) => mayBeTime(cells[list.columnOf.from])),
    };
  }
  const left = leftColumn(range, filled);
  const isOneColumn = rows.every((cells) => cells.slice(left + 1).every(isBlank));
  const named = rows.filter((cells) => optionNamed(cells[left])).length;
  const text = textOf(rows[0][left]) ?? "";
  if (rows.length === 1 || isOneColumn) {
    const isOneCell = rows.length === 1 && isOneColumn;
    return {
      role: "optionCells",
      isSure: isOneCell || named > 0 || text.includes("=") || Boolean(bareWord(text)),
    };
  }
  // A matrix has an empty corner, and its machines may well be called Unit or Step.
  if (text === "") {
    const marks = rows.slice(1).flatMap((cells) => cells.slice(left + 1));
    return {
      role: "links",
      isSure: marks.every((cell) => isMarked(cell) !== undefined && cell !== 1),
    };
  }
  const isNarrow = rows.every((cells) => cells.slice(left + 2).every(isBlank));
  const role = named > (isNarrow ? 0 : (rows.length - 1) / 2) ? "optionCells" : "links";
  return {
    role,
    isSure: role === "optionCells" && named >= rows.length - 1 && (isNarrow || named > 1),
  };
}

function twice(role: Role): string {
  return role === "optionCells"
    ? 'Two of the arguments read as options. Join them, as in "goal=total; step=5 min". Links need From and To headers, or names on both edges.'
    : `Two of the arguments read as ${role}. Give one range of ${role}, and options as text or as names and values.`;
}

/** Tells the arguments after the table apart by their content. */
export async function sortArguments(
  sources: readonly (Source | undefined)[],
  table?: Source,
): Promise<SortedArguments> {
  const sorted: Partial<Record<Role, Source>> = {};
  const findings = new Findings();
  for (const source of sources) {
    const guess = source && roleOf(source);
    if (!guess) continue;
    const role =
      (guess.isSure ? undefined : (await import("./jobs")).inputOfRange(source, table)) ??
      guess.role;
    const free = [role, ...(HOURS.includes(role) ? HOURS : [])].find((slot) => !sorted[slot]);
    if (free) sorted[free] = source;
    else
      findings.fault(
        source.place && { range: rangeOf(source, "links"), row: 0, column: 0 },
        twice(role),
      );
  }
  return { ...sorted, faults: findings.faults() };
}
