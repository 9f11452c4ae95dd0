import { startRangesOf, TOTAL_SECONDS } from "../../engines";
import type { Problem } from "../../model";
import type { Table } from "../../read";
import { Narrator, type CellOverride } from "../narrator";
import type { Reporter } from "../reporter";
import { describeConflict } from "./conflicts";
import { planNotes } from "./plan-notes";

export function paperReporter(
  table: Table,
  problem: Problem,
  written: Problem,
  override?: CellOverride,
): Reporter {
  const say = new Narrator(table, startRangesOf(problem), written, override);
  const unproven =
    `The total penalty is the least found in ${table.settings.timeLimit ?? TOTAL_SECONDS} s, and is not proven least. ` +
    "The worst penalty is optimal. Raise timeLimit to search for longer.";
  return {
    say,
    conflicts: ({ conflicts = [] }) => conflicts.map((conflict) => describeConflict(say, conflict)),
    notes: (plan, { totalProven }) =>
      planNotes(say, plan).concat(totalProven === false ? { message: unproven, cells: [] } : []),
  };
}
