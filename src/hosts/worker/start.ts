import type { Thread } from "../../engines";
import { startWebWorker } from "../threads/web-port";
import type { Script } from "./spawn";

export function startWorker(script: Script): Promise<Thread | undefined> {
  return startWebWorker(async () =>
    (await import(/* webpackMode: "eager" */ "./spawn")).spawn(script),
  );
}
