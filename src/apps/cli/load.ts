import { InputError, readFiles, type Files } from "../../hosts/files";
import { INPUT_NAMES, OPTION_NAMES, type NamedOptions, type Request } from "../../read";
import type { InputFlags } from "./flags";

/** A request, with what was inferred in reading its files and their names. */
export type Loaded = Request & Files;

export async function loadRequest(file: string, flags: InputFlags): Promise<Loaded> {
  const options: NamedOptions = {};
  for (const name of OPTION_NAMES) {
    const value = name === "columns" ? flags.column?.join("; ") : flags[name];
    if (value !== undefined) options[name] = value;
  }
  const read = await readFiles(file, {
    ...Object.fromEntries(INPUT_NAMES.map((name) => [name, flags[name]])),
    options,
    sheet: flags.sheet,
    starts: flags.starts,
    encoding: flags.encoding,
    separator: separatorOf(flags.separator),
    decimal: flags.decimal && (flags.decimal === "point" ? "." : ","),
  });
  return { ...read, options };
}

function separatorOf(flag: string | undefined): string | undefined {
  if (flag === undefined || /^[^"\r\n]$/.test(flag)) return flag;
  if (/^(tab|\\t)$/i.test(flag)) return "\t";
  throw new InputError(`--separator is "${flag}". Give one character, such as ";", or tab.`);
}
