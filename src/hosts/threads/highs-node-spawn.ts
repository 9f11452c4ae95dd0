import { Worker } from "node:worker_threads";

/** In a file of its own because only the bundler can load `import.meta`. */
export function spawnHighs(): Worker {
  return new Worker(
    /* webpackChunkName: "highs-thread" */ new URL("./highs-node-thread.ts", import.meta.url),
    {
      // Flags such as --input-type are the caller's own, and would stop this script from loading.
      execArgv: [],
    },
  );
}
