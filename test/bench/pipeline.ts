// The library takes no last plan. This is bundled apart, so that the solver's modules stay in one scope.
export { solveRequest } from "../../src/pipeline/outcome";
export { scheduleOf } from "../../src/pipeline/views";
