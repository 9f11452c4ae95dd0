export type Script = "tasks" | "sheets" | "highs";

/** In a file of its own because only the bundler can load `import.meta`. */
export function spawn(script: Script): Worker {
  switch (script) {
    case "tasks":
      return new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url));
    case "sheets":
      return new Worker(
        /* webpackChunkName: "sheets" */ new URL("./sheets-worker.ts", import.meta.url),
      );
    case "highs":
      return new Worker(
        /* webpackChunkName: "highs-worker" */ new URL("./highs-worker.ts", import.meta.url),
      );
  }
}
