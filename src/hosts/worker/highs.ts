import type { ProgramSolver } from "../../engines";
import { loadHighs } from "../threads/load-highs";
import { startWorker } from "./start";

export const solveProgram: ProgramSolver = async (...task) => {
  const { programSolver } = await import(
    /* webpackChunkName: "total" */ "../../engines/highs/on-thread"
  );
  return programSolver(() => startWorker("highs"), loadHighs)(...task);
};
