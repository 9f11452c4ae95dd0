import type { Engine } from "../engines/engine";
import { levelsEngine } from "../engines/levels/levels-engine";
import { sharedEngine } from "../engines/shared-engine";
import { rowOfLink } from "../model/links";
import type { Problem } from "../model/problem";
import type { Request, Table } from "../read/table/table";
import { jobsReporter } from "../report/jobs/jobs-reporter";
import type { CellOverride } from "../report/narrator";
import type { Reporter } from "../report/reporter";

/** The engine and the reporter for a table that the paper's method does not support. */
export function generalMethod(
  request: Request,
  table: Table,
  problem: Problem,
  written: Problem,
  override?: CellOverride,
): [Engine, Reporter] {
  const without = (link: number): string | undefined =>
    request && rowOfLink(written.precedences, link) < 0 ? "" : undefined;
  const engine = levelsEngine.supports(problem) ? levelsEngine : sharedEngine;
  return [engine, jobsReporter(table, problem, written, without, override)];
}
