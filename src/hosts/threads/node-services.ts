import type { Services } from "../../engines/engine";
import { solveProgram } from "./highs-node";
import { nodeThreads } from "./node-threads";

export const nodeServices: Services = { solveProgram, threads: nodeThreads };
