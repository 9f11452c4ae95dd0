import { programSolver } from "../../engines";
import { loadHighs } from "./load-highs";
import { startNodeWorker } from "./node-port";

/** For Node: HiGHS runs in a thread of its own, so that the caller's event loop stays free. */
export const solveProgram = programSolver(
  () =>
    startNodeWorker(async () =>
      (await import(/* webpackMode: "eager" */ "./highs-node-spawn")).spawnHighs(),
    ),
  loadHighs,
);
