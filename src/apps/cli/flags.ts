import { Option, type Command } from "commander";
import type { InputChoices } from "../../hosts/files";
import { INPUT_NAMES, INPUTS, type OptionName } from "../../read";

export interface InputFlags
  extends Partial<Record<Exclude<OptionName, "columns">, string>>, InputChoices {
  column?: string[];
  sheet?: string;
  starts?: string;
  encoding?: string;
  separator?: string;
  decimal?: "point" | "comma";
}

/** Values are not checked here: the reader does it, in the words that formulas and the pane use. */
const OPTION_FLAGS: Readonly<Record<Exclude<OptionName, "columns">, [flag: string, help: string]>> =
  {
    kind: ["--kind <kind>", "auto (default), machines or jobs"],
    goal: [
      "--goal <goal>",
      "minmax, efficient or total (default: minmax for machines, total for jobs)",
    ],
    step: ["--step <duration>", 'put starts on a grid, such as "5 min"'],
    now: ["--now <time>", "plan no start before this time"],
    every: ["--every <duration>", "make a plan that can be run again this often"],
    effort: ["--effort <amount>", "how long to search: 1 (default) is about three seconds"],
    timeLimit: ["--time-limit <seconds>", "search by the clock, in place of --effort"],
    time: ["--time <kind>", "auto (default), number, clock or date"],
    unit: ["--unit <unit>", "s, min, h or d: of bare durations and of penalties"],
    dayStarts: ["--day-starts <time>", "clock times before this one fall on the next day"],
    dueAt: ["--due-at <time>", "the time of day of a Due that is only a date"],
    equalSteps: ["--equal-steps <reading>", "parallel (default), or choice: one of the rows runs"],
    daysPerWeek: ["--days-per-week <days>", "5 or 7, say, for lengths such as 2 wks"],
    dateOrder: ["--date-order <order>", "dmy or mdy, for dates such as 03/04/2026"],
    format: ["--format <format>", "auto (default), or plain for times as Excel serials"],
  };

/** The file argument and the flags of every command that reads a table. */
export function addInputFlags(command: Command): Command {
  command.argument("<file>", "the table: a .xlsx, .csv or .tsv file");
  command.optionsGroup("Planning:");
  for (const [flag, help] of Object.values(OPTION_FLAGS)) command.option(flag, help);
  command.optionsGroup(
    "Ranges (default: the sheet of that name; --no-links and so on leave it out):",
  );
  for (const name of INPUT_NAMES) {
    command
      .option(`--${name} <file-or-sheet>`, INPUTS[name].columns.join(", "))
      .addOption(new Option(`--no-${name}`).hideHelp());
  }
  return command
    .optionsGroup("Reading (worked out when not given):")
    .option("--sheet <name>", "the sheet, Excel table or range that holds the table")
    .option(
      "--column <header=column>",
      'read a column as one of ours, such as "PROCESS_TIME=Duration"; may be repeated',
      (pair: string, earlier: string[] = []) => [...earlier, pair],
    )
    .option("--encoding <name>", "of a text file, such as utf-8 or windows-1250")
    .option("--separator <character>", 'of a text file, such as ";" or tab')
    .addOption(new Option("--decimal <mark>", "of a text file").choices(["point", "comma"]))
    .optionsGroup("Output:");
}
