import { Findings, listed, rangeOf } from "../cells";
import { blankProblem, type Problem } from "../model";
import { INPUT_NAMES, INPUTS } from "./inputs";
import { LinkBuilder } from "./links/link-builder";
import { readLinks } from "./links/links";
import { displayNames, readDirectory } from "./names/labels";
import { readOptions, type Options } from "./options";
import type { PenaltyReader } from "./penalty/penalty-reader";
import { assemble, settleTimes } from "./table/assemble";
import { hasWork, readLayout, refuseNoWork } from "./table/layout";
import type { TableCells } from "./table/locate";
import { AS_JOBS, warnOfJobs } from "./table/looks-like-jobs";
import { checkRows } from "./table/row-checks";
import type { Reading, Request, Table } from "./table/table";
import { checkMapping, MACHINE_VOCABULARY, withColumns } from "./table/vocabulary";
import { Notation } from "./time/notation";
import { numericTexts, scanColumn } from "./time/time-columns";
import { readTimes } from "./time/times";

function readSheet(
  sheet: TableCells,
  request: Request,
  options: Options,
  Curves?: typeof PenaltyReader,
): { table: Table; problem: Problem } {
  const rowCount = sheet.layout.gridRow.length;
  const directory = readDirectory(sheet);
  const names = displayNames(directory);
  const blank = blankProblem(rowCount, new LinkBuilder(0, 0).finish());
  const notation = new Notation(() => numericTexts(sheet), options);
  const duration = scanColumn(
    sheet,
    "duration",
    blank.duration,
    notation,
    options.time !== "number",
  );
  const times = readTimes(sheet, options, blank, notation, duration ? [duration] : []);
  // With no rows to name, every link would be one more fault.
  const read = readLinks(sheet, rowCount > 0 ? request.links : undefined, directory, times.spans);
  const { links, linksLayout } = read;
  checkRows(sheet, times.columns, read, names);
  const timed = settleTimes(sheet, options, times, { ...blank, links });
  warnOfJobs(sheet, timed.problem, options);
  const unread = INPUT_NAMES.filter((name) => INPUTS[name].isForJobs && request[name]);
  if (unread.length > 0) {
    sheet.findings.warn(
      `A machine table has no ${listed(unread, "or")}, so the plan takes no account of them.`,
      [],
      AS_JOBS,
    );
  }
  return assemble(
    sheet,
    options,
    times,
    timed,
    { names, ids: directory.ids?.texts, linksLayout },
    Curves,
  );
}

/** As `readRequest`, but penalty cells are passed over unless their reader, which is large, is given. */
export function readMachines(request: Request, Curves?: typeof PenaltyReader): Reading {
  const findings = new Findings();
  const { notes } = findings;
  const options = readOptions(request, findings);
  const range = rangeOf(request.table, "table");
  const vocabulary = withColumns(MACHINE_VOCABULARY, options.columns?.pairs);
  const layout = readLayout(range, findings, vocabulary);
  if (!layout) return { ok: false, faults: findings.faults(), notes };
  checkMapping(options, vocabulary, [layout], findings);
  if (!hasWork(layout, vocabulary)) refuseNoWork({ range, layout }, findings);
  const { table, problem } = readSheet({ range, layout, findings }, request, options, Curves);
  if (findings.faultCount > 0) return { ok: false, table, faults: findings.faults(), notes };
  return { ok: true, table, problem, notes };
}
