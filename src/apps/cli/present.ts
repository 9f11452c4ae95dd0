import type { Command } from "commander";
import { refuseInputs, writeAtomically } from "../../hosts/files";
import type { TimeScale } from "../../read";
import type { Verdict } from "../../report";
import type { InputFlags } from "./flags";
import { loadRequest, type Loaded } from "./load";
import { jsonText, printError, printJson, reportResult } from "./output";
import { outputKind, planFile } from "./plan-file";
import type { PlanTable } from "./plan-table";

export interface OutputFlags extends InputFlags {
  json?: boolean;
  out?: string;
}

/** What a command has found. */
export interface Answer {
  readonly result: Verdict;
  readonly scale?: TimeScale;
  /** Absent where there is no table to show, as without a plan. */
  readonly shown?: {
    /** For a file. */
    table(): PlanTable;
    /** For the screen. */
    lines(): string[];
    /** What follows either. */
    readonly summary: readonly string[];
    /** How a note begins that the summary makes needless. */
    readonly repeated?: string;
  };
}

export function addOutputFlags(command: Command): Command {
  return command
    .option("--json", "print the result as JSON, whatever its status")
    .option("--out <file>", "write the result to a .csv, .tsv, .json or .xlsx file");
}

/** Loads a command's files, and prints or writes its answer as the flags ask. */
export async function present(
  file: string,
  flags: OutputFlags,
  answerTo: (loaded: Loaded) => Promise<Answer>,
): Promise<void> {
  const out =
    flags.out === undefined ? undefined : { path: flags.out, kind: outputKind(flags.out) };
  const loaded = await loadRequest(file, flags);
  if (out) await refuseInputs(out.path, loaded.files);
  const { result, scale, shown } = await answerTo(loaded);

  if (out?.kind === ".json") await writeAtomically(out.path, jsonText(result));
  else if (out && shown) await writeAtomically(out.path, await planFile(out.kind, shown.table()));

  if (flags.json) printJson(result);
  else {
    const lines = !shown ? [] : out ? [`Wrote ${out.path}.`] : shown.lines();
    reportResult(
      {
        ...result,
        notes: result.notes.filter((note) => !(shown?.repeated && note.startsWith(shown.repeated))),
      },
      [],
      scale,
      shown?.summary.length ? lines.concat("", shown.summary) : lines,
    );
  }
  if (out && out.kind !== ".json" && !shown) printError(`${out.path} was not written.`);
}
