import { build, type BuildRequest, type Drawing } from "../../share";
import type { SheetsMessage } from "./sheets-worker";
import { startWorker } from "./start";

/**
 * Builds sheets in a worker of their own, or on this thread where none starts. The worker ends with
 * its one order, which gives back the memory that large sheets take.
 */
export async function buildInWorker(order: BuildRequest): Promise<Drawing[]> {
  const worker = await startWorker("sheets");
  if (!worker) return build(order);
  try {
    const answer = await new Promise<SheetsMessage | undefined>((resolve) => {
      worker.listen(
        (message) => resolve(message as SheetsMessage),
        () => resolve(undefined),
      );
      worker.post(order);
    });
    if (typeof answer !== "object") {
      throw new Error("Building the sheets stopped. It may have run out of memory.");
    }
    if ("failure" in answer) throw new Error(answer.failure);
    return answer.drawings;
  } finally {
    worker.close();
  }
}
