import { isBlank, listed, quoted, type Spot } from "../../cells";
import { feedersFirst, type Problem } from "../../model";
import type { Options } from "../options";
import { headerOf } from "./headers";
import { headerSpot, type TableCells } from "./locate";

export const AS_JOBS = { name: "kind", value: "jobs", label: "Plan as jobs" };

const RESOURCE = /^(runson|resource|workcent|workstation|station|equipment|eqp|usablemachine)/;
/** Columns that would change a job table's plan. */
const OF_JOBS =
  /^(actualfinish|setup|qty|quantity|maxwait|finishby|startsafter|blockedby|rate$)|per(piece|unit|hour)$/;

/** Warns where a machine table's plan leaves out what the same cells would mean as a job table. */
export function warnOfJobs(sheet: TableCells, problem: Problem, { kind }: Options): void {
  const { range, layout, findings } = sheet;
  const { columns, columnOf, headerRow: row } = layout;
  const ignored = (pattern: RegExp): Spot[] =>
    columns.flatMap(({ header, readAs }, column) =>
      readAs === "ignored" &&
      pattern.test(headerOf(header).key) &&
      layout.gridRow.some((at) => !isBlank(range.cells[at][column]))
        ? [{ range, row, column }]
        : [],
    );
  const names = (spots: Spot[]): string =>
    listed(spots.map(({ column }) => quoted(columns[column].header)));
  const [resources, others] = [ignored(RESOURCE), ignored(OF_JOBS)];
  // Beside a column of tasks, one headed Machine says where they run.
  if (!/^machine/i.test(columns[columnOf.machine ?? -1]?.header))
    resources.push(...ignored(/^machines?(id|name|no)?$/));
  const isRouting =
    /^(predecessor|depends)/.test(headerOf(columns[columnOf.waitsFor ?? -1]?.header).key) &&
    problem.links.feeder.length > 0 &&
    !problem.nextEarliest.some(Number.isFinite) &&
    !problem.nextLatest.some(Number.isFinite) &&
    !feedersFirst(problem).hasLoop;
  const links = isRouting ? [headerSpot(sheet, "waitsFor")] : [];
  const spots = [...resources, ...links, ...others];
  if (kind === "machines" || spots.length === 0) return;
  const signs = [
    resources.length > 0 &&
      `nothing keeps rows with the same ${names(resources)} from running at once`,
    isRouting &&
      `${names(links)} binds only the next cycle, so a row may start before those that it names`,
    others.length > 0 && `the plan takes no account of ${names(others)}`,
  ].filter((sign) => sign !== false);
  findings.warn(
    `This looks like a job table, but it is read as a machine table: ${signs.join("; ")}. ` +
      "Set kind=jobs to plan it as jobs, or kind=machines to keep this reading.",
    spots,
    AS_JOBS,
  );
}
