export { WORK_PER_MS } from "./encoding";
export { Neighbourhoods } from "./neighbourhoods";
export { canProve, Prover, type Progress } from "./prover";
