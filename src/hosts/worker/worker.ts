import { runTask } from "./run-task";
import type { Task, WorkerMessage } from "./tasks";

function post(message: WorkerMessage): void {
  self.postMessage(message);
}

self.onmessage = async ({ data: task }: MessageEvent<Task>) => {
  try {
    const result = await runTask(task, (progress) => post({ type: "progress", progress }));
    post({ type: "done", result });
  } catch (error) {
    post({ type: "failed", message: error instanceof Error ? error.message : String(error) });
  }
};

post({ type: "ready" });
