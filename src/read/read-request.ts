import { Findings } from "../cells/findings";
import { rangeOf } from "../cells/range";
import { blankProblem, type Problem } from "../model/problem";
import { LinkBuilder } from "./links/link-builder";
import { readLinks } from "./links/links";
import { displayNames, readDirectory } from "./names/labels";
import { readOptions, type Options } from "./options";
import { isWeighted, readPenalties } from "./penalty/penalties";
import { readLayout } from "./table/layout";
import type { TableCells } from "./table/locate";
import { checkRows } from "./table/row-checks";
import type { Reading, Request, Table } from "./table/table";
import { wrapped } from "./time/converter";
import { wrapMidnight } from "./time/midnight";
import { clockEndOf } from "./time/reach";
import { SECONDS } from "./time/time-scale";
import { readTimes } from "./time/times";

function readSheet(
  sheet: TableCells,
  request: Request,
  options: Options,
): { table: Table; problem: Problem } {
  const { layout, findings } = sheet;
  const rowCount = layout.gridRow.length;
  const directory = readDirectory(sheet);
  const names = displayNames(directory);
  const blank = blankProblem(rowCount, new LinkBuilder(0, 0).finish());
  const { spans, columns, step, now } = readTimes(sheet, options, blank);
  // With no rows to name, every link would be one more fault.
  const read = readLinks(sheet, rowCount > 0 ? request.links : undefined, directory, spans);
  const { links, linksLayout } = read;
  checkRows(sheet, columns, read, names);

  let { scale } = spans.converter;
  const penaltyUnit = scale.kind === "number" ? 1 : SECONDS[scale.unit];
  const offset = scale.kind === "number" ? 0 : scale.origin * SECONDS.d;
  const second = scale.kind !== "number" ? 1 : scale.unit ? 1 / SECONDS[scale.unit] : 0;
  let problem: Problem = { ...blank, links, penaltyUnit, offset, second, step, now };
  if (scale.kind === "clock") {
    scale = { ...scale, ...wrapMidnight(problem, options.dayStarts, sheet) };
    problem = { ...problem, now: wrapped(now, scale.dayStarts ?? 0) };
  } else if (options.dayStarts !== undefined) {
    findings.note("The option dayStarts has no effect, as times are not read as clock times.");
  }
  const { notation, formulaCaveat } = spans;
  problem = { ...problem, ...readPenalties(sheet, problem, notation) };
  if (scale.unit && isWeighted(problem)) scale = { ...scale, isWeighted: true };
  for (const note of notation.notes.values()) findings.note(note);

  const { goal, format, timeLimit, effort } = options;
  const table: Table = {
    kind: "machines",
    layout,
    linksLayout,
    names,
    ids: directory.ids?.texts,
    links,
    scale,
    settings: { goal, format, timeLimit, effort },
    dateOrder: notation.knownOrder,
    clockEnd: scale.kind === "clock" ? clockEndOf(problem) : undefined,
    formulaCaveat,
  };
  return { table, problem };
}

/** Turns cells into a problem, or says everything that is wrong with them. It never throws. */
export function readRequest(request: Request): Reading {
  const findings = new Findings();
  const { notes } = findings;
  const options = readOptions(request, findings);
  const range = rangeOf(request.table, "table");
  const layout = readLayout(range, findings);
  if (!layout) return { ok: false, faults: findings.faults(), notes };
  const { table, problem } = readSheet({ range, layout, findings }, request, options);
  if (findings.faultCount > 0) return { ok: false, table, faults: findings.faults(), notes };
  return { ok: true, table, problem, notes };
}
