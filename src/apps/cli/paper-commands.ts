import type { Command } from "commander";
import { InputError } from "../../hosts/files";
import { nodeServices } from "../../hosts/threads/node-services";
import { sweepOf, workingsOf } from "../../pipeline";
import { SECONDS } from "../../read";
import { sweepGrid, type ResultGrid } from "../../report";
import { addInputFlags } from "./flags";
import { planLines, planTable, type ColumnKind, type PlanTable } from "./plan-table";
import { addOutputFlags, present, type OutputFlags } from "./present";
import { solveLoaded } from "./search";

interface SweepFlags extends OutputFlags {
  row: string;
  from: string;
  to: string;
}

export function addPaperCommands(program: Command): void {
  const add = (name: string, summary: string): Command =>
    addOutputFlags(addInputFlags(program.command(name).description(summary)));
  add("sweep", "show the optimum of a machine table as one cell moves")
    .optionsGroup('The cell (name its column with --column, as in --column "Next earliest"):')
    .requiredOption("--row <machine>", "its machine")
    .requiredOption("--from <value>", "the first value to try")
    .requiredOption("--to <value>", "the last")
    .action(sweep);
  add("workings", "lay out the paper's own tables for a machine table").action(workings);
}

async function sweep(file: string, flags: SweepFlags): Promise<void> {
  const { row, from, to } = flags;
  // With an equals sign, --column maps a header, as it does for every command.
  const pairs = flags.column?.filter((text) => text.includes("="));
  const [column, ...more] = flags.column?.filter((text) => !text.includes("=")) ?? [];
  if (column === undefined || more.length > 0) {
    throw new InputError('Name one column to sweep, as in --column "Next earliest".');
  }
  await present(file, { ...flags, column: pairs?.length ? pairs : undefined }, async (loaded) => {
    const swept = await sweepOf(loaded, { row, column, from, to }, nodeServices);
    const { table, isTime, isSpan } = swept;
    const result = {
      ...swept.result,
      notes: loaded.notes.concat(swept.result.notes),
      warnings: loaded.warnings.concat(swept.result.warnings),
    };
    if (!table || result.status === "invalid") return { result };
    const points = planTable(sweepGrid(result), table, isTime && !isSpan ? ["time"] : []);
    const { scale } = points;
    if (isTime && isSpan && scale.kind !== "number") {
      const [header, ...rows] = points.grid;
      header[0] += ` (${scale.unit})`;
      for (const cells of rows)
        cells[0] = Number(((Number(cells[0]) * SECONDS.d) / SECONDS[scale.unit]).toPrecision(12));
    }
    return { result, shown: { table: () => points, lines: () => planLines(points), summary: [] } };
  });
}

const WORKINGS_COLUMNS: readonly ColumnKind[] = ["amount", "amount", "time", "time", "time"];

/** The workings are several tables with a blank row between them, each laid out by itself. */
function workingsLines(whole: PlanTable): string[] {
  const grids: ResultGrid[] = [[]];
  for (const row of whole.grid) {
    if (row.every((cell) => cell === "")) grids.push([]);
    else grids[grids.length - 1].push(row);
  }
  return grids.flatMap((grid, at) => {
    const isUsed = whole.kinds.map((_, column) => grid.some((row) => row[column] !== ""));
    const used = <T>(cells: readonly T[]): T[] => cells.filter((_, column) => isUsed[column]);
    const lines = planLines({ ...whole, grid: grid.map(used), kinds: used(whole.kinds) });
    return (at > 0 ? [""] : []).concat(grid.length > 1 ? lines : lines[0]);
  });
}

function workings(file: string, flags: OutputFlags): Promise<void> {
  return present(file, flags, async (loaded) => {
    const outcome = await solveLoaded(loaded, { isQuick: true });
    const result = workingsOf(outcome);
    const { table } = outcome;
    if (!table || result.grid.length === 0) return { result };
    const whole = planTable(result.grid, table, WORKINGS_COLUMNS);
    const shown = { table: () => whole, lines: () => workingsLines(whole), summary: [] };
    return { result, scale: table.scale, shown };
  });
}
