import type { Threads } from "../../engines/engine";

/** A search does better to do the work itself than to wait longer for a worker's script. */
const START_TIMEOUT_MS = 3000;

/** For browsers: the search's lanes run in web workers, which a worker may start too. */
export const webThreads: Threads = {
  count: globalThis.navigator?.hardwareConcurrency ?? 1,
  async start() {
    let worker: Worker | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      const { spawnLane } = await import(/* webpackMode: "eager" */ "./web-spawn");
      const thread = (worker = spawnLane());
      await new Promise((resolve, reject) => {
        thread.onmessage = resolve;
        thread.onerror = reject;
        timer = setTimeout(reject, START_TIMEOUT_MS);
      });
      return {
        post: (message) => thread.postMessage(message),
        listen(onMessage, onFailure) {
          thread.onmessage = ({ data }) => onMessage(data);
          thread.onerror = thread.onmessageerror = (event: Event) => {
            // Or else the failure would also end the worker that started this one.
            event.preventDefault();
            onFailure?.(event);
          };
        },
        close: () => thread.terminate(),
      };
    } catch {
      worker?.terminate();
      return undefined;
    } finally {
      clearTimeout(timer);
    }
  },
};
