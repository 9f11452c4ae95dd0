export { ask, reviewInWorker, type Progress } from "./client";
export { buildInWorker } from "./sheets-client";
