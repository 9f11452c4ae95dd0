import { extname } from "node:path";
import type { Command } from "commander";
import { counted, FIRST_DATE, isTimeFormat, textOf, type Source } from "../../cells";
import { afterEdits, rowKeysOf } from "../../edit";
import {
  csvText,
  InputError,
  kindOf,
  readBytes,
  refuseInputs,
  writeAtomically,
} from "../../hosts/files";
import { type Request, type Table } from "../../read";
import { inputSheets, previewActuals, type Entry } from "../../share";
import { addInputFlags, type InputFlags } from "./flags";
import { loadRequest } from "./load";
import { print } from "./output";
import { checkReplaceable } from "./replace";

interface ActualsFlags extends InputFlags {
  from?: string;
  fromSheet?: string;
  out?: string;
  force?: boolean;
}

const SEPARATORS: Readonly<Record<string, string>> = { ".csv": ",", ".tsv": "\t" };

export function addActualsCommand(program: Command): void {
  const description = "bring what staff typed on a published plan into the table";
  addInputFlags(program.command("actuals").description(description))
    .option(
      "--from <file>",
      "the published workbook that came back (default: the table's own file)",
    )
    .option("--from-sheet <name>", "the sheet that staff filled in, if the file has several plans")
    .option(
      "--out <file>",
      "write the table with them: .xlsx, .csv or .tsv (default: only list them)",
    )
    .option("--force", "replace a file that is not as OptD wrote it")
    .action(bringIn);
}

async function entriesIn(path: string, sheet: string | undefined): Promise<Entry[]> {
  const bytes = await readBytes(path);
  const unpublished = new InputError(
    `${path} holds no published plan. Name the workbook that staff filled in with --from.`,
  );
  if (kindOf(path, bytes, []) === "text") throw unpublished;
  const { readActuals } = await import("../../hosts/files/xlsx/read-actuals");
  const { entries, planCount } = await readActuals(path, bytes, sheet);
  if (planCount === 0 && entries.length === 0) throw unpublished;
  if (planCount <= 1 || sheet !== undefined) return entries;
  throw new InputError(
    `${path} holds the plans of ${planCount} tables. Name this table's sheet of actuals with --from-sheet.`,
  );
}

/** Text has no value behind it, so a time keeps its day (24:30) and any seconds. */
async function tableText({ cells, formats }: Source, separator: string): Promise<string> {
  const { format } = await import("numfmt");
  const rows = cells.map((values, row) =>
    Array.from(values, (cell, column): string | number => {
      if (typeof cell !== "number")
        return typeof cell === "string" ? cell : (textOf(cell) ?? "#N/A");
      if (!isTimeFormat(formats?.[row]?.[column])) return cell;
      const text = format(`${cell < FIRST_DATE ? "[hh]" : "yyyy-mm-dd hh"}:mm:ss`, Math.abs(cell));
      const isDay =
        cell >= FIRST_DATE && Number.isInteger(cell) && !/h/i.test(`${formats?.[row][column]}`);
      return (cell < 0 ? "-" : "") + text.replace(isDay ? / 00:00:00$/ : /:00$/, "");
    }),
  );
  return csvText(rows, separator);
}

async function fileOf(out: string, request: Request, table: Table): Promise<string | Uint8Array> {
  const separator = SEPARATORS[extname(out).toLowerCase()];
  if (separator) return tableText(request.table, separator);
  const { writeWorkbook } = await import("../../hosts/files/xlsx/write-workbook");
  return writeWorkbook(inputSheets(request, table).sheets);
}

/** Orders and their routings become one table, since an actual needs a row of its own. */
async function withRowPerStep(
  request: Request,
  entries: Entry[],
): Promise<{ request: Request; table: Table; entries: Entry[] }> {
  const { expandedTable, readEither } = await import("../../read/jobs");
  const reading = readEither(request);
  if (!reading.ok) throw new InputError(reading.faults[0].message, reading.faults[0].cells);
  const table = expandedTable(request, reading.table);
  if (!table) return { request, table: reading.table, entries };
  const options = { ...request.options, kind: "jobs" };
  const expanded = await withRowPerStep({ ...request, table, options, routings: undefined }, []);
  const rekeyed = entries.map((entry): Entry => {
    const row = rowKeysOf(request, reading.table).rowOf(entry.tag.key);
    if (row === undefined) return entry;
    const key = rowKeysOf(expanded.request, expanded.table).keyOf(row);
    return { ...entry, tag: { ...entry.tag, key } };
  });
  return { ...expanded, entries: rekeyed };
}

async function bringIn(file: string, flags: ActualsFlags): Promise<void> {
  const { out, from = file } = flags;
  if (out !== undefined && !/^\.(xlsx|csv|tsv)$/i.test(extname(out))) {
    throw new InputError(`--out is "${out}". It must end in .xlsx, .csv or .tsv.`);
  }
  const loaded = await loadRequest(file, flags);
  const typed = await entriesIn(from, flags.fromSheet);
  const { request, table, entries } = await withRowPerStep(loaded, typed);
  const { edits, changes, leftOut, now } = previewActuals(request, table, entries);
  if (out !== undefined) {
    await refuseInputs(out, [...loaded.files, from]);
    await checkReplaceable(out, flags.force);
    // A text file has no formats, and the new times need theirs.
    const { cells, formats = cells.map(() => []) } = request.table;
    const options = { ...request.options, ...(now && { now }) };
    const after = afterEdits({ ...request, options, table: { ...request.table, formats } }, edits);
    await writeAtomically(out, await fileOf(out, after, table));
  }
  const list = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map((line) => `  - ${line}`)] : [];
  const preview =
    changes.length > 0 ? ["Nothing was written. Add --out FILE for the table with these."] : [];
  print([
    ...(changes.length > 0 ? [] : [`${from} has no new actuals that the table can take.`]),
    ...list(`${counted(changes.length, "new actual")}:`, changes),
    ...(now
      ? [
          `The last of them is later than now, which becomes ${now}. A text file needs --now for that.`,
        ]
      : []),
    ...list("Left out:", leftOut),
    ...(out === undefined ? preview : [`Wrote ${out}.`]),
  ]);
}
