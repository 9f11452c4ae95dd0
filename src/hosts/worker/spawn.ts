/** In a file of its own because only the bundler can load `import.meta`. */
export function spawn(): Worker {
  return new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url));
}
