import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import type { Threads } from "../../engines/engine";

/** For Node: the search's lanes run on worker threads. */
export const nodeThreads: Threads = {
  count: availableParallelism(),
  async start() {
    let worker: Worker | undefined;
    try {
      const { spawnLane } = await import(/* webpackMode: "eager" */ "./node-spawn");
      const thread = (worker = spawnLane());
      await new Promise((resolve, reject) => thread.once("message", resolve).on("error", reject));
      return {
        post: (message) => thread.postMessage(message),
        listen(onMessage, onFailure) {
          thread.on("message", onMessage);
          if (onFailure) thread.on("error", onFailure).on("exit", onFailure);
        },
        close: () => void thread.terminate(),
      };
    } catch {
      void worker?.terminate();
      return undefined;
    }
  },
};
