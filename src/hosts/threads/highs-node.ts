import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { ProgramAnswer, ProgramSolver } from "../../engines/highs/program";
import { runProgram } from "../../engines/highs/run";

/** HiGHS looks at the clock only between steps. This long past its limit, it is stopped. */
const GRACE_SECONDS = 2;
/** The longest delay that `setTimeout` takes. */
const LONGEST_WAIT = 2 ** 31 - 1;

// `import()` and not `require`, since the thread is a module if the program that started it is.
const THREAD = `
  Promise.all([import("node:worker_threads"), import("node:module")]).then(async ([thread, modules]) => {
    const { library, program, seconds } = thread.workerData;
    const highs = await modules.createRequire(library)(library)();
    thread.parentPort.postMessage("started");
    thread.parentPort.postMessage((${runProgram.toString()})(highs, program, seconds));
  });`;

/** For Node: runs HiGHS in a thread of its own, so that the caller's event loop stays free. */
export const solveProgram: ProgramSolver = async (program, seconds) => {
  const library = createRequire(__filename).resolve("highs");
  const thread = new Worker(THREAD, { eval: true, workerData: { library, program, seconds } });
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<ProgramAnswer>((resolve, reject) => {
      thread.on("error", reject).on("message", (message: "started" | ProgramAnswer) => {
        if (message !== "started") return resolve(message);
        const wait = Math.min(LONGEST_WAIT, (seconds + GRACE_SECONDS) * 1000);
        timer = setTimeout(() => resolve({ proven: false }), wait);
      });
    });
  } finally {
    clearTimeout(timer);
    await thread.terminate();
  }
};
