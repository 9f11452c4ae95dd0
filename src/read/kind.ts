import { Findings } from "../cells";
import type { TableKind } from "../model";
import { INPUT_NAMES, INPUTS } from "./inputs";
import { readOptions } from "./options";
import { headerOf } from "./table/headers";
import type { Layout, Request } from "./table/table";

/** The kind of table that the option `kind`, or a range that only job tables have, asks for. */
export function askedKind(request: Request): TableKind | "auto" {
  const { kind } = readOptions(request, new Findings());
  const hasJobRange = INPUT_NAMES.some((name) => INPUTS[name].isForJobs && request[name]);
  return kind === "auto" && hasJobRange ? "jobs" : kind;
}

export function hasStartsAfter(layout: Layout | undefined): boolean {
  return Boolean(layout?.columns.some(({ header }) => headerOf(header).key === "startsafter"));
}
