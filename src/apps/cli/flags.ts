import { Option, type Command } from "commander";
import type { OptionName } from "../../read/table/table";

export interface InputFlags extends Partial<Record<OptionName, string>> {
  sheet?: string;
  /** False for --no-links. */
  links?: string | false;
  starts?: string;
  encoding?: string;
  separator?: string;
  decimal?: "point" | "comma";
}

/** Values are not checked here: the reader does it, in the words that formulas and the pane use. */
const OPTION_FLAGS: Readonly<Partial<Record<OptionName, [flag: string, help: string]>>> = {
  goal: ["--goal <goal>", "minmax (default), efficient or total"],
  step: ["--step <duration>", 'put starts on a grid, such as "5 min"'],
  now: ["--now <time>", "plan no start before this time"],
  time: ["--time <kind>", "auto (default), number, clock or date"],
  unit: ["--unit <unit>", "s, min, h or d: of bare durations and of penalties"],
  dayStarts: ["--day-starts <time>", "clock times before this one fall on the next day"],
  dateOrder: ["--date-order <order>", "dmy or mdy, for dates such as 03/04/2026"],
  format: ["--format <format>", "auto (default), or plain for times as Excel serials"],
  timeLimit: ["--time-limit <seconds>", "for --goal total (default 10)"],
};

/** The file argument and the flags of every command that reads a machine table. */
export function addInputFlags(command: Command): Command {
  command.argument("<file>", "the machine table: a .xlsx, .csv or .tsv file");
  command.optionsGroup("Planning:");
  for (const [flag, help] of Object.values(OPTION_FLAGS)) command.option(flag, help);
  return command
    .optionsGroup("Reading (worked out when not given):")
    .option("--sheet <name>", "the sheet, Excel table or range that holds the machines")
    .option("--links <file-or-sheet>", "a From/To list or a matrix of links")
    .option("--no-links", "leave out the workbook's own links")
    .option("--encoding <name>", "of a text file, such as utf-8 or windows-1250")
    .option("--separator <character>", 'of a text file, such as ";" or tab')
    .addOption(new Option("--decimal <mark>", "of a text file").choices(["point", "comma"]))
    .optionsGroup("Output:");
}
