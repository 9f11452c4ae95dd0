import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { messageOf } from "../../cells";
import { InputError } from "../../hosts/files";
import type { Result, ScheduleResult } from "../../report";
import { addActualsCommand } from "./actuals";
import { addHostingCommands } from "./hosting-commands";
import { EXIT_CODES, printJson, reportResult } from "./output";
import { addPaperCommands } from "./paper-commands";
import { addPlanCommands } from "./plan-commands";
import { addPublishCommand } from "./publish";

const EPILOGUE = `
Examples:
  optd schedule week.xlsx --now "2026-03-02 06:00"
  optd orders jobs.csv --shifts shifts.csv --column "PROCESS_TIME=Duration"
  optd solve line.csv
  optd explain plant.xlsx --sheet "Line 2" --goal efficient --step "5 min"

A job table has a header row, then a row per operation:
  Order, Step, Operation, Runs on, Duration, Starts after, Earliest start, Due
A machine table has a row per machine:
  Machine, Duration, Earliest start, Latest start, Window start, Window end,
  Waits for, Next earliest, Next latest
Only Duration is required.

Exit codes: 0 a plan, 1 no plan exists, 2 bad input, 3 no plan found or ruled out.`;

/** Runs the command and sets the exit code. `root` is the package's folder. It never throws. */
export async function runCommand(args: readonly string[], root: string): Promise<void> {
  try {
    await programAt(root).parseAsync(args, { from: "user" });
  } catch (error) {
    // Help and the version arrive as errors too, already printed.
    if (error instanceof CommanderError && /^commander\.(help|version)/.test(error.code)) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES.invalid;
    } else {
      reportFailure(error, args.includes("--json"), args[0]);
    }
  }
}

function programAt(root: string): Command {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const program = new Command("optd")
    .description("Plans a table of jobs or machines, and says why.")
    .version(version)
    .addHelpText("after", EPILOGUE)
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
  addPlanCommands(program);
  addPaperCommands(program);
  addPublishCommand(program);
  addActualsCommand(program);
  addHostingCommands(program, join(root, "dist"));
  return program;
}

export function reportFailure(error: unknown, asJson: boolean, command = ""): void {
  const { problems, notes } = asInputError(error);
  const result: Result | ScheduleResult = {
    status: "invalid",
    worstPenalty: null,
    totalPenalty: null,
    ...(command === "sweep" && { points: [] }),
    ...(/^(schedule|orders|load)$/.test(command)
      ? { bound: null, operations: [], orders: [], resources: [] }
      : { machines: [] }),
    warnings: [],
    problems,
    notes,
  };
  (asJson ? printJson : reportResult)(result);
}

function asInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  if (error instanceof CommanderError) {
    const cause = error.message.replace(/^error: /, "").replace(/\.$/, "");
    return new InputError(`${cause.replace("\n", " ")}. See optd --help.`);
  }
  return new InputError(`OptD failed in a way that it should not: ${messageOf(error)}`);
}
