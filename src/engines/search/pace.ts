/** The longest that the search keeps its thread before it lets other events in. */
const TURN_MS = 25;

/** Not `setTimeout`, which browsers delay, by up to a minute in a hidden page. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** Does the work of generators in turns, and drops it once `stop` is aborted. */
export class Pace {
  private turnBegan = performance.now();

  constructor(private readonly stop?: AbortSignal) {}

  get isStopped(): boolean {
    return this.stop?.aborted ?? false;
  }

  async drive(steps: Iterable<void>, afterStep?: () => void): Promise<void> {
    for (const iterator = steps[Symbol.iterator](); !iterator.next().done;) {
      afterStep?.();
      await this.pause();
      if (this.isStopped) return;
    }
  }

  async pause(after = TURN_MS): Promise<void> {
    if (performance.now() - this.turnBegan < after) return;
    await nextTask();
    this.turnBegan = performance.now();
  }

  /** The promise's value, or undefined as soon as the search is stopped. */
  unlessStopped<Value>(promise: Promise<Value>): Promise<Value | undefined> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => resolve(undefined);
      if (this.isStopped) giveUp();
      this.stop?.addEventListener("abort", giveUp);
      promise.then(resolve, reject).finally(() => this.stop?.removeEventListener("abort", giveUp));
    });
  }
}
