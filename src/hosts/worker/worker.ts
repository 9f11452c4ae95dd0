import { messageOf } from "../../cells";
import { webParent } from "../threads/web-port";
import { webThreads } from "../threads/web-threads";
import { runTask } from "./run-task";
import type { Task, WorkerMessage } from "./tasks";

const post: (message: WorkerMessage) => void = webParent.post;

let stopping = new AbortController();

webParent.listen(async (message) => {
  if (message === "stop") return stopping.abort();
  stopping = new AbortController();
  try {
    const result = await runTask(message as Task, {
      threads: webThreads,
      stop: stopping.signal,
      onProgress: (progress) => post({ type: "progress", progress }),
    });
    post({ type: "done", result });
  } catch (error) {
    post({ type: "failed", message: messageOf(error) });
  }
});

post({ type: "ready" });
