import type { Command } from "commander";
import { listed } from "../../cells/wording";
import { refuseInputs, writeAtomically } from "../../hosts/files/write-file";
import { solveProgram } from "../../hosts/threads/highs-node";
import { solveRequest, type Outcome } from "../../pipeline/outcome";
import {
  cyclesOf,
  DEFAULT_CYCLE_COUNT,
  explanationOf,
  resultOf,
  scoreOf,
} from "../../pipeline/views";
import type { TimeScale } from "../../read/time/time-scale";
import { cyclesGrid, explainGrid, planGrid, scoreGrid, type ResultGrid } from "../../report/grids";
import type { Cycles, Explanation, Result, Score } from "../../report/result";
import { numberText, penaltyText, spanText, timeText } from "../../report/words";
import { addInputFlags, type InputFlags } from "./flags";
import { loadRequest, type Loaded } from "./load";
import { EXIT_CODES, jsonText, print, printError, reportResult } from "./output";
import { outputKind, planFile, type PlanTable } from "./plan-file";
import { tableLines } from "./table";

interface PlanFlags extends InputFlags {
  json?: boolean;
  out?: string;
  count?: string;
}

/** What one command makes of an outcome. */
interface View<R extends Result> {
  result(outcome: Outcome, flags: PlanFlags, loaded: Loaded): R;
  grid(result: R): ResultGrid;
  /** Lines to follow the penalties. */
  remarks?(result: R, scale: TimeScale): string[];
}

const SOLVE: View<Result> = { result: resultOf, grid: planGrid };

const EXPLAIN: View<Explanation> = {
  result: explanationOf,
  grid: explainGrid,
  remarks: ({ why }) => (why ? ["", why.reason, ...(why.relax ? [why.relax] : [])] : []),
};

const CYCLES: View<Cycles> = {
  result: (outcome, { count }) => cyclesOf(outcome, count),
  grid: cyclesGrid,
  remarks({ period, criticalLoop }, scale) {
    const loop = criticalLoop.concat(criticalLoop.slice(0, 1)).join(" → ");
    return [
      period === null ? "" : `Shortest sustainable cycle: ${spanText(scale, period)}`,
      loop && `Set by the loop: ${loop}`,
    ].filter(Boolean);
  },
};

const SCORE: View<Score> = {
  result: (outcome, _, { starts }) => scoreOf(outcome, starts ?? { cells: [] }),
  grid: scoreGrid,
  remarks({ optimalWorstPenalty: least, machines }, scale) {
    const broken = machines.flatMap(({ name, brokenLimits }) => (brokenLimits.length ? name : []));
    return [
      least === null ? "" : `Worst penalty of the optimal plan: ${penaltyText(scale, least)}`,
      broken.length === 0 ? "" : `Your plan breaks limits of ${listed(broken)}.`,
    ].filter(Boolean);
  },
};

const WORD_COLUMNS = ["Machine", "Bottleneck", "Reason", "Broken limits"];
const AMOUNT_COLUMNS = ["Penalty", "Optimal penalty", "Early by", "Late by"];

export function addPlanCommands(program: Command): void {
  const add = <R extends Result>(name: string, summary: string, view: View<R>): Command =>
    addInputFlags(program.command(name).description(summary))
      .option("--json", "print the result as JSON, whatever its status")
      .option("--out <file>", "write the plan to a .csv, .tsv, .json or .xlsx file")
      .action((file: string, flags: PlanFlags) => run(view, file, flags));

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

async function run<R extends Result>(view: View<R>, file: string, flags: PlanFlags): Promise<void> {
  const out =
    flags.out === undefined ? undefined : { path: flags.out, kind: outputKind(flags.out) };
  const loaded = await loadRequest(file, flags);
  if (out) await refuseInputs(out.path, loaded.files);

  const outcome = await solveRequest(loaded, solveProgram);
  const found = view.result(outcome, flags, loaded);
  const result = { ...found, notes: loaded.notes.concat(found.notes) };
  const scale = outcome.table?.scale ?? { kind: "number" };
  const isPlain = outcome.table?.settings.format === "plain";
  const isSolved = result.status === "optimal";
  const table = (): PlanTable => planTable(view.grid(result), isPlain ? { kind: "number" } : scale);

  if (out?.kind === ".json") await writeAtomically(out.path, jsonText(result));
  else if (out && isSolved) await writeAtomically(out.path, await planFile(out.kind, table()));

  if (flags.json) {
    process.stdout.write(jsonText(result));
    process.exitCode = EXIT_CODES[result.status];
  } else {
    if (isSolved) {
      print(out ? `Wrote ${out.path}.` : planLines(table()));
      print(["", ...penaltyLines(result, scale), ...(view.remarks?.(result, scale) ?? [])]);
    }
    reportResult(result, [], scale);
  }
  if (out && out.kind !== ".json" && !isSolved) printError(`${out.path} was not written.`);
}

function planTable(grid: ResultGrid, scale: TimeScale): PlanTable {
  const others = [...WORD_COLUMNS, ...AMOUNT_COLUMNS];
  return { grid, scale, isTime: grid[0].map((header) => !others.includes(String(header))) };
}

function planLines({ grid, isTime, scale }: PlanTable): string[] {
  const textOf = (cell: string | number, column: number): string => {
    if (typeof cell === "string") return cell;
    return isTime[column] ? timeText(scale, cell) : numberText(cell);
  };
  return tableLines(
    grid.map((row) => row.map(textOf)),
    grid[0].map((header) => !WORD_COLUMNS.includes(String(header))),
  );
}

function penaltyLines(result: Result, scale: TimeScale): string[] {
  const { worstPenalty, totalPenalty, totalProven } = result;
  const proof = totalProven ? " (proven least)" : " (not proven least within --time-limit)";
  return [
    `Worst penalty: ${penaltyText(scale, worstPenalty ?? 0)}`,
    `Total penalty: ${penaltyText(scale, totalPenalty ?? 0)}${totalProven === undefined ? "" : proof}`,
  ];
}
