import { cellAt, countText, listed, quoted, textOf } from "../../cells";
import { isShared, type Problem, type Resource } from "../../model";
import type { InputRanges } from "../inputs";
import type { JobDetails } from "../table/table";
import { readChangeovers } from "./changeovers";
import { changeoversOf, readFamilies, sortRules, withWholeDemands } from "./families";
import { beginningOf, reachOf } from "./horizon";
import { Almanac } from "./hours";
import { SHOP_LIMITS } from "./limits";
import { ModeBuilder, workingLength } from "./modes";
import { isFilled } from "./periods";
import { readResourceRanges } from "./resource-ranges";
import { Roster } from "./roster";
import { capacityOf, fixedWays, readRunsOn } from "./runs-on";
import { Timetable } from "./timetable";
import { means } from "./words";
import type { Work } from "./work";

export { rangeColumns } from "./range-headers";
export { downtimeColumns } from "./resource-ranges";
export { formsInRunsOn } from "./runs-on";
export { inputOf } from "./which-input";
export type { Work, WorkLengths } from "./work";

/** What resources add to a job table's problem and details. */
export interface Shop {
  readonly problem: Pick<Problem, "duration" | "resources" | "modes" | "family" | "canPause">;
  readonly details: Pick<JobDetails, "resources" | "families" | "downtime"> & {
    /** For each row that Fixed on narrows, the resources of every way that its Runs on offers. */
    readonly offered: Readonly<Record<number, number[][]>>;
  };
}

function readCanPause(work: Work): Uint8Array {
  return new Uint8Array(work.problem.rowCount).map((_, row) => {
    const spot = work.spotAt("canPause", row);
    if (!spot || !isFilled({ spot, title: "Can pause" })) return 1;
    const text = textOf(cellAt(spot)) ?? "";
    if (text === "0" || means(text, "no")) return 0;
    if (!/^[1✓✔]$/.test(text) && !means(text, "yes")) {
      work.findings.refuse(spot, "Can pause", { why: "but it must be yes or no." });
    }
    return 1;
  });
}

function checkSize(problem: Problem, roster: Roster, work: Work): void {
  const { operations, resources } = SHOP_LIMITS;
  const isLarge = problem.rowCount > operations || roster.entries.length > resources;
  if (!isLarge || !isShared(problem)) return;
  const [spot, what] =
    problem.rowCount > operations
      ? [work.spotAt("runsOn", operations), `${countText(operations)} operations`]
      : [roster.entries[resources].spot, `${countText(resources)} resources`];
  const message = `This is past the limit of ${what} in a table that shares resources. Split the table.`;
  work.findings.fault(spot, message);
}

/** Changeovers for all resources pass over those of which there are several. */
function noteSkipped({ modes, family, resources }: Problem, roster: Roster, work: Work): void {
  const skipped = new Set<string>();
  modes.forEach((ways, row) => {
    for (const { resource } of family[row] < 0 ? [] : ways.flatMap(({ demands }) => demands)) {
      if (resources[resource].capacity > 1) skipped.add(quoted(roster.entries[resource].name));
    }
  });
  if (skipped.size === 0) return;
  const message = `No changeovers are planned on ${listed([...skipped])}, since they need a Count of 1.`;
  if (resources.some(({ changeovers }) => changeovers)) work.findings.note(message);
  else work.findings.warn(`${message} List each one by itself, in a group.`);
}

/** Reads Runs on, Family and Can pause, and the ranges of resources, hours and changeovers. */
export function readResources(work: Work, ranges: InputRanges): Shop {
  const { findings } = work;
  const roster = new Roster();
  const begins = beginningOf(work.problem);
  const hoursRows = readResourceRanges(ranges, work, roster, begins);
  const rules = readChangeovers(ranges.changeovers, work);
  const owners = [...hoursRows.map((row) => row.owner), ...rules.map((rule) => rule.resource)];
  const ownerNames = new Set(owners.flatMap((owner) => owner?.name.split(/[;,]/) ?? []));
  const written = readRunsOn(work, roster, [...ownerNames]);
  const ways = written.map((list, row) => fixedWays(list, row, work, roster));
  const offered: Record<number, number[][]> = {};
  written.forEach((list, row) => {
    if (ways[row].length === list.length) return;
    offered[row] = list.map(({ demands }) => demands.map(({ resource }) => resource));
  });
  const timetable = new Timetable(hoursRows, roster, new Almanac(work.scale));
  const sorted = sortRules(rules, roster, work);
  roster.check(findings);

  const hours = roster.entries.map(({ index }) => timetable.hoursOf([{ resource: index }]));
  const families = readFamilies(work, rules);
  const changeovers = changeoversOf(sorted, families, roster, work, (length, resource) =>
    workingLength(length, hours[resource], timetable.almanac.day),
  );
  const builder = new ModeBuilder(work, timetable, withWholeDemands(ways, changeovers, work));
  const longest = rules.reduce((most, { length }) => Math.max(most, length.span), 0);
  const slowest = hours.reduce((least, { weekly }) => Math.min(least, weekly || least), Infinity);
  const reach = reachOf(work, timetable, begins, builder.weeks(Math.ceil(longest / slowest)));
  timetable.fill(reach);
  timetable.check(reach, findings);

  const resources = roster.entries.map((entry): Resource => ({
    capacity: capacityOf(entry),
    calendar: hours[entry.index].calendar,
    changeovers: changeovers[entry.index],
  }));
  const problem = {
    duration: builder.durations(),
    resources,
    modes: builder.modes(),
    family: families.family,
    canPause: readCanPause(work),
  };
  const whole = { ...work.problem, ...problem };
  checkSize(whole, roster, work);
  if (sorted.general.length > 0) noteSkipped(whole, roster, work);
  const details = {
    resources: roster.entries.map(({ name }) => name),
    families: families.named.map(({ name }) => name),
    downtime: timetable.downtime(reach),
    offered,
  };
  return { problem, details };
}
