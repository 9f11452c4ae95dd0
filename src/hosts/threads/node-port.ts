import { parentPort, type Worker } from "node:worker_threads";
import type { Port, Thread } from "../../engines";

/** Starts a worker thread and waits for its first message. Undefined where its script is missing. */
export async function startNodeWorker(spawn: () => Promise<Worker>): Promise<Thread | undefined> {
  let started: Worker | undefined;
  try {
    const worker = (started = await spawn());
    await new Promise((resolve, reject) => worker.once("message", resolve).on("error", reject));
    return {
      post: (message) => worker.postMessage(message),
      listen(onMessage, onFailure) {
        worker.on("message", onMessage);
        if (onFailure) worker.on("error", onFailure).on("exit", onFailure);
      },
      close: () => void worker.terminate(),
    };
  } catch {
    void started?.terminate();
    return undefined;
  }
}

/** Inside a worker thread, the way to whoever started it. */
export const nodeParent: Port = {
  post: (message) => parentPort?.postMessage(message),
  listen: (onMessage) => void parentPort?.on("message", onMessage),
};
