export { canProve, Prover, WORK_PER_MS, type Progress } from "./prover";
