import { availableParallelism } from "node:os";
import type { Threads } from "../../engines";
import { startNodeWorker } from "./node-port";

/** For Node: the search's lanes run on worker threads. */
export const nodeThreads: Threads = {
  count: availableParallelism(),
  start: () =>
    startNodeWorker(async () =>
      (await import(/* webpackMode: "eager" */ "./node-spawn")).spawnLane(),
    ),
};
