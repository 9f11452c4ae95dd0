import { sameData } from "../../cells";
import type { Thread } from "../../engines";
import { solveProgram } from "./highs";
import { runTask } from "./run-task";
import { startWorker } from "./start";
import { inputOf, type Progress, type Task, type TaskResult, type WorkerMessage } from "./tasks";

export interface Watch {
  /** Aborting rejects the task at once, with an error named AbortError. */
  readonly signal?: AbortSignal;
  /** Aborting ends a search early, and the task resolves with the best plan so far. */
  readonly stop?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

interface Ticket extends Watch {
  readonly task: Task;
  resolve(result: TaskResult): void;
  reject(reason: unknown): void;
}

/** Excel restarts an add-in whose main thread is blocked for five seconds. */
const MAIN_THREAD_SECONDS = 3;

/** A worker that would not start may only have met a fault in the network. */
const RETRY_AFTER_MS = 60_000;

/** A worker that is too busy to hear of a stop for this long is ended, and its last plan stands. */
export const STOP_GRACE_MS = 2000;

function cancelled(): Error {
  return new DOMException("Solving was cancelled.", "AbortError");
}

function runOnMainThread({ task, signal, stop, onProgress }: Ticket): Promise<TaskResult> {
  const ending = new AbortController();
  for (const one of [signal, stop])
    one?.addEventListener("abort", () => ending.abort(), { once: true });
  if (stop?.aborted) ending.abort();
  return runTask(task, {
    stop: ending.signal,
    onProgress,
    solveProgram: (program, seconds) =>
      solveProgram(program, Math.min(seconds, MAIN_THREAD_SECONDS), ending.signal),
  });
}

/** Tasks that take turns in one worker, or on the main thread where no worker starts. */
export class TaskQueue {
  private readonly waiting = new Set<Ticket>();
  private running?: Ticket;
  private thread?: Thread;
  /** Ends the worker, and rejects the task that it is doing. */
  private end?: (reason: unknown) => void;
  private retryAt = 0;

  run(task: Task, watch: Watch = {}): Promise<TaskResult> {
    const { signal } = watch;
    if (signal?.aborted) return Promise.reject(cancelled());
    const onProgress = (progress: Progress): void =>
      void (signal?.aborted || watch.onProgress?.(progress));
    let cancel: () => void;
    return new Promise<TaskResult>((resolve, reject) => {
      const ticket = { ...watch, task, onProgress, resolve, reject };
      cancel = () => this.cancel(ticket);
      signal?.addEventListener("abort", cancel);
      this.waiting.add(ticket);
      if (!this.running) void this.work();
    }).finally(() => signal?.removeEventListener("abort", cancel));
  }

  private cancel(ticket: Ticket): void {
    this.waiting.delete(ticket);
    ticket.reject(cancelled());
    if (this.running?.signal?.aborted && !this.isWanted(this.running.task)) this.end?.(cancelled());
  }

  /** The worker keeps its solves, so a task that is waiting can use a cancelled task's. */
  private isWanted(task: Task): boolean {
    return [...this.waiting].some((other) => sameData(inputOf(other.task), inputOf(task)));
  }

  private async work(): Promise<void> {
    for (const ticket of this.waiting) {
      this.waiting.delete(ticket);
      this.running = ticket;
      await this.attempt(ticket).then(ticket.resolve, ticket.reject);
    }
    this.running = undefined;
  }

  private async attempt(ticket: Ticket): Promise<TaskResult> {
    if (!this.thread && Date.now() >= this.retryAt) {
      this.thread = await startWorker("tasks");
      if (!this.thread) this.retryAt = Date.now() + RETRY_AFTER_MS;
    }
    if (ticket.signal?.aborted) throw cancelled();
    return this.thread ? this.runOn(this.thread, ticket) : runOnMainThread(ticket);
  }

  private runOn(thread: Thread, { task, stop, onProgress }: Ticket): Promise<TaskResult> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let onStop: () => void;
    return new Promise<TaskResult>((resolve, reject) => {
      let best: Progress | undefined;
      const end = (this.end = (reason: unknown): void => {
        thread.close();
        if (this.thread === thread) this.thread = undefined;
        reject(reason);
      });
      onStop = () => {
        thread.post("stop");
        timer = setTimeout(() => {
          if (best) resolve(best.review);
          end(cancelled());
        }, STOP_GRACE_MS);
      };
      thread.listen(
        (sent) => {
          const message = sent as WorkerMessage;
          if (message.type === "done") resolve(message.result);
          // A failure may have left a half-loaded script behind, so start afresh.
          if (message.type === "failed") end(new Error(message.message));
          if (message.type === "progress") onProgress?.((best = message.progress));
        },
        () => end(new Error("The solver stopped. It may have run out of memory.")),
      );
      thread.post(task);
      if (stop?.aborted) onStop();
      else stop?.addEventListener("abort", onStop);
    }).finally(() => {
      this.end = undefined;
      clearTimeout(timer);
      stop?.removeEventListener("abort", onStop);
    });
  }
}
