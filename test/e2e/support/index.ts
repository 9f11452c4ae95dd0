export { eventually } from "./eventually";
export { closeAll, type Excel, openExample, openExcel } from "./excel";
export { type Attempt, failEachWrite } from "./fail-each-write";
export type * from "./types";
