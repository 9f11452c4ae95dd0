import type { Highs } from "highs";
import type { ProgramSolver } from "../solver/program";
import { runProgram } from "./run";

let highs: Highs | undefined;

/** For code that is in a browser's worker already: loads HiGHS on first use and runs it here. */
export const solveProgram: ProgramSolver = async (program, seconds) => {
  highs ??= await (await import(/* webpackChunkName: "highs" */ "highs")).default();
  return runProgram(highs, program, seconds);
};
