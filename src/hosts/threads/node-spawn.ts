import { Worker } from "node:worker_threads";

/** In a file of its own because only the bundler can load `import.meta`. */
export function spawnLane(): Worker {
  // The caller's flags, such as --input-type, are not meant for this script.
  return new Worker(/* webpackChunkName: "lane" */ new URL("./node-lane.ts", import.meta.url), {
    execArgv: [],
  });
}
