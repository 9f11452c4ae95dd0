import type { Threads } from "../../engines";
import { startWebWorker } from "./web-port";

/** A search does better to do the work itself than to wait longer for a worker's script. */
const START_TIMEOUT_MS = 3000;

/** For browsers: the search's lanes run in web workers, which a worker may start too. */
export const webThreads: Threads = {
  count: globalThis.navigator?.hardwareConcurrency ?? 1,
  start: () =>
    startWebWorker(
      async () => (await import(/* webpackMode: "eager" */ "./web-spawn")).spawnLane(),
      START_TIMEOUT_MS,
    ),
};
