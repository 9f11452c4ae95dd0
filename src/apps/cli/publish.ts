import { extname, parse } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../hosts/files/input-error";
import { readBytes } from "../../hosts/files/read-bytes";
import { refuseInputs, writeAtomically } from "../../hosts/files/write-file";
import { solveProgram } from "../../hosts/threads/highs-node";
import { solveRequest, type Outcome } from "../../pipeline/outcome";
import { resultOf, reviewOf } from "../../pipeline/views";
import type { Request } from "../../read/table/table";
import { LIVE_LIMITS_TEXT } from "../../share/live/inputs";
import { liveWorkbook } from "../../share/live/workbook";
import { publishedWorkbook } from "../../share/published/published-workbook";
import { CannotShare } from "../../share/refusal";
import type { Sheet } from "../../share/sheet/sheet";
import { addInputFlags, type InputFlags } from "./flags";
import { loadRequest } from "./load";
import { print, printError, reportResult } from "./output";

interface PublishFlags extends InputFlags {
  out: string;
  live?: boolean;
  title?: string;
  force?: boolean;
}

export function addPublishCommand(program: Command): void {
  addInputFlags(program.command("publish").description("write a workbook that needs no add-in"))
    .requiredOption("--out <file>", "the new .xlsx file")
    .option("--live", `solve by ordinary formulas that staff can edit (up to ${LIVE_LIMITS_TEXT})`)
    .option("--title <text>", "the plan's heading (default: the name of the sheet or file)")
    .option("--force", "replace a published workbook that has been edited since")
    .action(publish);
}

/** The sheets to write, and what the user should know of them. */
function workbookOf(
  request: Request,
  outcome: Outcome,
  title: string,
  live = false,
): { sheets: Sheet[]; notes: string[] } {
  try {
    if (live) return liveWorkbook(request, title);
    const sheets = publishedWorkbook(request, reviewOf(outcome), { title, solvedAt: new Date() });
    return { sheets, notes: [] };
  } catch (error) {
    throw error instanceof CannotShare ? new InputError(error.message, error.cells) : error;
  }
}

async function publish(file: string, flags: PublishFlags): Promise<void> {
  const { out, live, title = flags.sheet ?? parse(file).name } = flags;
  if (extname(out).toLowerCase() !== ".xlsx") {
    throw new InputError(`--out is "${out}", but publish writes a workbook. End it in .xlsx.`);
  }
  const loaded = await loadRequest(file, flags);
  await refuseInputs(out, loaded.files);

  const outcome = await solveRequest(loaded, solveProgram);
  const result = resultOf(outcome);
  if (result.status !== "optimal") {
    reportResult(result, loaded.notes, outcome.table?.scale);
    return printError(`${out} was not written.`);
  }
  const { sheets, notes } = workbookOf(loaded, outcome, title, live);
  const { wasSavedSince, writeWorkbook } = await import("../../hosts/files/xlsx/write-workbook");
  const earlier = flags.force ? undefined : await readBytes(out).catch(() => undefined);
  if (earlier && wasSavedSince(earlier)) {
    throw new InputError(
      `${out} has been saved since OptD wrote it, and may hold what staff added. ` +
        "Add --force to replace it, or name another file.",
    );
  }
  await writeAtomically(out, await writeWorkbook(sheets));
  print([`Wrote ${out}.`, ...notes]);
  reportResult(result, loaded.notes, outcome.table?.scale);
}
