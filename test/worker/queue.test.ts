import { EXAMPLES } from "../../src/share/examples";
import type { Task, WorkerMessage } from "../../src/hosts/worker/tasks";
import { TaskQueue } from "../../src/hosts/worker/queue";
import { runTask } from "../../src/hosts/worker/run-task";
import { spawn } from "../../src/hosts/worker/spawn";
import { OVERRUN_GRACE_MS, START_TIMEOUT_MS } from "../../src/hosts/worker/thread";

jest.mock("../../src/hosts/worker/spawn", () => ({ spawn: jest.fn() }));

/** A worker that says only what its test tells it to. */
class ScriptedWorker {
  jobs: Task[] = [];
  isTerminated = false;
  onmessage?: (event: { data: WorkerMessage }) => void;
  onerror?: () => void;

  postMessage(job: Task) {
    this.jobs.push(job);
  }

  terminate() {
    this.isTerminated = true;
  }

  async say(data: WorkerMessage) {
    this.onmessage?.({ data });
    await pass();
  }

  finish(worst: number) {
    return this.say({ type: "done", result: { grid: [[worst]] } });
  }
}

const pass = (milliseconds = 0) => jest.advanceTimersByTimeAsync(milliseconds);
const jobOn = (example: number, options = {}): Task => ({
  request: { table: { cells: EXAMPLES[example].cells }, options },
  question: { kind: "worst" },
});

let workers: ScriptedWorker[];
let queue: TaskQueue;

function startWorkers(start: (worker: ScriptedWorker) => void) {
  jest.mocked(spawn).mockImplementation(() => {
    const worker = new ScriptedWorker();
    workers.push(worker);
    void Promise.resolve(worker).then(start);
    return worker as unknown as Worker;
  });
}

/** Queues a job. Its result is the error if it fails. */
function submit(job: Task) {
  const control = new AbortController();
  const onProgress = jest.fn();
  const result = queue.run(job, { signal: control.signal, onProgress }).catch((error) => error);
  return { result, onProgress, cancel: () => control.abort() };
}

beforeEach(() => {
  jest.useFakeTimers();
  workers = [];
  queue = new TaskQueue();
  startWorkers((worker) => worker.onmessage?.({ data: { type: "ready" } }));
});

afterEach(() => jest.useRealTimers());

test("jobs take turns in one worker, and each hears its own progress", async () => {
  const [first, second] = [submit(jobOn(0)), submit(jobOn(1))];
  await pass();
  expect(workers[0].jobs).toEqual([jobOn(0)]);
  await workers[0].say({ type: "progress", progress: { stage: "solving" } });
  await workers[0].finish(1);
  await workers[0].finish(2);
  expect([await first.result, await second.result]).toEqual([{ grid: [[1]] }, { grid: [[2]] }]);
  expect(first.onProgress.mock.calls).toEqual([[{ stage: "solving" }]]);
  expect(second.onProgress).not.toHaveBeenCalled();
  expect(workers).toHaveLength(1);
});

describe("cancelling", () => {
  test("ends the worker, and the next job gets a new one", async () => {
    const [first, second] = [submit(jobOn(0)), submit(jobOn(1))];
    await pass();
    first.cancel();
    await pass();
    expect(await first.result).toMatchObject({ name: "AbortError" });
    expect(workers.map((worker) => worker.isTerminated)).toEqual([true, false]);
    await workers[1].finish(2);
    expect(await second.result).toEqual({ grid: [[2]] });
  });

  test("a job that is waiting leaves the running one alone", async () => {
    const [first, second] = [submit(jobOn(0)), submit(jobOn(1))];
    await pass();
    second.cancel();
    await workers[0].finish(1);
    expect(await first.result).toEqual({ grid: [[1]] });
    expect(workers).toMatchObject([{ isTerminated: false, jobs: [jobOn(0)] }]);
  });

  test("keeps a solve that another job shares", async () => {
    const [first, second] = [submit(jobOn(0)), submit(jobOn(0))];
    await pass();
    first.cancel();
    expect(await first.result).toMatchObject({ name: "AbortError" });
    await workers[0].finish(1);
    await workers[0].finish(1);
    expect(await second.result).toEqual({ grid: [[1]] });
    expect(workers).toMatchObject([{ isTerminated: false }]);
  });

  test("ends a shared solve once nobody wants it", async () => {
    const jobs = [submit(jobOn(0)), submit(jobOn(0))];
    await pass();
    jobs.forEach((job) => job.cancel());
    await pass();
    expect(workers).toMatchObject([{ isTerminated: true }]);
  });

  test("and asking again at once gives an answer", async () => {
    submit(jobOn(1));
    await pass();
    await workers[0].finish(0);
    submit(jobOn(0)).cancel();
    const again = submit(jobOn(0));
    await pass();
    await workers.at(-1)!.finish(1);
    expect(await again.result).toEqual({ grid: [[1]] });
  });

  test("beforehand starts nothing", async () => {
    const result = queue.run(jobOn(0), { signal: AbortSignal.abort() });
    await expect(result).rejects.toMatchObject({ name: "AbortError" });
    expect(workers).toEqual([]);
  });
});

test("a search that overruns is stopped, and the job runs again without one", async () => {
  const job = jobOn(0, { goal: "total" });
  const { result } = submit(job);
  await pass();
  await workers[0].say({ type: "progress", progress: { stage: "searching", seconds: 10 } });
  await pass(10_000 + OVERRUN_GRACE_MS - 1);
  expect(workers[0].isTerminated).toBe(false);
  await pass(1);
  expect(workers[0].isTerminated).toBe(true);
  await workers[1].say({ type: "done", result: await runTask(workers[1].jobs[0]) });
  expect(await result).toMatchObject({ cause: "unproven" });
});

test("a worker that crashes fails only its own job", async () => {
  const [first, second] = [submit(jobOn(0)), submit(jobOn(1))];
  await pass();
  workers[0].onerror?.();
  await pass();
  await workers[1].finish(2);
  expect((await first.result).message).toContain("The solver stopped");
  expect(await second.result).toEqual({ grid: [[2]] });
});

describe("the main thread does the job when a worker", () => {
  test("is forbidden", async () => {
    jest.mocked(spawn).mockImplementation(() => {
      throw new Error("SecurityError");
    });
    expect(await submit(jobOn(0)).result).toEqual({ grid: [[3]] });
  });

  test("fails to load, and a worker is tried again later", async () => {
    startWorkers((worker) => worker.onerror?.());
    expect(await submit(jobOn(0)).result).toEqual({ grid: [[3]] });
    await submit(jobOn(0)).result;
    expect(workers).toHaveLength(1);
    await pass(60_000);
    await submit(jobOn(0)).result;
    expect(workers).toHaveLength(2);
  });

  test("never starts", async () => {
    startWorkers(() => {});
    const { result } = submit(jobOn(0));
    await pass(START_TIMEOUT_MS);
    expect(await result).toEqual({ grid: [[3]] });
    expect(workers).toMatchObject([{ isTerminated: true }]);
  });
});
