import { extname } from "node:path";
import { InputError } from "../../hosts/files/input-error";
import { csvText } from "../../hosts/files/text/write-csv";
import { SECONDS, type TimeScale } from "../../read/time/time-scale";
import { timeFormat } from "../../report/formats";
import type { ResultGrid } from "../../report/grids";
import { gridSheet } from "../../share/sheet/grid-sheet";

/** A result as rows under a header, with what is needed to show its times. */
export interface PlanTable {
  grid: ResultGrid;
  isTime: boolean[];
  /** Of kind `number` where times are to stay as they are. */
  scale: TimeScale;
}

const KINDS = [".csv", ".tsv", ".json", ".xlsx"] as const;
export type OutputKind = (typeof KINDS)[number];

export function outputKind(path: string): OutputKind {
  const kind = KINDS.find((extension) => extension === extname(path).toLowerCase());
  if (!kind) throw new InputError(`--out is "${path}". It must end in ${KINDS.join(", ")}.`);
  return kind;
}

export async function planFile(
  kind: Exclude<OutputKind, ".json">,
  table: PlanTable,
): Promise<string | Uint8Array> {
  const { grid, isTime, scale } = table;
  const separator = kind === ".tsv" ? "\t" : ",";
  if (kind !== ".xlsx" && scale.kind === "number") return csvText(grid, separator);
  const times = grid.flatMap((row) =>
    row.filter((cell, column): cell is number => isTime[column] && typeof cell === "number"),
  );
  if (kind === ".xlsx") return workbookOf(table, timeFormat(scale, times));

  const { format } = await import("numfmt");
  const pattern = exactFormat(scale, times);
  const spell = (cell: string | number, column: number): string | number =>
    isTime[column] && typeof cell === "number" ? format(pattern, cell) : cell;
  return csvText(
    grid.map((row) => row.map(spell)),
    separator,
  );
}

/** Text has no value behind it, so this keeps the day (24:30) and any seconds. Excel reads it back. */
function exactFormat(scale: TimeScale, times: number[]): string {
  const allMultiplesOf = (milliseconds: number): boolean =>
    times.every((time) => Math.round(time * SECONDS.d * 1000) % milliseconds === 0);
  const seconds = allMultiplesOf(60_000) ? "" : allMultiplesOf(1000) ? ":ss" : ":ss.000";
  return `${scale.kind === "date" ? "yyyy-mm-dd hh" : "[hh]"}:mm${seconds}`;
}

async function workbookOf({ grid, isTime }: PlanTable, format: string): Promise<Uint8Array> {
  const { writeWorkbook } = await import("../../hosts/files/xlsx/write-workbook");
  const rowFormats = isTime.map((time) => (time ? format : undefined));
  const formats = grid.map((_, row) => (row === 0 ? [] : rowFormats));
  return writeWorkbook([gridSheet("Plan", { cells: grid, formats })]);
}
