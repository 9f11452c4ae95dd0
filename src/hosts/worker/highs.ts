import type { Highs } from "highs";
import type { ProgramSolver } from "../../engines/highs/program";
import { runProgram } from "../../engines/highs/run";

let highs: Highs | undefined;

/** Downloads HiGHS on first use. A download that fails is tried again next time. */
export async function loadHighs(): Promise<Highs> {
  return (highs ??= await (await import(/* webpackChunkName: "highs" */ "highs")).default());
}

/** For code that is in a browser's worker already: runs HiGHS on this thread. */
export const solveProgram: ProgramSolver = async (program, seconds) =>
  runProgram(await loadHighs(), program, seconds);
