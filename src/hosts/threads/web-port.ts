import type { Port, Thread } from "../../engines";

/** How long a worker's script may take to arrive. */
export const START_TIMEOUT_MS = 10_000;

/**
 * Starts a web worker and waits for its first message. Undefined where workers are missing or
 * forbidden, or their script does not load.
 */
export async function startWebWorker(
  spawn: () => Promise<Worker>,
  timeout = START_TIMEOUT_MS,
): Promise<Thread | undefined> {
  let started: Worker | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    const worker = (started = await spawn());
    const listen: Port["listen"] = (onMessage, onFailure) => {
      worker.onmessage = ({ data }) => onMessage(data);
      worker.onerror = worker.onmessageerror = (event: Event) => {
        // Or else the failure would also end a worker that started this one.
        event.preventDefault();
        onFailure?.(event);
      };
    };
    await new Promise((resolve, reject) => {
      listen(resolve, reject);
      timer = setTimeout(reject, timeout);
    });
    return {
      post: (message) => worker.postMessage(message),
      listen,
      close: () => worker.terminate(),
    };
  } catch {
    started?.terminate();
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}

/** Inside a web worker, the way to whoever started it. */
export const webParent: Port = {
  post: (message) => self.postMessage(message),
  listen(onMessage) {
    self.onmessage = ({ data }) => onMessage(data);
  },
};
