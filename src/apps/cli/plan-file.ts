import { extname } from "node:path";
import { dateOf } from "../../cells";
import { csvText, InputError } from "../../hosts/files";
import { SECONDS, type TimeScale } from "../../read";
import { timeFormats } from "../../report";
import { gridSheet } from "../../share";
import type { PlanTable } from "./plan-table";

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
  const { grid, kinds, scale } = table;
  const isTime = kinds.map((it) => it === "time");
  const separator = kind === ".tsv" ? "\t" : ",";
  if (kind !== ".xlsx" && scale.kind === "number") return csvText(grid, separator);
  const times = grid.flatMap((row) =>
    row.filter((cell, column): cell is number => isTime[column] && typeof cell === "number"),
  );
  if (kind === ".xlsx") return workbookOf(table, timeFormats(scale, times));
  const spell = timeWriter(scale, times);
  return csvText(
    grid.map((row) =>
      row.map((cell, column) => (isTime[column] && typeof cell === "number" ? spell(cell) : cell)),
    ),
    separator,
  );
}

/** Text has no value behind it, so this keeps the day (24:30, -00:10) and any seconds. */
function timeWriter(scale: TimeScale, times: readonly number[]): (time: number) => string {
  const isDate = scale.kind === "date";
  // A serial of today's size holds about a microsecond.
  const allWhole = (perSecond: number): boolean =>
    times.every((time) => {
      const count = time * SECONDS.d * perSecond;
      return Math.abs(count - Math.round(count)) < 5e-6 * perSecond;
    });
  const decimals = allWhole(1) ? 0 : allWhole(1000) ? 3 : 6;
  const hasSeconds = !allWhole(1 / 60);
  const two = (count: number): string => String(Math.floor(count)).padStart(2, "0");
  return (time) => {
    const total = Number((Math.abs(time) * SECONDS.d).toFixed(decimals));
    const day = isDate ? Math.floor(total / SECONDS.d) : 0;
    const seconds = total - day * SECONDS.d;
    const rest = (seconds % 60).toFixed(decimals).replace(/^\d\b/, "0$&");
    const clock = `${two(seconds / 3600)}:${two((seconds / 60) % 60)}${hasSeconds ? `:${rest}` : ""}`;
    if (!isDate) return time < 0 && total > 0 ? `-${clock}` : clock;
    return `${dateOf(day).toISOString().split("T")[0]} ${clock}`;
  };
}

async function workbookOf(
  { grid, kinds }: PlanTable,
  formatOf: (time: number) => string,
): Promise<Uint8Array> {
  const { writeWorkbook } = await import("../../hosts/files/xlsx/write-workbook");
  const formats = grid.map((row) =>
    row.map((cell, at) => {
      if (typeof cell !== "number" || kinds[at] === "amount") return undefined;
      return kinds[at] === "time" ? formatOf(cell) : "0%";
    }),
  );
  return writeWorkbook([gridSheet("Plan", { cells: grid, formats })]);
}
