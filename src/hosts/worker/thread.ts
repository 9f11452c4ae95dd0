import type { Progress, Task, TaskResult, WorkerMessage } from "./tasks";

/** How long a worker's script may take to arrive. */
export const START_TIMEOUT_MS = 10_000;

/** HiGHS looks at its clock only now and then. */
export const OVERRUN_GRACE_MS = 5_000;

/** The search for goal `total` ran well past its time limit, and its worker was stopped. */
export class Overrun extends Error {}

/** One web worker, which does one task at a time. */
export class Thread {
  private fail?: (reason: unknown) => void;
  private stopped = false;

  private constructor(private readonly worker: Worker) {}

  /** Undefined where workers are missing or forbidden, or their script does not load. */
  static async start(): Promise<Thread | undefined> {
    let worker: Worker | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      const { spawn } = await import(/* webpackMode: "eager" */ "./spawn");
      const starting = (worker = spawn());
      await new Promise((resolve, reject) => {
        starting.onmessage = resolve;
        starting.onerror = reject;
        timer = setTimeout(reject, START_TIMEOUT_MS);
      });
      return new Thread(starting);
    } catch {
      worker?.terminate();
      return undefined;
    } finally {
      clearTimeout(timer);
    }
  }

  get isStopped(): boolean {
    return this.stopped;
  }

  run(task: Task, onProgress: (progress: Progress) => void): Promise<TaskResult> {
    let deadline: ReturnType<typeof setTimeout> | undefined;
    return new Promise<TaskResult>((resolve, reject) => {
      this.fail = reject;
      this.worker.onerror = this.worker.onmessageerror = () =>
        this.stop(new Error("The solver stopped. It may have run out of memory."));
      this.worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
        clearTimeout(deadline);
        if (data.type === "done") resolve(data.result);
        // A failure may have left HiGHS or a half-loaded script behind, so start afresh.
        if (data.type === "failed") this.stop(new Error(data.message));
        if (data.type !== "progress") return;
        if (data.progress.stage === "searching") {
          // A longer delay than 2^31 ms would fire at once.
          const delay = Math.min(data.progress.seconds * 1000 + OVERRUN_GRACE_MS, 2 ** 31 - 1);
          deadline = setTimeout(() => this.stop(new Overrun()), delay);
        }
        onProgress(data.progress);
      };
      this.worker.postMessage(task);
    }).finally(() => clearTimeout(deadline));
  }

  /** Ends the worker, which is the only way to interrupt a solve. Its task rejects with `reason`. */
  stop(reason: unknown): void {
    this.stopped = true;
    this.worker.terminate();
    this.fail?.(reason);
  }
}
