import type { Highs } from "highs";
import type { Port, Thread } from "../engine";
import type { Program, ProgramAnswer, ProgramSolver } from "./program";
import { runProgram } from "./run";

/** HiGHS looks at the clock only between steps. This long past its limit, it is stopped. */
export const GRACE_SECONDS = 2;

/** The longest delay that `setTimeout` takes. */
const LONGEST_WAIT = 2 ** 31 - 1;

const NO_HIGHS =
  "The solver for goal total did not load. Check the connection, or use the goal efficient.";

type Message = "started" | "failed" | ProgramAnswer;

type Loader = () => Promise<Highs>;

/** The thread's side: runs the one program that it is sent. */
export function serveProgram(port: Port, load: Loader): void {
  port.listen(async (message) => {
    const { program, seconds } = message as { program: Program; seconds: number };
    const highs = await load().catch(() => undefined);
    port.post(highs ? "started" : "failed");
    if (highs) port.post(runProgram(highs, program, seconds));
  });
  port.post("ready");
}

/** Runs HiGHS on a thread of its own, which alone lets it be stopped; failing that, on this one. */
export function programSolver(
  start: () => Promise<Thread | undefined>,
  load: Loader,
): ProgramSolver {
  return async (program, seconds, stop) => {
    const thread = await start();
    if (!thread) {
      const highs = await load().catch((cause: unknown) =>
        Promise.reject(new Error(NO_HIGHS, { cause })),
      );
      return runProgram(highs, program, seconds);
    }
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise<ProgramAnswer>((resolve, reject) => {
        const giveUp = (): void => resolve({ proven: false });
        if (stop?.aborted) giveUp();
        stop?.addEventListener("abort", giveUp, { once: true });
        thread.listen(
          (sent) => {
            const message = sent as Message;
            if (message === "failed") reject(new Error(NO_HIGHS));
            // A slow download is no overrun, so the clock starts only now.
            else if (message === "started")
              timer = setTimeout(giveUp, Math.min(LONGEST_WAIT, (seconds + GRACE_SECONDS) * 1000));
            else resolve(message);
          },
          () =>
            reject(new Error("The solver for goal total stopped. It may have run out of memory.")),
        );
        thread.post({ program, seconds });
      });
    } finally {
      clearTimeout(timer);
      thread.close();
    }
  };
}
