import { isBlank } from "../cells/cell-text";
import { Findings } from "../cells/findings";
import type { Finding, Source } from "../cells/grid";
import { leftColumn, rangeOf, topRows } from "../cells/range";
import { findListHeader } from "./links/links-list";
import { optionNamed } from "./options";

export interface SortedArguments {
  links?: Source;
  optionCells?: Source;
  faults: Finding[];
}

/** Undefined for an argument that says nothing. */
function roleOf(source: Source): "links" | "optionCells" | undefined {
  const range = rangeOf(source, "links");
  const filled = topRows(range);
  const rows = filled.map((row) => range.cells[row]);
  // Older Excel hands over an empty cell as 0.
  if (rows.every((cells) => cells.every((cell) => isBlank(cell) || cell === 0))) return undefined;
  if (findListHeader(range)) return "links";
  const left = leftColumn(range, filled);
  const isOneColumn = rows.every((cells) => cells.slice(left + 1).every(isBlank));
  if (rows.length === 1 || isOneColumn) return "optionCells";
  // A matrix has an empty corner, and its machines may well be called Unit or Step.
  if (isBlank(rows[0][left])) return "links";
  const named = rows.filter((cells) => optionNamed(cells[left])).length;
  const isNarrow = rows.every((cells) => cells.slice(left + 2).every(isBlank));
  return named > (isNarrow ? 0 : (rows.length - 1) / 2) ? "optionCells" : "links";
}

/** Tells a function's last two arguments apart by their content. */
export function sortArguments(first?: Source, second?: Source): SortedArguments {
  const sorted: Omit<SortedArguments, "faults"> = {};
  const findings = new Findings();
  for (const source of [first, second]) {
    const role = source && roleOf(source);
    if (!source || !role) continue;
    if (sorted[role]) {
      const spot = source.place && { range: rangeOf(source, "links"), row: 0, column: 0 };
      findings.fault(
        spot,
        role === "links"
          ? "Both of the last two arguments read as links. Give one range of links, and options as text or as names and values."
          : 'Both of the last two arguments read as options. Join them, as in "goal=total; step=5 min". Links need From and To headers, or names on both edges.',
      );
    } else sorted[role] = source;
  }
  return { ...sorted, faults: findings.faults() };
}
