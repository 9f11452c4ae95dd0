import type { Command } from "commander";
import { DEFAULT_CYCLE_COUNT } from "../../pipeline";
import type { Table } from "../../read";
import { NOT_PROVEN_BEST, penaltyText, type ResultGrid, type Verdict } from "../../report";
import { addInputFlags } from "./flags";
import { planLines, planTable, withOrders, withoutBlankColumns } from "./plan-table";
import { addOutputFlags, present } from "./present";
import { solveLoaded } from "./search";
import {
  CYCLES,
  EXPLAIN,
  LOAD,
  ORDERS,
  SCHEDULE,
  SCORE,
  SOLVE,
  type PlanFlags,
  type View,
} from "./views";

export function addPlanCommands(program: Command): void {
  const add = <R extends Verdict>(name: string, summary: string, view: View<R>): Command =>
    addOutputFlags(addInputFlags(program.command(name).description(summary))).action(
      (file: string, flags: PlanFlags) => run(view, file, flags),
    );

  add("schedule", "plan a job table: when each operation runs, and on what", SCHEDULE);
  add("orders", "say which orders are late, by how much, and what holds each up", ORDERS);
  add("load", "set each resource's busy time against its open time", LOAD);
  add("solve", "find the best start for each machine", SOLVE);
  add("explain", "give each start its reason and slack, and the limit to relax", EXPLAIN);
  add("cycles", "plan later cycles, and find the shortest sustainable one", CYCLES).option(
    "--count <cycles>",
    "how many cycles to plan",
    String(DEFAULT_CYCLE_COUNT),
  );
  add("score", "judge a plan made by hand against the optimal one", SCORE).requiredOption(
    "--starts <file-or-sheet>",
    "its starts: names and times, or a column in table order",
  );
}

function run<R extends Verdict>(view: View<R>, file: string, flags: PlanFlags): Promise<void> {
  const { isSchedule } = view;
  return present(file, isSchedule ? { kind: "jobs", ...flags } : flags, async (loaded) => {
    const outcome = await solveLoaded(loaded, { isSchedule });
    const result = view.result(outcome, flags, loaded);
    const { table } = outcome;
    const hasPlan = result.status === "optimal" || result.status === "feasible";
    if (!table || !hasPlan) return { result, scale: table?.scale };
    const forScreen = (grid: ResultGrid): ResultGrid =>
      isSchedule ? withoutBlankColumns(grid) : withOrders(grid, table);
    const shown = {
      table: () => planTable(view.grid(result), table),
      lines: () => planLines(planTable(forScreen(view.grid(result)), table)),
      summary: [
        ...penaltyLines(result, table, view.isScore),
        ...(view.remarks?.(result, table) ?? []),
      ],
      repeated: view.isScore ? undefined : NOT_PROVEN_BEST,
    };
    return { result, scale: table.scale, shown };
  });
}

/** A machine table's worst penalty is always proven least, so only a job table's says so. */
function penaltyLines(result: Verdict, { kind, scale }: Table, isScore = false): string[] {
  const { status, worstPenalty, bound, totalPenalty, totalProven } = result;
  const text = (penalty: number | null | undefined): string => penaltyText(scale, penalty ?? 0);
  const [worst, total] = [
    `Worst penalty: ${text(worstPenalty)}`,
    `Total penalty: ${text(totalPenalty)}`,
  ];
  if (isScore) return [worst, total];
  const unproven = `not proven least${kind === "machines" ? " within --time-limit" : ""}`;
  const totalLine =
    totalProven === undefined ? total : `${total} (${totalProven ? "proven least" : unproven})`;
  if (status === "optimal") return [kind === "jobs" ? `${worst} (proven least)` : worst, totalLine];
  return [
    `${worst} (not proven least; no plan is below ${text(bound)}, and more --effort may close the gap)`,
    totalLine,
  ];
}
