import type { Job, WorkerMessage } from "./jobs";
import { runJob } from "./run-job";

function post(message: WorkerMessage): void {
  self.postMessage(message);
}

self.onmessage = async ({ data: job }: MessageEvent<Job>) => {
  try {
    const result = await runJob(job, (progress) => post({ type: "progress", progress }));
    post({ type: "done", result });
  } catch (error) {
    post({ type: "failed", message: error instanceof Error ? error.message : String(error) });
  }
};

post({ type: "ready" });
