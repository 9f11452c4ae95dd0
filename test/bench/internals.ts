// What the benchmark times beside the library's own entry.
export { readRequest } from "../../src/read/read-request";
export { solveMinmax } from "../../src/solver/minmax";
export { buildModel } from "../../src/solver/model";
export { planOf } from "../../src/solver/plan";
