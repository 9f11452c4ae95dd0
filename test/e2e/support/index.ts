export { eventually } from "./eventually";
export { closeAll, type Excel, openExample, openExcel } from "./excel";
export type * from "./types";
