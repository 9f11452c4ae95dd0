import { supports } from "../batch";
import { isFrom1904 } from "../read/dates";
import type { Scratch } from "./scratch";

type RequirementSet = "ExcelApi" | "CustomFunctionsRuntime";

const has = (set: RequirementSet, version: string): boolean =>
  Office.context.requirements.isSetSupported(set, version);

/** The reason to skip a check, if Excel lacks a version. */
export function needs(version: string, set: RequirementSet = "ExcelApi"): string | false {
  return !has(set, version) && `needs ${set} ${version}`;
}

function levelOf(set: RequirementSet): string {
  let minor = 40;
  while (minor > 0 && !has(set, `1.${minor}`)) minor--;
  return `${set} 1.${minor}`;
}

/** Which Excel this is, a line each. Nothing in it comes from the user's cells. */
export function describeBuild(): string[] {
  const { diagnostics, displayLanguage, contentLanguage } = Office.context;
  return [
    `Build: ${diagnostics?.version} on ${diagnostics?.platform}`,
    `API: ${levelOf("ExcelApi")}, ${levelOf("CustomFunctionsRuntime")}`,
    `Browser: ${navigator.userAgent}`,
    `Language: ${displayLanguage}, editing in ${contentLanguage}`,
  ];
}

/** How it is set up. No API tells the reference style, but a name's formula may show it. */
export async function describeSetUp(scratch: Scratch): Promise<string[]> {
  const hasSeparator = supports("1.11");
  const { application } = scratch.context;
  application.load(["calculationMode", ...(hasSeparator ? ["decimalSeparator"] : [])]);
  const name = scratch.sheet.names.add("OptD_check", scratch.range("B3")).load("formula");
  await scratch.sync();
  return [
    ...(hasSeparator ? [`Decimal mark: "${application.decimalSeparator}"`] : []),
    `Cell B3 in a name: ${String(name.formula).replace(/.*!/, "")}`,
    `Calculation: ${application.calculationMode}`,
    `Dates count from: ${isFrom1904() ? 1904 : 1900}`,
  ];
}
