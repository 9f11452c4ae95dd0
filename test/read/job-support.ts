import type { Finding, Grid } from "../../src/cells/grid";
import { linksInto } from "../../src/model/links";
import { INPUT_NAMES, type InputName } from "../../src/read/inputs";
import { readJobs } from "../../src/read/jobs";
import type { NamedOptions, Reading, Request } from "../../src/read/table/table";

export type JobExtras = NamedOptions & Partial<Record<InputName, Grid>>;

export function requestOf(cells: Grid, extras: JobExtras = {}): Request {
  const entries = Object.entries(extras);
  const isRange = ([name]: [string, unknown]): boolean => INPUT_NAMES.includes(name as InputName);
  return {
    table: { cells },
    ...Object.fromEntries(entries.filter(isRange).map(([name, range]) => [name, { cells: range }])),
    options: Object.fromEntries(entries.filter((entry) => !isRange(entry))),
  };
}

/** A reading that must succeed. */
export function jobs(cells: Grid, extras?: JobExtras): Extract<Reading, { ok: true }> {
  const reading = readJobs(requestOf(cells, extras));
  if (!reading.ok) throw new Error(reading.faults.map(({ message }) => message).join("\n"));
  return reading;
}

export function jobFaults(cells: Grid, extras?: JobExtras): Finding[] {
  const reading = readJobs(requestOf(cells, extras));
  return reading.ok ? [] : reading.faults;
}

export function warningsOf({ notes }: Reading): string {
  return notes.flatMap(({ message, isWarning }) => (isWarning ? message : [])).join("\n");
}

export const durationsOf = (cells: Grid, extras?: JobExtras): number[] => [
  ...jobs(cells, extras).problem.duration,
];

/** What each row starts after, by row number from 0, as "0 1SS+2". */
export function linksOf({ table }: Reading): string[] {
  return table!.names.map((_, row) =>
    linksInto(table!.jobs!.precedences, row)
      .map(
        ({ feeder, type, lag }) =>
          `${feeder}${type === "FS" ? "" : type}${lag > 0 ? `+${lag}` : lag || ""}`,
      )
      .join(" "),
  );
}
