import { programSolver } from "../../engines/highs/on-thread";
import { loadHighs } from "../threads/load-highs";
import { startWorker } from "./start";

export const solveProgram = programSolver(() => startWorker("highs"), loadHighs);
