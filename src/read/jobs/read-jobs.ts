import { Findings } from "../../cells";
import { blankProblem, type Problem } from "../../model";
import { LinkBuilder } from "../links/link-builder";
import { readLinks } from "../links/links";
import { readOptions, type Options } from "../options";
import { PenaltyReader } from "../penalty/penalty-reader";
import { readResources } from "../resources";
import { assemble, settleTimes } from "../table/assemble";
import { columnFor, spotOf } from "../table/locate";
import { checkNextEarliest } from "../table/row-checks";
import type { JobDetails, Reading, Request, Table } from "../table/table";
import { Notation } from "../time/notation";
import { DAYS_TOPIC } from "../time/spans";
import { numericTexts } from "../time/time-columns";
import { readTimes } from "../time/times";
import { withChoiceRows } from "./choice-rows";
import { noteCalendar, warnOfUnits } from "./doubts";
import {
  bindDues,
  bindStartsOfOrders,
  carryLateCosts,
  dueAtStart,
  finishOrders,
  planStartOf,
} from "./due";
import { warnOfIgnored } from "./ignored";
import { readJobRows, type JobRows } from "./job-rows";
import { lagReaderOf } from "./link-notation";
import { shownNames } from "./names";
import { readPrecedences } from "./precedences";
import { checkActuals, checkWork } from "./row-checks";
import { inEnglish } from "./words";
import { WorkCells } from "./work/cells";
import { addUpWork, scanWork } from "./work/work";

function readOperations(
  rows: JobRows,
  request: Request,
  options: Options,
): { table: Table; problem: Problem } {
  const { outline, directory, withSummaries } = rows;
  const { orders, orderOf, steps, sequences } = rows.orders;
  const { sheet } = outline;
  const { findings } = sheet;
  const names = shownNames(directory);
  const blank: Problem = {
    ...blankProblem(names.length, new LinkBuilder(0, 0).finish()),
    kind: "jobs",
    order: orderOf,
  };

  const workRows = withChoiceRows(sheet);
  const notation = new Notation(() => numericTexts(workRows), options, inEnglish);
  const workCells = new WorkCells(workRows, rows.vocabulary, options, notation);
  const lengths = scanWork(workCells);
  // What a day is can be said only once the shifts are read.
  findings.isNew(DAYS_TOPIC);
  const times = readTimes(sheet, options, blank, notation, lengths, workRows);
  const { converter } = times.spans;
  const work = addUpWork(workCells, lengths, converter);
  const duration = work.duration.slice(0, names.length);
  // A row with choices has no one duration.
  for (const row of sheet.layout.choices?.owner ?? []) duration[row] = NaN;
  warnOfUnits(workRows, lengths, converter);
  warnOfIgnored(sheet, rows.vocabulary);
  bindStartsOfOrders(sheet, blank, sequences);

  const spans = lagReaderOf(times.spans, lengths);
  const context = { ...withSummaries, outline, spans };
  const { details, linksLayout } = readPrecedences(context, request.links, {
    sequences,
    duration,
    names,
  });
  directory.usedPosition ||= withSummaries.directory.usedPosition;
  const next = readLinks(sheet, undefined, directory, spans);
  checkNextEarliest(sheet, times.columns, next, names);

  const linked = { ...blank, duration, links: next.links, precedences: details.precedences };
  const { scale, problem: timed } = settleTimes(sheet, options, times, linked);
  const dueRow = bindDues(sheet, timed, sequences);
  const started = {
    ...timed,
    planStart: planStartOf(
      sheet,
      timed,
      scale,
      times.columns,
      options.now !== undefined && findings.faultCount > 0,
    ),
  };
  const present = new Set(
    [sheet, sheet.routings].flatMap((one) => Object.keys(one?.layout.columnOf ?? {})),
  );
  const shop = readResources(
    {
      findings,
      spans: times.spans,
      scale,
      problem: started,
      spotAt: (field, row) => (present.has(field) ? spotOf(workRows, field, row) : undefined),
      headerOf: (field) => columnFor(sheet, field)?.header,
      lengths: work,
      choiceOwner: sheet.layout.choices?.owner,
    },
    request,
  );
  const whole = { ...started, ...shop.problem };
  checkWork(sheet, whole, workCells.isFaulty.subarray(0, names.length), names);
  finishOrders(sheet, whole, sequences);
  checkActuals(sheet, whole);
  noteCalendar(sheet, work, whole, converter);
  const isDueAtStart = dueAtStart(sheet, whole, sequences);

  const jobs: JobDetails = {
    ...details,
    ...shop.details,
    orders,
    orderOf,
    steps,
    dueRow,
    isDueAtStart,
    routings: sheet.routings?.layout,
  };
  const parts = { names, ids: directory.rows.ids, linksLayout, jobs };
  const { table, problem } = assemble(
    sheet,
    options,
    times,
    { problem: whole, scale },
    parts,
    PenaltyReader,
  );
  return { table, problem: carryLateCosts(sheet, problem, dueRow) };
}

/** Turns a job table into a problem, or says everything that is wrong with it. It never throws. */
export function readJobs(request: Request): Reading {
  const findings = new Findings(true);
  const { notes } = findings;
  const options = readOptions(request, findings);
  const rows = readJobRows(request, options, findings);
  if (!rows) return { ok: false, faults: findings.faults(), notes };
  const { table, problem } = readOperations(rows, request, options);
  if (findings.faultCount > 0) return { ok: false, table, faults: findings.faults(), notes };
  return { ok: true, table, problem, notes };
}
