import type { Cell, Finding, Grid } from "../../src/cells/grid";
import { readRequest } from "../../src/read/read-request";
import type { NamedOptions, Reading, Request } from "../../src/read/table/table";

/** Rows written as "Oven|3|Press". Plain numbers become numbers, unless an apostrophe leads. */
export function grid(...rows: string[]): Cell[][] {
  const cellOf = (text: string): Cell =>
    /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text.replace(/^'/, "");
  return rows.map((row) => row.split("|").map(cellOf));
}

export type Extras = NamedOptions & { links?: Grid; formats?: Request["table"]["formats"] };

export function read(cells: Grid, { links, formats, ...options }: Extras = {}): Reading {
  return readRequest({ table: { cells, formats }, links: links && { cells: links }, options });
}

/** A reading that must succeed. */
export function good(cells: Grid, extras?: Extras): Extract<Reading, { ok: true }> {
  const reading = read(cells, extras);
  if (!reading.ok) throw new Error(reading.faults.map(({ message }) => message).join("\n"));
  return reading;
}

export function faultsOf(cells: Grid, extras?: Extras): Finding[] {
  const reading = read(cells, extras);
  return reading.ok ? [] : reading.faults;
}

/** The one fault of a table. */
export function expectFault(faults: Finding[], cell: string, message: RegExp, fix?: Cell): void {
  expect(faults.map((fault) => fault.message)).toEqual([expect.stringMatching(message)]);
  expect(faults[0].message.startsWith(`${cell}: `)).toBe(true);
  expect(faults[0].cells[0]).toBe(cell);
  expect(faults[0].fix).toEqual(fix === undefined ? undefined : { cell, value: fix });
}

export function notesOf({ notes }: Reading): string {
  return notes.map(({ message }) => message).join("\n");
}

/** Each row's set, as "Oven Press+15". */
export function setsOf({ table }: Reading): string[] {
  const { names, links } = table!;
  return names.map((_, row) =>
    Array.from(links.feeder.subarray(links.first[row], links.first[row + 1]), (feeder, at) => {
      const lag = links.lag[links.first[row] + at];
      return names[feeder] + (lag > 0 ? `+${lag}` : lag || "");
    }).join(" "),
  );
}

export const HOUR = 3600;
