import { sameData } from "../../cells/same-data";
import { runTask } from "./run-task";
import { inputOf, type Progress, type Task, type TaskResult } from "./tasks";
import { Overrun, Thread } from "./thread";

export interface Watch {
  /** Aborting rejects the task at once, with an error named AbortError. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

interface Ticket extends Watch {
  readonly task: Task;
  resolve(result: TaskResult): void;
  reject(reason: unknown): void;
}

/** Excel restarts an add-in whose main thread is blocked for five seconds. */
const MAIN_THREAD_SEARCH_SECONDS = 3;

/** A worker that would not start may only have met a fault in the network. */
const RETRY_AFTER_MS = 60_000;

function cancelled(): Error {
  return new DOMException("Solving was cancelled.", "AbortError");
}

/** Runs a task without a worker. */
export function runOnMainThread(task: Task, onProgress?: Watch["onProgress"]): Promise<TaskResult> {
  return runTask({ ...task, searchCap: MAIN_THREAD_SEARCH_SECONDS }, onProgress);
}

/** Tasks that take turns in one worker, or on the main thread where no worker starts. */
export class TaskQueue {
  private readonly waiting = new Set<Ticket>();
  private running?: Ticket;
  private thread?: Thread;
  private retryAt = 0;

  run(task: Task, { signal, onProgress }: Watch = {}): Promise<TaskResult> {
    if (signal?.aborted) return Promise.reject(cancelled());
    let cancel: () => void;
    return new Promise<TaskResult>((resolve, reject) => {
      const ticket = { task, signal, onProgress, resolve, reject };
      cancel = () => this.cancel(ticket);
      signal?.addEventListener("abort", cancel);
      this.waiting.add(ticket);
      if (!this.running) void this.work();
    }).finally(() => signal?.removeEventListener("abort", cancel));
  }

  private cancel(ticket: Ticket): void {
    this.waiting.delete(ticket);
    ticket.reject(cancelled());
    if (this.running?.signal?.aborted && !this.isWanted(this.running.task)) {
      this.thread?.stop(cancelled());
    }
  }

  /** The worker keeps its solves, so a task that is waiting can use a cancelled task's. */
  private isWanted(task: Task): boolean {
    return [...this.waiting].some((other) => sameData(inputOf(other.task), inputOf(task)));
  }

  private async work(): Promise<void> {
    for (const ticket of this.waiting) {
      this.waiting.delete(ticket);
      this.running = ticket;
      await this.attempt(ticket, ticket.task).then(ticket.resolve, ticket.reject);
    }
    this.running = undefined;
  }

  private async attempt(ticket: Ticket, task: Task): Promise<TaskResult> {
    const thread = await this.liveThread();
    if (ticket.signal?.aborted) throw cancelled();
    const onProgress = (progress: Progress): void => {
      if (!ticket.signal?.aborted) ticket.onProgress?.(progress);
    };
    if (!thread) return runOnMainThread(task, onProgress);
    try {
      return await thread.run(task, onProgress);
    } catch (error) {
      if (!(error instanceof Overrun) || task.searchCap === 0) throw error;
      // With no time to search, goal `total` gives the efficient plan and says that it is unproven.
      return this.attempt(ticket, { ...task, searchCap: 0 });
    }
  }

  private async liveThread(): Promise<Thread | undefined> {
    if (this.thread?.isStopped) this.thread = undefined;
    if (!this.thread && Date.now() >= this.retryAt) {
      this.thread = await Thread.start();
      if (!this.thread) this.retryAt = Date.now() + RETRY_AFTER_MS;
    }
    return this.thread;
  }
}
