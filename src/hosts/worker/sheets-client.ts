import { build, type BuildRequest } from "../../share/build";
import type { Drawing } from "../../share/sheet/drawing";
import type { SheetsMessage } from "./sheets-worker";
import { START_TIMEOUT_MS } from "./thread";

/** The worker's next message. Undefined if it fails, or says nothing for `patience` milliseconds. */
function nextMessage(worker: Worker, patience?: number): Promise<SheetsMessage | undefined> {
  return new Promise((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<SheetsMessage>) => resolve(data);
    worker.onerror = worker.onmessageerror = () => resolve(undefined);
    if (patience) setTimeout(resolve, patience);
  });
}

/** Undefined where workers are missing or forbidden. */
function spawn(): Worker | undefined {
  try {
    return new Worker(
      /* webpackChunkName: "sheets" */ new URL("./sheets-worker.ts", import.meta.url),
    );
  } catch {
    return undefined;
  }
}

/**
 * Builds sheets in a worker of their own, or on this thread where none starts. The worker ends with
 * its one order, which gives back the memory that large sheets take.
 */
export async function buildInWorker(order: BuildRequest): Promise<Drawing[]> {
  const worker = spawn();
  try {
    if (!worker || !(await nextMessage(worker, START_TIMEOUT_MS))) return build(order);
    worker.postMessage(order);
    const answer = await nextMessage(worker);
    if (typeof answer !== "object") {
      throw new Error("Building the sheets stopped. It may have run out of memory.");
    }
    if ("failure" in answer) throw new Error(answer.failure);
    return answer.drawings;
  } finally {
    worker?.terminate();
  }
}
