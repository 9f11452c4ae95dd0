// What the benchmark times beside the library's own entry.
export { readRequest } from "../../src/read/read-request";
export { solveMinmax } from "../../src/engines/paper/minmax";
export { startRangesOf } from "../../src/engines/paper/start-ranges";
export { planOf } from "../../src/model/plan";
