import { messageOf } from "../../../cells";
import { failureCode } from "../failure";
import { probeDateSystem } from "../read/dates";
import { formulaChecks } from "./formula-checks";
import { onScratch, type Check } from "./scratch";
import { sheetChecks } from "./sheet-checks";
import { describeBuild, describeSetUp } from "./surroundings";

export interface Outcome {
  readonly title: string;
  readonly status: "pass" | "fail" | "skip";
  /** What went wrong, or why the check was not run. */
  readonly detail?: string;
}

export interface Report {
  readonly outcomes: readonly Outcome[];
  /** Such as "24 passed, 1 failed, 1 skipped". */
  readonly summary: string;
  /** All of it, with the build and the locale, to copy. */
  readonly text: string;
}

export interface SelfTest {
  /** The name of the function that spills a plan. */
  readonly planFunction: string;
  /** Once it is aborted, the checks that are left are skipped. */
  readonly signal: AbortSignal;
  onProgress(done: number, total: number): void;
}

async function outcomeOf({ title, skip, run }: Check, obstacle: string | false): Promise<Outcome> {
  const reason = obstacle || skip?.();
  if (reason) return { title, status: "skip", detail: reason };
  const error = await onScratch(run);
  if (error === undefined) return { title, status: "pass" };
  const detail = [failureCode(error), messageOf(error)].filter(Boolean).join(": ");
  return { title, status: "fail", detail };
}

function reportOf(about: readonly string[], outcomes: readonly Outcome[]): Report {
  const count = (wanted: Outcome["status"]): number =>
    outcomes.filter(({ status }) => status === wanted).length;
  const summary = `${count("pass")} passed, ${count("fail")} failed, ${count("skip")} skipped`;
  const lines = outcomes.map(
    ({ title, status, detail }) => `${status.toUpperCase()} ${title}${detail ? `: ${detail}` : ""}`,
  );
  const text = [`OptD check of this Excel: ${summary}`, ...about, "", ...lines].join("\n");
  return { outcomes, summary, text };
}

/**
 * Tries what OptD relies on, each on a scratch sheet that it then removes. It rejects if Excel will
 * not add or remove that sheet.
 */
export async function checkExcel({ planFunction, signal, onProgress }: SelfTest): Promise<Report> {
  const about = describeBuild();
  const formulas = formulaChecks(planFunction);
  const setUp: Check = {
    title: "Excel tells how it is set up",
    async run(scratch) {
      await probeDateSystem();
      about.push(...(await describeSetUp(scratch)));
    },
  };
  const checks = [setUp, ...sheetChecks(), ...formulas];
  const outcomes: Outcome[] = [];
  for (const check of checks) {
    onProgress(outcomes.length, checks.length);
    const hasNoFormulas = outcomes[checks.indexOf(formulas[0])]?.status === "fail";
    const obstacle = signal.aborted ? "stopped" : hasNoFormulas && "no plan spilled";
    outcomes.push(await outcomeOf(check, obstacle));
  }
  return reportOf(about, outcomes);
}
