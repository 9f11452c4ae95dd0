import type { Services } from "../../engines";
import { solveProgram } from "./highs-node";
import { nodeThreads } from "./node-threads";

export const nodeServices: Services = { solveProgram, threads: nodeThreads };
