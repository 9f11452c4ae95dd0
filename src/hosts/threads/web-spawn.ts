/** In a file of its own because only the bundler can load `import.meta`. */
export function spawnLane(): Worker {
  return new Worker(/* webpackChunkName: "lane" */ new URL("./web-lane.ts", import.meta.url));
}
