import type { Command } from "commander";
import { refuseInputs, writeAtomically } from "../../hosts/files/write-file";
import { DEFAULT_CYCLE_COUNT } from "../../pipeline/views";
import type { Table } from "../../read/table/table";
import type { Verdict } from "../../report/result";
import { penaltyText } from "../../report/words";
import { addInputFlags } from "./flags";
import { loadRequest } from "./load";
import { jsonText, printError, printJson, reportResult } from "./output";
import { outputKind, planFile } from "./plan-file";
import { planLines, planTable, withOrders, withoutBlankColumns } from "./plan-table";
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

export function addOutputFlags(command: Command): Command {
  return command
    .option("--json", "print the result as JSON, whatever its status")
    .option("--out <file>", "write the result to a .csv, .tsv, .json or .xlsx file");
}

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

async function run<R extends Verdict>(
  view: View<R>,
  file: string,
  flags: PlanFlags,
): Promise<void> {
  const { isSchedule } = view;
  const out =
    flags.out === undefined ? undefined : { path: flags.out, kind: outputKind(flags.out) };
  const loaded = await loadRequest(file, isSchedule ? { kind: "jobs", ...flags } : flags);
  if (out) await refuseInputs(out.path, loaded.files);

  const outcome = await solveLoaded(loaded, { isSchedule });
  const result = view.result(outcome, flags, loaded);
  const table =
    result.status === "optimal" || result.status === "feasible" ? outcome.table : undefined;

  if (out?.kind === ".json") await writeAtomically(out.path, jsonText(result));
  else if (out && table) {
    await writeAtomically(out.path, await planFile(out.kind, planTable(view.grid(result), table)));
  }

  if (flags.json) printJson(result);
  else if (table) {
    const grid = isSchedule
      ? withoutBlankColumns(view.grid(result))
      : withOrders(view.grid(result), table);
    const rows = out ? [`Wrote ${out.path}.`] : planLines(planTable(grid, table));
    const remarks = view.remarks?.(result, table) ?? [];
    reportResult(
      result,
      [],
      table.scale,
      rows.concat("", penaltyLines(result, table, view.isScore), remarks),
    );
  } else reportResult(result, [], outcome.table?.scale);
  if (out && out.kind !== ".json" && !table) printError(`${out.path} was not written.`);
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
