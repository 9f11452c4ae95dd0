import { EXAMPLES } from "../../src/share/examples";
import type { Task, WorkerMessage } from "../../src/hosts/worker/tasks";
import { STOP_GRACE_MS, TaskQueue } from "../../src/hosts/worker/queue";
import { spawn } from "../../src/hosts/worker/spawn";
import { START_TIMEOUT_MS } from "../../src/hosts/threads/web-port";
import { GRACE_SECONDS } from "../../src/engines/highs/on-thread";
import { solveProgram } from "../../src/hosts/worker/highs";

jest.mock("../../src/hosts/worker/spawn", () => ({ spawn: jest.fn() }));

/** A worker that says only what its test tells it to. */
class ScriptedWorker {
  tasks: Task[] = [];
  isTerminated = false;
  onmessage?: (event: { data: WorkerMessage }) => void;
  onerror?: (event: Event) => void;

  postMessage(task: Task) {
    this.tasks.push(task);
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

/** Lets time pass, and then what is due at once happen. */
async function pass(milliseconds = 0) {
  await jest.advanceTimersByTimeAsync(milliseconds);
  await jest.advanceTimersByTimeAsync(0);
}
const taskOn = (example: number, options = {}): Task => ({
  request: { table: { cells: EXAMPLES[example].cells }, options },
  question: { kind: "worst" },
});

const BETTER: any = { review: { status: "feasible" } };

let workers: ScriptedWorker[];
let queue: TaskQueue;

function startWorkers(start: (worker: ScriptedWorker) => void) {
  jest.mocked(spawn).mockImplementation(() => {
    const worker = new ScriptedWorker();
    workers.push(worker);
    setTimeout(start, 0, worker);
    return worker as unknown as Worker;
  });
}

/** Queues a task. Its result is the error if it fails. */
function submit(task: Task) {
  const control = new AbortController();
  const onProgress = jest.fn();
  const result = queue.run(task, { signal: control.signal, onProgress }).catch((error) => error);
  return { result, onProgress, cancel: () => control.abort() };
}

beforeEach(() => {
  jest.useFakeTimers();
  workers = [];
  queue = new TaskQueue();
  startWorkers((worker) => worker.onmessage?.({ data: { type: "ready" } }));
});

afterEach(() => jest.useRealTimers());

test("tasks take turns in one worker, and each hears its own progress", async () => {
  const [first, second] = [submit(taskOn(0)), submit(taskOn(1))];
  await pass();
  expect(workers[0].tasks).toEqual([taskOn(0)]);
  await workers[0].say({ type: "progress", progress: BETTER });
  await workers[0].finish(1);
  await workers[0].finish(2);
  expect([await first.result, await second.result]).toEqual([{ grid: [[1]] }, { grid: [[2]] }]);
  expect(first.onProgress.mock.calls).toEqual([[BETTER]]);
  expect(second.onProgress).not.toHaveBeenCalled();
  expect(workers).toHaveLength(1);
});

describe("cancelling", () => {
  test("ends the worker, and the next task gets a new one", async () => {
    const [first, second] = [submit(taskOn(0)), submit(taskOn(1))];
    await pass();
    first.cancel();
    await pass();
    expect(await first.result).toMatchObject({ name: "AbortError" });
    expect(workers.map((worker) => worker.isTerminated)).toEqual([true, false]);
    await workers[1].finish(2);
    expect(await second.result).toEqual({ grid: [[2]] });
  });

  test("a task that is waiting leaves the running one alone", async () => {
    const [first, second] = [submit(taskOn(0)), submit(taskOn(1))];
    await pass();
    second.cancel();
    await workers[0].finish(1);
    expect(await first.result).toEqual({ grid: [[1]] });
    expect(workers).toMatchObject([{ isTerminated: false, tasks: [taskOn(0)] }]);
  });

  test("keeps a solve that another task shares", async () => {
    const [first, second] = [submit(taskOn(0)), submit(taskOn(0))];
    await pass();
    first.cancel();
    expect(await first.result).toMatchObject({ name: "AbortError" });
    await workers[0].finish(1);
    await workers[0].finish(1);
    expect(await second.result).toEqual({ grid: [[1]] });
    expect(workers).toMatchObject([{ isTerminated: false }]);
  });

  test("ends a shared solve once nobody wants it", async () => {
    const tasks = [submit(taskOn(0)), submit(taskOn(0))];
    await pass();
    tasks.forEach((task) => task.cancel());
    await pass();
    expect(workers).toMatchObject([{ isTerminated: true }]);
  });

  test("and asking again at once gives an answer", async () => {
    submit(taskOn(1));
    await pass();
    await workers[0].finish(0);
    submit(taskOn(0)).cancel();
    const again = submit(taskOn(0));
    await pass();
    await workers.at(-1)!.finish(1);
    expect(await again.result).toEqual({ grid: [[1]] });
  });

  test("beforehand starts nothing", async () => {
    const result = queue.run(taskOn(0), { signal: AbortSignal.abort() });
    await expect(result).rejects.toMatchObject({ name: "AbortError" });
    expect(workers).toEqual([]);
  });
});

describe("stopping", () => {
  async function stopped() {
    const stop = new AbortController();
    const result = queue.run(taskOn(0), { stop: stop.signal });
    await pass();
    await workers[0].say({ type: "progress", progress: BETTER });
    stop.abort();
    return { result };
  }

  test("asks the worker for its best plan, and keeps the worker", async () => {
    const { result } = await stopped();
    expect(workers[0].tasks.at(-1)).toBe("stop");
    await workers[0].finish(7);
    await pass(STOP_GRACE_MS);
    expect(await result).toEqual({ grid: [[7]] });
    expect(workers[0].isTerminated).toBe(false);
  });

  test("ends a worker that does not answer, and keeps its last plan", async () => {
    const { result } = await stopped();
    await pass(STOP_GRACE_MS);
    expect(await result).toBe(BETTER.review);
    expect(workers[0].isTerminated).toBe(true);
  });
});

describe("HiGHS is ended, with nothing proven,", () => {
  test("when it overruns its limit, counted from when it has loaded", async () => {
    const answer = solveProgram({} as any, 10);
    await pass(60_000);
    await workers[0].say("started" as any);
    await pass((10 + GRACE_SECONDS) * 1000 - 1);
    expect(workers[0].isTerminated).toBe(false);
    await pass(1);
    expect(await answer).toEqual({ proven: false });
    expect(workers[0].isTerminated).toBe(true);
  });

  test("when it is stopped", async () => {
    const stop = new AbortController();
    const answer = solveProgram({} as any, 10, stop.signal);
    await pass();
    stop.abort();
    expect(await answer).toEqual({ proven: false });
    expect(workers[0].isTerminated).toBe(true);
  });
});

test("a worker that crashes fails only its own task", async () => {
  const [first, second] = [submit(taskOn(0)), submit(taskOn(1))];
  await pass();
  workers[0].onerror?.(new Event("error"));
  await pass();
  await workers[1].finish(2);
  expect((await first.result).message).toContain("The solver stopped");
  expect(await second.result).toEqual({ grid: [[2]] });
});

describe("the main thread does the task when a worker", () => {
  test("is forbidden", async () => {
    jest.mocked(spawn).mockImplementation(() => {
      throw new Error("SecurityError");
    });
    expect(await submit(taskOn(0)).result).toEqual({ grid: [[3]] });
  });

  test("fails to load, and a worker is tried again later", async () => {
    startWorkers((worker) => worker.onerror?.(new Event("error")));
    const { result } = submit(taskOn(0));
    await pass();
    expect(await result).toEqual({ grid: [[3]] });
    await submit(taskOn(0)).result;
    expect(workers).toHaveLength(1);
    await pass(60_000);
    submit(taskOn(0));
    await pass();
    expect(workers).toHaveLength(2);
  });

  test("never starts", async () => {
    startWorkers(() => {});
    const { result } = submit(taskOn(0));
    await pass(START_TIMEOUT_MS);
    expect(await result).toEqual({ grid: [[3]] });
    expect(workers).toMatchObject([{ isTerminated: true }]);
  });
});
