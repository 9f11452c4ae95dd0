import { extname, parse } from "node:path";
import type { Command } from "commander";
import { counted } from "../../cells";
import { InputError, readBytes, refuseInputs, writeAtomically } from "../../hosts/files";
import { reviewOf, verdictOf } from "../../pipeline";
import type { Request } from "../../read";
import type { Review } from "../../report";
import {
  CannotShare,
  LIVE_LIMITS_TEXT,
  liveWorkbook,
  newActuals,
  publishedWorkbook,
  solvedOf,
  warningsOf,
  type Entry,
  type Sheet,
} from "../../share";
import { addInputFlags, type InputFlags } from "./flags";
import { loadRequest } from "./load";
import { printError, reportResult } from "./output";
import { checkReplaceable } from "./replace";
import { solveLoaded } from "./search";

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
    .option("--force", "replace a file that is not as OptD wrote it")
    .action(publish);
}

/** The subject of a file that need not be searched for actuals until someone has saved it. */
const NO_ACTUALS = "A plan as it was published";

/** The actuals on the plan in a file. With several plans, there is no telling which is this table's. */
async function entriesToKeep(path: string): Promise<Entry[]> {
  const bytes = await readBytes(path).catch(() => undefined);
  if (!bytes?.includes("xl/worksheets/")) return [];
  const { originOf } = await import("../../hosts/files/xlsx/write-workbook");
  const { state, subject } = originOf(bytes);
  if (state === "as written" && subject === NO_ACTUALS) return [];
  const { readActuals } = await import("../../hosts/files/xlsx/read-actuals");
  const found = await readActuals(path, bytes).catch((error) =>
    state === "other" ? undefined : Promise.reject(error),
  );
  return found?.planCount === 1 ? found.entries : [];
}

/** The sheets to write, and what the user should know of them. */
function workbookOf(
  request: Request,
  review: Review,
  about: { title: string; entries: Entry[] },
  { live, out }: PublishFlags,
): { sheets: Sheet[]; notes: string[] } {
  const kept = newActuals(request, solvedOf(review).table, about.entries).length;
  const actuals = `${counted(kept, "actual")} that the table does not have`;
  if (live && kept > 0) {
    throw new InputError(
      `A live workbook would lose ${actuals}, so ${out} was not written. Bring them in with optd actuals.`,
    );
  }
  try {
    if (live) return liveWorkbook(request, about.title, warningsOf(review));
    const sheets = publishedWorkbook(request, review, { ...about, solvedAt: new Date() });
    return { sheets, notes: kept > 0 ? [`It keeps ${actuals} yet: see optd actuals.`] : [] };
  } catch (error) {
    throw error instanceof CannotShare ? new InputError(error.message, error.cells) : error;
  }
}

async function publish(file: string, flags: PublishFlags): Promise<void> {
  const { out, title = flags.sheet ?? parse(file).name } = flags;
  if (extname(out).toLowerCase() !== ".xlsx") {
    throw new InputError(`--out is "${out}", but publish writes a workbook. End it in .xlsx.`);
  }
  const loaded = await loadRequest(file, flags);
  await refuseInputs(out, loaded.files);
  await checkReplaceable(out, flags.force);

  const outcome = await solveLoaded(loaded);
  const [result, review] = [verdictOf(outcome), reviewOf(outcome)];
  if (!review.schedule) {
    reportResult(result, [], outcome.table?.scale);
    return printError(`${out} was not written.`);
  }
  // Staff may have saved the file while the search ran.
  await checkReplaceable(out, flags.force);
  const entries = (await Promise.all([out, file].map(entriesToKeep))).flat();
  const { sheets, notes } = workbookOf(loaded, review, { title, entries }, flags);
  const { writeWorkbook } = await import("../../hosts/files/xlsx/write-workbook");
  await writeAtomically(out, await writeWorkbook(sheets, entries.length > 0 ? "" : NO_ACTUALS));
  reportResult(result, [], outcome.table?.scale, [`Wrote ${out}.`, ...notes]);
}
